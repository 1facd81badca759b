#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/model/defaults.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/project_file.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/window/page_table.hpp"

#include <QtWidgets>

namespace pb::test {

TEST_F(Window, ClosingAsksAboutUnsavedWork) {
    type("timing.rate", "59 Hz");
    const auto answer = [&](QMessageBox::StandardButton choice) {
        whenAsked([choice](QWidget* box) {
            QTest::mouseClick(static_cast<QMessageBox*>(box)->button(choice), Qt::LeftButton);
        });
        press("Ctrl+Q");
    };
    answer(QMessageBox::Cancel);
    EXPECT_TRUE(window->isVisible());
    answer(QMessageBox::Discard);
    EXPECT_FALSE(window->isVisible());
}

TEST_F(Window, AnotherModuleIsNotSavedOverTheOpenProject) {
    const std::string work = serializeProject(setUp("M260J3-L01", {"timing.rate=59Hz"}));
    drop({scratch("work.pbench", work)});
    pickModule("m215");

    EXPECT_TRUE(window->isWindowModified());
    answerWithFile(scratch("other.pbench"));
    press("Ctrl+S");
    EXPECT_EQ(contentOf(scratch("work.pbench")), work);
    EXPECT_EQ(library().open(scratch("other.pbench")).panel->id, "M215HCA-L5Z");
}

TEST_F(Window, ADamagedFileIsReportedAndLosesNothing) {
    drop({scratch("cut.pbench", serializeProject(setUp("M260J3-L01")).substr(0, 4000))});
    EXPECT_THAT(textIn("Notices"), HasSubstr("cut short"));
    EXPECT_EQ(bench->document.panel().id, "M280HKJ-L30");
}

TEST_F(Window, ADifferenceFromTheLibraryIsReportedAndCanBeTakenOver) {
    Project old =
        startingProject(parsePanel(editedPanel("M280HKJ-L30", "min = \"200 ms\"", "min = \"100 ms\""), "old.toml"));
    assign(old, {"power.data_to_backlight", "150 ms"});
    drop({scratch("old.pbench", serializeProject(old))});
    EXPECT_EQ(verdict(), "The plan is within limits");
    EXPECT_THAT(textIn("Notices"), HasSubstr("at least 100 ms in the project, at least 200 ms in the library"));
    clickButton("Use the library's");
    EXPECT_EQ(verdict(), "1 limit broken");
}

TEST_F(Window, UnsavedWorkComesBackAfterAKill) {
    QProcess doomed;
    doomed.start(QString::fromStdString(program("panelbench")), {"M260J3-L01", "--set", "timing.clock=150MHz"});
    ASSERT_TRUE(QTest::qWaitFor([] { return !filesIn(stateFolder() / "recovery", ".pbench").empty(); }, 60'000));
    doomed.kill();
    doomed.waitForFinished();
    window->resume();
    settle();
    clickButton("Restore");
    EXPECT_EQ(bench->document.panel().id, "M260J3-L01");
    EXPECT_EQ(setup().timing.clock.count, 150'000'000);
    EXPECT_TRUE(window->isWindowModified());
    answerWithFile(scratch("rescued.pbench"));
    press("Ctrl+S");
    EXPECT_THAT(filesIn(stateFolder() / "recovery", ".pbench"), testing::IsEmpty());
}

TEST_F(Window, HelpOpensTheLog) {
    startLog();
    pickModule("v390");
    press("Alt+H");
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_L);
    settle();
    EXPECT_THAT(window->findChild<QDialog*>()->findChild<QPlainTextEdit*>()->toPlainText().toStdString(),
                HasSubstr("Module V390HJ1-P02"));
}

TEST(Program, TakesAScreenshotOfEveryPageWithoutADisplay) {
    const Path file = scratch("shot.png");
    const std::vector<std::string> start{
        "env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "-u", "QT_QPA_PLATFORM", program("panelbench")};
    const auto with = [&](const std::vector<std::string>& more) {
        auto command = start;
        command.insert(command.end(), more.begin(), more.end());
        return run(command);
    };
    for (const ui::PageKind& page : ui::pageKinds()) {
        ASSERT_EQ(
            with({"M315DJJ-K30", "--page", page.name.toStdString(), "--size", "1366x768", "--screenshot", file}).status,
            0);
        EXPECT_EQ(QImage(QString::fromStdString(file)).size(), QSize(1366, 768)) << page.name.toStdString();
    }
    EXPECT_THAT(with({}).err, HasSubstr("no display"));
    EXPECT_EQ(with({"--page", "nowhere", "--screenshot", file}).status, 2);
}

} // namespace pb::test
