#include "core/base/places.hpp"
#include "tests/ui/window_test.hpp"

#include <QGuiApplication>

#include <algorithm>

namespace pb::test {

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
