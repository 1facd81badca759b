#include "core/base/text.hpp"
#include "tests/app/cli.hpp"

#include <tuple>

namespace pb::test {

namespace {

/// The kiosk's source with more after it.
std::string kioskWith(const std::string& more) {
    scratch("soc.dtsi", contentOf(fixture("trees/soc.dtsi")));
    return scratch("kiosk.dts", contentOf(fixture("trees/kiosk.dts")) + more + "\n");
}

std::string compiledByDtc(const std::string& source, bool symbols = true) {
    accepted({"cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", source, "-o", scratch("expanded.dts")});
    accepted({"dtc", "-q", symbols ? "-@" : "-q", "-o", scratch("base.dtb"), scratch("expanded.dts")});
    return scratch("base.dtb");
}

std::string withOverlay(const std::string& base, Arguments arguments) {
    arguments.insert(arguments.begin(), "export");
    arguments.insert(arguments.end(), {"--format", "dts", "-o", scratch("fit.dtso")});
    const Ran ran = cli(arguments);
    EXPECT_EQ(ran.status, 0) << ran.err;
    accepted({"dtc", "-q", "-@", "-o", scratch("fit.dtbo"), scratch("fit.dtso")});
    accepted({"fdtoverlay", "-i", base, "-o", scratch("fitted.dtb"), scratch("fit.dtbo")});
    return scratch("fitted.dtb");
}

std::string valueIn(const std::string& tree, const std::string& node, const std::string& property) {
    const Ran ran = run({"fdtget", tree, node, property});
    return ran.status == 0 ? std::string(trimmed(ran.out)) : "absent";
}

void expectWired(const std::string& tree, const std::string& a, const std::string& b) {
    EXPECT_NE(valueIn(tree, a, "phandle"), "absent") << a;
    EXPECT_EQ(valueIn(tree, a, "remote-endpoint"), valueIn(tree, b, "phandle")) << a;
    EXPECT_EQ(valueIn(tree, b, "remote-endpoint"), valueIn(tree, a, "phandle")) << b;
}

nlohmann::json audited(const std::string& tree, const std::string& rule, const std::string& module = "M280HKJ-L30") {
    return ruleIn(nlohmann::json::parse(cli({"check", module, "--tree", tree, "--json"}).out), rule);
}

/// A board whose controller feeds a transmitter of this kind.
std::string boardWith(const std::string& compatible, const std::string& more = "") {
    return scratch("small.dts", fmt::format(R"(/dts-v1/; / {{
        vcc: regulator-panel {{ compatible = "regulator-fixed"; gpio = <0>; }};
        dc {{ status = "disabled"; port {{ out: endpoint {{ remote-endpoint = <&in>; }}; }}; }};
        tx: tx {{ compatible = "{}"; status = "disabled"; {}
            ports {{ #address-cells = <1>; #size-cells = <0>; port@0 {{ reg = <0>; in: endpoint {{ remote-endpoint = <&out>; }}; }}; }}; }}; }};
        )",
                                            compatible, more));
}

} // namespace

TEST(Trees, TheOverlayFitsSourceAndBlobsWithAndWithoutSymbols) {
    for (const int form : {0, 1, 2}) {
        const std::string base = compiledByDtc(kioskWith(""), form != 2);
        const std::string given = form == 0 ? scratch("kiosk.dts") : base;
        EXPECT_EQ(cli({"export", "M280HKJ-L30", "--tree", given, "--format", "dtb", "-o", scratch("own.dtb")}).status,
                  0);
        for (const std::string& tree : {withOverlay(base, {"M280HKJ-L30", "--tree", given}), scratch("own.dtb")}) {
            for (const char* node : {"/display-controller", "/media/bridge", "/backlight", "/pwm"})
                EXPECT_EQ(valueIn(tree, node, "status"), "okay") << node;
            EXPECT_EQ(valueIn(tree, "/panel", "status"), "disabled");
            EXPECT_EQ(valueIn(tree, "/panel-2", "enable-gpios"), "absent");
            EXPECT_EQ(valueIn(tree, "/panel-2", "power-supply"), valueIn(tree, "/panel", "power-supply"));
            expectWired(tree, "/panel-2/ports/port@0/endpoint", "/media/bridge/ports/port@1/endpoint");
            expectWired(tree, "/panel-2/ports/port@1/endpoint", "/media/bridge/ports/port@2/endpoint");
            EXPECT_EQ(valueIn(tree, "/media/bridge/ports/port@1", "dual-lvds-odd-pixels"), "absent");
            // The plan is 2 + 30, 250, 250 and 20 + 1200 ms.
            EXPECT_EQ(valueIn(tree, "/regulator-lcd", "startup-delay-us"), "32000");
            EXPECT_EQ(valueIn(tree, "/regulator-lcd", "off-on-delay-us"), "1220000");
            EXPECT_EQ(valueIn(tree, "/backlight", "post-pwm-on-delay-ms"), "250");
            EXPECT_EQ(cli({"check", "M280HKJ-L30", "--tree", tree, "--strict"}).status, 0);
        }
    }
}

TEST(Trees, SourceCompilesToWhatDtcMakesOfIt) {
    const std::string source = kioskWith(R"(
#define CAT(a, b) a##b
#if MHZ(2) > 1999999 && !defined(NONE)
/ { odd: CAT(no, de)@1f { a = <(1 ? 2 : 3) (-1) ('a' + 010) (1 << 4 | 3 ^ 1) (7 % 4 >= 3)>, [0a0B ff], "x\t\"\101", &odd;
      b = /bits/ 8 <1 2>, /bits/ 64 <0x100000000>; gone = <1>; c = <&{/pwm} l: 2>; sub { }; }; };
#else
#error
#endif
&odd { /delete-property/ gone; /delete-node/ sub; };
/ { doomed: doomed { }; };
/delete-node/ &doomed;)");
    const auto listing = [&](const std::string& given) {
        EXPECT_EQ(cli({"export", "M280HKJ-L30", "--tree", given, "--format", "dtb", "-o", scratch("own.dtb")}).status,
                  0);
        return accepted({"dtc", "-q", "-s", "-O", "dts", scratch("own.dtb")});
    };
    EXPECT_EQ(listing(source), listing(compiledByDtc(source)));
}

TEST(Trees, AKnownPanelTakesItsOwnCompatibleAndThePllThatItNeeds) {
    const std::string base = compiledByDtc(kioskWith(""));
    const std::string tree = withOverlay(base, {"G101ICE-L01", "--tree", base, "--set", "tree.enable_gpio=keep"});
    EXPECT_EQ(valueIn(tree, "/panel-2", "compatible"), "innolux,g101ice-l01");
    EXPECT_EQ(valueIn(tree, "/media", "assigned-clock-rates"), "200000000 497700000");
    EXPECT_EQ(valueIn(tree, "/panel-2", "enable-gpios"), valueIn(tree, "/panel", "enable-gpios"));
    EXPECT_EQ(audited(tree, "predicted.data_off_to_vcc", "G101ICE-L01")["value"], 1);
}

TEST(Trees, EachTransmitterIsWiredInItsOwnWay) {
    const std::tuple<const char*, const char*, const char*, const char*> shapes[] = {
        {"fsl,imx93-ldb", "G101ICE-L01", "/panel/port", "port@1"},
        {"st,stm32mp25-lvds", "M280HKJ-L30", "/panel/ports/port@1", "port@2"},
        {"ti,sn65dsi84", "M280HKJ-L30", "/panel/ports/port@1", "port@3"},
        {"lvds-encoder", "G101ICE-L01", "/panel/port", "port@1"},
        {"rockchip,rk3288-lvds", "M280HKJ-L30", "/panel/port", "port@1"}};
    for (const auto& [compatible, module, input, output] : shapes) {
        const std::string base = compiledByDtc(boardWith(compatible));
        const std::string tree = withOverlay(base, {module, "--tree", base});
        expectWired(tree, std::string(input) + "/endpoint", fmt::format("/tx/ports/{}/endpoint", output));
        EXPECT_EQ(valueIn(tree, "/dc", "status"), "okay");
    }
    EXPECT_EQ(valueIn(scratch("fitted.dtb"), "/tx", "rockchip,output"), "duallvds");
}

TEST(Trees, AnImx6HasBarePortsAndNoOverlayTakesAFlagAway) {
    const std::string base = compiledByDtc(scratch("imx6.dts", R"(/dts-v1/; / {
        ipu { port { out: endpoint { remote-endpoint = <&in>; }; }; };
        ldb { compatible = "fsl,imx6q-ldb", "fsl,imx53-ldb"; lvds-channel@0 { reg = <0>; port@0 { reg = <0>; in: endpoint { remote-endpoint = <&out>; }; }; }; }; };
        )"));
    const std::string dual = withOverlay(base, {"M280HKJ-L30", "--tree", base});
    expectWired(dual, "/panel/port/endpoint", "/ldb/lvds-channel@0/port@4/endpoint");
    EXPECT_EQ(valueIn(dual, "/ldb", "fsl,dual-channel"), "");
    EXPECT_THAT(cli({"export", "G101ICE-L01", "--tree", dual, "--format", "dts", "-o", "-"}).err,
                HasSubstr("cannot remove fsl,dual-channel"));
    EXPECT_EQ(cli({"export", "G101ICE-L01", "--tree", dual, "--format", "dtb", "-o", scratch("one.dtb")}).status, 0);
    EXPECT_EQ(valueIn(scratch("one.dtb"), "/ldb", "fsl,dual-channel"), "absent");
}

TEST(Trees, WithoutATreeEverySourceListsItsLabelsAndApplies) {
    for (const auto& source : library().sources()) {
        for (const char* module : {"G101ICE-L01", "M280HKJ-L30"}) {
            const Arguments arguments{module, "--set", "source=" + source->id, "--force"};
            const Ran ran =
                cli({"export", module, "--set", "source=" + source->id, "--force", "--format", "dts", "-o", "-"});
            ASSERT_EQ(ran.status,
                      !source->speaks(setUp(module).sent().type()) || (source->links == 1 && module[0] == 'M') ? 2 : 0)
                << source->id << ran.err;
            std::string nodes;
            for (const std::string& word :
                 splitAtSpaces(replaced(replaced(split(ran.out, '\n')[0], ",", " "), ".", " ")))
                nodes += word[0] == '&' ? fmt::format("{0}: {0} {{ }};", word.substr(1)) : "";
            if (ran.status == 0)
                withOverlay(compiledByDtc(scratch("labels.dts", "/dts-v1/; / {" + nodes + "};\n")), arguments);
        }
    }
}

TEST(Trees, ASupplyThatDoesNotSuitFailsAndIsNeverChanged) {
    const std::string low =
        kioskWith("&vcc { regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>; };");
    EXPECT_EQ(cli({"export", "M280HKJ-L30", "--tree", low, "--format", "dts", "-o", "-"}).status, 1);
    const std::string forced = withOverlay(compiledByDtc(low), {"M280HKJ-L30", "--tree", low, "--force"});
    EXPECT_EQ(valueIn(forced, "/regulator-lcd", "regulator-max-microvolt"), "3300000");
    EXPECT_EQ(
        audited(kioskWith("&vcc { regulator-min-microvolt = <5000000>; };"), "tree.supply", "M215HCA-L5Z")["status"],
        "fail");
    EXPECT_THAT(cli({"check", "M215HCA-L5Z", "--tree", kioskWith(""), "--set", "waive.tree.supply=no"}).err,
                HasSubstr("cannot be waived"));
}

TEST(Trees, ThePredictionSaysWhatSoftwareCannotGive) {
    EXPECT_THAT(audited(kioskWith("&vcc { regulator-always-on; };"), "predicted.vcc_to_data")["message"],
                HasSubstr("always on"));
    EXPECT_THAT(audited(kioskWith("/ { wifi { vdd-supply = <&vcc>; }; };"), "predicted.off_time")["message"],
                HasSubstr("shared"));
    const auto light = audited(kioskWith("&light { /delete-property/ enable-gpios; };"), "predicted.data_to_backlight");
    EXPECT_EQ(light["status"], "fail");
    EXPECT_EQ(light["value"], 0);
    EXPECT_EQ(audited(boardWith("toshiba,tc358775"), "predicted.vcc_to_data")["status"], "fail");
    EXPECT_NEAR(audited(boardWith("ti,sn65dsi84"), "predicted.vcc_to_data")["value"], 0.030, 1e-9);
    EXPECT_THAT(audited(boardWith("st,stm32mp25-lvds"), "predicted.vcc_to_data")["message"], HasSubstr("wrong order"));
    const auto report = cliJson(
        {"check", "M280HKJ-L30", "--tree", kioskWith(""), "--set", "measured.power.data_to_backlight=120ms"}, 1);
    EXPECT_THAT(ruleIn(report, "measured.power.data_to_backlight")["message"],
                HasSubstr("post-pwm-on-delay-ms of &light"));
}

TEST(Trees, EachSlipInATreeThatTheUserWroteIsFound) {
    const std::string base = compiledByDtc(kioskWith(""));
    const std::string good = contentOf(withOverlay(base, {"M280HKJ-L30", "--tree", base}));
    const std::pair<Arguments, const char*> slips[] = {
        {{"-ts", "/display-controller", "status", "disabled"}, "tree.path"},
        {{"-ts", "/panel-2", "data-mapping", "jeida-24"}, "link.mapping"},
        {{"-d", "/panel-2/ports/port@1", "dual-lvds-even-pixels"}, "link.count"},
        {{"-d", "/panel-2", "width-mm"}, "tree.panel"},
        {{"/panel-2/panel-timing", "hactive", "960"}, "tree.timing"},
        {{"/panel-2/panel-timing", "clock-frequency", "74250000"}, "timing.clock"},
        {{"/media", "assigned-clock-rates", "0", "594000000"}, "source.serial_clock"},
        {{"/regulator-lcd", "regulator-min-microvolt", "11900000"}, "tree.supply"},
        {{"/backlight", "brightness-levels", "0", "255"}, "tree.backlight"},
        {{"-d", "/backlight", "pwms"}, "tree.backlight"},
        {{"/panel-2/panel-timing", "de-active", "0"}, "tree.timing"},
        {{"/regulator-lcd", "startup-delay-us", "70000"}, "predicted.vcc_to_data"},
        {{"-d", "/regulator-lcd", "off-on-delay-us"}, "predicted.off_time"}};
    for (auto [change, rule] : slips) {
        change.insert(change.begin(), {"fdtput", scratch("slip.dtb", good)});
        accepted(change);
        EXPECT_EQ(audited(scratch("slip.dtb"), rule)["status"], "fail") << rule;
    }
}

TEST(Trees, WhatKeepsADriverFromStartingIsFound) {
    const std::pair<const char*, const char*> slips[] = {
        {"&light { enable-gpios = <&gpio 5 1>; };", "tree.path"},
        {"&light { enable-gpios = <&gpio 7>; };", "tree.path"},
        {"&gpio { hog { gpio-hog; gpios = <7 0>; }; };", "tree.path"},
        {"&light { pwms = <&pwm 0 0>; };", "tree.backlight"},
        {"&vcc { /delete-property/ gpio; enable-gpios = <&gpio 5 0>; };", "tree.supply"}};
    for (const auto& [slip, rule] : slips)
        EXPECT_EQ(audited(kioskWith(slip), rule)["status"], "fail") << slip;
}

TEST(Trees, TheOverlayMendsAStrayClockParentAndABridgesInput) {
    std::string base = compiledByDtc(kioskWith("&ldb { assigned-clocks = <&clk 174>, <&clk 40>; assigned-clock-parents "
                                               "= <&clk 56>; assigned-clock-rates = <0>, <594000000>; };"));
    std::string tree = withOverlay(base, {"M280HKJ-L30", "--tree", base});
    EXPECT_EQ(valueIn(tree, "/media/bridge", "assigned-clock-parents"), valueIn(tree, "/clocks", "phandle") + " 40");
    EXPECT_EQ(valueIn(tree, "/media/bridge", "assigned-clock-rates"), "0 1039500000");
    base = compiledByDtc(boardWith("ti,sn65dsi84"));
    tree = withOverlay(base, {"M280HKJ-L30", "--tree", base});
    EXPECT_EQ(valueIn(tree, "/tx/ports/port@0/endpoint", "data-lanes"), "1 2 3 4");
    // 130 ms of the line and the driver's 23, less the rise of 2.
    const std::string slow =
        boardWith("ti,sn65dsi84",
                  R"(enable-gpios = <&rc 0 130000 0>; rc: rc { compatible = "gpio-delay"; #gpio-cells = <3>; };)");
    EXPECT_NEAR(audited(slow, "predicted.vcc_to_data")["value"], 0.151, 1e-9);
}

TEST(Trees, SeveralCandidatesAreAskedForAndTheProjectKeepsTheAnswer) {
    const std::string tree = kioskWith(
        R"(&old { /delete-property/ backlight; }; / { keys: key-light { compatible = "gpio-backlight"; status = "disabled"; }; };)");
    const Ran asked = cli({"new", "M280HKJ-L30", "--tree", tree, "-o", scratch("k.pbench")});
    EXPECT_EQ(asked.status, 2);
    EXPECT_THAT(asked.err, HasSubstr("light and keys. Choose one with tree.backlight"));
    EXPECT_EQ(
        cli({"new", "M280HKJ-L30", "--tree", tree, "--set", "tree.backlight=&light", "-o", scratch("k.pbench")}).status,
        0);
    const std::string base = compiledByDtc(tree);
    std::filesystem::remove(tree);
    EXPECT_EQ(valueIn(withOverlay(base, {scratch("k.pbench")}), "/backlight", "status"), "okay");
    EXPECT_THAT(cli({"export", scratch("k.pbench"), "--format", "diff", "-o", "-"}).out,
                HasSubstr("-\tstatus = \"disabled\";\n+\tstatus = \"okay\";"));
}

TEST(Trees, BadTreesGetTheirPlaceAndCause) {
    const std::string blob = contentOf(compiledByDtc(kioskWith("")));
    std::string bomb = "#define A0 x\n";
    for (int i = 1; i < 40; ++i)
        bomb += fmt::format("#define A{0} A{1} A{1}\n", i, i - 1);
    const std::pair<std::string, const char*> cases[] = {
        {blob.substr(0, blob.size() / 2), "damaged or cut short"},
        {"/dts-v1/;\n#include <none.h>\n",
         "bad.dts:2: the include 'none.h' was not found. Name the folder that holds it with -I"},
        {"#include \"bad.dts\"\n", "again and again"},
        {"/dts-v1/;\n/ {\n a = <1>\n};\n", "bad.dts:4: ';' is missing"},
        {"/dts-v1/;\n/ { a = <NONE>; };\n", "bad.dts:2: the macro 'NONE'"},
        {"/dts-v1/;\n/ { a = <&none>; };\n", "bad.dts:2: there is no node 'none'"},
        {"/dts-v1/;\n/plugin/;\n", "an overlay"},
        {"/dts-v1/;\n/ { };\n", "no LVDS transmitter"},
        {bomb + "A39\n", "macros expand"},
        {std::string(9 << 20, ' '), "limit"}};
    for (const auto& [text, words] : cases) {
        const Ran ran = cli({"check", "M280HKJ-L30", "--tree", scratch("bad.dts", text)});
        EXPECT_EQ(ran.status, 2);
        EXPECT_THAT(ran.err, HasSubstr(words));
    }
    scratch("headers/none.h", "");
    EXPECT_EQ(cli({"check", "M280HKJ-L30", "--tree", kioskWith("#include <none.h>"), "-I", scratch("headers")}).status,
              0);
}

TEST(Trees, ABlobWhoseRootClosesEarlyIsRefused) {
    std::string blob = contentOf(compiledByDtc(kioskWith("/ { last { }; };")));
    // In the Devicetree Specification, 1 begins a node and 2 ends one.
    blob.at(blob.find(std::string("\0\0\0\1last", 8)) + 3) = 2;
    const Ran ran = cli({"check", "M280HKJ-L30", "--tree", scratch("early.dtb", blob)});
    EXPECT_EQ(ran.status, 2);
    EXPECT_THAT(ran.err, HasSubstr("damaged"));
}

TEST(Trees, APlaceholdersSupplyAndEnableAreNamed) {
    const std::string source = kioskWith(R"(/delete-node/ &old; &ch0 { /delete-property/ remote-endpoint; };
        / { rail: regulator-a { compatible = "regulator-fixed"; regulator-max-microvolt = <5000000>; };
            display { power-supply = <&rail>; enable-gpios = <&gpio 20 0>; status = "disabled"; }; }; /delete-node/ &vcc;)");
    EXPECT_THAT(audited(source, "tree.path")["message"], HasSubstr("enable-gpios"));
    EXPECT_EQ(audited(source, "tree.supply")["status"], "fail");
}

TEST(Trees, ARegulatorThatIsLegalButNotThePlansWarns) {
    const std::string wide = scratch("wide.toml", editedPanel("M280HKJ-L30", "min = \"10.8 V\"", "min = \"3 V\""));
    const auto supply =
        ruleIn(cliJson({"check", wide, "--tree", kioskWith(""), "--set", "supply.voltage=5V"}), "tree.supply");
    EXPECT_EQ(supply["status"], "warn");
    EXPECT_THAT(supply["message"], HasSubstr("The plan has 5 V"));
}

TEST(Trees, AnAuditWarnsOfNoPanelAndOfAnotherWithTheSameSize) {
    const std::string bare = kioskWith("/delete-node/ &old; &ch0 { /delete-property/ remote-endpoint; };");
    EXPECT_EQ(cli({"check", "M280HKJ-L30", "--tree", bare, "--set", "tree.supply=vcc", "--strict"}).status, 1);
    EXPECT_THAT(audited(bare, "tree.panel")["message"], HasSubstr("has no panel"));
    const std::string fitted =
        withOverlay(compiledByDtc(kioskWith("")), {"M280HKJ-L30", "--tree", scratch("base.dtb")});
    EXPECT_EQ(audited(fitted, "tree.panel")["status"], "pass");
    EXPECT_THAT(audited(fitted, "tree.panel", "M215HCA-L5Z")["message"], HasSubstr("is named 'innolux,m280hkj-l30'"));
}

} // namespace pb::test
