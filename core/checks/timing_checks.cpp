#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"
#include "core/rules/sentence.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// Where the period and frequency rows of a sheet disagree, the frequency row decides.
Finding checkPeriod(const Project& project, const Timing& timing, const Finding& clock) {
    Finding period = judge(project, rules::timingPeriod, project.panel->link.links / timing.clock.si());
    if (period.status == Status::Fail && clock.status == Status::Pass) {
        period.status = Status::Warn;
        period.remarks.emplace_back("The frequency row of the same table allows this clock, and decides.");
    }
    return period;
}

Finding checkAlignment(const Panel& panel, const Timing& timing) {
    const int links = panel.link.links;
    const bool divides = timing.h.total() % links == 0;
    Finding finding = linkFinding(panel, rules::timingAlignment, {});
    finding.value = timing.h.total();
    finding.basis = std::max(Basis::Derived, panel.linkBasis);
    finding.statement = fmt::format("Horizontal total {} {} a multiple of the {} pixels sent in each clock.",
                                    withPerLink(timing.h.total(), Dimension::Pixels, links, panel.link.linkNoun()),
                                    divides ? "is" : "is not", links);
    finding.conclude(divides);
    return finding;
}

/// Not a rule of the module, which reads DE only; it is added only when there is something to say.
void checkPorches(const Timing& timing, Report& report) {
    for (const Porch& porch : porches) {
        const std::string key = porch.key();
        if (porch.of(timing) > 0)
            continue;
        Finding finding{.rule = rules::timingPorches,
                        .field = key,
                        .value = 0,
                        .min = 1,
                        .margin = -1,
                        .basis = Basis::Assumed,
                        .statement = fmt::format("{} is 0; the assumed limit, which is not the maker's, is at least 1.",
                                                 porch.rule.title)};
        finding.conclude(false);
        report.findings.push_back(finding);
        return;
    }
}

} // namespace

void checkTiming(const Project& project, Report& report) {
    const Panel& panel = *project.panel;
    const Timing timing = project.achieved();
    const Finding clock = judge(project, rules::timingClock, timing.clock.si());
    report.findings.insert(
        report.findings.end(),
        {clock, checkPeriod(project, timing, clock), judge(project, rules::timingRate, timing.frameRate()),
         judge(project, rules::timingHtotal, timing.h.total()), judge(project, rules::timingHblank, timing.h.blank()),
         judge(project, rules::timingVtotal, timing.v.total()), judge(project, rules::timingVblank, timing.v.blank()),
         checkAlignment(panel, timing)});
    for (const Porch& porch : porches)
        if (Finding finding = judge(project, porch.rule, porch.of(timing)); panel.limit(porch.rule) || finding.broken())
            report.findings.push_back(std::move(finding));
    for (const auto& [rule, axis] : {std::pair{&rules::timingHstart, timing.h}, {&rules::timingVstart, timing.v}})
        if (panel.limit(*rule))
            report.findings.push_back(judge(project, *rule, axis.sync + axis.back));
    checkPorches(timing, report);
}

} // namespace pb
