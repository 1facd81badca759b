#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/measured_checks.hpp"
#include "tests/support/board.hpp"
#include "tests/support/support.hpp"

#include <array>

namespace pb::test {
namespace {

/// What is broken if one channel of a sound board has another level for a while.
std::string brokenWith(std::size_t channel, double volts, double from, double to, double enable = 3.3) {
    Board board;
    board.cycles.push_back(board.cycles[0]);
    board.disturb = [=](double t, std::array<double, 3>& v) {
        v[0] -= t > 0 && t < 0.004 ? v[0] * 0.02 : 0;
        v[2] *= enable / 3.3;
        v.at(channel) = t >= from && t < to ? volts : v.at(channel);
    };
    const Project project = setUp("M280HKJ-L30");
    const Capture capture = parseCapture(board.csv("Time (s),VCC (V),LVDS (V),BL (V)"), "c");
    std::string messages;
    for (const Finding& finding :
         checkMeasurement(project, measure(capture, *project.panel, suggestRoles(capture, *project.panel))).findings)
        messages += finding.broken() ? finding.key() + ": " + finding.message() + "\n" : "";
    return messages;
}

} // namespace

TEST(Mishaps, NoneHidesBetweenTheThresholds) {
    EXPECT_EQ(brokenWith(0, 0, 1.2, 1.3), "");
    EXPECT_THAT(brokenWith(0, 5, 0.003, 0.006), HasSubstr("supply.dip_level"));
    EXPECT_THAT(brokenWith(0, 2, 1.2, 1.3), HasSubstr("power.off_time"));
    EXPECT_THAT(brokenWith(1, 0.5, 1.2, 1.3), HasSubstr("while Vcc is off"));
    EXPECT_THAT(brokenWith(1, 5, 0.032, 0.732), HasSubstr("inputs are rated for"));
    EXPECT_THAT(brokenWith(2, 2, 1.2, 1.3, 5), HasSubstr("may light it"));
    EXPECT_THAT(brokenWith(2, 3.3, 1.2, 1.3), HasSubstr("power.backlight_unpowered"));
}

TEST(Mishaps, AHighPulseOnTheDataDoesNotMoveItsEdges) {
    const std::string broken = brokenWith(1, 3.3, 1.2, 1.23);
    EXPECT_THAT(broken, HasSubstr("while Vcc is off"));
    EXPECT_THAT(broken, Not(HasSubstr("power.backlight_undriven")));
    EXPECT_THAT(broken, Not(HasSubstr("power.data_to_backlight")));
}

} // namespace pb::test
