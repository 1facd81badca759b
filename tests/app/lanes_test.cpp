#include "tests/app/cli.hpp"

#include "core/faults/faults.hpp"
#include "core/faults/simulation.hpp"
#include "core/patterns/patterns.hpp"
#include "core/patterns/photo_card.hpp"
#include "tests/support/camera_model.hpp"
#include <algorithm>

namespace pb::test {
namespace {

/// Feeds the hex of some lines of noise to a Verilog receiver, which must print the pattern's own pixels.
void expectReceived(const char* id, const std::string& receiver, int firstLine, int endLine, int clocksPerLine) {
    cli({"pattern", id, "noise", "-o", scratch("noise.png")});
    ASSERT_EQ(cli({"encode", id, "--image", scratch("noise.png"), "--format", "hex", "--lines",
                   fmt::format("{}:{}", firstLine, endLine), "-o", scratch("lanes.hex")})
                  .status,
              0);
    accepted({"iverilog", "-Wall", fmt::format("-P{}.CLOCKS={}", receiver, (endLine - firstLine) * clocksPerLine),
              fmt::format("-P{}.FILE=\"{}\"", receiver, scratch("lanes.hex")), "-o", scratch("receiver"),
              fixture(receiver + ".v")});
    const PngSamples png = readPngSamples(scratch("noise.png"));
    std::string expected;
    for (int y = firstLine; y < std::min(endLine, png.height); ++y)
        for (int x = 0; x < png.width; ++x)
            expected += fmt::format("{1:0{0}x}{2:0{0}x}{3:0{0}x}\n", png.depth / 4, png.at(x, y)[0], png.at(x, y)[1],
                                    png.at(x, y)[2]);
    EXPECT_TRUE(accepted({"vvp", "-n", scratch("receiver")}) == expected);
}

} // namespace

TEST(Lanes, AVerilogReceiverGetsThePictureBack) {
    expectReceived("M280HKJ-L30", "lvds_receiver", 1060, 1095, 1100);
    expectReceived("M315DJJ-K30", "vbyone_receiver", 7, 12, 550);
}

TEST(Lanes, BinaryHoldsWholeFramesWithBlanking) {
    const std::string bytes =
        cli({"encode", "M280HKJ-L30", "--pattern", "noise", "--format", "bin", "--frames", "2", "-o", "-"}).out;
    const std::size_t frame = 1100 * 1125 * 8;
    ASSERT_EQ(bytes.size(), 2 * frame);
    EXPECT_NE(bytes.substr(0, 64), bytes.substr(frame, 64));
    EXPECT_EQ(bytes.substr((1084 * 1100 + 1004) * 8, 8), std::string("\0\0\x30\0\0\0\x30\0", 8));
    EXPECT_EQ(
        cli({"encode", "M315DJJ-K30", "--pattern", "white", "--format", "bin", "--lines", "2160:2161", "-o", "-"}).out,
        std::string(4400 * 4, '\0'));
}

TEST(Lanes, VcdTimesDoNotDrift) {
    const std::string vcd =
        cli({"encode", "M280HKJ-L30", "--pattern", "black", "--format", "vcd", "--lines", "0:27", "-o", "-"}).out;
    // The clock lane is 1100011 in slots of 1 / 519.75 MHz, and 27 lines at 67.5 kHz take 400 µs.
    EXPECT_THAT(vcd, HasSubstr("$var wire 1 i OCLK $end"));
    EXPECT_THAT(vcd, HasSubstr("#3848\n0i\n0j\n"));
    EXPECT_THAT(vcd, HasSubstr("#9620\n1i\n1j\n"));
    EXPECT_THAT(vcd, testing::EndsWith("#400000000\n"));
}

TEST(Lanes, StreamingNeedsNoMoreMemoryForMoreFrames) {
    EXPECT_EQ(accepted({"sh", "-c",
                        memoryCap("-d 30000") +
                            R"( && "$0" encode M315DJJ-K30 --pattern noise --format bin --frames 3 -o - | wc -c)",
                        program("panelbench-cli")}),
              std::to_string(3 * 4400 * 2250 * 4) + "\n");
}

TEST(Lanes, DiagnoseNamesWhatSimulateDid) {
    cli({"pattern", "V390HJ1-P02", "card", "-o", scratch("sent.png")});
    EXPECT_EQ(cliJson({"simulate", "V390HJ1-P02", "--image", scratch("sent.png"), "--fault", "swap-links", "--fault",
                       "open=O3", "-o", scratch("seen.png")})["picture"],
              true);
    const auto best =
        cliJson({"diagnose", "V390HJ1-P02", "--sent", scratch("sent.png"), "--seen", scratch("seen.png")})["causes"][0];
    EXPECT_EQ(best["faults"], nlohmann::json::array({"swap-links", "open=O3"}));
    EXPECT_EQ(best["match"], 1);
    EXPECT_THAT(
        cli({"simulate", "V390HJ1-P02", "--pattern", "ramp", "--fault", "open=O2", "-o", scratch("seen.png")}).err,
        HasSubstr("No picture"));
    EXPECT_THAT(cli({"simulate", "M260J3-L01", "--image", scratch("sent.png"), "-o", scratch("seen.png")}).err,
                HasSubstr("--fit"));
}

TEST(Lanes, EveryListedPatternIsWrittenByAll) {
    ASSERT_EQ(cli({"pattern", "M280HKJ-L30", "--all", "-o", scratch("all.d")}).status, 0);
    const auto listed = cliJson({"pattern", "--list"});
    for (const auto& pattern : listed["patterns"])
        EXPECT_TRUE(std::filesystem::exists(scratch("all.d/" + pattern["name"].get<std::string>() + ".png")))
            << pattern["name"];
}

TEST(Lanes, SwappedColoursAndAShiftAreSimulatedAndFoundExactly) {
    cli({"pattern", "G070Y2-L01", "colour:200,100,50", "-o", scratch("flat.png")});
    cli({"simulate", "G070Y2-L01", "--image", scratch("flat.png"), "--fault", "swap-colours=B:R", "--fault", "shift=13",
         "-o", scratch("seen.png")});
    const PngSamples seen = readPngSamples(scratch("seen.png"));
    EXPECT_THAT(seen.at(12, 5), ElementsAre(0, 0, 0));
    EXPECT_THAT(seen.at(13, 5), ElementsAre(50, 100, 200));
    cli({"pattern", "G070Y2-L01", "noise", "-o", scratch("sent.png")});
    cli({"simulate", "G070Y2-L01", "--pattern", "noise", "--fault", "swap-colours=R:G", "--fault", "shift=-21", "-o",
         scratch("seen.png")});
    EXPECT_EQ(cliJson({"diagnose", "G070Y2-L01", "--sent", scratch("sent.png"), "--seen",
                       scratch("seen.png")})["causes"][0]["faults"],
              nlohmann::json::array({"swap-colours=R:G", "shift=-21"}));
}

TEST(Lanes, WhatNothingExplainsGetsNoCauses) {
    cli({"pattern", "G070Y2-L01", "noise", "-o", scratch("sent.png")});
    cli({"simulate", "G070Y2-L01", "--pattern", "card", "--fault", "open=O1", "-o", scratch("seen.png")});
    const auto answer =
        cliJson({"diagnose", "G070Y2-L01", "--sent", scratch("sent.png"), "--seen", scratch("seen.png")});
    EXPECT_TRUE(answer["causes"].empty());
    EXPECT_EQ(answer["likely_sent"], "card");
    Frame speck;
    render(choosePattern(targetOf(setUp("G070Y2-L01")), "noise").picture(), speck);
    speck.pixels.back() ^= 1;
    writeImage(viewOf(speck), ImageFormat::Png, scratch("seen.png"));
    EXPECT_THAT(cli({"diagnose", "G070Y2-L01", "--sent", scratch("sent.png"), "--seen", scratch("seen.png")}).out,
                HasSubstr("Under 2 %"));
    cli({"diagnose", "G070Y2-L01", "--sent", scratch("sent.png"), "--seen", scratch("sent.png"), "--difference",
         scratch("same.png")});
    EXPECT_THAT(readPngSamples(scratch("same.png")).samples, testing::Each(0));
}

TEST(Lanes, APhotoIsDiagnosedAndReachesTheReport) {
    const Project project = setUp("G070Y2-L01");
    Frame glass;
    simulate(project, PhotoCard(targetOf(project)).picture(), {parseFault(project, "invert=O1")}, glass);
    const std::string photo = scratch("IMG <1>.jpg", Camera(7).photograph(glass)), saved = scratch("photo.pbench");
    EXPECT_EQ(cliJson({"diagnose", "G070Y2-L01", "--photo", photo, "-o", saved})["causes"][0]["faults"],
              nlohmann::json::array({"invert=O1"}));
    EXPECT_EQ(ruleIn(cliJson({"check", saved}, 1), "link.picture")["status"], "fail");
    EXPECT_THAT(
        cli({"export", saved, "--format", "html", "--force", "-o", "-"}).out,
        testing::AllOf(HasSubstr("IMG &lt;1&gt;.jpg"), HasSubstr("data:image/jpeg"), HasSubstr("Lane O1 inverted")));
    cli({"pattern", "G070Y2-L01", "bars", "-o", scratch("bars.png")});
    EXPECT_EQ(cli({"diagnose", "G070Y2-L01", "--photo", scratch("bars.png")}).status, 2);
}

} // namespace pb::test
