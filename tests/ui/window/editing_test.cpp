#include "core/capture/read/capture_file.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/pages/timing/raster_plot.hpp"
#include "ui/widgets/range_bar.hpp"

#include <QtWidgets>

#include <future>

namespace pb::test {

TEST_F(Window, ABadEntryIsExplainedAndChangesNothing) {
    type("timing.clock", "150 V");
    EXPECT_THAT(textIn("timing.clock"), HasSubstr("150 V"));
    EXPECT_FALSE(bench->document.modified());
    press("Esc");
    EXPECT_EQ(find("timing.clock")->findChild<QLineEdit*>()->text(), "148.5 MHz");
}

TEST_F(Window, ARangeBarCanBeDragged) {
    auto* bar = find("timing.rate")->findChild<ui::RangeBar*>();
    drag(bar, {bar->xOf(60), 7}, {bar->xOf(58), 7});
    EXPECT_EQ(setup().timing.frameRate(), 58);
    drag(bar, {bar->xOf(58), 7}, {0, 7}, Qt::ShiftModifier);
    EXPECT_EQ(setup().timing.frameRate(), 57);
}

TEST_F(Window, AFindingLeadsToItsFieldAndPassesUnfold) {
    goToPage("Lanes");
    choose("link.mapping choice", "jeida-24");
    goToPage("Module");
    click(find("finding link.mapping"));
    EXPECT_EQ(window->pageName(), "lanes");
    EXPECT_EQ(window->focusWidget(), find("link.mapping choice"));
    EXPECT_THAT(textIn("Findings"), Not(HasSubstr("T7 is")));
    click(find("pass"));
    EXPECT_THAT(textIn("Findings"), HasSubstr("T7 is 1.2 s"));
}

TEST_F(Window, ExportIsRefusedUntilForcedAndConsentDoesNotCarryOver) {
    type("timing.rate", "50 Hz");
    goToPage("Export");
    EXPECT_FALSE(buttonNamed("Copy")->isEnabled());
    click(buttonNamed("Export although a limit is broken"), {6, 9});
    clickItem("Formats", "Modeline");
    clickButton("Copy");
    EXPECT_THAT(QGuiApplication::clipboard()->text().toStdString(),
                testing::AllOf(HasSubstr("FORCED"), HasSubstr("123.750 1920")));
    press("Ctrl+Z");
    press("Ctrl+Y");
    EXPECT_FALSE(buttonNamed("Copy")->isEnabled());
}

TEST_F(Window, AResultThatIsOvertakenIsDropped) {
    ui::JobSlot slot(bench->workers);
    std::promise<void> begun;
    std::promise<void> gate;
    std::vector<int> delivered;
    slot.start({}, [&](const Job&) {
        begun.set_value();
        gate.get_future().wait();
        return [&] { delivered.push_back(1); };
    });
    begun.get_future().wait();
    slot.start({}, [&](const Job&) { return [&] { delivered.push_back(2); }; });
    gate.set_value();
    settle();
    EXPECT_THAT(delivered, ElementsAre(2));
}

TEST_F(Window, ALongJobShowsProgressAndCanBeCancelled) {
    ui::JobSlot slot(bench->workers);
    QString outcome;
    slot.start(
        "Waiting",
        [](const Job& job) -> ui::JobSlot::Finish {
            for (;; QThread::msleep(1))
                job.step(0.5);
        },
        [&](const QString& message) { outcome = message; });
    ASSERT_TRUE(QTest::qWaitFor([&] { return window->findChild<QProgressBar*>()->isVisible(); }, 60'000));
    clickButton("Cancel");
    EXPECT_EQ(outcome, "Cancelled.");
}

TEST_F(Window, TheThemeChangesAndEveryControlHasAName) {
    const auto brightness = [&] { return window->grab().toImage().pixelColor(4, 400).lightness(); };
    EXPECT_LT(brightness(), 60);
    press("Ctrl+T");
    EXPECT_GT(brightness(), 200);
    for (QWidget* widget : window->findChildren<QWidget*>()) {
        const auto* button = qobject_cast<QAbstractButton*>(widget);
        const bool inner = qobject_cast<QAbstractSpinBox*>(widget->parent()) || widget->window() != window.get();
        if (widget->focusPolicy() & Qt::TabFocus && !widget->focusProxy() && !inner && !widget->isHidden() &&
            !widget->parentWidget()->isHidden()) {
            EXPECT_FALSE(widget->accessibleName().isEmpty() && (!button || button->text().isEmpty()))
                << widget->metaObject()->className();
        }
    }
}

TEST_F(Window, ABareNumberTakesTheUnitThatTheFieldShows) {
    type("timing.clock", "150");
    EXPECT_EQ(setup().timing.clock.count, 150'000'000);
    goToPage("Power");
    type("supply.voltage", "48");
    EXPECT_EQ(setup().supply->si(), 48);
    type("power.data_to_backlight", "300");
    EXPECT_EQ(seconds(Interval::DataToBacklight), 0.3);
}

TEST_F(Window, FindingsTakeOneLineWhenCleanAndNoticesMoveNothing) {
    const QRect page = find("Page area")->geometry();
    EXPECT_LT(find("Findings")->height(), window->height() / 14);
    bench->confirm("Done.");
    settle();
    EXPECT_EQ(find("Page area")->geometry(), page);
    type("timing.clock", "200 MHz");
    EXPECT_GT(find("Findings")->height(), 80);
    press("Ctrl+Z");
    EXPECT_ANY_THROW(find("Notices"));
}

} // namespace pb::test
