
#include "core/rules/verdict.hpp"

#include "core/base/text.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace pb {
namespace {

constexpr std::array everyGap{Gap::NoLimit, Gap::Assumed, Gap::Unconfirmed, Gap::NoValue, Gap::Doubt};

std::vector<RuleRef> rulesWith(const Verdict& verdict, Gap gap) {
    std::vector<RuleRef> found;
    for (const Verdict::Missing& each : verdict.missing)
        if (each.gap == gap)
            found.push_back(each.rule);
    return found;
}

/// Several rules of one topic are named together.
std::string namesOf(const std::vector<RuleRef>& found) {
    struct Collective {
        Topic topic;
        std::size_t from;
        const char* name;
    };
    constexpr Collective collectives[] = {
        {Topic::Supply, 2, "the supply"},        {Topic::Connector, 2, "the pins"},
        {Topic::Power, 3, "{} power intervals"}, {Topic::Signal, 3, "the further rails and signals"},
        {Topic::Timing, 4, "the video timing"},  {Topic::Link, 2, "the link"},
        {Topic::Optical, 4, "{} optical values"}};
    std::vector<std::string> names;
    for (const RuleRef& rule : found) {
        const std::size_t count = std::count_if(found.begin(), found.end(),
                                                [&](const RuleRef& other) { return other->topic == rule->topic; });
        std::string name = midSentence(std::string(rule->title));
        for (const Collective& each : collectives)
            if (each.topic == rule->topic && count >= each.from)
                name = replaced(each.name, "{}", std::to_string(count));
        if (std::find(names.begin(), names.end(), name) == names.end())
            names.push_back(name);
    }
    return listed(names);
}

/// A link that has lanes to count has no DE to capture.
std::string howToMeasure(Topic topic, bool packets) {
    switch (topic) {
    case Topic::Supply:
    case Topic::Power:
        return "Capture Vcc, data and backlight over a power-on, a power-off and the next power-on.";
    case Topic::Timing:
        return packets ? "Read the running board, or type the timing that you measured."
                       : "Capture DE and the clock over two frames, or type the timing that you measured.";
    case Topic::Link:
        return "Type the link count, mapping and any other setting of the link that the board really has.";
    case Topic::Signal:
        return "Measure the further rails and signals, and type their values.";
    default:
        return "Take the remaining readings.";
    }
}

} // namespace

std::string_view nameOf(ProofLevel level) {
    constexpr std::array names{"none", "partial", "complete"};
    return names.at(static_cast<std::size_t>(level));
}

ProofLevel Verdict::level() const {
    if (proven == 0)
        return ProofLevel::None;
    return missing.empty() ? ProofLevel::Complete : ProofLevel::Partial;
}

Status Verdict::status() const {
    for (const auto& [count, status] :
         {std::pair{failures, Status::Fail}, {warnings, Status::Warn}, {waivers, Status::Waived}})
        if (count > 0)
            return status;
    return passIf(level() == ProofLevel::Complete, Status::Unchecked);
}

std::string Verdict::brief() const {
    if (status() == Status::Pass)
        return fmt::format("all {} hold", proven);
    std::vector<std::string> parts;
    if (failures > 0)
        parts.push_back(fmt::format("{} broken", failures));
    if (warnings > 0)
        parts.push_back(counted(warnings, "warning"));
    if (waivers > 0)
        parts.push_back(fmt::format("{} waived", waivers));
    if (parts.empty() && proven == 0 && measured)
        return "nothing proven yet";
    const std::array words{"unknown", "assumed", "unconfirmed", measured ? "not seen" : "not given", "in doubt"};
    for (const Gap gap : everyGap) {
        const std::size_t count = rulesWith(*this, gap).size();
        if (count == missing.size() && count > 0)
            parts.push_back(fmt::format("{} {}", gap < Gap::NoValue ? counted(count, "limit") : std::to_string(count),
                                        words.at(static_cast<std::size_t>(gap))));
        else if (count > 0 && gap == missing.front().gap)
            parts.push_back(fmt::format("{} not proven", missing.size()));
    }
    return parts.empty() ? "nothing judged" : join(parts);
}

std::string Verdict::outcome() const {
    if (failures > 0)
        return counted(failures, "limit") + " broken";
    std::string text = level() == ProofLevel::Complete ? "Within limits" : "Not proven";
    if (waivers > 0)
        text = counted(waivers, "limit") + " waived";
    return warnings > 0 ? text + ", " + counted(warnings, "warning") : text;
}

std::string Verdict::gaps() const {
    const std::array leads{
        "the limit is unknown for ", "the limit is only assumed for ", "the limit is drafted and unconfirmed for ",
        measured ? "nothing was measured for " : "no value is given for ", "the measurement is in doubt for "};
    std::vector<std::string> clauses;
    for (const Gap gap : everyGap)
        if (const std::vector<RuleRef> found = rulesWith(*this, gap); !found.empty())
            clauses.push_back(leads.at(static_cast<std::size_t>(gap)) + namesOf(found));
    return missing.empty() && proven == 0 ? "the module has no limit to prove" : join(clauses, "; ");
}

std::string Verdict::remedy() const {
    std::vector<std::string> steps;
    const bool packets =
        std::any_of(missing.begin(), missing.end(), [](const Missing& each) { return each.rule == rules::linkLanes; });
    for (const Missing& each : missing) {
        const std::array<std::string, everyGap.size()> ways{
            "Enter those limits from the module's datasheet.", "Enter those limits from the module's datasheet.",
            "Confirm the drafted values against the datasheet.",
            measured ? howToMeasure(each.rule->topic, packets) : "Give the planned value.",
            "Clear up the doubt and measure again."};
        if (const std::string& way = ways.at(static_cast<std::size_t>(each.gap));
            std::find(steps.begin(), steps.end(), way) == steps.end())
            steps.push_back(way);
    }
    return join(steps, " ");
}

std::string Verdict::headline() const {
    if (status() == Status::Pass)
        return fmt::format("Within limits: all {} hold.", counted(proven, "essential rule"));
    if (level() == ProofLevel::Complete)
        return outcome() + ".";
    return std::string(trimmed(
        fmt::format("{}{}: {}. {}", outcome(), failures + waivers > 0 ? ". Not proven" : "", gaps(), remedy())));
}

} // namespace pb
