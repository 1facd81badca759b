#include "tests/support/board.hpp"
#include "tests/ui/window_test.hpp"
#include "ui/window/header_bar.hpp"

namespace pb::test {

TEST_F(Window, SummaryKeepsPlanAndBenchApartAndEvidenceCanBeUndone) {
    EXPECT_EQ(badge("Plan"), "Plan: all 15 hold");
    EXPECT_EQ(badge("Bench"), "Bench: nothing proven yet");
    Board board;
    board.cycles[0][2] = 0.120;
    drop({scratch("scope.csv", board.csv())});
    goToPage("Summary");
    EXPECT_THAT(
        tableText("Rules"),
        testing::ContainsRegex("^T3  Data to backlight \\| at least 200 ms \\| 250 ms \\| 120 ms[^\n]*scope.csv"));
    EXPECT_THAT(textIn("Steps of the bring-up"), HasSubstr("T3 is 80 ms too short"));
    EXPECT_EQ(badge("Plan"), "Plan: all 15 hold");

    clickItem("Evidence", "scope.csv");
    whenAsked([](QWidget* dialog) {
        QTest::keyClicks(dialog->findChild<QLineEdit*>("Name"), "Cold start");
        QTest::keyClick(dialog, Qt::Key_Return);
    });
    clickButton("Rename…");
    EXPECT_THAT(tableText("Rules"), HasSubstr("Cold start"));
    clickButton("Remove");
    EXPECT_EQ(badge("Bench"), "Bench: nothing proven yet");
    press("Ctrl+Z");
    EXPECT_THAT(badge("Bench"), HasSubstr("1 broken"));
    clickButton("Show it");
    EXPECT_EQ(window->pageName(), "captures");
}

TEST_F(Window, TheBenchTurnsGreenOnlyWithTheLastEssentialReading) {
    Board board;
    board.cycles.push_back(board.cycles[0]);
    drop({scratch("good.csv", board.csv())});
    goToPage("Summary");
    clickButton("Type readings…");
    const auto* bench = static_cast<ui::VerdictBadge*>(find<QAbstractButton>("Bench verdict"));
    for (const auto& [key, text] : {std::pair{"timing.clock", "148.5 MHz"},
                                    {"timing.rate", "60 Hz"},
                                    {"timing.htotal", "2200"},
                                    {"timing.vtotal", "1125"},
                                    {"link.count", "2"}})
        type(QString("measured.") + key, text);
    EXPECT_EQ(bench->status(), Status::Unchecked);
    choose("measured.link.mapping choice", "vesa-24");
    EXPECT_EQ(bench->status(), Status::Pass);
}

TEST_F(Window, AnUnknownLimitIsNotGreenAndTheGapIsNamed) {
    pickModule("g070y2");
    goToPage("Power");
    type("supply.voltage", "48");
    EXPECT_EQ(static_cast<ui::VerdictBadge*>(find<QAbstractButton>("Plan verdict"))->status(), Status::Unchecked);
    EXPECT_THAT(textIn("Findings"), HasSubstr("the limit is unknown for the supply"));
}

} // namespace pb::test
