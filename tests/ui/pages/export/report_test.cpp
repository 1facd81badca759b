#include "core/base/places.hpp"
#include "tests/ui/window_test.hpp"

#include <QGuiApplication>

#include <algorithm>

namespace pb::test {

TEST_F(Window, ASerialCodePicksItsModuleAndTheReportIsSavedAsPdf) {
    goToPage("Module");
    type("Serial code", "CM26J31166TN1TN181F0001");
    clickButton("Use this module");
    EXPECT_EQ(bench->document.panel().id, "M260J3-L01");
    EXPECT_THAT(textIn({}), HasSubstr("15 January 2008"));
    goToPage("Export");
    clickItem("Formats", "Report");
    answerWithFile(scratch("report.pdf"));
    clickButton("Save PDF…");
    EXPECT_THAT(run({"pdftotext", scratch("report.pdf"), "-"}).out,
                testing::AllOf(HasSubstr("Plan: all"), HasSubstr("Power sequence"), HasSubstr("Not proven")));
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
    for (const char* heading :
         {"Waivers", "Evidence: synthetic", "Signatures", "Power budget", "were not checked", "Made with"})
        EXPECT_THAT(text, HasSubstr(heading));
}

TEST(Program, WritesAReportWhoseTextCanBeSearchedWithoutADisplay) {
    const Ran made =
        run({"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "QT_QPA_PLATFORM", program("panelbench"),
             fixture("format-2.pbench"), "--set", "project.engineer=<b>A & B</b>", "--report", scratch("r.pdf")});
    EXPECT_EQ(made.status, 1) << made.err;
    EXPECT_THAT(run({"pdftotext", "-l", "1", scratch("r.pdf"), "-"}).out,
                testing::AllOf(HasSubstr("M280HKJ-L30"), HasSubstr("Kiosk rev B"), HasSubstr("<b>A & B</b>"),
                               HasSubstr("Bench: 3 broken"), HasSubstr("Signature")));
    EXPECT_THAT(run({"pdftotext", scratch("r.pdf"), "-"}).out,
                testing::AllOf(HasSubstr("-200 mV"), HasSubstr("Fail: T5")));
}

} // namespace pb::test
