#include "tests/ui/window_test.hpp"

#include "ui/pages/power/power_plot.hpp"
#include "ui/pages/timing/raster_plot.hpp"
#include "ui/widgets/range_bar.hpp"

#include <QtWidgets>

#include <future>

namespace pb::test {

using ui::RasterPlot;

TEST_F(Window, ADragIsOneUndoStepAndTheFieldFollows) {
    auto* line = static_cast<RasterPlot*>(find<ui::Plot>("Line timing"));
    dragHandle(line, RasterPlot::End, {line->xOf(400), 50});
    EXPECT_EQ(setup().timing.h.total(), 2320);
    EXPECT_EQ(find("timing.htotal")->findChild<QLineEdit*>()->text(), "2320");
    EXPECT_EQ(find("timing.htotal")->findChild<QLineEdit*>()->property("tone"), "bad");
    press("Ctrl+Z");
    EXPECT_EQ(setup().timing.h.total(), 2200);
    EXPECT_FALSE(bench->document.history().canUndo());
    press("Ctrl+Y");
    EXPECT_EQ(setup().timing.h.total(), 2320);
}

TEST_F(Window, ShiftSnapsToTheLimitAndEscapeGivesUp) {
    auto* frame = static_cast<RasterPlot*>(find<ui::Plot>("Frame timing"));
    dragHandle(frame, RasterPlot::End, {frame->xOf(60), 50}, Qt::ShiftModifier);
    EXPECT_EQ(setup().timing.v.total(), 1130);
    dragHandle(frame, RasterPlot::End, {frame->xOf(20), 50}, {}, [&] { QTest::keyClick(frame, Qt::Key_Escape); });
    EXPECT_EQ(setup().timing.v.total(), 1130);
    EXPECT_EQ(bench->document.history().count(), 1);
}

TEST_F(Window, SyncEdgesMoveWithoutChangingTheTotal) {
    auto* line = static_cast<RasterPlot*>(find<ui::Plot>("Line timing"));
    dragHandle(line, RasterPlot::SyncStart, {line->xOf(40), 50});
    QTest::keyClick(line, Qt::Key_Tab);
    QTest::keyClick(line, Qt::Key_Right);
    EXPECT_EQ(setup().timing.h, (Axis{1920, 40, 94, 146}));
}

TEST_F(Window, TheTotalsPointHoldsClockOrRate) {
    auto* totals = find<ui::Plot>("Legal totals");
    dragHandle(totals, 0, {2240, 1120});
    EXPECT_EQ(setup().timing.pixelsPerFrame(), 2240 * 1120);
    EXPECT_EQ(setup().timing.clock.count, 148'500'000);
    press("Ctrl+Z");
    clickButton("Hold rate");
    dragHandle(totals, 0, {2240, 1120});
    EXPECT_EQ(setup().timing.clock.count, 60 * 2240 * 1120);
    dragHandle(totals, 0, {2310, 1132}, Qt::ShiftModifier);
    EXPECT_EQ(verdict(), "Within limits");
}

TEST_F(Window, PerLinkValuesAreShownAndTakenAsSuch) {
    clickButton("Per link");
    EXPECT_EQ(find("timing.clock")->findChild<QLineEdit*>()->text(), "74.25 MHz");
    type("timing.htotal", "1110");
    EXPECT_EQ(setup().timing.h.total(), 2220);
    press("Up");
    EXPECT_EQ(setup().timing.h.total(), 2222);
    press("Ctrl+Z");
    EXPECT_EQ(setup().timing.h.total(), 2220);
}

TEST_F(Window, ABadEntryIsExplainedAndChangesNothing) {
    type("timing.clock", "150");
    EXPECT_THAT(textIn("timing.clock"), HasSubstr("no unit"));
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

TEST_F(Window, PowerEdgesMayCrossAndRampsMove) {
    goToPage("Power");
    auto* power = static_cast<ui::PowerPlot*>(find<ui::Plot>("Power sequence"));
    dragHandle(power, DataOff, {power->xFor(Interval::DataOffToVcc, -0.010), 0.5});
    EXPECT_NEAR(seconds(Interval::DataOffToVcc), -0.010, 0.0005);
    EXPECT_THAT(textIn("Findings"), HasSubstr("can destroy the module"));
    dragHandle(power, Rise90, {power->xFor(Interval::VccRise, 0.005), 0.9});
    EXPECT_NEAR(seconds(Interval::VccRise), 0.005, 0.0001);
    const QPointF start = power->handlePosition(Rise10).value();
    drag(power, start, start + QPointF(40, 0), {},
         [&] { EXPECT_NEAR(power->handlePosition(Rise10)->x(), start.x() + 40, 2); });
    EXPECT_LT(seconds(Interval::VccRise), 0.004);
}

TEST_F(Window, TrueScaleZoomsAndPans) {
    goToPage("Power");
    auto* power = find<ui::Plot>("Power sequence");
    clickButton("True scale");
    const auto x = [&](int event) { return power->handlePosition(event)->x(); };
    EXPECT_NEAR((x(LightOn) - x(DataOn)) / (x(NextRise10) - x(Fall10)), 250.0 / 1200, 1e-6);
    const ui::Span all = power->scene().x;
    wheel(power, power->rect().center(), 4);
    const ui::Span zoomed = power->scene().x;
    EXPECT_LT(zoomed.length(), all.length() / 3);
    drag(power, {400, 5}, {300, 5});
    EXPECT_GT(power->scene().x.from, zoomed.from);
    press("Ctrl+C");
    EXPECT_EQ(QGuiApplication::clipboard()->image().width(), 2 * power->width());
}

TEST_F(Window, AFindingLeadsToItsFieldAndPassesUnfold) {
    goToPage("Lanes");
    choose("link.mapping choice", "jeida-24");
    goToPage("Overview");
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

} // namespace pb::test
