
#include "ui/window/page_table.hpp"

#include "ui/pages/connector/connector_page.hpp"
#include "ui/pages/electrical/electrical_page.hpp"
#include "ui/pages/export/export_page.hpp"
#include "ui/pages/faults/faults_page.hpp"
#include "ui/pages/lanes/lanes_page.hpp"
#include "ui/pages/optical/optical_page.hpp"
#include "ui/pages/overview/overview_page.hpp"
#include "ui/pages/patterns/patterns_page.hpp"
#include "ui/pages/power/power_page.hpp"
#include "ui/pages/timing/timing_page.hpp"

namespace pb::ui {

bool PageKind::shows(const Finding& finding) const {
    return rules != RulePage::None &&
           rules == (finding.origin == Origin::Capture ? RulePage::Power : finding.rule->page);
}

const std::vector<PageKind>& pageKinds() {
    static const std::vector<PageKind> kinds{
        {"overview", "Overview", RulePage::None, makeOverviewPage},
        {"timing", "Timing", RulePage::Timing, makeTimingPage},
        {"power", "Power", RulePage::Power, makePowerPage},
        {"lanes", "Lanes", RulePage::Lanes, makeLanesPage},
        {"patterns", "Patterns", RulePage::None, makePatternsPage},
        {"faults", "Faults", RulePage::None, makeFaultsPage},
        {"connector", "Connector", RulePage::None, makeConnectorPage},
        {"electrical", "Electrical", RulePage::Electrical, makeElectricalPage},
        {"optical", "Optical", RulePage::Optical, makeOpticalPage},
        {"export", "Export", RulePage::None, makeExportPage},
    };
    return kinds;
}

} // namespace pb::ui
