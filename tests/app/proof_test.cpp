#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "tests/app/cli.hpp"
#include "tests/support/board.hpp"

namespace pb::test {

TEST(ProofOnTheCommandLine, OnlyPrintedLimitsAreComplete) {
    for (const char* id : {"M280HKJ-L30", "M215HCA-L5Z", "M260J3-L01"})
        EXPECT_EQ(cliJson({"check", id, "--strict"}).at("proof"), "complete") << id;
    for (const char* id : {"V390HJ1-P02", "M315DJJ-K30", "G070Y2-L01"}) {
        EXPECT_EQ(cliJson({"check", id}).at("proof"), "partial") << id;
        EXPECT_EQ(cli({"check", id, "--strict"}).status, 1) << id;
        EXPECT_EQ(cli({"export", id, "--strict", "--format", "modeline", "-o", "-"}).status, 1) << id;
    }
}

TEST(ProofOnTheCommandLine, AnIntervalThatNoRuleChecksIsNamed) {
    // The sheet has a T9, which is none of the seven.
    const std::string draft = fixture("release-0.1/draft.toml");
    EXPECT_THAT(ruleIn(cliJson({"check", draft}), "power.unassigned")["message"], HasSubstr("T9"));
    EXPECT_THAT(cli({"export", draft, "--format", "html", "-o", "-"}).out, HasSubstr("also has T9"));
}

TEST(ProofOnTheCommandLine, TheHeadlineNamesTheGap) {
    EXPECT_THAT(split(cli({"check", "G070Y2-L01", "--set", "supply.voltage=48V"}).out, '\n').front(),
                testing::AllOf(HasSubstr("unknown for the supply"), Not(HasSubstr("ithin limits"))));
    const auto compared = cliJson({"compare", "G101ICE-L01", "TM070JDHG30", "--set", "supply.voltage=12V"});
    EXPECT_EQ(compared.at("proof"), "partial");
    EXPECT_THAT(compared.at("headline").get<std::string>(), testing::AllOf(HasSubstr("supply"), HasSubstr("pin")));
}

TEST(ProofOnTheCommandLine, ASetupFarFromTheOnlyKnownTimingWarns) {
    EXPECT_THAT(
        cli({"export", "UMSH-8596MD-11T", "--set", "timing.clock=500MHz", "--format", "modeline", "-o", "-"}).err,
        HasSubstr("901"));
    EXPECT_EQ(ruleIn(cliJson({"check", "CH101OLHLWH-002", "--set", "timing.hsync=3000"}), "timing.hsync").at("status"),
              "warn");
}

TEST(ProofOnTheCommandLine, RulesThatBelongTogetherAreJudgedTogether) {
    // 13.2 V and half of 1.1 V is 13.75 V, over the 13.5 V of the sheet.
    const auto peak =
        ruleIn(cliJson({"check", "M315DJJ-K30", "--set", "supply.voltage=13.2V", "--set", "supply.ripple=1.1V"}, 1),
               "supply.absolute");
    EXPECT_EQ(peak.at("status"), "fail");
    EXPECT_EQ(peak.at("value"), 13.75);
    EXPECT_EQ(cli({"check", "M280HKJ-L30", "--set", "link.high_level=700mV"}).status, 1);
    EXPECT_EQ(cli({"check", "V390HJ1-P02", "--set", "link.high_level=400mV", "--set", "link.low_level=-400mV"}).status,
              0);
    EXPECT_EQ(cli({"compare", "M215HCA-L5Z", "M215HCA-L5Z", "--set", "environment.temperature=70C"}).status, 1);
}

TEST(ProofOnTheCommandLine, AnOpticalTableIsReadByItsHeadings) {
    EXPECT_EQ(
        cli({"optical", "M215HCA-L5Z", scratch("s.csv", "pattern,point,time (s)\nrise,,0.025\nfall,,0.025\n")}).status,
        1);
    // CIE 1976: x = 9u' / (6u' - 16v' + 12), which is 0.3127 for D65.
    const auto d65 = cliJson(
        {"optical", "M280HKJ-L30", scratch("uv.csv", "pattern,point,Y,u',v',CCT\nwhite,5,300,0.1978,0.4683,6504\n")});
    EXPECT_NEAR(ruleIn(d65, "optical.white_x").at("value").get<double>(), 0.3127, 0.0002);
    EXPECT_THAT(d65.at("notes").dump(), HasSubstr("CCT"));
    EXPECT_EQ(cli({"optical", "M260J3-L01", scratch("off.csv", "pattern,point,Y\nwhite,4,300\n")}).status, 2);
}

TEST(ProofOnTheCommandLine, AnExportCarriesASwapOrNotesIt) {
    for (const char* format : {"c-header", "verilog", "uboot", "panel-simple"}) {
        const auto text = [format](const char* order) {
            return cli({"export", "M215HCA-L5Z", "--set", order, "--format", format, "-o", "-"}).out;
        };
        EXPECT_NE(text("link.order=swapped"), text("link.order=normal")) << format;
    }
}

TEST(ProofOnTheCommandLine, ReadingsThatCannotBeTrueTogetherDoNotPass) {
    // 157 MHz / (2100 × 1115) is 67.05 Hz.
    EXPECT_EQ(
        cli({"check", "M280HKJ-L30", "--set", "measured.timing.clock=157MHz", "--set", "measured.timing.rate=60Hz",
             "--set", "measured.timing.htotal=2100", "--set", "measured.timing.vtotal=1115"})
            .status,
        1);
    EXPECT_EQ(cli({"check", "M280HKJ-L30", "--set", "measured.timing.htotal=2201"}).status, 1);
    EXPECT_EQ(cli({"check", "M280HKJ-L30", "--strict", "--set", "measured.supply.voltage=12V", "--set",
                   "measured.supply.absolute=5V"})
                  .status,
              1);
}

TEST(ProofOnTheCommandLine, MeasuringIntoAProjectKeepsItsEvidence) {
    cli({"measure", "M280HKJ-L30", toUtf8(exampleCapture()), "-o", scratch("kept.pbench")});
    cli({"measure", "M280HKJ-L30", scratch("good.csv", Board{}.csv()), "-o", scratch("kept.pbench")});
    EXPECT_EQ(cliJson({"check", scratch("kept.pbench")}, 1).at("evidence").size(), 2);
}

} // namespace pb::test
