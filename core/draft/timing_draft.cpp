#include "core/base/text.hpp"
#include "core/draft/drafting.hpp"
#include "core/draft/extractors.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

namespace {

/// As starting values, so that an export gives back what was read.
void storeSignals(const ImportedTiming& imported, PanelDraft& draft) {
    for (const auto& [key, negative] :
         {std::pair<std::string_view, bool>{"timing.hsync_polarity", !imported.timing.h.syncPositive},
          {"timing.vsync_polarity", !imported.timing.v.syncPositive},
          {rules::linkDePolarity.key, imported.deLow}})
        if (negative)
            draft.setDefault(key, "negative");
    for (const Assignment& each : imported.dsi)
        draft.setDefault(each.key, each.value);
    if (imported.risingEdge)
        draft.setDefault(clockEdgeKey, *imported.risingEdge ? "rising" : "falling");
    const auto put = [&](Interval interval, Rational time) {
        draft.setDefault(ruleOf(interval).key, formatQuantity(time, Dimension::Time));
    };
    for (const DelayMeaning& meaning : delayMeanings) {
        if (!imported.delays.contains(meaning.name))
            continue;
        const Rational delay = imported.delays.at(meaning.name);
        const Rational ramp = meaning.ramp ? std::min(delay, Rational(2, 1000)) : 0;
        if (meaning.ramp)
            put(*meaning.ramp, ramp);
        put(meaning.interval, delay - ramp);
    }
}

} // namespace

Drafted draftFromTiming(const ImportedTiming& imported, const std::string& file) {
    Drafted result;
    PanelDraft& draft = result.draft;
    const Timing& timing = imported.timing;
    draft.set("id", imported.name);
    draft.set("datasheet", "Drafted from " + plainName(file));
    SheetFacts facts{.width = timing.h.active, .height = timing.v.active, .links = imported.links.value_or(0)};
    const auto ofDsi = [&](const Rule& rule) {
        const auto found = std::find_if(imported.dsi.begin(), imported.dsi.end(),
                                        [&](const Assignment& each) { return each.key == rule.key; });
        return found == imported.dsi.end() ? "" : found->value;
    };
    if (const auto mapping = imported.mapping ? imported.mapping : mappingNamed(ofDsi(rules::linkMapping))) {
        facts.type = &mapping->type();
        facts.bits = mapping->depth;
        facts.family = mapping->family;
        facts.wires = mapping->bitsPerPixel();
        facts.lanes = parseInt(ofDsi(rules::linkLanes)).value_or(0);
    }
    if (imported.activeWidth > 0) {
        draft.set("display.active_width", formatQuantity(imported.activeWidth, Dimension::Length));
        draft.set("display.active_height", formatQuantity(imported.activeHeight, Dimension::Length));
    }
    storeFacts(facts, result);
    const auto store = [&](const Rule& rule, Rational typical) {
        const std::string key(rule.key);
        const Dimension dimension = rule.dimension;
        LimitText text{
            .typ = formatQuantity(typical, dimension), .basis = Basis::Unconfirmed, .section = plainName(file)};
        if (const auto range = imported.ranges.find(key); range != imported.ranges.end()) {
            text.min = formatQuantity(range->second.first, dimension);
            text.max = formatQuantity(range->second.second, dimension);
        }
        draft.setLimit(key, text);
    };
    if (timing.clock.count > 0)
        store(rules::timingClock, timing.clock.si());
    for (const Porch& porch : porches)
        store(porch.rule, porch.of(timing));

    const std::map<std::string, RuleRef> delayRules{{"prepare", rules::powerPrepare},
                                                    {"enable", rules::powerDataToBacklight},
                                                    {"disable", rules::powerBacklightToDataOff},
                                                    {"unprepare", rules::powerUnprepare}};
    for (const auto& [name, delay] : imported.delays)
        draft.setLimit(
            delayRules.at(name)->key,
            {.min = formatQuantity(delay, Dimension::Time), .basis = Basis::Unconfirmed, .section = plainName(file)});
    for (const char* table : {"display", "link"})
        draft.set(std::string(table) + ".section", plainName(file));
    storeSignals(imported, draft);
    if (imported.busMapping && !facts.type)
        result.conclusions.push_back(
            fmt::format("The text sends {} on a parallel bus, to the module or to a transmitter. Choose the interface.",
                        imported.busMapping->name));
    result.conclusions.insert(result.conclusions.end(), imported.notes.begin(), imported.notes.end());
    for (const std::string& text : imported.unjudged)
        result.conclusions.push_back(fmt::format("The text has {}. That is not taken over.", text));
    result.conclusions.emplace_back("A timing gives typical values. Enter the limits from the module's datasheet.");
    listMissingLimits(result);
    return result;
}

} // namespace pb
