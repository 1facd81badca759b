#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// Where the period and frequency rows of a sheet disagree, the frequency row decides.
Finding checkPeriod(const Panel& panel, const Timing& timing, const Finding& clock) {
    Finding period = judge(panel, "timing.period", panel.link.links / timing.clock.si());
    if (period.status == Status::Fail && clock.status == Status::Pass) {
        period.status = Status::Warn;
        period.message += " The frequency row of the same table allows this clock, and decides.";
    }
    return period;
}

Finding checkAlignment(const Panel& panel, const Timing& timing) {
    const int links = panel.link.links;
    const bool divides = timing.h.total() % links == 0;
    Finding finding{.rule = "timing.alignment",
                    .title = "Link alignment",
                    .field = "timing.htotal",
                    .dimension = Dimension::Pixels,
                    .value = timing.h.total(),
                    .basis = std::max(Basis::Derived, panel.linkBasis),
                    .reference = referenceOf(panel.linkSection)};
    finding.message =
        fmt::format("Horizontal total {} {} a multiple of the {} pixels sent in each clock.",
                    withPerLink(panel, timing.h.total(), Dimension::Pixels), divides ? "is" : "is not", links);
    conclude(finding, divides,
             "A line cannot end inside a clock, so the source will change the total or the lines will drift.");
    return finding;
}

/// Not a rule of the module, which reads DE only; it is added only when there is something to say.
void checkPorches(const Timing& timing, Report& report) {
    for (const Porch& porch : porches) {
        const std::string key = porch.key();
        if (porch.of(timing) > 0)
            continue;
        Finding finding{.rule = "timing.porches",
                        .title = "Porches",
                        .field = key,
                        .value = 0,
                        .min = 1,
                        .margin = -1,
                        .basis = Basis::Assumed,
                        .message =
                            fmt::format("{} is 0; the assumed limit, which is not the maker's, is at least 1.", key)};
        conclude(finding, false, "Most display drivers reject a mode with an empty porch or sync.");
        report.findings.push_back(finding);
        return;
    }
}

} // namespace

void checkTiming(const Project& project, Report& report) {
    const Panel& panel = *project.panel;
    const Timing timing = project.achieved();
    const Finding clock = judge(panel, "timing.clock", timing.clock.si());
    report.findings.insert(report.findings.end(),
                           {clock, checkPeriod(panel, timing, clock), judge(panel, "timing.rate", timing.frameRate()),
                            judge(panel, "timing.htotal", timing.h.total()),
                            judge(panel, "timing.hblank", timing.h.blank()),
                            judge(panel, "timing.vtotal", timing.v.total()),
                            judge(panel, "timing.vblank", timing.v.blank()), checkAlignment(panel, timing)});
    for (const Porch& porch : porches)
        if (panel.limit(porch.key()))
            report.findings.push_back(judge(panel, porch.key(), porch.of(timing)));
    checkPorches(timing, report);
}

} // namespace pb
