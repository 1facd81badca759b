#include "core/base/text.hpp"
#include "core/capture/read/capture_file.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <tuple>

namespace pb::test {

namespace {

/// 200 samples 2 ms apart from −0.1 s, on a ramp from 0 to 3.98 V. In `row`, {0} is the index, {1} seconds, {2} ms,
/// {3} volts and {4} mV.
std::string laidOut(const std::string& head, const std::string& row, bool commas = false, bool backwards = false) {
    std::string rows;
    for (int n = 0; n < 200; ++n) {
        const int i = backwards ? 199 - n : n;
        rows += fmt::format(fmt::runtime(row), i, -0.1 + i * 0.002, -100.0 + 2 * i, i * 0.02, i * 20.0);
    }
    return head + (commas ? replaced(rows, ".", ",") : rows);
}

void expectTheRamp(const Capture& capture, const std::string& name) {
    const Channel& channel = *capture.channels.at(0);
    EXPECT_EQ(channel.name, name);
    ASSERT_EQ(channel.values.size(), 200);
    EXPECT_NEAR(channel.time->at(0), -0.1, 1e-9);
    EXPECT_NEAR(channel.time->at(199), 0.298, 1e-9);
    EXPECT_NEAR(channel.values[50], 1, 1e-6);
}

} // namespace

TEST(CaptureReading, EveryLayoutGivesTheSameSamples) {
    std::string settingsBeside = laidOut("", ",,,{1:010.6f},  {3:.3f},\n");
    for (const char* setting :
         {"Record Length,2.5e+03,", "Sample Interval,2.0e-03,", "Source,CH1,", "Vertical Units,V,"})
        settingsBeside.replace(settingsBeside.find(",,,"), 2, setting);
    const std::pair<std::string, const char*> layouts[] = {
        {laidOut("X,CH1,Start,Increment,\r\nSequence,Volt,-1.0e-01,2.0e-03\r\n", "{0},{3:.2e},\r\n"), "CH1"},
        {laidOut("Model,M\nRecord Length,9\nHorizontal Units,us,\n,,\nLabel,,\nTIME,CH1\n", "{1:.5e},{3:.2f}\n"),
         "CH1"},
        {settingsBeside, "CH1"},
        {laidOut("x-axis,1\nsecond,Volt\n", "{1:+.5E},{3:+.5E}\n") + "+300.0E-03,\n", "1"},
        {laidOut("Record Length,Analog:200\nHorizontal Units,ms\nSource,CH2\nSecond,Volt\n", "{1:.6f},{3:.6f}\n"),
         "CH2"},
        {laidOut("LECROY,1,Waveform\nSegments,1,SegmentSize,200\nSegment,TrigTime,TimeSinceSegment1\n#1,01-Jan-2020 "
                 "10:00:00,0\nTime,Ampl\n",
                 "{1:.4g},{3:.4g}\n"),
         "Ampl"},
        {laidOut("in s;C1 in mV\n", "{1:.3E};{4:.1f}\n"), "C1"},
        {laidOut("\n\nZeit;Kanal \xC4\n(ms);(mV)\n\n", "{2:.3f};{4:.1f}\n", true), "Kanal Ä"},
        {laidOut("#Sample rate: 500Hz\n#Samples: 200\n\nTime (s)\tChannel 1 (V)\n", "{1:.3f}\t{3:.2f}\n", true),
         "Channel 1"},
        {laidOut("Time [ms]   VCC [V]\n", "  {2:8.2f}   {3:6.3f}\n"), "VCC"},
        {laidOut("#,Time(ms),CH1(mV)\n", "{0},{2:.3f},{4:.2f}\n", false, true), "CH1"},
        {laidOut("\xEF\xBB\xBF\"Time (s)\",\"A (V)\"\r", "\"{1:.3f}\",\"{3:.2f}\"\r"), "A"},
        {laidOut("CH1V,t0 =-1.0e-01, tInc = 2.0e-03,\n", "{3:.3e},,\n"), "CH1"},
        {laidOut("", "{1:.3f}0e+000,{3:.2f}\n") + "End of data\n", "(col 2)"}};
    for (const auto& [text, name] : layouts) {
        SCOPED_TRACE(text.substr(0, 90));
        expectTheRamp(parseCapture(text, "c"), name);
    }
    std::string wide = "\xFF\xFE";
    for (const char c : layouts[6].first)
        wide += {c, '\0'};
    expectTheRamp(parseCapture(wide, "c"), "C1");
}

TEST(CaptureReading, WhatIsAmbiguousIsAskedAndAnAnswerSettlesIt) {
    const std::tuple<std::string, AmbiguousCapture::Question, const char*> cases[] = {
        {laidOut("Time,A\n", "{2:.1f},{3:.2f}\n"), AmbiguousCapture::TimeUnit, "ms"},
        {laidOut("Time (s),A\n", "{1:.3f},{4:.0f}\n"), AmbiguousCapture::ValueUnit, "mV"},
        {laidOut("Start,-0.1\nn,A\n", "{0},{3:.2f}\n"), AmbiguousCapture::SampleInterval, "2 ms"}};
    for (const auto& [text, question, answer] : cases) {
        ReadOptions options;
        try {
            parseCapture(text, "c");
            ADD_FAILURE() << answer;
        } catch (const AmbiguousCapture& error) {
            EXPECT_EQ(error.open, question);
            settle(options, error.open, answer);
        }
        expectTheRamp(parseCapture(text, "c", options), "A");
    }
}

TEST(CaptureReading, DamageIsNamedWithItsLine) {
    const std::string clean = laidOut("Time (s),A (V)\n", "{1:.3f},{3:.2f}\n");
    const auto error = [](const std::string& text) { return errorOf([&] { parseCapture(text, "c.csv"); }); };
    EXPECT_THAT(error(replaced(clean, ",1.00\n", ",1.O0\n")), testing::StartsWith("c.csv:52: '1.O0' is not a number"));
    EXPECT_THAT(error(replaced(clean, "\n0.010,", "\n0.500,")), HasSubstr("turns round"));
    EXPECT_THAT(error(clean + clean), HasSubstr("one table only"));
    EXPECT_THAT(error(replaced(clean, ".", ",")), HasSubstr("both separator and decimal mark"));
    EXPECT_THAT(error(replaced(clean, "(s)", "(Hz)")), HasSubstr("spectrum"));
    EXPECT_THAT(error("a\nb\nc\n"), HasSubstr("no table"));
    std::filesystem::resize_file(scratch("huge.csv", clean), std::uintmax_t{5} << 30);
    EXPECT_THAT(errorOf([] { readCapture({scratch("huge.csv")}); }), HasSubstr("too large"));
}

TEST(CaptureReading, LogicBusesOverRangeAndSeveralFiles) {
    const Capture logic =
        parseCapture("Time [s],EN,D7-D0,A "
                     "(V)\n0.000000,X,0x00,1\n0.001500,High,0x04,9.9E+37\n0.250000,L,0x05,2\n0.300000,0,0x01,-∞\n",
                     "c");
    EXPECT_THAT(logic.find("en")->values, ElementsAre(0, 1, 0, 0));
    EXPECT_THAT(logic.find("D7-D0[2]")->values, ElementsAre(0, 1, 1, 0));
    EXPECT_THAT(logic.find("3")->values, ElementsAre(1, 2, 2, 1));
    EXPECT_EQ(logic.find("A")->overRange, 2);
    EXPECT_TRUE(logic.find("EN")->held());
    EXPECT_THAT(parseCapture(
                    "; Channels (2/8): scl, sda\n; Samplerate: 1 MHz\nlogic,logic\n0,1\n1,1\n1,0\n0,0\n0,1\n0,1\n", "c")
                    .choices(),
                ElementsAre("scl", "sda"));
    const std::string one = laidOut("Time,Ampl\n", "{1:.3f},{3:.2f}\n");
    EXPECT_THAT(readCapture({scratch("C1.txt", one), scratch("C2.txt", one)}).choices(), ElementsAre("C1", "C2"));
    const Capture dump =
        parseCapture("$timescale 10 us $end $scope module t $end $var wire 1 ! en $end $var reg 4 # n [3:0] $end\n"
                     "$upscope $end $enddefinitions $end\n#0 x! b0 #\n#5 1! b101 #\n#9 0!\n",
                     "c");
    EXPECT_THAT(dump.find("n")->values, ElementsAre(0, 5, 5));
    EXPECT_NEAR(dump.find("en")->time->at(2), 90e-6, 1e-12);
}

TEST(CaptureReading, ThePyramidAgreesWithAScanAndKeepsAGlitch) {
    std::mt19937 random(7);
    std::vector<float> values(70'001);
    for (float& value : values)
        value = static_cast<float>(random() % 100'000);
    values[33'333] = 1e6;
    const Channel channel("c", "V", std::make_shared<TimeBase>(TimeBase{values.size(), 0, 1}), values);
    for (int i = 0; i < 200; ++i) {
        const std::size_t first = random() % values.size();
        const std::size_t last = first + random() % (values.size() - first) / (1 + i % 50);
        const auto [low, high] = std::minmax_element(values.begin() + first, values.begin() + last + 1);
        EXPECT_EQ(std::pair(channel.extremes(first, last).low, channel.extremes(first, last).high),
                  std::pair(*low, *high));
        const auto outline = channel.outline(33'333.0 - first / 3.0, 33'334.0 + last / 3.0, 3 + i);
        EXPECT_THAT(outline, testing::Contains(testing::Pair(testing::_, 1e6)));
        EXPECT_LE(outline.size(), 2 * (3 + i));
    }
}

TEST(CaptureReading, TheTimeMayStandInAnyColumnAndAUnitMayBeADash) {
    const Capture capture =
        parseCapture("Sample Interval,1e-3\nBL,VCC,Time\n-,V,s\n0,5,0\n1,5.1,0.01\n0,5,0.02\n1,5.2,0.03\n", "a.csv");
    EXPECT_DOUBLE_EQ(capture.interval, 0.01);
    EXPECT_THAT(capture.choices(), ElementsAre("BL", "VCC"));
    EXPECT_THAT(errorOf([] { parseCapture("Time,VCC\nlost,5\n0.001,5\n0.002,5\n0.003,5\n0.004,5\n", "a.csv"); }),
                HasSubstr("a.csv:2: 'lost' is not a time"));
}

TEST(CaptureReading, ThousandsAndUnknownUnitsAreRefusedAndHexAndRussianAreRead) {
    EXPECT_THAT(errorOf([] { parseCapture("Time (us);A (mV)\n0;0\n1,000;12,000\n2,000;12,000\n", "a"); }),
                HasSubstr("thousands"));
    EXPECT_THAT(errorOf([] { parseCapture("Time (ticks),A (V)\n0,0\n0.001,5\n0.002,5\n", "a"); }),
                HasSubstr("'Time (ticks)' is not known"));
    const Capture russian = parseCapture("Время;Канал A\n(мс);(мВ)\n0.0;0\n0.5;500\n1.0;250\n", "a");
    EXPECT_DOUBLE_EQ(russian.interval, 5e-4);
    EXPECT_FLOAT_EQ(russian.channels.at(0)->values.at(1), 0.5F);
    EXPECT_THAT(
        parseCapture("Time [s],EN,BUS\n0,1,09\n0.001,1,10\n0.002,0,0A\n0.003,1,FF\n", "a").channels.at(1)->values,
        ElementsAre(9, 16, 10, 255));
}

TEST(CaptureReading, NoRowOrColumnIsLeftOutInSilence) {
    for (const std::string time : {"n/a", "NaN", ""})
        EXPECT_THAT(errorOf([&] { parseCapture(laidOut("Time (s),CH1 (V)\n" + time + ",0.5\n", "{1},{3}\n"), "c"); }),
                    HasSubstr("c:2: "));
    const Capture capture = parseCapture(laidOut("Time（ms）,CH1（V）,CH2（V）,CH3（V）\n", "{2},{3},,{3}\n"), "c");
    expectTheRamp(capture, "CH1");
    EXPECT_THAT(capture.notes, testing::Contains(HasSubstr("CH2")));
}

} // namespace pb::test
