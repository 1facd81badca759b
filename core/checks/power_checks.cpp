#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

namespace pb {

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
    report.findings.insert(report.findings.end(),
                           {judge(project, rules::supplyVoltage, siOf(setup.supply)),
                            judge(project, rules::supplyAbsolute, siOf(setup.supply)),
                            judge(project, rules::supplyRipple, siOf(setup.ripple)),
                            judge(project, rules::backlightCurrent, siOf(setup.backlightCurrent)),
                            judge(project, rules::backlightAbsolute, siOf(setup.backlightCurrent))});
}

} // namespace pb
