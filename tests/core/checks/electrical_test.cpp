#include "core/checks/climate.hpp"
#include "core/checks/power_budget.hpp"
#include "tests/support/support.hpp"

#include <fmt/format.h>

#include <array>
#include <tuple>

namespace pb::test {

// The numbers here are typed from the datasheets, not taken from the panel files.

namespace {

Status statusWith(const char* id, const std::string& rule, const std::vector<std::string>& settings) {
    return findingOf(setUp(id, settings), rule).status;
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
    EXPECT_THAT(findingOf(setUp("M315DJJ-K30", {"link.intra_skew=101ps"}), "link.intra_skew").message(),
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

} // namespace pb::test
