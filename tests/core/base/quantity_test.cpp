#include "tests/support/support.hpp"

#include <algorithm>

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

} // namespace pb::test
