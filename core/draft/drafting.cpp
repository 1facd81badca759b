#include "core/draft/drafting.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/extractors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

namespace {

void storeOrigin(PanelDraft& draft, const std::string& table, const std::vector<const SheetLine*>& lines,
                 bool assumed) {
    std::vector<std::string> quotes;
    for (const SheetLine* line : lines)
        if (std::find(quotes.begin(), quotes.end(), line->quote()) == quotes.end())
            quotes.push_back(line->quote());
    draft.set(table + ".basis", assumed ? "assumed" : "unconfirmed");
    draft.set(table + ".section", lines.empty() ? "the tables" : lines.front()->section);
    draft.set(table + ".quote", join(quotes, "; "));
}

/// A panel file must name a link. What the sheet does not say makes it assumed, and is listed as not found.
void storeFacts(const SheetFacts& facts, Drafted& result) {
    PanelDraft& draft = result.draft;
    draft.set("display.width", facts.width > 0 ? std::to_string(facts.width) : "");
    draft.set("display.height", facts.height > 0 ? std::to_string(facts.height) : "");
    storeOrigin(draft, "display", facts.sizeLines, false);
    const int bits = facts.bits > 0 ? facts.bits : 8;
    const std::vector<Mapping> fitting = mappingsFor(*facts.type, bits);
    const auto named =
        std::find_if(fitting.begin(), fitting.end(), [&](const Mapping& each) { return each.family == facts.family; });
    const bool mappingKnown = fitting.size() == 1 || named != fitting.end();
    draft.set("link.type", std::string(facts.type->facts().id));
    draft.set("link.count", std::to_string(std::max(facts.links, 1)));
    setMapping(draft, named != fitting.end() ? *named : fitting.front());
    storeOrigin(draft, "link", facts.linkLines, !mappingKnown || facts.bits == 0 || facts.links == 0);
    const std::pair<bool, const char*> checks[] = {{draft.get("id").empty(), "the model name"},
                                                   {facts.width == 0, "the resolution"},
                                                   {draft.get("display.active_width").empty(), "the active area"},
                                                   {facts.bits == 0, "the colour depth (8 bits are assumed)"},
                                                   {facts.links == 0, "the number of links (one is assumed)"},
                                                   {!mappingKnown, "the mapping (VESA is assumed)"},
                                                   {draft.count("connector") == 0, "the pin list"}};
    for (const auto& [missing, what] : checks)
        if (missing)
            result.missing.emplace_back(what);
}

void listMissingLimits(Drafted& result) {
    std::vector<RuleRef> wanted{rules::timingClock,  rules::timingRate,    rules::timingHtotal,
                                rules::timingVtotal, rules::supplyVoltage, rules::supplyAbsolute};
    for (const Interval interval : intervals)
        wanted.emplace_back(ruleOf(interval));
    for (const RuleRef& rule : wanted)
        if (const LimitText limit = result.draft.limit(rule->key); limit.min.empty() && limit.max.empty())
            result.missing.push_back("a limit for " + midSentence(std::string(rule->title)));
    for (const auto& [topic, what] : {std::pair{Topic::Link, "the link's levels and timing"},
                                      {Topic::Logic, "logic levels"},
                                      {Topic::Backlight, "the backlight"},
                                      {Topic::Environment, "temperature and humidity"},
                                      {Topic::Optical, "optical values"}})
        if (std::none_of(allRules().begin(), allRules().end(), [&, of = topic](const RuleRef& rule) {
                return rule->topic == of && rule->hasOwnLimit() && result.draft.count(rule->key) > 0;
            }))
            result.missing.push_back(fmt::format("any limit for {}", what));
    if (result.draft.get("id").empty())
        result.draft.set("id", "Unnamed");
}

std::string plainName(const std::string& file) {
    return decodeText(file.substr(file.find_last_of("/\\") + 1));
}

} // namespace

std::vector<std::string> Drafted::remarks() const {
    std::vector<std::string> all = conclusions;
    if (!missing.empty())
        all.push_back("Not found: " + join(missing) + ".");
    return all;
}

std::string Drafted::text() const {
    std::vector<std::string> comment = remarks();
    comment.insert(
        comment.begin(),
        "Drafted by PanelBench. Check each value against its quote, then change its basis to \"datasheet\".");
    return draft.text(comment);
}

Drafted draftFromText(const std::string& text, const std::string& file) {
    if (text.size() > limits::datasheetTextBytes)
        throw InputError(file, 0,
                         fmt::format("it has more than {} MB of text. Paste the tables instead.",
                                     limits::datasheetTextBytes / limits::megabyte));
    const std::vector<SheetLine> lines = sheetLines(text);
    const std::vector<SheetRow> rows = sheetRows(lines);
    Drafted result;
    for (const char* key : {"id", "datasheet", "display.width", "display.height", "link.type"})
        result.draft.set(key, "?");
    result.draft.set("datasheet", "Drafted from " + plainName(file));
    SheetFacts facts = extractFacts(lines, rows, result);
    extractPins(lines, facts, result);
    extractLimits(rows, facts, result);
    extractIntervals(lines, rows, result);
    if (result.draft.count("timing") + result.draft.count("power") + result.draft.count("unassigned") == 0 &&
        (facts.width == 0 || result.draft.count("connector") + result.draft.count("supply") == 0))
        throw InputError(file, 0,
                         "this does not look like a panel's datasheet: it has no timing table and no power sequence. "
                         "If its tables are pictures, enter the values in the panel editor.");
    storeFacts(facts, result);
    listMissingLimits(result);
    return result;
}

namespace {

/// As starting values, so that an export gives back what was read.
void storeSignals(const ImportedTiming& imported, PanelDraft& draft) {
    for (const auto& [key, negative] :
         {std::pair<std::string_view, bool>{"timing.hsync_polarity", !imported.timing.h.syncPositive},
          {"timing.vsync_polarity", !imported.timing.v.syncPositive},
          {rules::linkDePolarity.key, imported.deLow}})
        if (negative)
            draft.setDefault(key, "negative");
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
    SheetFacts facts{timing.h.active, timing.v.active, imported.links.value_or(0),
                     imported.mapping ? imported.mapping->depth : 0};
    if (imported.mapping) {
        facts.type = &imported.mapping->type();
        facts.family = imported.mapping->family;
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
    result.conclusions.insert(result.conclusions.end(), imported.notes.begin(), imported.notes.end());
    for (const std::string& text : imported.unjudged)
        result.conclusions.push_back(fmt::format("The text has {}. That is not taken over.", text));
    result.conclusions.emplace_back("A timing gives typical values. Enter the limits from the module's datasheet.");
    listMissingLimits(result);
    return result;
}

Drafted draftFromBytes(std::string_view bytes, const std::string& file, const Job& job, const PasteOptions& options) {
    if (bytes.substr(0, 1024).find("%PDF-") != std::string_view::npos)
        return draftFromText(pdfText(bytes, file, job), file);
    // A table of bare values has no limits that the reader of datasheets could find.
    if (const FoundTimings found = findTimings(bytes.size() < 4096 ? bytes : "", file);
        found.forms == std::vector<std::string>{"named values"})
        return draftFromTiming(found.timings.front(), file);
    try {
        return draftFromText(decodeText(bytes.substr(0, 2 * limits::datasheetTextBytes + 4)), file);
    } catch (const InputError& notASheet) {
        try {
            return draftFromTiming(parseImport(bytes, file, options).timings.front(), file);
        } catch (const InputError& notATiming) {
            if (std::string_view(notATiming.what()).find("checksum") != std::string_view::npos)
                throw;
            throw notASheet;
        }
    }
}

} // namespace pb
