#include "core/checks/groups.hpp"
#include "core/checks/judge.hpp"

namespace pb {

void checkPower(const Project& project, Report& report) {
    const Panel& panel = *project.panel;
    const Setup& setup = project.setup;
    for (const Interval interval : intervals)
        report.findings.push_back(judgeInterval(panel, interval, setup.power[interval].si()));
    report.findings.insert(report.findings.end(), {judge(panel, "supply.voltage", siOf(setup.supply)),
                                                   judge(panel, "supply.absolute", siOf(setup.supply)),
                                                   judge(panel, "supply.ripple", siOf(setup.ripple)),
                                                   judge(panel, "backlight.current", siOf(setup.backlightCurrent)),
                                                   judge(panel, "backlight.absolute", siOf(setup.backlightCurrent))});
}

} // namespace pb
