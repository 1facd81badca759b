#include "tests/support/support.hpp"

namespace pb::test {

TEST(Quantity, ReadsValuesAsPeopleWriteThem) {
    EXPECT_EQ(parseQuantity("148.5MHz", Dimension::Frequency), 148'500'000);
    EXPECT_EQ(parseQuantity(" 148,5 mhz ", Dimension::Frequency), 148'500'000);
    EXPECT_EQ(parseQuantity("74,250 MHz", Dimension::Frequency), 74'250'000);
    EXPECT_EQ(parseQuantity("1.485e8 Hz", Dimension::Frequency), 148'500'000);
    for (const char* text : {"470us", "470µs", "470 μs", "0,47ms", ".47\u00A0ms", "0,470 ms"})
        EXPECT_EQ(parseQuantity(text, Dimension::Time), Rational(47, 100'000)) << text;
    EXPECT_EQ(parseQuantity("−12 ms", Dimension::Time), Rational(-12, 1000));
    EXPECT_EQ(parseQuantity("±1 %", Dimension::Ratio), Rational(1, 100));
}

TEST(Quantity, NamesWhatIsWrong) {
    const auto error = [](const char* text, Dimension dimension) {
        return errorOf([&] { parseQuantity(text, dimension); });
    };
    EXPECT_THAT(error("30", Dimension::Time), HasSubstr("no unit"));
    EXPECT_THAT(error("30 V", Dimension::Time), HasSubstr("wrong unit"));
    EXPECT_THAT(error("148 mHz", Dimension::Frequency), HasSubstr("wrong unit"));
    EXPECT_THAT(error("1,000 ms", Dimension::Time), HasSubstr("could mean 1 ms or 1 s"));
    EXPECT_THAT(error("1.000,5 ms", Dimension::Time), HasSubstr("thousands"));
    EXPECT_THAT(error("nan ms", Dimension::Time), HasSubstr("number"));
    EXPECT_THAT(error("1e999 s", Dimension::Time), HasSubstr("too large"));
    EXPECT_THAT(error("99999999999999999999999 Hz", Dimension::Frequency), HasSubstr("digits"));
    EXPECT_THAT(error("2.200", Dimension::Pixels), HasSubstr("whole number"));
    EXPECT_THAT(error("2200 ms", Dimension::Pixels), HasSubstr("no unit"));
}

TEST(Rational, ComparesWhereDoublesCannot) {
    const std::int64_t large = 4'000'000'000'000'000'000;
    EXPECT_LT(Rational(large, large + 1), Rational(large + 1, large + 2));
    EXPECT_EQ(Rational(-7, 2).floor(), -4);
    EXPECT_EQ(Rational(-7, 2).ceil(), -3);
    EXPECT_GT(Rational(1, large) - Rational(1, large + 1), 0);
}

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
