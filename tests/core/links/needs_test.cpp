#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/compare.hpp"
#include "core/checks/measured_checks.hpp"
#include "core/checks/solver.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/project_entries.hpp"
#include "tests/support/support.hpp"

#include <string>
#include <vector>

namespace pb::test {
namespace {

/// A module of tests/fixtures/links, with one piece of its text replaced.
Project linkModule(const std::string& type, const std::vector<std::string>& settings = {},
                   const std::string& from = "format", const std::string& to = "format") {
    const std::string text = contentOf(fixture("links/" + type + ".toml"));
    EXPECT_THAT(text, HasSubstr(from));
    Project project = startingProject(parsePanel(replaced(text, from, to), type));
    for (const std::string& setting : settings)
        library().apply(project, parseAssignment(setting));
    return project;
}

std::vector<std::string> unprovenIn(const Verdict& verdict) {
    std::vector<std::string> keys;
    for (const Verdict::Missing& each : verdict.missing)
        keys.emplace_back(each.rule->key);
    return keys;
}

std::vector<std::string> unprovenIn(const Project& project) {
    return unprovenIn(check(project).plan());
}

} // namespace

TEST(LinkNeeds, EachTypeStartsProvenSurvivesAProjectFileAndFailsOnAnLvdsSource) {
    for (const char* type : {"rgb", "edp", "dsi"}) {
        const Project project = linkModule(type);
        EXPECT_TRUE(check(project).plan().isStrictPass()) << type;
        EXPECT_EQ(
            projectFrom(project.panel->definition, entriesOf(project), "", [](const std::string&) { return 0; }).setup,
            project.setup);
        for (const auto& source : library().sources())
            if (!source->speaks(project.sent().type())) {
                EXPECT_EQ(findingOf(linkModule(type, {"source=" + source->id}), "source.links").status, Status::Fail);
            }
    }
}

TEST(LinkNeeds, ASetupThatDiffersFailsAndItsFixMendsIt) {
    const std::pair<const char*, std::string> wrong[] = {{"rgb", "timing.hsync_polarity=positive"},
                                                         {"rgb", "timing.vsync_polarity=positive"},
                                                         {"rgb", "link.de_polarity=negative"},
                                                         {"rgb", "link.clock_edge=falling"},
                                                         {"rgb", "link.sync_mode=de"},
                                                         {"rgb", "link.mapping=rgb666"},
                                                         {"edp", "link.lanes=4"},
                                                         {"edp", "link.rate=5.4Gbps"},
                                                         {"dsi", "link.lanes=3"},
                                                         {"dsi", "link.video_mode=burst"},
                                                         {"dsi", "link.clock_mode=non-continuous"},
                                                         {"dsi", "link.eot=sent"},
                                                         {"dsi", "signal.avdd.voltage=6.1V"}};
    for (const auto& [type, setting] : wrong) {
        Project project = linkModule(type, {setting});
        const Finding finding = findingOf(project, parseAssignment(setting).key);
        EXPECT_EQ(finding.status, Status::Fail) << setting;
        ASSERT_TRUE(finding.fix) << setting;
        applyFix(project, *finding.fix);
        EXPECT_TRUE(check(project).passes()) << setting;
    }
}

TEST(LinkNeeds, AnLvdsModuleMayPrescribeThemToo) {
    Project project = startingProject(
        parsePanel(editedPanel("M280HKJ-L30", "[link]\n", "[link]\nde_polarity = \"negative\"\n"), "a panel"));
    EXPECT_TRUE(check(project).passes());
    assign(project, {"link.de_polarity", "positive"});
    EXPECT_FALSE(check(project).passes());
}

TEST(LinkNeeds, WhatIsNotSaidIsNotProven) {
    EXPECT_THAT(unprovenIn(linkModule("rgb", {}, "latch_edge = \"falling\"", "")), ElementsAre("link.clock_edge"));
    EXPECT_THAT(unprovenIn(linkModule("rgb", {}, "latch_edge = \"falling\"", "latch_edge = \"any\"")), ElementsAre());
    EXPECT_THAT(unprovenIn(linkModule("rgb", {}, "mapping = \"rgb888\"", "")), ElementsAre("link.mapping"));
    EXPECT_THAT(unprovenIn(linkModule("rgb", {}, "\"sync-de\"", "\"sync\"")),
                ElementsAre("timing.hback", "timing.vback"));
    EXPECT_THAT(unprovenIn(linkModule("edp", {}, "lanes = 2", "")), ElementsAre("link.lanes", "link.bandwidth"));
    EXPECT_THAT(unprovenIn(linkModule("edp", {"link.lanes=2"}, "lanes = 2", "")), ElementsAre("link.lanes"));
    EXPECT_THAT(unprovenIn(linkModule("edp", {}, "hpd = { max = \"200 ms\",", "vcc_to_data = { none = true,")),
                ElementsAre("power.vcc_to_data"));
    EXPECT_THAT(unprovenIn(linkModule("dsi", {}, "lanes = 4", "")),
                ElementsAre("link.lanes", "link.lane_rate", "link.bandwidth"));
    EXPECT_THAT(unprovenIn(linkModule("dsi", {"link.lane_rate=none"}, "sync-pulse", "burst")),
                ElementsAre("link.lane_rate", "link.bandwidth"));
    EXPECT_THAT(unprovenIn(linkModule("dsi", {}, "sync-pulse", "burst")), ElementsAre());
}

TEST(LinkNeeds, AKeyOfAnotherTypeIsRefused) {
    EXPECT_THAT(errorOf([] { linkModule("edp", {}, "lanes = 2", "latch_edge = \"rising\""); }),
                HasSubstr("latch_edge"));
    EXPECT_THAT(errorOf([] { linkModule("edp", {}, "lanes = 2", "lanes = 3"); }), HasSubstr("1, 2 or 4"));
    EXPECT_THAT(errorOf([] { linkModule("dsi", {}, "sync-pulse", "command"); }), HasSubstr("not modelled"));
    EXPECT_THAT(errorOf([] { linkModule("dsi", {"source.dsi_lanes=2"}); }), HasSubstr("no setting"));
}

TEST(Rgb, HalfAPeriodMustHoldTheHoldTime) {
    EXPECT_EQ(findingOf(linkModule("rgb", {"timing.clock=50MHz"}), "link.half_period").status, Status::Pass);
    EXPECT_EQ(findingOf(linkModule("rgb", {"timing.clock=50.001MHz"}), "link.half_period").status, Status::Fail);
}

TEST(Edp, TwoLanesOfHbrCarry180MillionPixelsOf24Bits) {
    // DisplayPort's HBR gives 2.16 Gb/s on each lane after 8b/10b coding.
    const auto statusAt = [](const std::string& clock) {
        return findingOf(linkModule("edp", {"timing.clock=" + clock}), "link.bandwidth").status;
    };
    EXPECT_EQ(statusAt("178MHz"), Status::Pass);
    EXPECT_EQ(statusAt("180MHz"), Status::Warn);
    EXPECT_EQ(statusAt("180.000001MHz"), Status::Fail);
    EXPECT_EQ(findingOf(linkModule("edp", {"link.lanes=1"}), "link.bandwidth").fix->label, "Use 2 lanes at 2.7 Gb/s");
    const Project project = linkModule("edp");
    EXPECT_TRUE(solve({&project, 1}, {.rate = 85}).best.empty());
    EXPECT_FALSE(solve({&project, 1}, {.rate = 75}).best.empty());
}

TEST(Edp, DataWaitsForHotPlug) {
    const auto statusWith = [](const std::vector<std::string>& settings) {
        return findingOf(linkModule("edp", settings), "power.vcc_to_data").status;
    };
    EXPECT_EQ(statusWith({"power.vcc_to_data=200ms"}), Status::Pass);
    EXPECT_EQ(statusWith({"power.vcc_to_data=3s"}), Status::Pass);
    EXPECT_EQ(statusWith({"power.vcc_to_data=199ms"}), Status::Fail);
    EXPECT_EQ(statusWith({"power.vcc_to_data=90ms", "link.hpd=read"}), Status::Warn);
    EXPECT_EQ(statusWith({"power.vcc_to_data=90ms", "link.hpd=read", "power.hpd=70ms"}), Status::Pass);
    EXPECT_EQ(statusWith({"power.vcc_to_data=60ms", "link.hpd=read", "power.hpd=70ms"}), Status::Fail);
    EXPECT_EQ(statusWith({"power.vcc_to_data=10ms", "link.hpd=read"}), Status::Fail);
    EXPECT_EQ(findingOf(linkModule("edp", {"power.vcc_to_data=210ms", "power.data_to_backlight=69ms"}),
                        "power.hpd_to_backlight")
                  .status,
              Status::Fail);
}

TEST(Edp, ACaptureCannotProveWhenTheVideoBegan) {
    const auto statusOf = [](double seconds) {
        return judgeMeasured(linkModule("edp"), {rules::powerDataToBacklight, seconds, 0.001}).status;
    };
    EXPECT_EQ(statusOf(0.2), Status::Warn);
    EXPECT_EQ(statusOf(0.02), Status::Fail);
}

TEST(Dsi, TheLaneRateFollowsTheBitsOnTheWire) {
    // As mipi_dsi_pixel_format_to_bpp counts them.
    for (const auto& [mapping, bits] : {std::pair<std::string, int>{"dsi-rgb888", 24},
                                        {"dsi-rgb666", 24},
                                        {"dsi-rgb666-packed", 18},
                                        {"dsi-rgb565", 16}})
        EXPECT_EQ(findingOf(linkModule("dsi", {"link.mapping=" + mapping}), "link.lane_rate").value,
                  Rational(70'000'000) * bits / 4);
    EXPECT_EQ(findingOf(linkModule("dsi", {"timing.clock=84MHz"}), "link.lane_rate").status, Status::Fail);
    EXPECT_EQ(findingOf(linkModule("dsi", {"link.lane_rate=419Mb/s"}), "link.bandwidth").status, Status::Fail);
}

TEST(Dsi, ResetCountsFromItsRailAndToTheData) {
    const auto toData = [](const std::string& delay) {
        return findingOf(
                   linkModule("dsi", {"signal.avdd.on=" + delay, "signal.reset.on=10ms", "power.vcc_to_data=135ms"}),
                   "signal.reset.to_data")
            .status;
    };
    EXPECT_EQ(toData("5ms"), Status::Pass);
    EXPECT_EQ(toData("6ms"), Status::Fail);
}

TEST(LinkNeeds, TheBenchMustShowThemToo) {
    EXPECT_THAT(unprovenIn(check(linkModule("rgb")).bench()), testing::Contains("link.clock_edge"));
    EXPECT_THAT(unprovenIn(check(linkModule("rgb", {"measured.link.clock_edge=rising"})).bench()),
                Not(testing::Contains("link.clock_edge")));
    EXPECT_FALSE(check(linkModule("rgb", {"measured.timing.hsync_polarity=positive"})).bench().passes());
    EXPECT_FALSE(check(linkModule("dsi", {"measured.link.lanes=2"})).bench().passes());
    EXPECT_FALSE(check(linkModule("dsi", {"measured.signal.avdd.voltage=7V"})).bench().passes());
}

TEST(LinkNeeds, AnotherModuleMeetsWhatTheBoardSends) {
    const auto plugged = [](const Project& board, const Project& module) {
        return compare(board, module.panel).report;
    };
    const Project other = linkModule("rgb", {}, "TEST-RGB", "OTHER");
    EXPECT_TRUE(plugged(linkModule("rgb"), other).verdict().isStrictPass());
    EXPECT_FALSE(plugged(linkModule("rgb", {"link.clock_edge=falling"}), other).passes());
    EXPECT_FALSE(plugged(linkModule("rgb", {"link.de_polarity=negative"}), other).passes());
    EXPECT_THAT(unprovenIn(plugged(linkModule("rgb", {"link.clock_edge=none"}), other).verdict()),
                ElementsAre("link.clock_edge"));
    EXPECT_EQ(plugged(setUp("G070Y2-L01"), other).find(rules::linkCount)->status, Status::Fail);
    const Report rails = plugged(linkModule("dsi", {}, "AVDD", "VSP"), linkModule("dsi", {}, "TEST-DSI", "OTHER"));
    EXPECT_THAT(unprovenIn(rails.verdict()), testing::Contains("signal.avdd.voltage"));
}

} // namespace pb::test
