#include "tests/ui/window_test.hpp"
#include "ui/pages/lanes/lane_plot.hpp"

#include <QtWidgets>

#include <algorithm>

namespace pb::test {
namespace {

bool hasLabel(const ui::Plot* plot, const QString& text) {
    const auto& labels = plot->scene().labels;
    return std::any_of(labels.begin(), labels.end(), [&](const auto& label) { return label.text.contains(text); });
}

} // namespace

TEST_F(Window, TheAnalyserZoomsFromFrameToBitsAndMeasures) {
    goToPage("Lanes");
    choose("Picture", "Any colour");
    auto* plot = find<ui::LanePlot>("Lanes");
    clickButton("Frame");
    EXPECT_EQ(plot->scene().x, (ui::Span{0, 1100 * 1125}));
    EXPECT_FALSE(hasLabel(plot, "R7"));
    wheel(plot, plot->rect().center(), 36);
    EXPECT_TRUE(hasLabel(plot, "R7"));

    type("Pixel x", "7");
    type("Pixel y", "2");
    EXPECT_TRUE(hasLabel(plot, "x 7:  255, 128, 0"));
    EXPECT_EQ(plot->scene().rows.at(4).detail, "pins 1, 2");
    clickButton("Line");
    click(plot, plot->toPixel({2 * 1100 + 3 + 742.5, -5}).toPoint(), Qt::ShiftModifier);
    EXPECT_NEAR(plot->cursorDistance().value(), 742.5, 2);
    EXPECT_THAT(textIn({}), testing::ContainsRegex("A to B\n(9\\.9|10)[.0-9]* µs"));

    clickButton("Scope");
    EXPECT_TRUE(hasLabel(find<ui::Plot>("Link signals"), "0111111   1 pulse per clock, high 6/7"));
    clickButton("Colour table");
    EXPECT_TRUE(hasLabel(find<ui::Plot>("Colour table"), "3F"));
    pickModule("m315");
    clickButton("Start-up");
    EXPECT_TRUE(hasLabel(find<ui::Plot>("Link signals"), "Clock training"));
}

} // namespace pb::test
