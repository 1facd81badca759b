
#include "ui/window/page_table.hpp"

#include "ui/pages/board/board_page.hpp"
#include "ui/pages/captures/captures_page.hpp"
#include "ui/pages/connector/connector_page.hpp"
#include "ui/pages/electrical/electrical_page.hpp"
#include "ui/pages/export/export_page.hpp"
#include "ui/pages/faults/faults_page.hpp"
#include "ui/pages/lanes/lanes_page.hpp"
#include "ui/pages/module/module_page.hpp"
#include "ui/pages/optical/optical_page.hpp"
#include "ui/pages/patterns/patterns_page.hpp"
#include "ui/pages/power/power_page.hpp"
#include "ui/pages/summary/summary_page.hpp"
#include "ui/pages/timing/timing_page.hpp"
#include "ui/pages/tree/tree_page.hpp"

namespace pb::ui {

bool PageKind::shows(const Finding& finding) const {
    return rules != RulePage::None &&
           rules == (finding.origin == Origin::Capture ? RulePage::Captures
                     : finding.origin == Origin::Board ? RulePage::Board
                                                       : finding.rule->page) &&
           !(finding.besidePlan && finding.origin == Origin::Reading);
}

bool PageKind::isNamed(const QString& given) const {
    return name.compare(given, Qt::CaseInsensitive) == 0 ||
           (!alias.isEmpty() && alias.compare(given, Qt::CaseInsensitive) == 0);
}

const std::vector<PageKind>& pageKinds() {
    static const std::vector<PageKind> kinds{
        {"summary", "Summary", RulePage::None, makeSummaryPage, {}, "Ctrl+H"},
        {"module", "Module", RulePage::None, makeModulePage, "Plan", "Ctrl+1", "overview"},
        {"timing", "Timing", RulePage::Timing, makeTimingPage, "Plan", "Ctrl+2"},
        {"power", "Power", RulePage::Power, makePowerPage, "Plan", "Ctrl+3"},
        {"lanes", "Lanes", RulePage::Lanes, makeLanesPage, "Plan", "Ctrl+4"},
        {"connector", "Connector", RulePage::None, makeConnectorPage, "Plan", "Ctrl+7"},
        {"tree", "Device tree", RulePage::Tree, makeTreePage, "Plan", "Ctrl+D"},
        {"board", "Board", RulePage::Board, makeBoardPage, "Bench", "Ctrl+R"},
        {"captures", "Captures", RulePage::Captures, makeCapturesPage, "Bench", "Ctrl+B"},
        {"patterns", "Patterns", RulePage::None, makePatternsPage, "Bench", "Ctrl+5"},
        {"faults", "Faults", RulePage::Faults, makeFaultsPage, "Bench", "Ctrl+6"},
        {"electrical", "Electrical", RulePage::Electrical, makeElectricalPage, "Bench", "Ctrl+8"},
        {"optical", "Optical", RulePage::Optical, makeOpticalPage, "Bench", "Ctrl+9"},
        {"export", "Export", RulePage::None, makeExportPage, "Hand over", "Ctrl+0", "report"},
    };
    return kinds;
}

} // namespace pb::ui
