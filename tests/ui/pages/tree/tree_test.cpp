#include "tests/ui/window_test.hpp"

#include <QtWidgets>

#include <algorithm>

namespace pb::test {

TEST_F(Window, ADroppedTreeSetsTheSourceAndAsksWhatItCannotTell) {
    scratch("soc.dtsi", contentOf(fixture("trees/soc.dtsi")));
    drop({scratch("two.dts", contentOf(fixture("trees/kiosk.dts")) + R"(&old { /delete-property/ backlight; };
        / { keys { compatible = "gpio-backlight"; status = "disabled"; }; };)")});
    ASSERT_TRUE(setup().source);
    EXPECT_EQ(setup().source->id, "imx8mp");
    EXPECT_THAT(find<QLabel>("Tree question")->text().toStdString(), HasSubstr("Choose one under Backlight"));
    choose("Backlight", "light");
    EXPECT_THAT(badge("Plan"), HasSubstr("1 warning"));
    click(buttonNamed("Keep the old panel's enable GPIO"), {8, 8});
    EXPECT_THAT(badge("Plan"), HasSubstr("all 15 hold"));
    const auto& labels = find<ui::Plot>("Predicted sequence")->scene().labels;
    EXPECT_EQ(
        std::count_if(labels.begin(), labels.end(), [](const auto& each) { return each.text == "predicted 250 ms"; }),
        2);
    clickButton("Change");
    EXPECT_THAT(find<QPlainTextEdit>("Change")->toPlainText().toStdString(),
                HasSubstr("+\tstartup-delay-us = <32000>;"));
    clickButton("Remove");
    EXPECT_FALSE(setup().board.tree);
    press("Ctrl+Z");
    EXPECT_EQ(setup().board.backlight, "light");
}

} // namespace pb::test
