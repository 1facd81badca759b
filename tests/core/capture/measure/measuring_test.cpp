#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "core/checks/check.hpp"
#include "core/checks/measured_checks.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/board.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

namespace pb::test {

namespace {

Report judged(const std::string& text, const char* id = "M280HKJ-L30",
              const std::function<void(MeasureOptions&)>& change = {}) {
    const Project project = setUp(id);
    const Capture capture = parseCapture(text, "c");
    MeasureOptions options = suggestRoles(capture, *project.panel);
    if (change)
        change(options);
    return checkMeasurement(project, measure(capture, *project.panel, options));
}

/// The true value lies within the stated uncertainty, which is no larger than `tolerance`.
void expectMeasured(const Report& report, std::string_view rule, double truth, double tolerance, Status status,
                    int cycle = -1) {
    SCOPED_TRACE(report.find(rule)->message());
    const auto& all = report.find(rule)->instances;
    const auto found =
        std::find_if(all.begin(), all.end(), [&](const auto& each) { return cycle < 0 || each.cycle == cycle; });
    ASSERT_NE(found, all.end());
    EXPECT_NEAR(found->value.toDouble(), truth, found->uncertainty.toDouble() + 1e-9);
    EXPECT_LE(found->uncertainty.toDouble(), tolerance);
    EXPECT_EQ(found->status, status);
}

} // namespace

TEST(Measuring, RandomBoardsUnderNoiseAndEightBitSteps) {
    std::mt19937 random(5);
    const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
    for (unsigned seed = 0; seed < 12; ++seed) {
        Board board{.noise = between(0, 0.008), .eightBits = seed % 2 == 0, .interval = 2e-4};
        board.cycles = {{between(0.002, 0.008), between(0.005, 0.045), between(0.21, 0.3), between(0.11, 0.2),
                         between(0.005, 0.04), between(0.005, 0.06), 1.02}};
        board.cycles.push_back(board.cycles[0]);
        const Report report = judged(board.csv("t [s],a,b,c", seed));
        for (std::size_t i = 0; i < intervals.size(); ++i)
            expectMeasured(report, ruleOf(intervals.at(i)).key, board.cycles[0].at(i), 0.003, Status::Pass, 1);
        expectMeasured(report, "supply.voltage", 12, 0.06, Status::Pass);
        EXPECT_TRUE(report.passes());
    }
}

TEST(Measuring, TheWorstCycleComesFirstAndNegativeIntervalsFail) {
    Board board;
    board.cycles = {board.cycles[0], {0.002, -0.012, 0.120, 0.25, -0.008, 0.02, 0.4}, board.cycles[0]};
    const Report report = judged(board.csv());
    expectMeasured(report, "power.vcc_to_data", -0.012, 3e-4, Status::Fail);
    expectMeasured(report, "power.data_to_backlight", 0.120, 3e-4, Status::Fail);
    expectMeasured(report, "power.data_off_to_vcc", -0.008, 1e-3, Status::Fail);
    expectMeasured(report, "power.off_time", 0.4, 1e-3, Status::Fail);
    expectMeasured(report, "power.data_unpowered", 0.010, 1e-3, Status::Fail);
    EXPECT_THAT(report.find("power.vcc_to_data")->message(), HasSubstr("cycle 2, the worst of 3"));
}

TEST(Measuring, AStraddledLimitWarnsAndWhatIsAbsentIsUnchecked) {
    Board board{.interval = 1e-3, .until = 0.3};
    board.cycles[0][2] = 0.2002;
    const Report report = judged(board.csv());
    expectMeasured(report, "power.data_to_backlight", 0.2002, 0.002, Status::Warn);
    EXPECT_THAT(report.find("power.data_to_backlight")->message(), HasSubstr("straddles"));
    for (const char* rule :
         {"power.vcc_fall", "power.off_time", "power.data_off_to_vcc", "supply.inrush", "timing.rate"})
        EXPECT_EQ(report.find(rule)->status, Status::Unchecked) << rule;
}

TEST(Measuring, AnAliasedClockPwmAProbeAndAnActiveLowEnable) {
    Board board{.volts = 1.2, .disturb = [](double t, auto& v) {
                    v[1] = v[1] > 0 ? 0.35 * std::sin(2 * std::numbers::pi * 74'253'217 * t) : 0;
                    v[2] = 3.3 - (std::fmod(t + 1.003, 0.005) < 0.002 ? v[2] : 0);
                }};
    const Report report = judged(board.csv("Time (s),VCC,LVDS,BL_PWM"), "M280HKJ-L30", [](MeasureOptions& options) {
        options[Role::Vcc].factor = 10;
        options[Role::Backlight].inverted = true;
    });
    expectMeasured(report, "supply.voltage", 12, 0.01, Status::Pass);
    expectMeasured(report, "power.vcc_to_data", 0.030, 0.001, Status::Pass);
    expectMeasured(report, "power.data_to_backlight", 0.250, 0.005, Status::Pass);
    expectMeasured(report, "power.backlight_to_data_off", 0.250, 0.005, Status::Pass);
}

TEST(Measuring, RingingRippleDipsReboundAndInrush) {
    const auto with = [](double volts, const char* id, const std::function<double(double)>& added) {
        return judged(
            Board{.volts = volts, .noise = 0.001, .disturb = [&](double t, auto& v) { v[0] += added(t); }}.csv(), id);
    };
    const Report ringing = with(12, "M280HKJ-L30", [](double t) {
        return t < 0.00225 ? 0 : 2.4 * std::exp((0.00225 - t) * 300) * std::sin((t - 0.00225) * 2000);
    });
    expectMeasured(ringing, "power.vcc_rise", 0.002, 2e-4, Status::Pass);
    expectMeasured(ringing, "supply.absolute", 13.917, 0.06, Status::Fail);
    expectMeasured(
        with(12, "M280HKJ-L30", [](double t) { return t > 0.01 && t < 0.74 ? 0.25 * std::sin(t * 2000) : 0; }),
        "supply.ripple", 0.5, 0.06, Status::Fail);
    const auto dip = [&](double depth, double length) {
        return with(5, "M260J3-L01", [=](double t) { return t > 0.3 && t < 0.3 + length ? -depth : 0; });
    };
    expectMeasured(dip(0.8, 0.015), "supply.dip", 0.015, 3e-4, Status::Pass);
    expectMeasured(dip(0.8, 0.015), "supply.dip_level", 4.2, 0.02, Status::Pass);
    expectMeasured(dip(0.8, 0.025), "supply.dip", 0.025, 3e-4, Status::Fail);
    expectMeasured(dip(1.2, 0.005), "supply.dip_level", 3.8, 0.02, Status::Fail);
    EXPECT_EQ(dip(0.8, 0.015).find("supply.ripple")->status, Status::Pass);
    expectMeasured(with(12, "M315DJJ-K30", [](double t) { return t > 0.78 && t < 0.79 ? 2 : 0; }), "supply.rebound", 2,
                   0.1, Status::Fail);
    expectMeasured(with(12, "M315DJJ-K30", [](double) { return 0; }), "supply.rebound", 0, 0, Status::Pass);
    const Board hungry{.noise = 0.001,
                       .disturb = [](double t, auto& v) { v[2] = t > 0 && t < 0.002 ? 3.4 : v[0] / 20; }};
    expectMeasured(judged(hungry.csv("Time (s),Vcc,Data,CH4 (A)")), "supply.inrush", 3.4, 0.02, Status::Fail);
}

TEST(Measuring, VideoTimingFromASimulation) {
    // A 16 × 16 module on two links; 25 MHz a link, 12 clocks a line, and frames of 20, 20 and 21 lines.
    std::string dump = "$timescale 1ns $end $var wire 1 ! a $end $var wire 1 # b $end $enddefinitions $end\n#0 0! 0#\n";
    int time = 0;
    for (const int lines : {3, 20, 20, 21, 2})
        for (int clock = 0; clock < lines * 12; ++clock, time += 40)
            dump += fmt::format("#{} 1! {:d}#\n#{} 0!\n", time + 20, lines != 3 && clock % 12 < 8 && clock / 12 < 16,
                                time + 40);
    const std::string panel = scratch(
        "tiny.toml", "format = 1\nid = 'T'\ndisplay = { width = 16, height = 16, basis = 'datasheet', section = '1' }\n"
                     "link = { type = 'lvds', count = 2, mapping = 'vesa-24', basis = 'assumed' }\ntiming.vtotal = { "
                     "min = 18, max = 20, basis = 'datasheet', section = '2' }\n");
    const Report report = judged(dump, panel.c_str());
    expectMeasured(report, "timing.clock", 50e6, 1e4, Status::Unchecked);
    expectMeasured(report, "timing.htotal", 24, 0, Status::Unchecked);
    expectMeasured(report, "timing.hactive", 16, 0, Status::Pass);
    expectMeasured(report, "timing.vactive", 16, 0, Status::Pass);
    expectMeasured(report, "timing.vtotal", 21, 0, Status::Fail);
    expectMeasured(report, "timing.rate", 25e6 / 240, 20, Status::Unchecked);
    expectMeasured(report, "timing.line_jitter", 0, 0, Status::Unchecked);
    expectMeasured(report, "timing.frame_jitter", 1.0 / 21, 0.001, Status::Unchecked);
}

TEST(Measuring, AProjectKeepsTheResultsAndAReducedTrace) {
    Project project = setUp("M215HCA-L5Z");
    const Capture capture =
        parseCapture(Board{.disturb = [](double t, auto& v) { v[0] += std::abs(t - 0.4) < 5e-5 ? 9 : 0; }}.csv(), "c");
    addEvidence(project, evidenceOf(std::make_shared<Measurement>(
                             measure(capture, *project.panel, suggestRoles(capture, *project.panel)))));
    const Project opened = parseProject(serializeProject(project), "p");
    EXPECT_EQ(check(opened), check(project));
    EXPECT_EQ(findingOf(opened, "measured.supply.absolute").status, Status::Fail);
    EXPECT_THAT(opened.evidence.at(0).capture->traces.at(0).values,
                testing::AllOf(testing::Contains(testing::Gt(20)), testing::SizeIs(testing::Lt(3000))));
}

} // namespace pb::test
