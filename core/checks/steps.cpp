
#include "core/checks/steps.hpp"

#include "core/base/text.hpp"
#include "core/tree/device_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {
namespace {

bool isOfPower(const Rule& rule) {
    return rule.topic == Topic::Power || rule.topic == Topic::Supply || rule.topic == Topic::Signal ||
           rule.page == RulePage::Power;
}

/// "T3 is 80 ms too short".
std::string shortfall(const Finding& finding) {
    const bool named = finding.rule->topic == Topic::Power && finding.yardstick && !finding.yardstick->bands.empty() &&
                       !finding.yardstick->bands[0].symbol.empty();
    const std::string name = named ? finding.yardstick->bands[0].symbol : finding.title();
    if (finding.rule->topic == Topic::Board)
        return fmt::format("{}: {}", name, finding.status == Status::Fail ? "broken" : "in doubt");
    if (finding.status != Status::Fail || !finding.margin || *finding.margin >= 0)
        return name + (finding.status == Status::Fail
                           ? " is wrong"
                           : fmt::format(": {}", finding.status == Status::Warn ? "warning" : "waived"));
    const bool low = finding.min && *finding.value < *finding.min;
    const std::array<std::array<const char*, 2>, 2> words{{{"high", "low"}, {"long", "short"}}};
    return fmt::format("{} is {} too {}", name, formatRounded(-*finding.margin, finding.dimension, 2),
                       words.at(finding.dimension == Dimension::Time).at(low));
}

/// The step that the power rules, or the others, make on one side.
Step stepOn(const Report& report, Step step, bool measured, bool power) {
    std::vector<RuleRef> wanted = report.vital(measured);
    std::erase_if(wanted, [&](const RuleRef& rule) { return isOfPower(*rule) != power; });
    const auto among = [&](const Finding& f) {
        return (measured ? f.besidePlan || f.origin == Origin::Board || f.origin == Origin::Photo : !f.measured()) &&
               f.rule->page != RulePage::Tree && isOfPower(*f.rule) == power;
    };
    const Verdict verdict = report.verdictOn(wanted, measured, among);
    step.status = verdict.status();
    const std::vector<const Finding*> sorted = report.byGravity();
    const auto gravest =
        std::find_if(sorted.begin(), sorted.end(), [&](const Finding* f) { return among(*f) && f->broken(); });
    if (gravest != sorted.end())
        step.state = shortfall(**gravest);
    else if (measured && !report.worst(among))
        step.state = "Not measured yet";
    else if (step.status != Status::Pass || step.state.empty())
        step.state = capitalised(verdict.brief());
    if (!verdict.missing.empty())
        step.advice = fmt::format("{}. {}", capitalised(verdict.gaps()), verdict.remedy());
    return step;
}

Step moduleStep(const Panel& panel, const Report& report) {
    Verdict limits = report.plan();
    limits.failures = limits.warnings = limits.waivers = 0;
    std::erase_if(limits.missing, [](const Verdict::Missing& each) { return each.gap >= Gap::NoValue; });
    if (limits.missing.empty())
        return {Step::Module, "Module", Status::Pass,
                panel.displayBasis == Basis::Driver ? "Limits from its driver" : "Limits from its datasheet"};
    return {Step::Module, "Module", Status::Unchecked, capitalised(limits.brief()),
            fmt::format("{}. {}", capitalised(limits.gaps()), limits.remedy())};
}

/// A board without Linux has no tree, so the step asks for none.
Step treeStep(const Project& project, const Report& report) {
    if (!project.setup.board.tree)
        return {Step::Tree, "Device tree", Status::Unchecked, "None given"};
    for (const Finding* finding : report.byGravity())
        if (finding->rule->page == RulePage::Tree && finding->broken())
            return {Step::Tree, "Device tree", finding->status, shortfall(*finding)};
    return {Step::Tree, "Device tree", Status::Pass, "Fits " + project.setup.board.tree->file};
}

Step handOverStep(const Project& project, const Report& report) {
    std::vector<std::string> empty;
    for (const DetailField& field : detailFields)
        if (field.text != &Details::notes && (project.details.*field.text).empty())
            empty.push_back(midSentence(std::string(field.title)));
    if (!empty.empty())
        return {Step::HandOver, "Report", Status::Unchecked, "Details to fill in",
                "Fill in the report's " + listed(empty) + "."};
    const bool proven = report.plan().isStrictPass() && report.bench().isStrictPass();
    return {Step::HandOver, "Report", passIf(proven, Status::Unchecked),
            proven ? "Ready to sign" : "Will list what is open"};
}

} // namespace

std::vector<Step> stepsOf(const Project& project, const Report& report) {
    const Timing timing = project.achieved();
    const std::string rates = formatRounded(timing.clock.si(), Dimension::Frequency, 2) + ", " +
                              formatRounded(timing.frameRate(), Dimension::Frequency, 2);
    return {moduleStep(*project.panel, report),
            stepOn(report, {Step::Timing, "Timing and link", {}, rates}, false, false),
            stepOn(report, {Step::Power, "Power plan"}, false, true),
            treeStep(project, report),
            stepOn(report, {Step::PowerCapture, "Power capture"}, true, true),
            stepOn(report, {Step::VideoOnBench, "Video on the bench"}, true, false),
            handOverStep(project, report)};
}

NextStep nextStep(const Report& report, const std::vector<Step>& steps) {
    if (const Finding* gravest = report.byGravity().front(); gravest->status < Status::Waived)
        return {gravest->message(), gravest};
    for (const Step& step : steps)
        if (!step.advice.empty())
            return {step.advice, nullptr, step.kind};
    return {"Save the report, and have it signed."};
}

} // namespace pb
