#include "tests/app/cli.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace pb::test {

TEST(Cli, ListsTheLibraryAndTheUsersOwnFolder) {
    scratch("panelbench/panels/mine.toml", contentOf(fixture("format-1.toml")));
    scratch("panelbench/panels/broken.toml", "format = 1\n\nidd = 3\n");
    std::set<std::string> ids;
    const auto listed = cliJson({"list"});
    for (const auto& panel : listed["panels"])
        ids.insert(panel["id"].get<std::string>());
    EXPECT_THAT(ids, testing::IsSupersetOf(modules));
    EXPECT_TRUE(ids.contains("XGA-TEST"));
    EXPECT_THAT(cli({"list"}).err, HasSubstr("broken.toml:3:"));
    EXPECT_EQ(listed["problems"].size(), 1);
}

TEST(Cli, ListSearchesAndNoCommandTakesAnotherRevision) {
    const auto found = cliJson({"list", "auo", "g133han"})["panels"];
    ASSERT_EQ(found.size(), 1);
    // From auo_g133han01 in panel-simple.c, and the binding for dual ports.
    EXPECT_EQ(found[0]["compatible"], "auo,g133han01");
    EXPECT_EQ(found[0]["active_width"], 0.293);
    EXPECT_EQ(found[0]["links"], 2);
    EXPECT_EQ(found[0]["match"], "part");
    EXPECT_EQ(cliJson({"list", "--compatible", "boe,nv140fhmn49"})["panels"][0]["id"], "NV140FHM-N49");
    EXPECT_THAT(cli({"list", "G133HAN01.1"}).out, testing::StartsWith("No module has just that number."));
    EXPECT_EQ(cli({"check", "G133HAN01.1"}).status, 2);
    EXPECT_EQ(cliJson({"show", "AUO G101EVN01.0"})["id"], "G101EVN010");
    EXPECT_EQ(cli({"list", "XYZ12345"}).status, 2);
}

TEST(Cli, ShowGivesSiUnitsAndWholePixels) {
    const auto json = cliJson({"show", "m315djj-k30"});
    EXPECT_EQ(json["width"], 3840);
    EXPECT_EQ(json["links"], 8);
    EXPECT_EQ(json["bits"], 10);
    EXPECT_EQ(json["limits"]["timing.clock"]["max"], 640'000'000);
    EXPECT_EQ(json["limits"]["timing.htotal"]["min"], 4240);
    EXPECT_EQ(json["limits"]["power.off_time"]["basis"], "assumed");
    EXPECT_EQ(json["settings"]["timing.link_clock"], 74'250'000);
    EXPECT_EQ(json["settings"]["backlight.current"], 0.11);
}

TEST(Cli, CheckGivesTheFindingAndTheExitStatus) {
    const auto report = cliJson({"check", "--set", "power.data_to_backlight=120ms", "M280HKJ-L30"}, 1);
    const auto finding = ruleIn(report, "power.data_to_backlight");
    EXPECT_EQ(report["verdict"], "fail");
    EXPECT_EQ(finding["status"], "fail");
    EXPECT_EQ(finding["value"], 0.12);
    EXPECT_EQ(finding["min"], 0.2);
    EXPECT_EQ(finding["margin"], -0.08);
    EXPECT_EQ(finding["unit"], "s");
    EXPECT_EQ(finding["reference"], "§4.6");
    EXPECT_EQ(finding["fix"]["set"][0], "power.data_to_backlight=250 ms");
    EXPECT_EQ(cli({"check", "V390HJ1-P02", "--set", "power.data_to_backlight=120ms"}).status, 0);
    const auto both = cliJson({"check", "M260J3-L01", "V390HJ1-P02", "--set", "timing.rate=55Hz"}, 1);
    EXPECT_EQ(both[0]["verdict"], "pass");
    EXPECT_EQ(both[1]["verdict"], "fail");
}

TEST(Cli, BadInputExitsWithTwoAndPrintsNoResult) {
    const std::string out = scratch("out.png");
    for (const Arguments& arguments : std::vector<Arguments>{
             {},
             {"frobnicate"},
             {"check"},
             {"check", "nothing"},
             {"check", "missing.pbench"},
             {"show", "M280HKJ-L30", "--set", "timing.clock=148.5"},
             {"export", "M280HKJ-L30", "--format", "docx", "-o", out},
             {"pattern", "M280HKJ-L30", "gray:256", "-o", out},
             {"pattern", "M280HKJ-L30", "white", "-o", "/dev/full"},
             {"encode", "M280HKJ-L30", "--pixel", "256,0,0"},
             {"encode", "M280HKJ-L30", "--pattern", "white", "--format", "hex", "--lines", "5:9999", "-o", out},
             {"new", "M280HKJ-L30", "-o", out}}) {
        const Ran ran = cli(arguments);
        EXPECT_EQ(ran.status, 2) << testing::PrintToString(arguments);
        EXPECT_EQ(ran.out, "");
        EXPECT_NE(ran.err, "");
        EXPECT_FALSE(std::filesystem::exists(out));
    }
}

TEST(Cli, AProjectOpensWithoutItsPanelInTheLibrary) {
    const std::string panel = scratch("gone.toml", contentOf(fixture("format-1.toml")));
    ASSERT_EQ(cli({"new", panel, "--set", "timing.clock=60MHz", "-o", scratch("顧客.pbench")}).status, 0);
    std::filesystem::remove(panel);
    EXPECT_EQ(cliJson({"show", scratch("顧客.pbench")})["settings"]["timing.clock"], 60'000'000);
    cli({"new", scratch("old.toml", editedPanel("M280HKJ-L30", "350 ms", "300 ms")), "-o", scratch("old.pbench")});
    EXPECT_THAT(cli({"check", scratch("old.pbench")}).err, HasSubstr("Vcc fall: 0.1 – 300 ms in the project"));
}

