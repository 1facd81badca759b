#include "tests/ui/window_test.hpp"

#include <QGuiApplication>

#include <algorithm>

namespace pb::test {

TEST_F(Window, ElectricalReadingsAreJudgedAndDrawn) {
    goToPage("Electrical");
    clickButton("Environment");
    type("environment.temperature", "50 C");
    type("environment.humidity", "80 %");
    EXPECT_THAT(tableText("Electrical findings"), testing::ContainsRegex("^Wet-bulb temperature [^\n]*\\| 46"));
    const auto& labels = find<ui::Plot>("Electrical diagram")->scene().labels;
    EXPECT_TRUE(
        std::any_of(labels.begin(), labels.end(), [](const auto& label) { return label.at == QPointF(50, 0.8); }));
}

} // namespace pb::test
