#include "core/base/text.hpp"
#include "tests/app/cli.hpp"
#include "tests/app/exported.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <string>

namespace pb::test {
namespace {

std::string linkFile(const std::string& type) {
    return fixture("links/" + type + ".toml");
}

std::string linkExport(const std::string& target, const std::string& format, Arguments more = {}) {
    more.insert(more.begin(), {"export", target, "--format", format, "-o", scratch("link." + format)});
    const Ran ran = cli(more);
    EXPECT_EQ(ran.status, 0) << ran.err;
    return scratch("link." + format);
}

/// A board of these nodes, with the module's overlay applied by the device tree tools.
std::string fittedBoard(const std::string& type, const std::string& nodes) {
    const std::string source = scratch("link.dts", R"(/dts-v1/; / { compatible = "test,board";
        gpio: gpio { gpio-controller; #gpio-cells = <2>; pins: dpi-gpio0 { }; };
        lcd: regulator { compatible = "regulator-fixed"; regulator-name = "lcd"; gpio = <&gpio 30 0>;
                         regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>; };)" +
                                                       nodes + "};");
    accepted({"dtc", "-q", "-@", "-o", scratch("link.dtb"), source});
    accepted({"dtc", "-q", "-@", "-I", "dts", "-o", scratch("link.dtbo"),
              linkExport(linkFile(type), "dts", {"--tree", scratch("link.dtb")})});
    accepted({"fdtoverlay", "-i", scratch("link.dtb"), "-o", scratch("linked.dtb"), scratch("link.dtbo")});
    return scratch("linked.dtb");
}

std::string propertyOf(const std::string& tree, const std::string& node, const std::string& name) {
    const Ran ran = run({"fdtget", tree, node, name});
    return ran.status == 0 ? std::string(trimmed(ran.out)) : "absent";
}

} // namespace

TEST(LinkTypes, NothingIsWordedAsLvdsAndWhatIsLeftOutIsSaid) {
    for (const std::string type : {"rgb", "edp", "dsi"}) {
        const std::string folder = scratch("all-" + type);
        const auto written = cliJson({"export", linkFile(type), "--all", "-o", folder});
        EXPECT_THAT(written.at("skipped").dump(), "[]");
        for (const auto& file : std::filesystem::directory_iterator(folder)) {
            const std::string text = lowered(contentOf(file.path().string()));
            EXPECT_THAT(text, Not(HasSubstr("lvds"))) << file.path();
            EXPECT_TRUE(type == "rgb" || file.path().extension() == ".bin" ||
                        text.find("modelled") != std::string::npos)
                << file.path();
        }
        for (const char* command : {"show", "check", "pins", "solve"})
            EXPECT_THAT(lowered(cli({command, linkFile(type)}).out), Not(HasSubstr("lvds"))) << command;
        EXPECT_EQ(cli({"export", linkFile(type), "--format", "sn65dsi8x", "-o", "-"}).status, 2);
        EXPECT_EQ(cli({"check", linkFile(type), "--tree", fixture("trees/kiosk.dts")}).status, 1);
        EXPECT_EQ(cli({"encode", linkFile(type), "--pixel", "1,2,3"}).status, type == "rgb" ? 0 : 2);
    }
}

TEST(LinkTypes, ABoardThatSendsLvdsFailsThem) {
    for (const char* type : {"rgb", "edp", "dsi"}) {
        const auto report = cliJson({"board", linkFile(type), fixture("boards/sound.txt")}, 1);
        EXPECT_EQ(ruleIn(report, "board.connector").at("status"), "fail");
    }
}

TEST(LinkTypes, APiGetsAPanelDpiWhoseWrongEdgeIsFound) {
    const std::string tree =
        fittedBoard("rgb", R"(dpi: dpi { compatible = "brcm,bcm2835-dpi"; status = "disabled"; };)");
    EXPECT_EQ(propertyOf(tree, "/panel", "compatible"), "test,test-rgb panel-dpi");
    EXPECT_EQ(propertyOf(tree, "/panel", "data-mapping"), "absent");
    EXPECT_EQ(propertyOf(tree, "/panel", "bus-format"), std::to_string(0x100a));
    // panel-timing.yaml: with 1, data is driven on the rising edge and sampled on the falling one.
    EXPECT_EQ(propertyOf(tree, "/panel/panel-timing", "pixelclk-active"), "1");
    EXPECT_EQ(propertyOf(tree, "/panel/panel-timing", "hsync-active"), "0");
    EXPECT_EQ(propertyOf(tree, "/dpi/port/endpoint", "remote-endpoint"),
              propertyOf(tree, "/panel/port/endpoint", "phandle"));
    EXPECT_EQ(propertyOf(tree, "/dpi", "pinctrl-0"), propertyOf(tree, "/gpio/dpi-gpio0", "phandle"));
    EXPECT_EQ(ruleIn(cliJson({"check", linkFile("rgb"), "--tree", tree}), "tree.timing").at("status"), "pass");
    accepted({"fdtput", tree, "/panel/panel-timing", "pixelclk-active", "0"});
    EXPECT_EQ(ruleIn(cliJson({"check", linkFile("rgb"), "--tree", tree}, 1), "tree.timing").at("status"), "fail");
}

TEST(LinkTypes, AnEdpPanelStandsOnTheAuxBusWithItsDelays) {
    const std::string tree = fittedBoard("edp", R"(
        dsi { compatible = "test,dsi"; port { out: endpoint { remote-endpoint = <&in>; }; }; };
        bridge { compatible = "ti,sn65dsi86"; ports { #address-cells = <1>; #size-cells = <0>;
                 port@0 { reg = <0>; in: endpoint { remote-endpoint = <&out>; }; }; }; };)");
    const std::string panel = "/bridge/aux-bus/panel";
    EXPECT_EQ(propertyOf(tree, panel, "compatible"), "edp-panel");
    EXPECT_EQ(propertyOf(tree, panel, "hpd-absent-delay-ms"), "200");
    EXPECT_EQ(propertyOf(tree, panel, "hpd-reliable-delay-ms"), "15");
    EXPECT_EQ(propertyOf(tree, panel, "no-hpd"), "");
    EXPECT_EQ(propertyOf(tree, "/bridge/ports/port@1/endpoint", "remote-endpoint"),
              propertyOf(tree, panel + "/port/endpoint", "phandle"));
    const auto report = cliJson({"check", linkFile("edp"), "--tree", tree});
    EXPECT_EQ(ruleIn(report, "predicted.vcc_to_data").at("status"), "pass");
    accepted({"fdtput", tree, panel, "hpd-absent-delay-ms", "50"});
    EXPECT_EQ(ruleIn(cliJson({"check", linkFile("edp"), "--tree", tree}, 1), "predicted.vcc_to_data").at("status"),
              "fail");
}

TEST(LinkTypes, WhatAPiCannotGiveFails) {
    const auto status = [](const std::string& from, const std::string& to, const char* rule, int exit) {
        const std::string file = scratch("pi.toml", replaced(contentOf(linkFile("rgb")), from, to));
        return ruleIn(cliJson({"check", file, "--set", "source=rpi-dpi"}, exit), rule).at("status");
    };
    EXPECT_EQ(status("[power]", "[logic]\nabsolute = { max = '2.1 V', basis = 'datasheet', section = '2' }\n[power]",
                     "source.logic", 1),
              "fail");
    EXPECT_EQ(
        status(R"("3 V", typ = "3.3 V", max = "3.6 V")", R"("1.7 V", typ = "1.8 V", max = "1.9 V")", "source.logic", 0),
        "warn");
    EXPECT_EQ(status("sync_mode", "sync_latch_edge = 'rising'\nsync_mode", "source.sync_edge", 1), "fail");
    const std::string leastOnly =
        scratch("high.toml",
                contentOf(linkFile("rgb")) + "[logic]\nhigh = { min = '2 V', basis = 'datasheet', section = '2' }\n");
    EXPECT_EQ(ruleIn(cliJson({"check", leastOnly, "--set", "source=rpi-dpi"}), "source.logic").at("status"),
              "unchecked");
    // 49 MHz and 3 % are 50.47 MHz, whose half period is under the 10 ns of hold.
    EXPECT_EQ(ruleIn(cliJson({"check", linkFile("rgb"), "--set", "timing.clock=49MHz", "--set", "link.spread=3%"}, 1),
                     "link.half_period")
                  .at("status"),
              "fail");
}

TEST(LinkTypes, WhatATreeOrADriverSaysOfTheLinkIsJudged) {
    const std::string driver = contentOf(linkExport(linkFile("dsi"), "dsi-driver"));
    EXPECT_EQ(cli({"check", linkFile("dsi"), "--timing", scratch("dsi.c", driver), "--strict"}).status, 0);
    const auto report =
        cliJson({"check", linkFile("dsi"), "--timing",
                 scratch("dsi.c", replaced(replaced(driver, "lanes = 4", "lanes = 2"), "SYNC_PULSE", "BURST"))},
                1);
    for (const char* rule : {"link.lanes", "link.video_mode"})
        EXPECT_EQ(ruleIn(report, rule).at("status"), "fail") << rule;
    std::string tree = fittedBoard("rgb", R"(dpi: dpi { compatible = "brcm,bcm2835-dpi"; status = "disabled"; };)");
    accepted({"fdtput", "-d", tree, "/panel/panel-timing", "vsync-active"});
    EXPECT_EQ(ruleIn(cliJson({"check", linkFile("rgb"), "--tree", tree}, 1), "tree.timing").at("status"), "warn");
    tree = fittedBoard("edp", R"(dsi { port { out: endpoint { remote-endpoint = <&in>; }; }; };
        bridge { compatible = "ti,sn65dsi86"; ports { #address-cells = <1>; #size-cells = <0>;
                 port@0 { reg = <0>; in: endpoint { remote-endpoint = <&out>; }; }; }; };)");
    accepted({"fdtput", tree, "/bridge/ports/port@1/endpoint", "data-lanes", "0"});
    EXPECT_EQ(ruleIn(cliJson({"check", linkFile("edp"), "--tree", tree}, 1), "tree.mapping").at("status"), "fail");
}

TEST(LinkTypes, AnEdidSaysDisplayPort) {
    const std::string decoded = accepted({"edid-decode", "--check", linkExport(linkFile("edp"), "edid")});
    EXPECT_THAT(decoded, HasSubstr("DisplayPort interface"));
    EXPECT_THAT(decoded, HasSubstr("conformity: PASS"));
}

TEST(LinkTypes, TheDriversGetTheirFacts) {
    const auto printedBy = [](const std::string& file, const std::string& body) {
        return compiledAndRun(fmt::format("#include \"{}\"\n#include \"{}\"\nint main(void) {{ {} return 0; }}\n",
                                          fixture("links/drm.h"), file, body));
    };
    const std::string hostile =
        scratch("hostile-edp.toml", replaced(contentOf(linkFile("edp")),
                                             "id = ", "compatible = \"test,test-edp\"\nid = \"*/ \\n#error\"\n#"));
    EXPECT_EQ(
        printedBy(
            linkExport(hostile, "panel-edp", {"--set", "power.vcc_rise=5ms"}),
            R"(const struct panel_desc d = test_test_edp; printf("%d %d %u %u %u", d.modes->clock, d.modes->htotal, d.delay.hpd_reliable, d.delay.hpd_absent, d.delay.prepare_to_enable);)"),
        "138500 2080 15 245 80");
    EXPECT_EQ(
        printedBy(
            linkExport(linkFile("dsi"), "dsi-driver", {"--set", "link.lane_rate=450Mbps"}),
            R"(struct mipi_dsi_device d; test_test_dsi_set_link(&d); printf("%d %lu %lu %lu %lu", test_test_dsi_mode.vtotal, d.lanes, d.format, d.mode_flags, d.hs_rate);)"),
        "1324 4 0 517 450000000");
    EXPECT_EQ(printedBy(linkExport(linkFile("edp"), "c-header"),
                        R"(printf("%d %llu", PANEL_TEST_EDP_LANES, PANEL_TEST_EDP_RATE_BPS);)"),
              "2 2700000000");
    EXPECT_THAT(contentOf(linkExport(linkFile("rgb"), "panel-simple")),
                testing::AllOf(HasSubstr("MEDIA_BUS_FMT_RGB888_1X24"), HasSubstr("DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE"),
                               HasSubstr("DRM_MODE_CONNECTOR_DPI")));
}

TEST(LinkTypes, ConfigTxtHasTheOverlaysParametersAndIsJudgedWhenReadBack) {
    const std::string file = linkExport(linkFile("rgb"), "config-txt", {"--set", "source=rpi-dpi"});
    const std::string text = contentOf(file);
    EXPECT_THAT(text, HasSubstr("\ndtoverlay=vc4-kms-dpi-generic\ndtparam=clock-frequency=33300000\n"));
    EXPECT_THAT(text, testing::EndsWith("\ndtparam=rgb888,hsync-invert,vsync-invert\n"));
    EXPECT_EQ(cli({"check", linkFile("rgb"), "--timing", file}).status, 0);
    for (const auto& [instead, rule] : {std::pair{"=", "link.mapping"}, {"=rgb888,pixclk-invert,", "link.clock_edge"}})
        EXPECT_EQ(ruleIn(cliJson({"check", linkFile("rgb"), "--timing",
                                  scratch("config.txt", replaced(text, "=rgb888,", instead))},
                                 1),
                         rule)
                      .at("status"),
                  "fail");
}

TEST(LinkTypes, AVcdOfTheBusHoldsItsWiresOverTheEdgeThatIsRead) {
    const std::string text = cli({"encode", linkFile("rgb"), "--pattern", "white", "--format", "vcd", "--lines", "0:1",
                                  "--set", "timing.clock=50MHz", "-o", "-"})
                                 .out;
    EXPECT_THAT(text, HasSubstr("$var wire 1 a PCLK $end\n$var wire 1 b DE $end"));
    EXPECT_THAT(text, HasSubstr("#0\n1a\n1b\n"));
    EXPECT_THAT(text, HasSubstr("#10000\n0a\n#20000\n1a\n"));
    // DE falls after 800 clocks of 20 ns.
    EXPECT_THAT(text, HasSubstr("#16000000\n1a\n0b\n"));
}

} // namespace pb::test