TEST(Cli, EncodesPixelsInSendingOrder) {
    const auto lvds = cliJson({"encode", "M280HKJ-L30", "--pixel", "129,0,0", "--pixel", "0,1,128"})["lanes"];
    std::vector<std::string> lanes;
    for (const auto& lane : lvds)
        lanes.push_back(lane["name"].get<std::string>() + " " + lane["bits"].get<std::string>());
    EXPECT_THAT(lanes, ElementsAre("O0 0000001", "O1 0000000", "O2 1000000", "O3 0000010", "E0 1000000", "E1 0000000",
                                   "E2 1000000", "E3 0100000"));
    const auto vbyone = cliJson({"encode", "M315DJJ-K30", "--pixel", "1023,0,0", "4,513,2"})["lanes"];
    EXPECT_EQ(vbyone.size(), 8);
    EXPECT_EQ(vbyone[0]["bytes"], nlohmann::json({255, 0, 0, 192}));
    EXPECT_EQ(vbyone[1]["bytes"], nlohmann::json({1, 128, 0, 0b00011000}));
}

TEST(Cli, RampsHoldEveryCodeAtNativeSize) {
    for (const auto& [id, width, height, bits] :
         {std::tuple{"M280HKJ-L30", 1920, 1080, 8}, {"M260J3-L01", 1920, 1200, 8}, {"M315DJJ-K30", 3840, 2160, 10}}) {
        ASSERT_EQ(cli({"pattern", id, "ramps", "-o", scratch("ramps.png")}).status, 0);
        const PngSamples png = readPngSamples(scratch("ramps.png"));
        ASSERT_EQ(std::tuple(png.width, png.height, png.depth), std::tuple(width, height, bits == 8 ? 8 : 16));
        for (int band = 0; band < 4; ++band) {
            std::set<int> codes;
            for (int x = 0; x < width; ++x)
                codes.insert(png.at(x, (band + 1) * height / 4 - 1).at(std::max(band - 1, 0)) >> (png.depth - bits));
            EXPECT_EQ(codes.size(), 1U << bits);
        }
    }
}

TEST(Cli, BasicColoursAndStripesAreThoseOfTheDatasheets) {
    const auto render = [](const char* id, const char* name) {
        EXPECT_EQ(cli({"pattern", id, name, "-o", scratch("p.png")}).status, 0);
        return readPngSamples(scratch("p.png"));
    };
    for (const auto& [name, colour] : {std::pair{"black", std::array{0, 0, 0}},
                                       {"red", {255, 0, 0}},
                                       {"green", {0, 255, 0}},
                                       {"blue", {0, 0, 255}},
                                       {"cyan", {0, 255, 255}},
                                       {"magenta", {255, 0, 255}},
                                       {"yellow", {255, 255, 0}},
                                       {"white", {255, 255, 255}},
                                       {"Grey:77", {77, 77, 77}}})
        EXPECT_EQ(render("M215HCA-L5Z", name).at(1919, 1079), colour) << name;
    EXPECT_EQ(render("M315DJJ-K30", "gray:513").at(5, 5)[0], 513 << 6);
    const PngSamples vertical = render("M280HKJ-L30", "stripes");
    const PngSamples horizontal = render("V390HJ1-P02", "stripes");
    EXPECT_EQ((std::array{vertical.at(0, 1)[0], vertical.at(1, 0)[0], horizontal.at(0, 1)[0], horizontal.at(1, 0)[0]}),
              (std::array{255, 0, 0, 255}));
}

TEST(Cli, AnInstallationFindsItsLibrary) {
    const std::string prefix = scratch("prefix");
    accepted({"cmake", "--install", toUtf8(Path(program("")).parent_path().parent_path()), "--prefix", prefix});
    const auto listed = nlohmann::json::parse(accepted({prefix + "/bin/panelbench-cli", "list", "--json"}));
    EXPECT_THAT(listed["panels"][0]["file"].get<std::string>(), testing::StartsWith(prefix));
}

TEST(Cli, ReadsAndMeasuresTheSyntheticCapture) {
    const std::string file = toUtf8(sourceFolder() / "resources/examples/synthetic-faulty-board.csv");
    const auto capture = cliJson({"capture", file});
    EXPECT_EQ(capture["samples"], 6600);
    EXPECT_NEAR(capture["interval"].get<double>(), 0.00025, 1e-12);
    const auto report = cliJson({"measure", "M280HKJ-L30", file, "-o", scratch("kept.pbench")}, 1);
    EXPECT_NEAR(ruleIn(report, "power.data_to_backlight")["value"].get<double>(), 0.120, 0.0005);
    EXPECT_EQ(report["channels"]["data"], "LVDS_CM");
    EXPECT_EQ(ruleIn(cliJson({"check", scratch("kept.pbench")}, 1), "measured.supply.absolute")["status"], "fail");
    EXPECT_EQ(ruleIn(cliJson({"measure", "M280HKJ-L30", file, "--backlight", "none"}, 1),
                     "power.data_to_backlight")["status"],
              "unchecked");
    EXPECT_THAT(cli({"capture", scratch("bare.csv", "A,B\n3,1.5\n2,1.6\n5,1.4\n1,1.5\n")}).err,
                HasSubstr("--interval"));
}

} // namespace pb::test
