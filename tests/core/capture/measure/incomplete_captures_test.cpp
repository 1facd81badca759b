#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/measured_checks.hpp"
#include "tests/support/board.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <array>

namespace pb::test {

namespace {

/// The usual board has data from 32 to 732 ms, light from 282 to 482 ms, and Vcc falling from 752 ms.
Report disturbed(const std::function<void(double, std::array<double, 3>&)>& change, const char* id = "M280HKJ-L30",
                 const char* heading = "t [s],VCC,LVDS,BL_EN") {
    const Project project = setUp(id);
    const Capture capture = parseCapture(Board{.disturb = change}.csv(heading), "c");
    return checkMeasurement(project, measure(capture, *project.panel, suggestRoles(capture, *project.panel)));
}

void expectFailure(const Report& report, const char* rule, double value) {
    EXPECT_EQ(report.find(rule)->status, Status::Fail) << report.find(rule)->message();
    EXPECT_NEAR(report.find(rule)->value.value_or(99).toDouble(), value, 0.002) << rule;
}

} // namespace

TEST(IncompleteCaptures, AGapOrABlipInTheDataHidesNothing) {
    expectFailure(disturbed([](double t, auto& v) { v[1] *= t < 0.1 || t > 0.25; }), "power.data_to_backlight", 0.032);
    expectFailure(disturbed([](double t, auto& v) { v[1] *= t < 0.035 || t > 0.232; }), "power.vcc_to_data", 0.230);
    const Report blip = disturbed([](double t, auto& v) { v[1] *= t < 0.4 || t > 0.73; });
    expectFailure(blip, "power.backlight_to_data_off", -0.082);
    expectFailure(blip, "power.data_off_to_vcc", 0.352);
    expectFailure(disturbed([](double t, auto& v) { v[1] *= t < 0.35 || t > 0.4; }), "power.backlight_to_data_off",
                  -0.132);
}

TEST(IncompleteCaptures, AnIntervalThatHasOutlastedItsMaximumFailsWithoutItsSecondEdge) {
    expectFailure(disturbed([](double t, auto& v) { v[0] = t > 0.5 ? 12 : v[0]; }), "power.data_off_to_vcc", 0.140);
    expectFailure(disturbed([](double, auto& v) { v[1] = 0; }), "power.vcc_to_data", 0.750);
    expectFailure(
        disturbed([](double t, auto& v) { v[0] = std::max(v[0] / 12 * 5, t > 0.5 ? 1.1 : 0); }, "M215HCA-L5Z"),
        "power.vcc_fall", 0.120);
}

TEST(IncompleteCaptures, TheOffTimeCountsFromAFallThatBeganBeforeTheCapture) {
    const Report report = disturbed([](double t, auto& v) { v[0] += std::max(1.2 - (t + 0.08) * 240, 0.0); });
    expectFailure(report, "power.off_time", 0.080);
    EXPECT_EQ(report.count(Status::Fail), 1);
}

TEST(IncompleteCaptures, AnIdleLevelAndAnEnableAtTheModulesVoltageAreNoticed) {
    EXPECT_EQ(disturbed([](double, auto& v) { v[1] = std::max(v[1], 0.5); }).worstAt("capture.doubts"), Status::Warn);
    EXPECT_EQ(disturbed([](double, auto& v) { v[2] *= 5 / 3.3; }, "M215HCA-L5Z", "t [s],a,b,c")
                  .find("supply.absolute")
                  ->status,
              Status::Fail);
}

TEST(IncompleteCaptures, ABarePowerOnAtTheEndOnlyShowsTheOffTime) {
    Board board{.until = 1.92, .disturb = [](double t, auto& v) { v[1] *= t < 1; }};
    board.cycles.push_back(board.cycles[0]);
    const Project project = setUp("M280HKJ-L30");
    const Capture capture = parseCapture(board.csv(), "c");
    const Report report =
        checkMeasurement(project, measure(capture, *project.panel, suggestRoles(capture, *project.panel)));
    EXPECT_EQ(report.worst(), Status::Pass);
    EXPECT_EQ(report.find("power.off_time")->status, Status::Pass);
}

} // namespace pb::test
