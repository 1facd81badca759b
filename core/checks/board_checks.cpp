#include "core/checks/board_checks.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/waivers.hpp"
#include "core/links/link_types.hpp"
#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

bool needsClock(const Rule& rule) {
    return rule == rules::timingClock || rule == rules::timingRate || rule == rules::timingPeriod;
}

/// The board's own mode and clock, by the rules that judge a plan's.
std::vector<Finding> timingOnBoard(Project project, const BoardOutput& output) {
    std::vector<Finding> findings;
    const auto rate = output.clock ? output.clock : output.requested();
    if (output.mode) {
        project.setup.source = nullptr;
        const Timing planned = std::exchange(project.setup.timing, output.mode->imported.timing);
        project.setup.timing.clock = rate ? Hertz::nearest(*rate) : planned.clock;
        Report report;
        checkTiming(project, report);
        findings = std::move(report.findings);
    } else if (output.clock) {
        findings.push_back(judge(project, rules::timingClock, *output.clock));
    }
    for (Finding& finding : findings) {
        const bool clocked = needsClock(*finding.rule);
        std::string doubt = (finding.rule == rules::timingClock && output.clock) || output.live()
                                ? ""
                                : "Nothing shows that this mode is in use.";
        if (clocked && !output.clock && (!finding.broken() || !rate)) {
            finding = judge(project, finding.rule, std::nullopt);
            finding.remarks.emplace_back("A mode shows only what was asked for.");
            continue;
        }
        if (clocked && !output.clock)
            doubt = "That is what the mode asks for; the delivered clock was not seen.";
        else if (clocked && !output.clockDoubt.empty())
            doubt = output.clockDoubt;
        if (!doubt.empty()) {
            finding.remarks.push_back(doubt);
            finding.flaw = Gap::Doubt;
        }
    }
    return findings;
}

std::vector<Finding> linkOnBoard(const Project& project, const BoardOutput& output) {
    const Panel& panel = *project.panel;
    std::vector<Finding> findings;
    const LinkFacts& facts = panel.link.type().facts();
    // Only an LVDS transmitter shows a number of links.
    if (output.links && facts.carrier != Carrier::Pairs)
        findings.push_back(derivedFinding(
            rules::linkCount, Status::Fail,
            fmt::format("The board drives an LVDS transmitter; the module needs {}.", panel.link.summary())));
    else if (output.links)
        findings.push_back(judgeLinkCount(panel, *output.links));
    if (const auto mapping = output.mapping ? counterpartOf(*output.mapping, panel.link.type()) : std::nullopt)
        findings.push_back(judgeMapping(project, *mapping));
    else if (output.mapping)
        findings.push_back(derivedFinding(
            rules::linkMapping, Status::Fail,
            fmt::format("The board sends {}; the module needs {}.", output.mapping->name, panel.link.summary())));
    if (output.linksSwapped && panel.link.links == 2 && output.links == 2 &&
        *output.linksSwapped != project.setup.linksSwapped)
        findings.push_back(
            derivedFinding(rules::sourceLinkOrder, Status::Fail,
                           "The board has the odd and the even pixels the other way round from the plan."));
    if (output.deLow && facts.carrier == Carrier::Pairs && !panel.needed(rules::linkDePolarity))
        findings.push_back(
            derivedFinding(rules::linkDePolarity, Status::Fail, "DE is inverted: the board sends it active low."));
    if (output.mirrored)
        findings.push_back(derivedFinding(rules::linkMirror, Status::Fail,
                                          "The board has data-mirror, which reverses the bits on every lane."));
    for (Finding& finding : findings)
        finding.remarks.push_back(
            fmt::format("That is from {}.", output.linkOrigin.empty() ? "the booted tree" : output.linkOrigin));
    return findings;
}

/// The polarities and the edge that the module prescribes, where the board shows them.
std::vector<Finding> signalsOnBoard(const Project& project, const BoardOutput& output) {
    const Panel& panel = *project.panel;
    const TreeNode timing = timingNodeOf(output.panel);
    std::vector<Finding> findings;
    for (const Need& need : panel.link.type().facts().needs) {
        Setting::Value sent = choiceInTiming(timing, need);
        const bool horizontal = need.rule == rules::timingHsyncPolarity;
        if (output.live() && (horizontal || need.rule == rules::timingVsyncPolarity))
            sent = (horizontal ? output.mode->imported.timing.h : output.mode->imported.timing.v).syncPositive ? 0 : 1;
        if (need.rule == rules::linkDePolarity && output.deLow)
            sent = 1;
        if (sent && panel.needed(*need.rule))
            findings.push_back(judgeNeed(panel, need, sent));
    }
    return findings;
}

Finding findingOfStep(const ChainStep& step) {
    Finding finding = derivedFinding(*step.rule, step.status, step.statement);
    if (!step.quote.empty())
        finding.remarks.push_back(fmt::format("The board says: “{}”.", step.quote));
    if (!step.remedy.empty())
        finding.remarks.push_back(step.remedy);
    return finding;
}

