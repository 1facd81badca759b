#include "core/imports/review.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/waivers.hpp"
#include "core/links/link_types.hpp"
#include "core/model/link_type.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace pb {

namespace {

struct Reinterpretation {
    Timing timing;
    std::string diagnosis;
    std::string remedy;
};

bool fitsSize(const Panel& panel, const Timing& timing) {
    return timing.h.active == panel.width && timing.v.active == panel.height;
}

bool hasLegalTiming(Project project, const Timing& timing) {
    project.setup.timing = timing;
    project.setup.source = nullptr;
    Report report;
    checkTiming(project, report);
    return report.passes();
}

/// Finds values that were given per link where whole pixels belong, or were multiplied once too often.
std::optional<Reinterpretation> reinterpret(const Project& project) {
    const Panel& panel = *project.panel;
    const Timing& given = project.setup.timing;
    const int links = panel.link.links;
    if (links == 1 || given.v.active != panel.height || (fitsSize(panel, given) && hasLegalTiming(project, given)))
        return std::nullopt;
    std::optional<Reinterpretation> fallback;
    for (const bool multiply : {true, false}) {
        const auto scaled = [&](std::int64_t value) { return multiply ? value * links : value / links; };
        for (const auto& [clock, blanking] : {std::pair{true, true}, {true, false}, {false, true}, {false, false}}) {
            Timing timing = given;
            std::vector<std::string> parts;
            if (given.h.active != panel.width) {
                timing.h.active = static_cast<int>(scaled(given.h.active));
                parts.emplace_back("width");
            }
            if (blanking) {
                for (int* part : {&timing.h.front, &timing.h.sync, &timing.h.back})
                    *part = static_cast<int>(scaled(*part));
                parts.emplace_back("horizontal blanking");
            }
            if (clock) {
                timing.clock.count = scaled(given.clock.count);
                parts.emplace_back("clock");
            }
            if (!fitsSize(panel, timing) || parts.empty() || timing.h.total() > Axis::largestTotal ||
                timing.clock.count < 1'000 || timing.clock.count > 10'000'000'000)
                continue;
            const Reinterpretation found{
                timing,
                multiply ? fmt::format("These are per-{} values ({}), where whole pixels belong.",
                                       panel.link.linkNoun(), join(parts))
                         : fmt::format("These are whole-pixel values ({}) that were taken as per-{} ones and "
                                       "multiplied by {} again.",
                                       join(parts), panel.link.linkNoun(), links),
                links == 2 ? (multiply ? "Double them" : "Halve them")
                           : fmt::format("{} them by {}", multiply ? "Multiply" : "Divide", links)};
            if (hasLegalTiming(project, timing))
                return found;
            if (!fallback && given.h.active != panel.width)
                fallback = found;
        }
    }
    return fallback;
}

/// Linux's prepare and unprepare each span two intervals; the ramp keeps its present time.
void applyDelays(Project& project, const ImportedTiming& imported, std::vector<std::string>& notes) {
    for (const auto& [name, interval, ramp] : delayMeanings) {
        if (!imported.delays.contains(name))
            continue;
        const Rational rampTime = ramp ? project.setup.power[*ramp].si() : 0;
        const Rational delay = imported.delays.at(name);
        assign(project, settingOf(*project.panel, ruleOf(interval)), delay - rampTime);
        if (ramp)
            notes.push_back(fmt::format("The {} delay of {} includes the Vcc ramp, which stays at {}.", name,
                                        formatQuantity(delay, Dimension::Time),
                                        formatQuantity(rampTime, Dimension::Time)));
    }
}

} // namespace

