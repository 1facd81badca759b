#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

namespace pb {

void checkPower(const Project& project, Report& report) {
    const Panel& panel = *project.panel;
    const Setup& setup = project.setup;
    for (const Interval interval : intervals)
        report.findings.push_back(judgeInterval(project, interval, setup.power[interval].si()));
    using enum Interval;
    for (const auto& [rule, ramp, rest] :
         {std::tuple{"power.prepare", VccRise, VccToData}, {"power.unprepare", VccFall, OffTime}})
        if (panel.limit(rule))
            report.findings.push_back(judge(project, *findRule(rule), setup.power[ramp].si() + setup.power[rest].si()));
    for (const ExtraSignal& signal : panel.extraSignals)
        for (const ExtraSignal::Edge* edge : {&signal.on, &signal.off})
            report.findings.push_back(judge(project, ruleOf(*edge), setup.value(edge->key)));
    report.findings.insert(report.findings.end(), {judge(panel, "supply.voltage", siOf(setup.supply)),
                                                   judge(panel, "supply.absolute", siOf(setup.supply)),
                                                   judge(panel, "supply.ripple", siOf(setup.ripple)),
                                                   judge(panel, "backlight.current", siOf(setup.backlightCurrent)),
                                                   judge(panel, "backlight.absolute", siOf(setup.backlightCurrent))});
}

} // namespace pb
