#include "core/model/settings.hpp"
#include "tests/support/support.hpp"

#include <algorithm>

namespace pb::test {

TEST(Settings, TheBackPorchTakesAChangeOfTotalAndTheClockIsHeld) {
    const Timing timing = setUp("M280HKJ-L30", {"timing.htotal=2240", "timing.vtotal=1120"}).setup.timing;
    EXPECT_EQ(timing.h, (Axis{1920, 88, 44, 188}));
    EXPECT_EQ(timing.v, (Axis{1080, 4, 5, 31}));
    EXPECT_EQ(timing.clock.count, 148'500'000);
}

TEST(Settings, BlankingIsSplitAnewWhenTheBackPorchRunsOut) {
    EXPECT_EQ(setUp("M260J3-L01", {"timing.vtotal=1209"}).setup.timing.v, (Axis{1200, 1, 1, 7}));
    for (int total = 3840; total < 4500; ++total) {
        const Axis h = setUp("M315DJJ-K30", {fmt::format("timing.htotal={}", total)}).setup.timing.h;
        ASSERT_EQ(h.total(), total);
        ASSERT_GE(std::min({h.front, h.sync, h.back}), total >= 3843 ? 1 : 0) << total;
    }
}

TEST(Settings, ClocksFollowOneAnother) {
    EXPECT_EQ(setUp("M315DJJ-K30", {"timing.link_clock=75MHz"}).setup.timing.clock.count, 600'000'000);
    EXPECT_EQ(setUp("V390HJ1-P02", {"TIMING.RATE = 50 Hz"}).setup.timing.clock.count, 50 * 2200 * 1125);
    Project project = setUp("M280HKJ-L30");
    assign(project, {"timing.htotal", "2240"}, Hold::Rate);
    EXPECT_EQ(project.setup.timing.clock.count, 60 * 2240 * 1125);
}

TEST(Settings, BadInputChangesNothingAndSaysWhy) {
    const auto error = [](const char* setting) { return errorOf([&] { setUp("M280HKJ-L30", {setting}); }); };
    EXPECT_THAT(error("timing.htotal=1100"), HasSubstr("whole-pixel value is 2200"));
    EXPECT_THAT(error("timing.clok=1MHz"), HasSubstr("Did you mean timing.clock?"));
    EXPECT_THAT(error("timing.clock=0Hz"), HasSubstr("not possible"));
    EXPECT_THAT(error("timing.clock=157.1600001MHz"), HasSubstr("finer"));
    EXPECT_THAT(error("timing.hfront=-1"), HasSubstr("not possible"));
    EXPECT_THAT(error("link.mapping=vesa"), HasSubstr("vesa-24"));
    EXPECT_THAT(error("strap.SELLVDS=low"), HasSubstr("no setting"));
    EXPECT_THAT(error("timing.rate"), HasSubstr("KEY=VALUE"));
}

} // namespace pb::test
