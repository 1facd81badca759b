#include "core/model/panel.hpp"

#include "core/base/text.hpp"
#include "core/model/link_type.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace pb {

std::span<const Limit> Panel::bands(const Rule& rule) const {
    const auto found = limits.find(rule.key);
    return found == limits.end() ? std::span<const Limit>() : found->second;
}

const Limit* Panel::limit(const Rule& rule) const {
    const auto all = bands(rule);
    return all.empty() ? nullptr : &all.front();
}

const Needed* Panel::needed(const Rule& rule) const {
    const auto found = needs.find(rule.key);
    return found == needs.end() ? nullptr : &found->second;
}

std::string Panel::symbol(const Rule& rule) const {
    return limit(rule) ? limit(rule)->symbol : "";
}

std::optional<int> Panel::activeOf(const Rule& rule) const {
    if (rule == rules::timingHtotal)
        return width;
    return rule == rules::timingVtotal ? std::optional(height) : std::nullopt;
}

std::string Panel::pinsOf(std::string_view pair) const {
    std::vector<std::string> numbers;
    for (const char* sign : {"-", "+", ""})
        for (std::size_t i = 0; i < connector.pins.size(); ++i)
            if (connector.pins[i] == std::string(pair) + sign)
                numbers.push_back(std::to_string(i + 1));
    return join(numbers);
}

std::string Panel::summary() const {
    std::vector<std::string> parts{fmt::format("{}×{}", width, height), link.summary()};
    if (mappingKnown)
        parts.push_back(fmt::format("{} bit", bits()));
    if (!diagonal.empty())
        parts.insert(parts.begin(), diagonal + "″");
    if (const Limit* supply = limit(rules::supplyVoltage); supply && supply->typ)
        parts.push_back(formatQuantity(*supply->typ, Dimension::Voltage));
    return join(parts, " · ");
}

std::vector<RuleRef> rulesOf(const Panel& panel) {
    std::vector<RuleRef> all = allRules();
    const std::vector<RuleRef>& ofLink = panel.link.type().facts().rules;
    all.insert(all.end(), ofLink.begin(), ofLink.end());
    std::erase_if(all, [](const RuleRef& rule) { return !rule->hasOwnLimit(); });
    for (const ExtraSignal& signal : panel.extraSignals)
        for (const RuleRef& rule : signal.rules())
            all.push_back(rule);
    return all;
}

std::vector<RuleRef> essentialsOf(const Panel& panel) {
    std::vector<RuleRef> all = panel.link.type().essentials(panel);
    for (const ExtraSignal& signal : panel.extraSignals)
        if (signal.voltage || signal.toData)
            for (const RuleRef& rule : signal.rules())
                all.push_back(rule);
    return all;
}

std::optional<Rational> latestHotPlug(const Panel& panel) {
    const Limit* limit = panel.limit({.key = hotPlugDelayKey});
    return limit && limit->max ? std::optional(limit->max->value) : std::nullopt;
}

std::vector<std::string> differences(const Panel& copy, const Panel& library) {
    std::vector<std::string> lines;
    for (const RuleRef& each : rulesOf(copy)) {
        const Rule& rule = *each;
        const auto ours = copy.bands(rule);
        const auto theirs = library.bands(rule);
        if (std::equal(ours.begin(), ours.end(), theirs.begin(), theirs.end()))
            continue;
        const std::string here = describe(ours, rule.dimension);
        const std::string there = describe(theirs, rule.dimension);
        lines.push_back(here == there
                            ? fmt::format("{}: its typical value, basis or wording differs", rule.title)
                            : fmt::format("{}: {} in the project, {} in the library", rule.title, here, there));
    }
    const auto compare = [&](std::string_view what, auto... members) {
        if (((copy.*members != library.*members) || ...))
            lines.push_back(fmt::format("{} differs", what));
    };
    compare("the display size", &Panel::width, &Panel::height, &Panel::activeWidth, &Panel::activeHeight,
            &Panel::diagonal, &Panel::displayBasis);
    compare("the link", &Panel::link, &Panel::strap, &Panel::needsSyncLow, &Panel::linkBasis, &Panel::countBasis,
            &Panel::lanesBasis, &Panel::mappingBasis, &Panel::mappingKnown, &Panel::needs);
    compare("the connector", &Panel::connector, &Panel::eyeMask);
    compare("the backlight", &Panel::backlight);
    compare("the list of signals", &Panel::extraSignals);
    compare("the optical method", &Panel::optical);
    compare("the starting setup", &Panel::defaults);
    // Wording alone is not worth a warning in a signed report.
    if (!lines.empty())
        compare("the description", &Panel::maker, &Panel::vendor, &Panel::datasheet, &Panel::figures, &Panel::errata,
                &Panel::notes, &Panel::horizontalPowerStripes, &Panel::displaySection, &Panel::linkSection,
                &Panel::labels, &Panel::outline, &Panel::mechanics, &Panel::tests);
    return lines;
}

} // namespace pb
