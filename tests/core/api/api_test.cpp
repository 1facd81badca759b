#include "tests/support/board.hpp"
#include "tests/support/support.hpp"

#include <panelbench/panelbench.hpp>

#include <algorithm>
#include <stdexcept>

namespace pb::test {

TEST(InstalledInterface, ReadsValuesAndLimitsAndSolves) {
    panelbench::Project project("V390HJ1-P02");
    EXPECT_EQ(project.get("supply.voltage"), "12 V");
    EXPECT_EQ(project.number("timing.clock"), 148.5e6);
    EXPECT_EQ(project.number("supply.ripple"), std::nullopt);
    for (const std::string& key : project.keys())
        EXPECT_NO_THROW(project.set(key, project.get(key))) << key;
    // The sheet has two bands of frame rate.
    const auto bands = project.limits("timing.rate");
    ASSERT_EQ(bands.size(), 2);
    EXPECT_EQ(bands[0].min, 47);
    EXPECT_EQ(bands[1].max, 63);
    EXPECT_THAT(project.solve({.rate = 55}).reason, HasSubstr("55 Hz is outside"));
    project.setTiming(project.solve({.rate = 50}).timings.at(0));
    EXPECT_DOUBLE_EQ(project.timing().rate(), 50);
    EXPECT_TRUE(project.passes());
    EXPECT_THROW(project.setTiming({}), std::runtime_error);
    EXPECT_THROW(project.limits("timing.rat"), std::runtime_error);
}

TEST(InstalledInterface, ImportsATimingOfTheModulesSizeOnly) {
    panelbench::Project project("M280HKJ-L30");
    project.importTiming("Modeline \"old\" 141.828 1920 2008 2052 2120 1080 1084 1089 1115");
    EXPECT_EQ(project.timing().h.total(), 2120);
    EXPECT_THROW(project.importTiming("Modeline \"vga\" 25.175 640 656 752 800 480 490 492 525"), std::runtime_error);
    EXPECT_EQ(project.timing().clock, 141'828'000);
}

TEST(InstalledInterface, RendersEncodesAndDecodes) {
    for (const char* id : {"M280HKJ-L30", "M315DJJ-K30"}) {
        const panelbench::Project project(id);
        const panelbench::Image noise = project.pattern("noise");
        EXPECT_TRUE(project.decode(project.encode(noise)).codes == noise.codes) << id;
    }
    const panelbench::Project project("M280HKJ-L30");
    panelbench::Lanes lanes = project.encode(project.pattern("red"));
    // VESA: G0 R5…R0 on the first lane, DE first on the third, R7 R6 last on the fourth.
    EXPECT_THAT(std::vector(lanes.bytes.begin(), lanes.bytes.begin() + 4), ElementsAre(0x3F, 0, 0x40, 0x03));
    lanes.bytes.pop_back();
    EXPECT_THROW(project.decode(lanes), std::runtime_error);
    EXPECT_THROW(project.encode({}), std::runtime_error);
}

TEST(InstalledInterface, MeasuresACaptureAndKeepsIt) {
    panelbench::Project project("M280HKJ-L30");
    const Board early{.cycles = {{0.002, 0.030, 0.120, 0.250, 0.020, 0.020, 1.050}}};
    const auto findings = project.measure({scratch("api.csv", early.csv())}, {.channels = {{"vcc", "CH1"}}}).findings;
    const auto t3 = std::find_if(findings.begin(), findings.end(),
                                 [](const auto& f) { return f.rule == "power.data_to_backlight"; });
    ASSERT_NE(t3, findings.end());
    EXPECT_EQ(t3->status, "fail");
    EXPECT_NEAR(t3->value.value(), 0.120, 0.001);
    EXPECT_FALSE(project.passes());
}

} // namespace pb::test
