#include "tests/ui/window_test.hpp"
#include "ui/pages/timing/raster_plot.hpp"

#include <QtWidgets>

#include <future>

namespace pb::test {

TEST_F(Window, ADragIsOneUndoStepAndTheFieldFollows) {
    auto* line = static_cast<ui::RasterPlot*>(find<ui::Plot>("Line timing"));
    dragHandle(line, ui::RasterPlot::End, {line->xOf(400), 50});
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
    auto* frame = static_cast<ui::RasterPlot*>(find<ui::Plot>("Frame timing"));
    dragHandle(frame, ui::RasterPlot::End, {frame->xOf(60), 50}, Qt::ShiftModifier);
    EXPECT_EQ(setup().timing.v.total(), 1130);
    dragHandle(frame, ui::RasterPlot::End, {frame->xOf(20), 50}, {}, [&] { QTest::keyClick(frame, Qt::Key_Escape); });
    EXPECT_EQ(setup().timing.v.total(), 1130);
    EXPECT_EQ(bench->document.history().count(), 1);
}

TEST_F(Window, SyncEdgesMoveWithoutChangingTheTotal) {
    auto* line = static_cast<ui::RasterPlot*>(find<ui::Plot>("Line timing"));
    dragHandle(line, ui::RasterPlot::SyncStart, {line->xOf(40), 50});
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
    EXPECT_EQ(verdict(), "The plan is within limits");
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

} // namespace pb::test
