#include "tests/ui/window_test.hpp"
#include "ui/pages/power/power_plot.hpp"

#include <QtWidgets>

#include <future>

namespace pb::test {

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

} // namespace pb::test
