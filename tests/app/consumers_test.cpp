#include "core/base/text.hpp"
#include "core/imports/import.hpp"
#include "core/links/lvds/lvds.hpp"
#include "core/store/project_file.hpp"
#include "tests/app/cli.hpp"
#include "tests/app/exported.hpp"

#include <fmt/format.h>

#include <regex>

namespace pb::test {

// Each export goes to the program that is meant to read it.
namespace {

std::string decodedEdid(const Project& project, bool force = false) {
    const std::string decoded = accepted({"edid-decode", "--check", exported(project, "edid", force)});
    EXPECT_THAT(decoded, HasSubstr("conformity: PASS"));
    return std::regex_replace(decoded, std::regex("\\s+"), " ");
}

std::string simulated(const Project& project) {
    const std::string file = exported(project, "verilog");
    const std::string text = contentOf(file);
    const auto start = text.find("\nmodule ") + 8;
    accepted({"iverilog", "-g2005", "-Wall", "-DGENERATOR=" + text.substr(start, text.find(' ', start) - start), "-o",
              scratch("sim"), file, fixture("frame_counter.v")});
    return accepted({"vvp", "-n", scratch("sim")});
}

} // namespace

TEST(Consumers, EdidDecodeAcceptsTheEdidAndReadsTheTiming) {
    for (const Project& project : legalSetups()) {
        const Timing& t = project.setup.timing;
        const std::string decoded = decodedEdid(project);
        EXPECT_THAT(decoded, HasSubstr(fmt::format("{:.6f} MHz", t.clock.count / 1e6)));
        EXPECT_THAT(decoded,
                    HasSubstr(fmt::format("Hfront {} Hsync {} Hback {} Hpol {} Vfront {} Vsync {} Vback {} Vpol {}",
                                          t.h.front, t.h.sync, t.h.back, t.h.syncPositive ? 'P' : 'N', t.v.front,
                                          t.v.sync, t.v.back, t.v.syncPositive ? 'P' : 'N')));
    }
}

TEST(Consumers, NothingIsTruncatedOnTheWayToEdid) {
    const std::string panel =
        scratch("long.toml", editedPanel("M215HCA-L5Z", "id = \"M215HCA-L5Z\"", "id = \"ABCDEFGHIJKLMNOPQRST\""));
    const Project project = setUp(panel, {"timing.hsync=260", "timing.hfront=10", "timing.hback=10",
                                          "timing.hsync_polarity=negative", "timing.vfront=100"});
    EXPECT_THAT(decodedEdid(project), testing::AllOf(HasSubstr("Hsync 260 Hback 10 Hpol N Vfront 63 Vsync 5 Vback 73"),
                                                     HasSubstr("'ABCDEFGHIJKLM'")));
    EXPECT_THAT(exportProject(project, exportFormatNamed("edid"), false).notes,
                testing::IsSupersetOf({HasSubstr("re-split"), HasSubstr("cut to")}));
    EXPECT_THAT(errorOf([] { exported(setUp("M315DJJ-K30", {"timing.clock=700MHz"}), "edid", true); }),
                HasSubstr("cannot hold"));
    decodedEdid(withHostileName());
}

TEST(Consumers, GccTakesThePanelDescriptor) {
    const auto descriptor = [](const Project& project, const char* name) {
        return compiledAndRun(fmt::format("#include \"{}\"\n#include \"{}\"\nint main(void) {{ print(&{}); }}",
                                          fixture("panel_desc.h"), exported(project, "panel-simple"), name));
    };
    EXPECT_EQ(descriptor(setUp("M280HKJ-L30"), "innolux_m280hkj_l30"),
              "133400000 148500000 157160000; 48 148 228; 32 250 250 1220");
    EXPECT_THAT(descriptor(withHostileName(), "innolux_9a_b_touch_pwned_x_error"), HasSubstr("148500000"));
    for (const Project& project : legalSetups()) {
        if (project.panel->link.type() == lvds::type())
            EXPECT_THAT(descriptor(project, ("innolux_" + replaced(lowered(project.panel->id), "-", "_")).c_str()),
                        HasSubstr(std::to_string(project.setup.timing.clock.count)));
        else
            EXPECT_THAT(errorOf([&] { exported(project, "panel-simple"); }), HasSubstr("V-by-One"));
    }
}

TEST(Consumers, DtcTakesUBootAndZephyrAndTheShellRunsTheCommands) {
    std::vector<Project> projects = legalSetups();
    projects.push_back(withHostileName());
    scratch("bin/kmstest", "#!/bin/sh\necho \"$@\"\n");
    std::filesystem::permissions(scratch("bin/kmstest"), std::filesystem::perms::owner_all);
    for (const Project& project : projects) {
        const Timing& t = project.setup.timing;
        EXPECT_EQ(accepted({"fdtget", appliedOverlay(exported(project, "uboot")), "/panel/display-timings/timing0",
                            "hback-porch"}),
                  fmt::format("{}\n", t.h.back));
        const std::string board =
            scratch("zephyr.dts", "/dts-v1/;\n/ { lcdif: lcd { }; };\n" + contentOf(exported(project, "zephyr")));
        accepted({"dtc", "-o", scratch("zephyr.dtb"), board});
        EXPECT_EQ(accepted({"fdtget", scratch("zephyr.dtb"), "/lcd", "width", "/lcd/display-timings", "vsync-len"}),
                  fmt::format("{}\n{}\n", t.h.active, t.v.sync));
        EXPECT_THAT(
            accepted({"env", "PATH=" + scratch("bin"), "/bin/sh", exported(project, "kmstest"), "kmstest", "DPI-2"}),
            testing::StartsWith(
                fmt::format("-c DPI-2 -r {},{}/{}/{}/{}/", t.clock.count, t.h.active, t.h.front, t.h.sync, t.h.back)));
        EXPECT_EQ(nlohmann::json::parse(contentOf(exported(project, "wavedrom")))["edge"].size(), 7);
    }
}

class Generator : public testing::TestWithParam<int> {};

TEST_P(Generator, IcarusCountsTheClocksOfAFrame) {
    const Project project = GetParam() < 0 ? withHostileName() : legalSetups().at(GetParam());
    const Timing& t = project.setup.timing;
    const int links = project.panel->link.links;
    const int high = t.h.syncPositive ? t.h.sync : t.h.total() - t.h.sync;
    EXPECT_EQ(simulated(project), fmt::format("{} {} {}\n", t.pixelsPerFrame() / links, t.h.active / links * t.v.active,
                                              project.setup.syncLow ? 0 : high / links * t.v.total()));
}
INSTANTIATE_TEST_SUITE_P(Consumers, Generator, testing::Values(-1, 4, 6, 11, 13));

TEST(Consumers, WhatWeExportReadsBack) {
    for (const Project& project : legalSetups())
        for (const char* format : {"dts", "uboot", "zephyr", "panel-simple", "edid", "modeline", "kmstest", "json"})
            if (project.panel->link.type() == lvds::type() || std::string(format) != "panel-simple") {
                EXPECT_EQ(readImport(exported(project, format)).timings.front().timing, project.setup.timing) << format;
            }
    const Project whole = setUp("V390HJ1-P02", {"source=lt9211", "link.order=swapped", "supply.ripple=20mV",
                                                "timing.rate=55Hz", "waive.timing.rate=ü\n*/"});
    EXPECT_EQ(serializeProject(library().open(exported(whole, "json"))), serializeProject(whole));
    EXPECT_EQ(readImport(exported(whole, "dts")).timings.front().linksSwapped, true);
}

TEST(Consumers, TheBridgeRegistersAreThoseOfTheDriver) {
    const std::string text = contentOf(exported(setUp("M280HKJ-L30", {"source=sn65dsi84"}), "sn65dsi8x"));
    for (const char* line : {"0x0a 0x05", "0x0b 0x28", "0x10 0x26", "0x12 0x59", "0x18 0x0c", "0x20 0x80", "0x21 0x07",
                             "0x2c 0x16", "0x34 0x4a", "0x36 0x24", "0x38 0x2c"})
        EXPECT_THAT(text, HasSubstr(line));
    EXPECT_THAT(errorOf([] { exported(setUp("M280HKJ-L30"), "sn65dsi8x"); }), HasSubstr("choose the source"));
}

TEST(Cli, ExportsAllIntoAFolderWithTheWaiverInEach) {
    const auto json = cliJson({"export", "M280HKJ-L30", "--set", "source=sn65dsi84", "--set", "power.off_time=0.9s",
                               "--set", "waive.power.off_time=ECN-42", "--all", "-o", scratch("all")});
    EXPECT_EQ(json["files"].size(), 13);
    for (const auto& entry : json["files"])
        EXPECT_THAT(contentOf(scratch("all/" + entry["file"].get<std::string>())),
                    HasSubstr(entry["format"] == "edid" ? "WAIVED" : "ECN-42"));
}

TEST(Cli, SolvesImportsAndWritesJUnit) {
    EXPECT_EQ(cliJson({"solve", "M280HKJ-L30", "--rate", "60Hz"})["solutions"][0]["timing.htotal"], 2200);
    EXPECT_THAT(cliJson({"solve", "V390HJ1-P02", "--rate", "55Hz"}, 1)["reason"].get<std::string>(),
                HasSubstr("57 – 63 Hz"));
    EXPECT_EQ(cliJson({"import", fixture("timings/device-tree.txt")})["timings"][1]["hactive"], 640);
    EXPECT_EQ(ruleIn(cliJson({"check", "M260J3-L01", "--timing", fixture("timings/fbset.txt")}, 1),
                     "timing.active")["status"],
              "fail");
    EXPECT_EQ(cli({"check", "M280HKJ-L30", "V390HJ1-P02", "<&>.pbench", "--set", "timing.rate=62Hz", "--junit",
                   scratch("j.xml")})
                  .status,
              2);
    const auto count = [](const char* path) {
        return std::stoi(accepted({"xmllint", "--xpath", fmt::format("count({})", path), scratch("j.xml")}));
    };
    EXPECT_EQ(count("//testsuite"), 3);
    EXPECT_EQ(count("//testcase[@name='timing.rate']/failure"), 1);
    EXPECT_EQ(count("//error"), 1);
}

TEST(Consumers, AUsersTextStaysTextInTheReportAndThePinList) {
    Project project = withHostileName();
    library().apply(project, {"timing.rate", "62Hz"});
    for (const char* rule : {"waive.timing.rate", "waive.timing.clock"})
        library().apply(project, {rule, "<script>alert(1)</script>"});
    const std::string page = exported(project, "html");
    const auto query = [&](const char* path) { return run({"xmllint", "--html", "--xpath", path, page}).out; };
    EXPECT_THAT(query("count(//script | //*[@src or @href])"), testing::StartsWith("0"));
    EXPECT_THAT(query("count(//svg)"), testing::StartsWith("2"));
    EXPECT_THAT(query("string(//body)"), HasSubstr("Waived: <script>alert(1)</script>"));
    const std::string panel = scratch("formula.toml", editedPanel("M280HKJ-L30", "\"OCLK-\"", "\"=1+1\""));
    EXPECT_THAT(cli({"pins", panel, "-o", "-"}).out, HasSubstr(",8,'=1+1,"));
}

TEST(Cli, ComparesJudgesReadingsAndDecodesLabels) {
    EXPECT_EQ(cliJson({"compare", "M280HKJ-L30", "M215HCA-L5Z"}, 1)["findings"][0]["rule"], "supply.absolute");
    EXPECT_EQ(
        ruleIn(cliJson({"optical", "M280HKJ-L30", scratch("r.csv", "white,249\n")}, 1), "optical.luminance")["min"],
        250);
    EXPECT_EQ(cliJson({"label", "CM-S0J30-1-6-C-TN-1-NP-2-3AV-0042"})["day"], 31);
    EXPECT_EQ(cliJson({"budget", "M260J3-L01"})["patterns"][1]["current"]["max"], 1.3);
}

} // namespace pb::test
