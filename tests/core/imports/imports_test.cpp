#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/imports/review.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/model/settings.hpp"
#include "tests/support/support.hpp"

#include <tuple>
#include <utility>

namespace pb::test {

namespace {

// CEA-861 1080p60.
const Timing cea1080{{148'500'000}, {1920, 88, 44, 148}, {1080, 4, 5, 36}};

ImportedTiming firstIn(const std::string& text) {
    return parseImport(text, "t").timings.front();
}

} // namespace

TEST(Import, EveryFormGivesTheSameTiming) {
    const auto files = filesIn(fixture("timings"), ".txt");
    EXPECT_EQ(files.size(), 9);
    for (const Path& file : files) {
        Timing timing = readImport(file).timings.front().timing;
        // A period of 6734 ps, and whole megahertz.
        if (file.stem() == "fbset" || file.stem() == "allwinner") {
            EXPECT_EQ(std::exchange(timing.clock, cea1080.clock).count,
                      file.stem() == "fbset" ? 148'500'149 : 148'000'000);
        }
        EXPECT_EQ(timing, cea1080) << file;
    }
    EXPECT_EQ(firstIn("xrandr --newmode 'a b' 148,50 1920 2008 2052 2200 1080 1084 1089 1125 +HSync +VSync").timing,
              cea1080);
    EXPECT_FALSE(firstIn("148.5 1920 2008 2052 2200 1080 1084 1089 1125 -hsync").timing.h.syncPositive);
}

TEST(Import, TakesMappingOrderAndDelays) {
    const auto setup =
        reviewImport(setUp("M280HKJ-L30"), readImport(fixture("timings/device-tree.txt")).timings.front())
            .asWritten.setup;
    EXPECT_EQ(setup.mapping, lvds::jeida24);
    EXPECT_TRUE(setup.linksSwapped);
    EXPECT_EQ(setup.power[Interval::VccToData].si(), Rational(18, 1000));
    EXPECT_EQ(setup.power[Interval::DataToBacklight].si(), Rational(120, 1000));
    const ImportedTiming kernel = readImport(fixture("timings/display-timing.txt")).timings.front();
    EXPECT_EQ(kernel.mapping, lvds::vesa24);
    EXPECT_EQ(kernel.delays.at("unprepare"), 1);
}

TEST(Import, NamesWhatItCannotRead) {
    const std::string tree = contentOf(fixture("timings/device-tree.txt"));
    const auto error = [](const std::string& text) { return errorOf([&] { parseImport(text, "t"); }); };
    EXPECT_THAT(error(replaced(tree, "#define SYNC 44", "")),
                testing::AllOf(testing::ContainsRegex("t:2.: "), HasSubstr("macro 'SYNC'")));
    EXPECT_THAT(error(replaced(tree, "SYNC 44", "SYNC SYNC")), HasSubstr("macro 'SYNC'"));
    EXPECT_THAT(error(replaced(tree, "vsync-len = <5>;", "")), HasSubstr("no vsync-len"));
    EXPECT_THAT(error(replaced(contentOf(fixture("timings/edid-dump.txt")), "02 3a", "03 3a")), HasSubstr("checksum"));
    EXPECT_THAT(error("Modeline \"x\" 148.5 1920 2008"), HasSubstr("eight whole numbers"));
    EXPECT_THAT(error(".hactive" + std::string(100, '{')), HasSubstr("nests deeper"));
    EXPECT_THAT(error("Dear all,"), HasSubstr("no timing was found"));
}

TEST(Import, RecognisesValuesPerLinkAndTheReverse) {
    const std::tuple<Timing, const char*> cases[] = {{{{74'250'000}, {960, 44, 22, 74}, cea1080.v}, "Double them"},
                                                     {{{74'250'000}, cea1080.h, cea1080.v}, "Double them"},
                                                     {{{297'000'000}, {3840, 176, 88, 296}, cea1080.v}, "Halve them"}};
    for (const auto& [timing, remedy] : cases) {
        const ImportReview review = reviewImport(setUp("M280HKJ-L30"), {.timing = timing});
        EXPECT_FALSE(review.report.passes());
        EXPECT_THAT(review.report.find("timing.per_link")->message(), HasSubstr("per-link"));
        EXPECT_EQ(review.report.find("timing.per_link")->fix->label, remedy);
        EXPECT_EQ(review.usable->setup.timing, cea1080);
    }
    EXPECT_FALSE(reviewImport(setUp("M260J3-L01"), {.timing = cea1080}).usable);
}

TEST(Import, ACvtTimingFailsAndTheNearestLegalOneIsOffered) {
    ImportReview review = reviewImport(
        setUp("M260J3-L01"),
        firstIn("# 1920x1200 59.88 Hz (CVT 2.30MA) hsync: 74.56 kHz; pclk: 193.25 MHz\n"
                "Modeline \"1920x1200_60.00\"  193.25  1920 2056 2256 2592  1200 1203 1209 1245 -hsync +vsync\n"));
    EXPECT_EQ(review.report.find("timing.clock")->status, Status::Fail);
    EXPECT_EQ(review.report.find("timing.htotal")->status, Status::Fail);
    applyFix(review.asWritten, review.report.find("timing.clock")->alternative.value());
    EXPECT_TRUE(check(review.asWritten).passes());
    // Near the sheet's maximum of 2150, but not on it.
    EXPECT_THAT(review.asWritten.setup.timing.h.total(), testing::AllOf(testing::Gt(2100), testing::Lt(2150)));
}

TEST(Import, ADeviceTreeIsReadAsDtcWouldMergeIt) {
    const auto node = [](const char* clock) {
        return fmt::format("panel-timing {{ clock-frequency = <{}>; hactive = <1920>; vactive = <1080>; hfront-porch = "
                           "<88>; hsync-len = <44>; "
                           "hback-porch = <148>; vfront-porch = <4>; vsync-len = <5>; vback-porch = <36>; }};",
                           clock);
    };
    const auto first = [](const std::string& text) { return parseImport(text, "t").timings.front(); };
    const std::string base = "/ { p: panel { t: " + node("148500000") + " }; };\n";
    for (const std::string& later : {std::string("&t { clock-frequency = <193000000>; };"),
                                     std::string("&p { panel-timing { clock-frequency = <193000000>; }; };"),
                                     std::string("/ { panel { panel-timing { clock-frequency = <193000000>; }; }; };"),
                                     "&p { status = \"disabled\"; };\n/ { other { " + node("193000000") + " }; };"})
        EXPECT_EQ(first(base + later).timing.clock.count, 193'000'000) << later;
    EXPECT_EQ(first(base + R"(&p { rockchip,data-mapping = "jeida"; rockchip,data-width = <24>; };)").mapping,
              lvds::jeida24);
    EXPECT_EQ(first(base + "&p { bus-format = <MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA>; };").mapping, lvds::jeida24);
    EXPECT_FALSE(reviewImport(setUp("M280HKJ-L30"), first(base + "&p { data-mirror; };")).report.passes());
}

} // namespace pb::test
