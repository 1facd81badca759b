#include "tests/support/board.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/plots/plot.hpp"

#include <fmt/format.h>

namespace pb::test {

TEST_F(Window, ADroppedCaptureIsJudgedAndAFindingZoomsToIt) {
    Board board;
    board.cycles[0][2] = 0.120;
    drop({scratch("scope.csv", board.csv())});
    EXPECT_EQ(window->pageName(), "captures");
    EXPECT_THAT(textIn("Findings"), HasSubstr("Measured: T3 is 120 ms ±"));
    auto* plot = find<ui::Plot>("Capture");
    click(find("finding measured.power.data_to_backlight"));
    EXPECT_NEAR(plot->scene().x.middle(), 0.092, 0.001);
    const std::size_t traces = plot->scene().traces.size();
    click(buttonNamed("Lay the plan over it"), {6, 9});
    EXPECT_EQ(plot->scene().traces.size(), traces + 6);
    whenAsked([](QWidget* dialog) {
        auto* factor = dialog->findChild<QLineEdit*>("Vcc probe factor");
        QTest::keyClicks(factor, "0");
        QTest::keyClick(factor, Qt::Key_Return);
    });
    clickButton("Channels…");
    EXPECT_THAT(tableText("Measured values"), HasSubstr("Supply stress | 120"));
    press("Ctrl+Z");
    EXPECT_EQ(verdict(), "1 limit broken");
    clickButton("Remove");
    clickButton("Try a synthetic one");
    EXPECT_EQ(verdict(), "3 limits broken");
}

TEST_F(Window, AnAmbiguousTimeBaseIsAskedFor) {
    std::string text = "Time,Vcc\n";
    for (const auto& row : Board{}.samples())
        text += fmt::format("{:.3f},{:.3f}\n", row[0] * 1000, row[1]);
    whenAsked([](QWidget* dialog) {
        QTest::keyClicks(dialog->findChild<QLineEdit*>("Answer"), "ms");
        QTest::keyClick(dialog, Qt::Key_Return);
    });
    drop({scratch("bare.csv", text)});
    EXPECT_NEAR(bench->document.report()->find("measured.power.vcc_fall")->value->toDouble(), 0.020, 0.0005);
}

} // namespace pb::test
