#include "core/store/project_file.hpp"
#include "tests/support/board.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/pages/captures/capture_loader.hpp"
#include "ui/widgets/range_bar.hpp"

#include <QKeySequence>

#include <future>

namespace pb::test {

TEST_F(Window, BrowsingModulesChangesNothingAndChoosingOneAsks) {
    goToPage("Power");
    type("power.data_to_backlight", "300 ms");
    const Project edited = bench->document.project();
    goToPage("Module");
    clickItem("Modules", "M215HCA");
    EXPECT_THAT(textIn({}), HasSubstr("Innolux M215HCA-L5Z"));
    EXPECT_TRUE(bench->document.project() == edited);
    answer("Cancel");
    clickButton("Use this module");
    EXPECT_TRUE(bench->document.project() == edited);
    answer("Discard|without");
    clickButton("Use this module");
    EXPECT_EQ(bench->document.panel().id, "M215HCA-L5Z");
}

TEST_F(Window, ACaptureThatArrivesDuringADragIsKept) {
    goToPage("Captures");
    goToPage("Timing");
    auto* bar = find("timing.rate")->findChild<ui::RangeBar*>();
    drag(bar, {bar->xOf(60), 7}, {bar->xOf(58), 7}, {}, [&] {
        window->findChild<ui::CaptureLoader*>()->load({QString::fromStdString(scratch("late.csv", Board{}.csv()))});
        settle();
        QTest::mouseMove(bar, QPoint(static_cast<int>(bar->xOf(59)), 7));
    });
    EXPECT_NE(bench->document.project().piece("late.csv"), nullptr);
    EXPECT_NE(setup().timing.frameRate(), 60);
}

TEST_F(Window, AResultDoesNotWipeWhatIsBeingTyped) {
    auto* edit = find("timing.rate")->findChild<QLineEdit*>();
    edit->setFocus();
    edit->selectAll();
    QTest::keyClicks(edit, "59");
    window->findChild<ui::CaptureLoader*>()->load({QString::fromStdString(scratch("late.csv", Board{}.csv()))});
    settle();
    EXPECT_EQ(edit->text(), "59");
}

TEST_F(Window, EveryFileOfADropIsTakenOrNamed) {
    Board late;
    late.cycles[0][2] = 0.120;
    drop({scratch("a.csv", late.csv()), scratch("b.csv", Board{}.csv()),
          scratch("colours.csv", "pattern,x,y\nred,0.64,0.33\n"),
          scratch("one.pbench", serializeProject(setUp("M280HKJ-L30"))), scratch("two.pbench", "")});
    EXPECT_EQ(bench->document.project().evidence.size(), 3);
    EXPECT_THAT(textIn("Notices"), HasSubstr("Not opened: two.pbench"));
    EXPECT_THAT(badge("Bench"), HasSubstr("1 broken"));
}

TEST_F(Window, ExportAllAsksBeforeItReplacesAFile) {
    const std::string file = scratch("again/m280hkj-l30.v", "my own edit");
    goToPage("Export");
    for (const char* choice : {"Cancel", "Replace"}) {
        EXPECT_EQ(contentOf(file), "my own edit");
        answerWithFile(scratch("again"));
        QTest::mouseClick(buttonNamed("Export all…"), Qt::LeftButton);
        answer(choice);
        settle();
    }
    EXPECT_THAT(contentOf(file), HasSubstr("localparam"));
}

TEST_F(Window, QuittingAsksWhileASaveRunsAndNoSaveReplacesAnother) {
    std::promise<void> gate;
    const std::shared_future<void> open = gate.get_future();
    int finished = 0;
    for (int i = 0; i < 2; ++i)
        bench->workers.keep(ui::Workers::Stake::File, "Saving", window.get(), [&finished, open](const Job&) {
            open.wait();
            return [&finished] { ++finished; };
        });
    answer("Wait");
    QTest::keySequence(window->windowHandle(), QKeySequence("Ctrl+Q"));
    gate.set_value();
    settle();
    EXPECT_TRUE(window->isVisible());
    EXPECT_EQ(finished, 2);
}

TEST_F(Window, SavingAsksIfTheFileHasChangedOnDisk) {
    const std::string file = scratch("live.pbench", serializeProject(setUp("M280HKJ-L30")));
    drop({file});
    const std::string theirs = serializeProject(setUp("M280HKJ-L30", {"link.swing=300mV"}));
    writeFile(file, theirs);
    type("timing.rate", "59 Hz");
    answer("Cancel");
    press("Ctrl+S");
    EXPECT_EQ(contentOf(file), theirs);
}

} // namespace pb::test
