#include "tests/ui/window_test.hpp"

#include <QGuiApplication>

namespace pb::test {

TEST_F(Window, ASourceShowsItsClockAndASolutionIsAppliedWithAClick) {
    pickModule("m260");
    click(find("Source"));
    clickItem("Sources", "NXP");
    EXPECT_THAT(textIn({}),
                testing::AllOf(HasSubstr("Asked for 154 MHz"), HasSubstr("57.809 Hz"), HasSubstr("reachable")));
    clickButton("Solver");
    clickItem("Solutions", "2060 × 1209");
    EXPECT_EQ(setup().timing.clock.count, 148'500'000);
    EXPECT_EQ(verdict(), "The plan is within limits");
    type("Solver value", "63 Hz");
    EXPECT_THAT(textIn({}), HasSubstr("No timing is legal"));
}

TEST_F(Window, APastedTimingIsCheckedAndCanBeDoubled) {
    QGuiApplication::clipboard()->setText("Modeline \"x\" 73 960 1000 1020 1090 1080 1084 1089 1125");
    press("Ctrl+V");
    EXPECT_THAT(tableText("Imported findings"), HasSubstr("per-link values"));
    clickButton("Double them and use it");
    EXPECT_EQ(setup().timing.h.total(), 2180);
    drop({fixture("timings/edid-dump.txt")});
    clickButton("Use it");
    EXPECT_EQ(setup().timing.h.total(), 2200);
}

TEST_F(Window, AWaiverNeedsAReasonAndLetsEverythingBeExported) {
    type("timing.rate", "61.2 Hz");
    clickButton("Waive…");
    clickButton("Waive");
    EXPECT_EQ(verdict(), "1 limit broken");
    type("Reason", "Tested at 61.5 Hz");
    EXPECT_EQ(verdict(), "1 limit waived");
    goToPage("Export");
    std::filesystem::create_directory(scratch("out"));
    answerWithFile(scratch("out"));
    clickButton("Export all…");
    EXPECT_THAT(contentOf(scratch("out/m280hkj-l30.v")), HasSubstr("61.5"));
}

} // namespace pb::test
