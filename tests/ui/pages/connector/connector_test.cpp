#include "core/base/places.hpp"
#include "core/base/text.hpp"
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

TEST_F(Window, AComparisonWarnsOfDestructionAndOffersNoWayOn) {
    goToPage("Connector");
    clickButton("Compare…");
    clickItem("Other modules", "M215HCA");
    EXPECT_THAT(tableText("Differences"), testing::StartsWith("Supply stress (destructive) | 12 V"));
    EXPECT_ANY_THROW(buttonNamed("Use this timing and sequence"));
}

TEST_F(Window, AComparisonOffersACommonSetupIfTheHardwareFits) {
    const std::string slower = replaced(
        replaced(editedPanel("M280HKJ-L30", "min = \"200 ms\"", "min = \"450 ms\""), "\"250 ms\"", "\"500 ms\""),
        "id = \"M280HKJ-L30\"", "id = \"SLOW\"");
    makeFolder(userPanelFolder());
    writeFile(userPanelFolder() / "SLOW.toml", slower);
    press("F5");
    goToPage("Connector");
    clickButton("Compare…");
    clickItem("Other modules", "SLOW");
    clickButton("Use this timing and sequence");
    EXPECT_GE(seconds(Interval::DataToBacklight), 0.45);
}

} // namespace pb::test