ImportReview reviewImport(const Project& present, const ImportedTiming& imported,
                          const std::vector<Assignment>& later) {
    const Panel& panel = *present.panel;
    ImportReview review{.asWritten = present, .notes = imported.notes};
    Setup& setup = review.asWritten.setup;
    setup.timing = imported.timing;
    if (setup.timing.clock.count == 0) {
        const auto setsClock = [](const Assignment& each) {
            return sameIgnoringCase(each.key, rules::timingClock.key) ||
                   sameIgnoringCase(each.key, rules::timingRate.key);
        };
        if (std::none_of(later.begin(), later.end(), setsClock) && fitsSize(panel, setup.timing))
            throw InputError(fmt::format("the text has {}×{} in {}×{}, but no pixel clock. Add a line such as clock = "
                                         "25 MHz, or give --set timing.clock.",
                                         setup.timing.h.active, setup.timing.v.active, setup.timing.h.total(),
                                         setup.timing.v.total()));
        setup.timing.clock = present.setup.timing.clock;
    }
    setup.values.erase(std::string(rules::linkDePolarity.key));
    const bool clocked = findSetting(panel, clockEdgeKey).has_value();
    if (!clocked && (imported.deLow || imported.risingEdge))
        review.notes.push_back(
            fmt::format("{} has no DE and no pixel clock on its lanes, so their polarities were not used.",
                        panel.link.type().facts().title));
    if (!imported.risingEdge && panel.link.type().facts().carrier == Carrier::Wires)
        review.notes.emplace_back("The text gives no clock edge, so the plan's stands.");
    if (imported.deLow && clocked)
        assign(review.asWritten, {std::string(rules::linkDePolarity.key), "negative"});
    if (imported.risingEdge && clocked)
        assign(review.asWritten, {std::string(clockEdgeKey), *imported.risingEdge ? "rising" : "falling"});
    const auto mapping = imported.mapping ? counterpartOf(*imported.mapping, panel.link.type()) : std::nullopt;
    // Only LVDS has its links counted in other people's texts.
    const bool foreign =
        !mapping && (imported.mapping || (imported.links && panel.link.type().facts().carrier != Carrier::Pairs));
    if (imported.busMapping && imported.busMapping->type() == panel.link.type())
        setup.mapping = *imported.busMapping;
    else if (imported.busMapping)
        review.notes.emplace_back("This is for a parallel bus; its colour format is not used.");
    if (mapping)
        setup.mapping = *mapping;
    std::vector<std::string> unjudged = imported.unjudged;
    if (std::all_of(imported.dsi.begin(), imported.dsi.end(),
                    [&](const Assignment& each) { return findSetting(panel, each.key).has_value(); }))
        for (const Assignment& each : imported.dsi)
            assign(review.asWritten, each);
    else
        unjudged.emplace_back("the lanes, format and flags of a DSI link");
    const auto prescribes = [&](const Rule& rule) { return panel.needed(rule) && panel.needed(rule)->choice; };
    if (imported.syncsOpen && (prescribes(rules::timingHsyncPolarity) || prescribes(rules::timingVsyncPolarity)) &&
        panel.link.type().facts().carrier == Carrier::Wires)
        unjudged.emplace_back("a sync without its polarity, which some controllers then do not send at all");
    if (imported.linksSwapped && findSetting(panel, linkOrderKey))
        setup.linksSwapped = *imported.linksSwapped;
    applyDelays(review.asWritten, imported, review.notes);
    const bool fits = fitsSize(panel, setup.timing);
    for (const Assignment& assignment : later)
        if (fits || settingOf(panel, assignment.key).topic != Topic::Timing)
            assign(review.asWritten, assignment);

    review.report = fits ? check(review.asWritten) : checkRules(review.asWritten);
    applyWaivers(setup, review.report);
    std::vector<Finding> added{
        derivedFinding(rules::timingActive, fits ? Status::Pass : Status::Fail,
                       fmt::format("The timing is for {}×{} pixels; the module has {}×{}.", setup.timing.h.active,
                                   setup.timing.v.active, panel.width, panel.height))};
    if (fits)
        review.usable = review.asWritten;
    if (const auto other = reinterpret(review.asWritten)) {
        review.usable = review.asWritten;
        review.usable->setup.timing = other->timing;
        review.corrected = true;
        added.insert(added.begin(), derivedFinding(rules::timingPerLink, Status::Fail, other->diagnosis));
        added.front().fix = Fix{other->remedy, timingChanges(review.asWritten, other->timing)};
    }
    if (foreign || imported.links.value_or(panel.link.links) != panel.link.links)
        added.push_back(derivedFinding(rules::linkCount, Status::Fail,
                                       fmt::format("The text is for {}; the module needs {}.",
                                                   foreign && imported.mapping
                                                       ? std::string(imported.mapping->name)
                                                       : counted(*imported.links, foreign ? "LVDS link" : "link"),
                                                   panel.link.summary())));
    if (!added.empty() && added.back().rule == rules::linkCount)
        std::erase_if(review.report.findings,
                      [](const Finding& f) { return f.rule == rules::linkCount && !f.measured(); });
    if (!unjudged.empty())
        added.push_back(
            derivedFinding(rules::timingUnjudged, Status::Warn,
                           "The text has " + join(unjudged, ", and ") + ". That is not judged, and not taken over."));
    if (imported.mirrored)
        added.push_back(derivedFinding(rules::linkMirror, Status::Fail,
                                       "The text has data-mirror, which reverses the bits on every lane; the module "
                                       "reads them in the usual order."));
    std::copy_if(added.begin(), added.end(), std::back_inserter(review.objections),
                 [](const Finding& f) { return f.broken(); });
    review.report.findings.insert(review.report.findings.begin(), added.begin(), added.end());
    return review;
}

} // namespace pb
