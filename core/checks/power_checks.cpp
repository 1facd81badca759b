#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

namespace pb {

namespace {

/// Ripple is given from peak to peak, and half of it rides on the supply.
Finding checkSupplyPeak(const Project& project) {
    const auto level = siOf(project.setup.supply);
    const Rational half = siOf(project.setup.ripple).value_or(0) / 2;
    if (!level || half == 0)
        return judge(project, rules::supplyAbsolute, level);
    const Limit* limit = project.panel->limit(rules::supplyAbsolute);
    const bool below = limit && limit->tooLow(*level - half) && !limit->tooHigh(*level + half);
    Finding finding = judge(project, rules::supplyAbsolute, below ? *level - half : *level + half);
    finding.remarks.push_back(fmt::format("That is the supply of {} with half of its ripple of {}.",
                                          formatQuantity(*level, Dimension::Voltage),
                                          formatQuantity(half * 2, Dimension::Voltage)));
    return finding;
}

} // namespace

void checkPower(const Project& project, Report& report) {
    const Panel& panel = *project.panel;
    const Setup& setup = project.setup;
    for (const Interval interval : intervals)
        report.findings.push_back(judge(project, ruleOf(interval), setup.power[interval].si()));
    for (const auto& [rule, ramp, rest] : rampsAndRests)
        if (panel.limit(rule))
            report.findings.push_back(judge(project, rule, setup.power[ramp].si() + setup.power[rest].si()));
    for (const ExtraSignal& signal : panel.extraSignals)
        for (const ExtraSignal::Edge* edge : {&signal.on, &signal.off})
            report.findings.push_back(judge(project, edge->rule, setup.value(*edge->rule)));
    for (const ExtraSignal& signal : panel.extraSignals)
        if (signal.toData)
            report.findings.push_back(
                judge(project, *signal.toData,
                      setup.value(*signal.on.rule) ? std::optional(project.timeToData(signal)) : std::nullopt));
    report.findings.insert(report.findings.end(),
                           {judge(project, rules::supplyVoltage, siOf(setup.supply)), checkSupplyPeak(project),
                            judge(project, rules::supplyRipple, siOf(setup.ripple)),
                            judge(project, rules::backlightCurrent, siOf(setup.backlightCurrent)),
                            judge(project, rules::backlightAbsolute, siOf(setup.backlightCurrent))});
}

} // namespace pb
