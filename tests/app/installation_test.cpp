#include "tests/app/cli.hpp"

namespace pb::test {

TEST(Installation, RunsFromAnyPrefixAndServesAnOutsideProgram) {
    ASSERT_EQ(run({"cmake", "--install", program(".."), "--prefix", scratch("first")}).status, 0);
    const std::string prefix = scratch("moved ü");
    std::filesystem::rename(scratch("first"), prefix);
    const Ran listed = run({prefix + "/bin/panelbench-cli", "list", "--json"});
    EXPECT_THAT(listed.out, HasSubstr(prefix + "/share/panelbench/panels/M280HKJ-L30.toml"));

    accepted({"cmake", "-S", sourceFolder() / "tests" / "consumer", "-B", scratch("consumer"), "-G", "Ninja",
              "-DCMAKE_PREFIX_PATH=" + prefix, std::string("-DCMAKE_CXX_FLAGS=") + BUILD_FLAGS});
    accepted({"cmake", "--build", scratch("consumer")});
    // T3 in §4.6 of the datasheet.
    EXPECT_THAT(accepted({scratch("consumer/consumer")}),
                testing::AllOf(HasSubstr("power.data_to_backlight needs 0.2 s (datasheet)"), HasSubstr("Modeline")));
    EXPECT_THAT(run({"ldd", scratch("consumer/consumer")}).out,
                testing::AllOf(HasSubstr(prefix), Not(HasSubstr("Qt"))));
}

} // namespace pb::test