std::vector<BoardReview::Row> sideBySide(const Project& project, const BoardOutput& output, const Report& report) {
    const Timing& plan = project.setup.timing;
    const Timing* mode = output.mode ? &output.mode->imported.timing : nullptr;
    const auto hertz = [](std::optional<Rational> value, int decimals = 3) {
        return value ? formatRounded(*value, Dimension::Frequency, decimals) : "";
    };
    const auto rateAt = [&](std::optional<Rational> clock) {
        return hertz(clock && mode ? std::optional(*clock / mode->pixelsPerFrame()) : std::nullopt, 2);
    };
    const auto statusOf = [&](const Rule& rule) {
        const Finding* finding = report.find(rule);
        return !finding                                            ? Status::Unchecked
               : finding->status == Status::Pass && finding->gap() ? Status::Unchecked
                                                                   : finding->status;
    };
    const auto totals = [](const Timing* t) { return t ? fmt::format("{} × {}", t->h.total(), t->v.total()) : ""; };
    const auto linkText = [](std::optional<int> links, std::optional<Mapping> mapping) {
        return (links ? counted(*links, "link") : "") + (links && mapping ? ", " : "") +
               std::string(mapping ? mapping->name : "");
    };
    const auto worse = [&](const Rule& a, const Rule& b) { return std::min(statusOf(a), statusOf(b)); };
    const int links = project.panel->link.links;
    std::vector<BoardReview::Row> rows{
        {"Pixel clock", hertz(plan.clock.si()), hertz(output.requested()),
         output.clockOff ? "off" : hertz(output.clock), output.clockOff ? Status::Fail : statusOf(rules::timingClock)},
        {"Frame rate", hertz(plan.frameRate(), 2), rateAt(output.requested()), rateAt(output.clock),
         statusOf(rules::timingRate)},
        {"Totals", totals(&plan), totals(mode), totals(output.live() ? mode : nullptr),
         worse(rules::timingHtotal, rules::timingVtotal)},
        {"Link",
         linkText(project.panel->link.type().facts().mostLinks > 1 ? std::optional(links) : std::nullopt,
                  project.setup.mapping),
         "", linkText(output.links, output.mapping), worse(rules::linkCount, rules::linkMapping)}};
    if (output.serialClock)
        rows.insert(rows.begin() + 1,
                    {"Serial clock", hertz(plan.clock.si() * 7 / links),
                     hertz(output.requested() ? std::optional(*output.requested() * 7 / links) : std::nullopt),
                     hertz(output.serialClock), passIf(output.serialFits(links))});
    return rows;
}

} // namespace

std::string BoardReview::conclusion() const {
    for (const Status status : {Status::Fail, Status::Warn})
        for (const ChainStep& step : steps)
            if (step.status == status)
                return fmt::format("{}: {}",
                                   status == Status::Fail ? "The first broken step"
                                                          : "No step is broken, but one is in doubt",
                                   step.statement);
    for (const Finding& finding : report.findings)
        if (finding.status == Status::Fail)
            return "No step is broken, but the picture will be wrong: " + finding.message();
    const auto unseen = std::count_if(steps.begin(), steps.end(),
                                      [](const ChainStep& step) { return step.status == Status::Unchecked; });
    return unseen > 0 ? fmt::format("Nothing that was seen is broken, but {} of {} steps {} not seen.", unseen,
                                    steps.size(), unseen == 1 ? "was" : "were")
                      : "Every step holds. If the panel is still dark, measure its supply, backlight and cable.";
}

BoardReview reviewBoard(const Project& project, const BoardState& state) {
    BoardReview review{.output = outputOf(project, state), .report = {.ofBench = true}};
    review.steps = walkChain(project, state, review.output);
    std::vector<Finding>& findings = review.report.findings;
    findings = timingOnBoard(project, review.output);
    for (Finding& finding : linkOnBoard(project, review.output))
        findings.push_back(std::move(finding));
    for (Finding& finding : signalsOnBoard(project, review.output))
        findings.push_back(std::move(finding));
    for (const ChainStep& step : review.steps)
        findings.push_back(findingOfStep(step));
    if (state.cutShort)
        findings.push_back(derivedFinding(rules::boardOutput, Status::Warn,
                                          "The script's output is cut short. Read the board again."));
    for (Finding& finding : findings) {
        finding.origin = Origin::Board;
        finding.field.clear();
    }
    review.report.alsoEssential = essentialsOf(*project.panel);
    review.report.essential = review.report.vital(true);
    std::erase_if(review.report.essential,
                  [](const RuleRef& rule) { return rule->topic != Topic::Timing && rule->topic != Topic::Link; });
    applyWaivers(project.setup, review.report);
    for (ChainStep& step : review.steps)
        step.status = review.report.find(*step.rule)->status;
    review.rows = sideBySide(project, review.output, review.report);
    return review;
}

void requireSeen(const BoardReview& review, const BoardState& state, const std::string& input) {
    if (review.report.worst())
        return;
    std::vector<std::string> parts{state.empty() ? "nothing in it tells of a display."
                                                 : "nothing in it could be judged."};
    parts.insert(parts.end(), state.notes.begin(), state.notes.end());
    for (const ChainStep& step : review.steps)
        if (!step.quote.empty())
            parts.push_back(step.statement);
    parts.push_back(
        fmt::format("Give the output of 'panelbench-cli board --script', or of these on the board: {}; {}; {}",
                    commandFor(BoardPart::Mode), commandFor(BoardPart::Clocks), commandFor(BoardPart::Log)));
    throw InputError(input, 0, join(parts, " "));
}

Evidence evidenceOf(std::shared_ptr<const BoardState> state, const std::string& origin) {
    return {.name = "Board: " + origin.substr(0, 200), .origin = origin, .board = std::move(state)};
}

} // namespace pb
