#include "tests/ui/window_test.hpp"
#include "ui/pages/connector/connector_plot.hpp"
#include "ui/pages/lanes/lane_plot.hpp"

#include <QGuiApplication>

#include <algorithm>

namespace pb::test {

TEST_F(Window, APinLeadsToItsLaneAndThePinListIsSaved) {
    goToPage("Connector");
    answerWithFile(scratch("pins.csv"));
    clickButton("Save pin list…");
    EXPECT_THAT(contentOf(scratch("pins.csv")),
                HasSubstr("M280HKJ-L30,signal,15,E1-,\"Lane E1 negative, even pixels\""));
    auto* plot = find<ui::ConnectorPlot>("Connectors");
    click(plot, plot->toPixel(plot->centreOf(14)).toPoint());
    clickButton("Show its lane");
    EXPECT_EQ(find<ui::LanePlot>("Lanes")->place().second, 1);
}

TEST_F(Window, AComparisonWarnsOfDestructionAndOffersACommonSetup) {
    goToPage("Connector");
    clickButton("Compare…");
    clickItem("Other modules", "M215HCA");
    EXPECT_THAT(tableText("Differences"), testing::StartsWith("Supply stress (destructive) | 12 V"));
    clickButton("Use this timing and sequence");
    EXPECT_GE(seconds(Interval::DataToBacklight), 0.45);
}

} // namespace pb::test
