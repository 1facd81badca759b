#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/solver.hpp"
#include "core/model/settings.hpp"
#include "core/store/project_file.hpp"
#include "core/store/source_file.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <set>
#include <tuple>

namespace pb::test {

// The cases and limits here are from the Linux drivers and the datasheets, not from the profiles.
namespace {

Project singleLink(int width, const std::vector<std::string>& settings) {
    return setUp(
        scratch("single.toml",
                fmt::format("format = 1\nid = 'S'\ndisplay = {{ width = {}, height = 768, basis = 'assumed' }}\n"
                            "link = {{ type = 'lvds', count = 1, mapping = 'vesa-24', basis = 'assumed' }}\n",
                            width)),
        settings);
}

Project withFix(Project project, const std::optional<Fix>& fix) {
    applyFix(project, fix.value());
    return project;
}

} // namespace

TEST(Sources, TheNxpKernelForcesItsClockAndEveryCheckUsesIt) {
    const Project project = setUp("M260J3-L01", {"source=imx8mp-nxp"});
    const Finding achieved = findingOf(project, "source.achieved");
    EXPECT_EQ(achieved.status, Status::Warn);
    EXPECT_THAT(achieved.message(),
                testing::AllOf(HasSubstr("154 MHz"), HasSubstr("148.5 MHz"), HasSubstr("57.81 Hz")));
    EXPECT_EQ(findingOf(project, "timing.clock").value, 148'500'000);
    EXPECT_EQ(findingOf(project, "timing.rate").value, Rational(148'500'000, 2080 * 1235));
    EXPECT_EQ(withFix(project, achieved.fix).setup.timing.frameRate(), Rational(148'500'000, 2060 * 1209));
    EXPECT_EQ(setUp("M260J3-L01", {"source=imx8mp-nxp", "timing.clock=100MHz"}).achieved().clock.count, 74'250'000);
}

TEST(Sources, MainlineImx8mpOffersAPllOrOtherBlanking) {
    const Project project =
        singleLink(1280, {"source=imx8mp", "timing.htotal=1440", "timing.vtotal=838", "timing.clock=72.4MHz"});
    const Finding achieved = findingOf(project, "source.achieved");
    EXPECT_EQ(achieved.value, 74'250'000);
    EXPECT_EQ(achieved.fix->label, "Set the PLL to 506.8 MHz");
    EXPECT_EQ(withFix(project, achieved.fix).achieved().clock.count, 72'400'000);
    const Timing other = withFix(project, achieved.alternative).achieved();
    EXPECT_EQ(other.clock.count, 74'250'000);
    EXPECT_NEAR(other.frameRate().toDouble(), 60, 0.01);
    EXPECT_EQ(findingOf(setUp("M280HKJ-L30", {"source=imx8mp", "link.order=swapped"}), "source.link_order").status,
              Status::Fail);
    EXPECT_EQ(findingOf(setUp("M280HKJ-L30", {"source=lt9211", "link.order=swapped"}), "source.link_order").status,
              Status::Pass);
}

TEST(Sources, FieldCasesFailAndSayWhy) {
    const std::tuple<Project, const char*, const char*> cases[] = {
        {singleLink(800, {"source=rcar", "timing.clock=30MHz"}), "source.clock", "31 MHz"},
        {singleLink(1280, {"source=imx8mp", "timing.clock=71.1MHz"}), "source.serial_clock",
         "69.3 MHz, and the serial clock to 7 × 74.25 MHz"},
        {singleLink(1366, {"source=imx6"}), "source.alignment", "multiple of 8"},
        {setUp("V390HJ1-P02", {"source=sn65dsi83"}), "source.links", "one link"},
        {setUp("M315DJJ-K30", {"source=lt9211"}), "source.links", "no such output"},
        {setUp("M215HCA-L5Z", {"source=sn65dsi84", "timing.vback=300"}), "source.vback", "8-bit register"},
        {setUp("M215HCA-L5Z", {"source=sn65dsi84", "timing.hfront=87", "timing.hback=149"}), "source.porch_alignment",
         "multiple of 2"},
        {setUp("M215HCA-L5Z", {"source=sn65dsi84", "source.dsi_lanes=3"}), "source.dsi_clock", "594 MHz"},
        {setUp("M215HCA-L5Z", {"source=rk3288", "link.mapping=vesa-30"}), "source.mapping", "vesa-30"}};
    for (const auto& [project, rule, words] : cases) {
        EXPECT_EQ(findingOf(project, rule).status, Status::Fail) << rule;
        EXPECT_THAT(findingOf(project, rule).message(), testing::AllOf(HasSubstr(words), HasSubstr(".c, ")));
    }
}

TEST(Sources, EachLimitHoldsAtItsEdge) {
    const std::tuple<const char*, int, const char*, std::int64_t, int> edges[] = {
        {"sn65dsi83", 1, "clock", 25'000'000, -1},
        {"sn65dsi84", 2, "clock", 154'000'000, 1},
        {"tc358775", 1, "clock", 135'000'000, 1},
        {"tc358775", 2, "clock", 270'000'000, 1},
        {"lt9211", 1, "clock", 25'000'000, -1},
        {"lt9211", 2, "clock", 175'999'999, 1},
        {"imx6", 1, "clock", 85'000'000, 1},
        {"imx6", 2, "clock", 170'000'000, 1},
        {"imx93", 1, "clock", 80'000'000, 1},
        {"imx6sx", 1, "clock", 80'000'000, 1},
        {"rcar", 1, "clock", 148'500'000, 1},
        {"rcar-d3", 1, "clock", 5'000'000, -1},
        {"imx8qxp", 1, "clock", 150'000'000, 1},
        {"imx8qxp", 2, "clock", 170'000'000, 1},
        {"sn65dsi83", 1, "hback", 255, 1},
        {"sn65dsi84", 2, "hfront", 510, 1},
        {"sn65dsi84", 2, "vfront", 255, 1},
        {"lt9211", 2, "hsync", 255, 1},
        {"am62", 2, "hsync", 256, 1},
        {"am62", 2, "vsync", 1, -1},
        {"am62", 1, "hback", 4096, 1}};
    for (const auto& [source, links, key, edge, step] : edges) {
        for (const int beyond : {0, step}) {
            const std::vector settings{fmt::format("source={}", source),
                                       fmt::format("timing.{}={}{}", key, edge + beyond, edge > 9999 ? "Hz" : "")};
            EXPECT_EQ(findingOf(links == 1 ? singleLink(1024, settings) : setUp("M215HCA-L5Z", settings),
                                fmt::format("source.{}", key))
                          .status,
                      beyond == 0 ? Status::Pass : Status::Fail)
                << source << key;
        }
    }
}

TEST(Sources, AUsersPllIsSearchedWithinItsVcoRange) {
    const std::string profile = "format = 1\nid = 'mine'\nbasis = 'assumed'\nlink = { count = 2, mappings = "
                                "['vesa-24'] }\n[clock]\nkind = 'pll'\n"
                                "input = '25 MHz'\nmultiplier = { min = 10, max = 99 }\nvco = { min = '700 MHz', max = "
                                "'750 MHz' }\ndivider = { min = 4, max = 5 }\n";
    scratch("own/sources/mine.toml", profile);
    Project project = setUp("M280HKJ-L30");
    Library::load(sourceFolder() / "panels", scratch("own")).apply(project, {"Source", "MINE"});
    EXPECT_THAT(project.setup.source->exactClocks(2, {}).value(),
                ElementsAre(140e6, 145e6, 150e6, 175e6, 181.25e6, 187.5e6));
    EXPECT_EQ(parseProject(serializeProject(project), "p").achieved().clock.count, 150'000'000);
    EXPECT_THAT(errorOf([&] { parseSource(replaced(profile, "'25 MHz'", "25"), "mine.toml"); }),
                HasSubstr("mine.toml:7:"));
}

TEST(Solver, AgreesWithBruteForceThroughTheChecks) {
    for (const auto& [id, source] :
         {std::pair{"M280HKJ-L30", "none"}, {"V390HJ1-P02", "imx8mp"}, {"M260J3-L01", "sn65dsi84"}}) {
        const Project project = setUp(id, {fmt::format("source={}", source)});
        std::set<std::pair<int, int>> legal;
        std::set<std::pair<int, int>> solved;
        Project trial = project;
        trial.setup.timing.clock.count = 148'500'000;
        for (int h = 2056; h <= 2304; h += 2) {
            for (int v = project.panel->height + 7; v <= project.panel->height + 57; ++v) {
                trial.setup.timing.h = {1920, 2, 2, h - 1924};
                trial.setup.timing.v = {project.panel->height, 1, 1, v - project.panel->height - 2};
                if (checkRules(trial).passes())
                    legal.emplace(h, v);
            }
        }
        for (const Solution& solution : solve({&project, 1}, {.clock = Hertz{148'500'000}, .count = 100'000}).best) {
            solved.emplace(solution.timing.h.total(), solution.timing.v.total());
            trial.setup.timing = solution.timing;
            ASSERT_TRUE(checkRules(trial).passes());
        }
        EXPECT_EQ(solved, legal) << id;
        EXPECT_FALSE(legal.empty());
    }
}

TEST(Solver, RanksByTheGoal) {
    const auto best = [](const char* id, const TimingRequest& request) {
        const Project project = setUp(id);
        return solve({&project, 1}, request).best.at(0).timing;
    };
    EXPECT_EQ(best("M280HKJ-L30", {.rate = 60}), setUp("M280HKJ-L30").setup.timing);
    EXPECT_EQ(best("M280HKJ-L30", {.goal = Goal::LowestClock}).clock.count, 57 * 2100 * 1115);
    EXPECT_EQ(best("M280HKJ-L30", {.rate = 60, .goal = Goal::LowestClock}).clock.count, 60 * 2100 * 1115);
    EXPECT_EQ(best("V390HJ1-P02", {.rate = 50}).frameRate(), 50);
    const Timing middle = best("M280HKJ-L30", {.goal = Goal::MostMargin});
    EXPECT_NEAR(middle.h.total(), 2190, 8);
    EXPECT_NEAR(middle.frameRate().toDouble(), 59, 0.2);
}

TEST(Solver, NamesWhatCollidesAndTheNearestThingPossible) {
    const Project tv = setUp("V390HJ1-P02");
    const Solutions gap = solve({&tv, 1}, {.rate = Rational(555, 10)});
    EXPECT_TRUE(gap.best.empty());
    EXPECT_THAT(gap.collisions, ElementsAre(HasSubstr("47 – 53 Hz or 57 – 63 Hz")));
    EXPECT_EQ(gap.nearest->timing.frameRate(), 57);
    const Project bridged = setUp("M215HCA-L5Z", {"source=sn65dsi84"});
    const Solutions fast = solve({&bridged, 1}, {.rate = 75});
    EXPECT_THAT(fast.collisions, testing::Contains(HasSubstr("SN65DSI84")));
    EXPECT_EQ(fast.nearest->timing.frameRate(), Rational(154'000'000, 2100 * 1110));
    EXPECT_EQ(reachOf(setUp("M315DJJ-K30")).at("timing.vtotal").second, 2625);
}

TEST(Waivers, NeedAReasonAndNeverCoverAnAbsoluteRating) {
    const Project project =
        setUp("M280HKJ-L30", {"power.data_to_backlight=120ms", "waive.power.data_to_backlight=Agreed <by> \"mail\""});
    EXPECT_TRUE(check(project).passes());
    EXPECT_EQ(findingOf(parseProject(serializeProject(project), "p"), "power.data_to_backlight").status,
              Status::Waived);
    EXPECT_THAT(errorOf([] { setUp("M280HKJ-L30", {"waive.supply.absolute=why not"}); }),
                HasSubstr("cannot be waived"));
    EXPECT_THAT(errorOf([] { setUp("M280HKJ-L30", {"waive.timing.rate= "}); }), HasSubstr("written reason"));
    Project forged = setUp("M215HCA-L5Z", {"supply.voltage=12V"});
    forged.setup.waivers["supply.absolute"] = "edited in";
    EXPECT_EQ(findingOf(forged, "supply.absolute").status, Status::Fail);
}

} // namespace pb::test
