#include "core/base/text.hpp"
#include "core/checks/climate.hpp"
#include "core/checks/compare.hpp"
#include "core/checks/power_budget.hpp"
#include "core/library/label.hpp"
#include "core/links/pin_list.hpp"
#include "core/optical/optical_readings.hpp"
#include "core/store/project_file.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <array>

namespace pb::test {

// The numbers here are typed from the datasheets, not taken from the panel files.
namespace {

Status statusWith(const char* id, const std::string& rule, const std::vector<std::string>& settings) {
    return findingOf(setUp(id, settings), rule).status;
}

Project withReadings(const char* id, const std::string& text, int step = -1) {
    Project project = setUp(id);
    const auto steps = opticalSteps(*project.panel);
    takeOpticalReadings(project, text, "r.csv", step < 0 ? nullptr : &steps.at(step));
    return project;
}

std::string whitePoints(int count, int centre) {
    std::string text;
    for (int point = 1; point <= count; ++point)
        text += fmt::format("white,{},{},0.313,0.329\n", point, point == centre ? 300 : point == 2 ? 210 : 280);
    return text;
}

} // namespace

TEST(Electrical, EachEnteredLimitHoldsAtItsEdge) {
    // Module, key, the last value inside, the first outside.
    const std::array<const char*, 4> edges[] = {{"M280HKJ-L30", "supply.inrush", "3A", "3.000001A"},
                                                {"V390HJ1-P02", "supply.inrush", "3.11A", "3.110001A"},
                                                {"M315DJJ-K30", "supply.inrush", "2.6A", "2.600001A"},
                                                {"M280HKJ-L30", "supply.current_stripes", "990mA", "990.001mA"},
                                                {"M215HCA-L5Z", "supply.current_black", "620mA", "620.001mA"},
                                                {"M260J3-L01", "supply.current_black", "1.3A", "1.300001A"},
                                                {"M260J3-L01", "supply.dip", "20ms", "20.000000001ms"},
                                                {"M280HKJ-L30", "link.swing", "100mV", "99.999mV"},
                                                {"V390HJ1-P02", "link.swing", "200mV", "199.999mV"},
                                                {"M260J3-L01", "link.swing", "600mV", "600.001mV"},
                                                {"M215HCA-L5Z", "link.common_mode", "1.4V", "1.400001V"},
                                                {"M280HKJ-L30", "link.jitter", "269ps", "270ps"},
                                                {"M215HCA-L5Z", "link.skew", "-0.02 Tc", "-270ps"},
                                                {"V390HJ1-P02", "link.skew", "-400ps", "-401ps"},
                                                {"V390HJ1-P02", "link.jitter", "200ps", "201ps"},
                                                {"M260J3-L01", "link.setup", "600ps", "599ps"},
                                                {"M260J3-L01", "link.hold", "600ps", "599ps"},
                                                {"M315DJJ-K30", "link.termination", "80ohm", "79.999Ω"},
                                                {"M315DJJ-K30", "link.intra_skew", "0.3 UI", "102ps"},
                                                {"M315DJJ-K30", "link.inter_skew", "1683ps", "1684ps"},
                                                {"M315DJJ-K30", "link.eye_width", "0.5UI", "168ps"},
                                                {"M315DJJ-K30", "link.eye_height", "100mV", "99.999mV"},
                                                {"M315DJJ-K30", "timing.frame_jitter", "0.5%", "0.5001%"},
                                                {"M315DJJ-K30", "logic.low", "0.7V", "0.700001V"},
                                                {"V390HJ1-P02", "logic.high", "2.7V", "2.699999V"},
                                                {"V390HJ1-P02", "logic.strap_resistor", "999.999ohm", "1kohm"},
                                                {"M215HCA-L5Z", "backlight.driver_min", "47.51V", "47.52V"},
                                                {"M280HKJ-L30", "backlight.driver_max", "67V", "66.99V"},
                                                {"M315DJJ-K30", "backlight.voltage", "64.28V", "64.29V"},
                                                {"M260J3-L01", "backlight.frequency", "48kHz", "47.999kHz"},
                                                {"M260J3-L01", "backlight.asymmetry", "9.9999%", "10%"},
                                                {"M260J3-L01", "backlight.crest", "1.555", "1.556"},
                                                {"M260J3-L01", "backlight.start_voltage", "2000.000001V", "2000V"},
                                                {"M260J3-L01", "environment.surface", "60°C", "60.000001C"},
                                                {"M280HKJ-L30", "environment.surface", "65°C", "65.1°C"},
                                                {"V390HJ1-P02", "environment.temperature", "0°C", "-0.1°C"},
                                                {"M315DJJ-K30", "environment.storage_temperature", "-20°C", "-20.1°C"},
                                                {"M215HCA-L5Z", "environment.humidity", "90%", "90.1%"},
                                                {"M260J3-L01", "optical.down", "60°", "59.9deg"},
                                                {"M215HCA-L5Z", "optical.rise", "13ms", "13.1ms"},
                                                {"V390HJ1-P02", "optical.blue_y", "0.141", "0.141001"}};
    for (const auto& [id, key, inside, outside] : edges) {
        EXPECT_EQ(statusWith(id, key, {}), Status::Unchecked) << id << key;
        EXPECT_EQ(statusWith(id, key, {fmt::format("{}={}", key, inside)}), Status::Pass) << id << key;
        EXPECT_EQ(statusWith(id, key, {fmt::format("{}={}", key, outside)}), Status::Fail) << id << key;
    }
}

TEST(Electrical, LimitsInClocksFollowTheClockAndShowBothUnits) {
    EXPECT_EQ(statusWith("M215HCA-L5Z", "link.jitter", {"link.jitter=260ps", "timing.link_clock=80MHz"}), Status::Fail);
    EXPECT_THAT(findingOf(setUp("M315DJJ-K30", {"link.intra_skew=101ps"}), "link.intra_skew").message,
                HasSubstr("101 ps (0.3 UI)"));
    EXPECT_EQ(statusWith("M315DJJ-K30", "link.eye_mask", {"link.eye_width=0.8UI", "link.eye_height=300mV"}),
              Status::Pass);
    EXPECT_EQ(statusWith("M315DJJ-K30", "link.eye_mask", {"link.eye_width=0.55UI", "link.eye_height=110mV"}),
              Status::Warn);
}

TEST(Electrical, BacklightsAndBudget) {
    EXPECT_EQ(findingOf(setUp("M280HKJ-L30", {"backlight.voltage=62.5V"}), "backlight.power").value,
              Rational(1625, 100));
    EXPECT_EQ(statusWith("M280HKJ-L30", "backlight.pulse_current", {"backlight.pulse_current=120mA"}),
              Status::Unchecked);
    EXPECT_EQ(statusWith("M280HKJ-L30", "backlight.pulse_duty",
                         {"backlight.pulse_current=120mA", "backlight.pulse_duty=26%"}),
              Status::Fail);
    EXPECT_EQ(
        statusWith("M280HKJ-L30", "backlight.pulse_duty", {"backlight.pulse_current=65mA", "backlight.pulse_duty=50%"}),
        Status::Pass);
    EXPECT_EQ(statusWith("M260J3-L01", "backlight.start_warm",
                         {"backlight.start_voltage=1900V", "environment.temperature=25C"}),
              Status::Pass);
    EXPECT_EQ(statusWith("M260J3-L01", "backlight.start_voltage",
                         {"backlight.start_voltage=1900V", "environment.temperature=24C"}),
              Status::Fail);
    // The line rate is 77 MHz / 1040 = 74 038 Hz.
    EXPECT_EQ(findingOf(setUp("M260J3-L01", {"backlight.frequency=70kHz"}), "backlight.harmonics").value, 4038);
    EXPECT_THAT(errorOf([] { setUp("V390HJ1-P02", {"backlight.voltage=60V"}); }), HasSubstr("no setting"));
    EXPECT_EQ(powerBudget(*setUp("M280HKJ-L30").panel).at(2).total.typical, Rational(2663, 100));
    EXPECT_EQ(powerBudget(*setUp("M215HCA-L5Z").panel).at(2).total.worst, Rational(1659, 100));
    EXPECT_EQ(powerBudget(*setUp("V390HJ1-P02").panel).at(2).total.worst, Rational(977, 100));
}

TEST(Electrical, TheWetBulbAgreesWithAPsychrometricChart) {
    EXPECT_NEAR(wetBulb(30, 0.5), 22.0, 0.1);
    EXPECT_NEAR(wetBulb(20, 0.6), 15.1, 0.1);
    EXPECT_NEAR(wetBulb(40, 0.9), 38.3, 0.1);
    EXPECT_EQ(
        statusWith("M280HKJ-L30", "environment.wet_bulb", {"environment.temperature=50C", "environment.humidity=45%"}),
        Status::Pass);
    EXPECT_EQ(
        statusWith("M280HKJ-L30", "environment.wet_bulb", {"environment.temperature=50C", "environment.humidity=55%"}),
        Status::Fail);
}

TEST(Optical, WhiteVariationFollowsEachModulesFormulaAndCentre) {
    const std::tuple<const char*, int, int, Rational, Status> cases[] = {
        {"M280HKJ-L30", 9, 5, Rational(7, 10), Status::Pass},
        {"M215HCA-L5Z", 9, 5, Rational(7, 10), Status::Fail},
        {"M260J3-L01", 13, 1, Rational(10, 7), Status::Pass},
        {"V390HJ1-P02", 5, 5, Rational(10, 7), Status::Fail},
        {"M315DJJ-K30", 9, 5, Rational(10, 7), Status::Fail}};
    for (const auto& [id, points, centre, variation, status] : cases) {
        const Project project =
            parseProject(serializeProject(withReadings(id, whitePoints(points, centre) + "Black,0.1\n")), "p");
        EXPECT_EQ(findingOf(project, "optical.white_variation").value, variation) << id;
        EXPECT_EQ(findingOf(project, "optical.white_variation").status, status) << id;
        EXPECT_EQ(findingOf(project, "optical.contrast").value, 3000);
    }
    EXPECT_EQ(findingOf(withReadings("M215HCA-L5Z", "white,100\n"), "optical.luminance").status, Status::Unchecked);
}

TEST(Optical, GamutGammaMatrixAndTransmittance) {
    // The primaries of sRGB as XYZ, from its standard; they cover 70.8 % of NTSC's area.
    const Project srgb =
        withReadings("M280HKJ-L30", "My "
                                    "meter\n\nColour;X;Y;Z\nRed;41,24;21,26;1,93\nGreen;35,76;71,52;11,92\nBlue;18,05;"
                                    "7,22;95,05\nWhite;95,05;100;108,9\ngrey 128;20,87;21,95;23,9\n");
    EXPECT_NEAR(findingOf(srgb, "optical.white_x").value->toDouble(), 0.3127, 1e-4);
    EXPECT_EQ(findingOf(srgb, "optical.gamut_ntsc").value, Rational(708, 1000));
    EXPECT_EQ(findingOf(srgb, "optical.gamut_srgb").value, 1);
    EXPECT_EQ(findingOf(srgb, "optical.gamma").value, Rational(22, 10));
    std::string matrix;
    for (int cell = 0; cell < 81; ++cell)
        matrix += (cell % 10 == 0 ? "-" : cell == 1 ? "103" : "30") + std::string(cell % 9 == 8 ? "\n" : "\t");
    EXPECT_EQ(findingOf(withReadings("M280HKJ-L30", matrix, 6), "optical.gray_to_gray").value,
              Rational(30 * 71 + 103, 72'000));
    EXPECT_EQ(findingOf(withReadings("V390HJ1-P02", "white,290\nbacklight,5000\n"), "optical.transmittance").value,
              Rational(58, 1000));
    EXPECT_EQ(findingOf(withReadings("M315DJJ-K30", "left,80\nright,79\n"), "optical.horizontal").status, Status::Fail);
}

TEST(Optical, ABadReadingNamesItsCellAndLosesNothing) {
    Project project = withReadings("M280HKJ-L30", "black,0.1\n");
    const auto error = [&](const std::string& text) {
        return errorOf([&] { takeOpticalReadings(project, text, "r.csv"); });
    };
    EXPECT_THAT(error(replaced(whitePoints(9, 5), "3,280", "3,-280")),
                testing::StartsWith("r.csv:3: cell C3: -280 cd/m² is not possible"));
    EXPECT_THAT(error(whitePoints(7, 5)), HasSubstr("point 8, 9 are missing"));
    EXPECT_THAT(error(whitePoints(10, 5)), HasSubstr("cell B10"));
    EXPECT_THAT(error("black,0.2\nred,41,21,2\n"), HasSubstr("For XYZ"));
    EXPECT_THAT(error("black,0.2\nwhiet,300\n"), HasSubstr("Did you mean white?"));
    EXPECT_THAT(project.setup.values, ElementsAre(testing::Pair("optical.black", Rational(1, 10))));
}

TEST(Labels, DecodeWithEachCodesOwnDayLetters) {
    const DecodedLabel customer = decodeLabel(library(), "cm-s0j30-1-6-c-tn-1-np-2-3AV-0042", 2026);
    EXPECT_THAT(customer.models, ElementsAre("M280HKJ-L30"));
    EXPECT_EQ(customer.dateText(), "31 October 2013 or 2023");
    EXPECT_THAT(customer.fields, testing::IsSupersetOf({testing::Pair("Source driver", "Himax"),
                                                        testing::Pair("Module site", "Ningbo")}));
    const DecodedLabel maker = decodeLabel(library(), "AB C1 X 00 9CV 3 0001", 2026);
    EXPECT_FALSE(maker.namesModel);
    EXPECT_EQ(maker.dateText(), "28 December 2009 or 2019");
    for (const char* code : {"CMV5J30A66TN1TN161F0001", "CMV5J03A66TN1TN161F0001"})
        EXPECT_EQ(decodeLabel(library(), code, 2026).models.at(0) + decodeLabel(library(), code, 2026).dateText(),
                  "M315DJJ-K3015 January 2016 or 2026");
    EXPECT_EQ(decodeLabel(library(), "CN-019YCK-IN200-02T-A-123", 2026).dateText(), "29 February 2020");
    const auto error = [](const char* code) { return errorOf([&] { decodeLabel(library(), code, 2026); }); };
    EXPECT_THAT(error("CN-019YCK-IN200-12T-A-123"),
                testing::AllOf(HasSubstr("character 19"), HasSubstr("impossible date")));
    EXPECT_THAT(error("AB-C1-X-00-9CO-3-0001"), HasSubstr("character 14 of the code, 'O'"));
    EXPECT_THAT(error("CM-ZZZZZ-1-6-C-TN-1-NP-2-3AV-0042"), HasSubstr("character 4"));
    EXPECT_THAT(error("123"), HasSubstr("15, 20, 23"));
}

TEST(Compare, DestructiveDifferencesComeFirst) {
    const auto first = [](const char* board, const char* module) {
        const Comparison result = compare(setUp(board), setUp(module).panel);
        EXPECT_TRUE(result.differences.front().destructive);
        return result.report.byGravity().front()->message;
    };
    EXPECT_THAT(first("M280HKJ-L30", "M215HCA-L5Z"), HasSubstr("12 V; §3.2.1 allows at most 6 V"));
    EXPECT_THAT(first("M260J3-L01", "M215HCA-L5Z"), HasSubstr("VCC meets NC on pin 27"));
    EXPECT_THAT(first("V390HJ1-P02", "M315DJJ-K30"), HasSubstr("VCC meets GND on pin 48, 51"));
    for (const char* id : modules) {
        EXPECT_EQ(compare(setUp(id), setUp(id).panel).report.worst(""), Status::Pass) << id;
        EXPECT_THAT(pinProblems(*setUp(id).panel), testing::IsEmpty());
    }
}

TEST(Compare, OneSetupSuitsSeveralModulesOrItSaysWhyNot) {
    std::vector projects{setUp("M215HCA-L5Z", {"timing.rate=75Hz", "power.vcc_fall=300ms"}), setUp("M280HKJ-L30"),
                         setUp("V390HJ1-P02")};
    const CommonSetup common = commonSetup(projects);
    for (Project& project : projects) {
        project.setup.timing = common.timing.best.at(0).timing;
        project.setup.power = common.power.value();
        EXPECT_TRUE(check(project).passes()) << project.panel->id;
    }
    projects.push_back(setUp("M260J3-L01"));
    projects.push_back(setUp(scratch("slow.toml", editedPanel("M280HKJ-L30", "min = \"0.1 ms\"", "min = \"200 ms\""))));
    EXPECT_THAT(commonSetup(projects).timing.collisions, ElementsAre(HasSubstr("1920×1200")));
    EXPECT_THAT(commonSetup(projects).powerCollisions,
                ElementsAre(HasSubstr("Vcc fall must be 0.1 – 100 ms on M215HCA-L5Z")));
}

TEST(Optical, ColumnsMayComeInAnyOrder) {
    Project project = setUp("M280HKJ-L30");
    takeOpticalReadings(project, "y,x,Y,point,pattern\n0.329,0.313,300,5.0,white\n", "a.csv");
    EXPECT_EQ(project.setup.value("optical.white.5"), Rational(300));
    EXPECT_EQ(project.setup.value("optical.white_y"), Rational(329, 1000));
    EXPECT_THAT(errorOf([&] { takeOpticalReadings(project, "pattern,point,Y (fL)\nwhite,5,80\n", "a"); }),
                HasSubstr("C1: luminance must be in cd/m²"));
}

} // namespace pb::test
