#include "core/base/places.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/pages/connector/connector_plot.hpp"
#include "ui/pages/lanes/lane_plot.hpp"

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

TEST_F(Window, ElectricalReadingsAreJudgedAndDrawn) {
    goToPage("Electrical");
    clickButton("Environment");
    type("environment.temperature", "50 C");
    type("environment.humidity", "80 %");
    EXPECT_THAT(tableText("Electrical findings"), testing::StartsWith("Fail | Wet-bulb temperature is 46"));
    const auto& labels = find<ui::Plot>("Electrical diagram")->scene().labels;
    EXPECT_TRUE(
        std::any_of(labels.begin(), labels.end(), [](const auto& label) { return label.at == QPointF(50, 0.8); }));
}

TEST_F(Window, OpticalReadingsAreTypedPastedAndDropped) {
    goToPage("Optical");
    QGuiApplication::clipboard()->setText("280\n281,5\n282\n283\n300\n285\n286\n287\n200\n");
    press("Ctrl+V");
    clickItem("Steps", "Black");
    type("optical.black", "-1");
    EXPECT_THAT(textIn({}), HasSubstr("Black: -1 cd/m² is not possible"));
    type("optical.black", "0.1");
    goToPage("Timing");
    drop({scratch("colours.csv", "pattern,x,y\nred,0.64,0.33\n")});
    EXPECT_THAT(tableText("Optical findings"),
                testing::AllOf(testing::StartsWith("Fail | White variation is 66.667 %"),
                               HasSubstr("Pass | Contrast ratio CR is 3000"), HasSubstr("Pass | Red x")));
}

TEST_F(Window, ASerialCodePicksItsModuleAndTheReportIsSavedAsPdf) {
    goToPage("Overview");
    type("Serial code", "CM26J31166TN1TN181F0001");
    EXPECT_EQ(bench->document.panel().id, "M260J3-L01");
    EXPECT_THAT(textIn({}), HasSubstr("15 January 2008"));
    goToPage("Export");
    clickItem("Formats", "Report");
    answerWithFile(scratch("report.pdf"));
    clickButton("Save PDF…");
    EXPECT_THAT(run({"pdftotext", scratch("report.pdf"), "-"}).out,
                testing::AllOf(HasSubstr("Within limits"), HasSubstr("Power sequence"), HasSubstr("Not checked")));
}

TEST_F(Window, ALongReportKeepsEveryHeadingAndAWaivedMeasurementSaysSo) {
    drop({toUtf8(exampleCapture())});
    bench->document.edit("Waive", [](Project& project) {
        library().apply(project, {"waive.measured.power.data_to_backlight", "accepted"});
    });
    goToPage("Export");
    EXPECT_EQ(bench->document.report()->find("measured.power.data_to_backlight")->instances.at(0).status,
              Status::Waived);
    clickItem("Formats", "Report");
    answerWithFile(scratch("long.pdf"));
    clickButton("Save…");
    const std::string text = run({"pdftotext", scratch("long.pdf"), "-"}).out;
    for (const char* heading : {"Waivers", "Measured capture", "Passed", "Power budget", "Assumed and unconfirmed",
                                "Not checked", "Made with"})
        EXPECT_THAT(text, HasSubstr(heading));
}

} // namespace pb::test
