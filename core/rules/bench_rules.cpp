#include "core/rules/rules.hpp"

#include <array>

namespace pb {

namespace {

constexpr std::string_view stresses = "This exceeds an absolute maximum rating and can destroy the module.";
constexpr std::string_view bitErrors = "The receiver may read wrong bits, which shows as sparkles or a lost picture.";
constexpr std::string_view outOfSpec = "The module is outside its specification.";
constexpr std::string_view ages = "The lamps may flicker, or age fast.";

using enum Dimension;

constexpr Rule entered(std::string_view key, std::string_view title, Dimension dimension,
                       std::string_view consequence = outOfSpec, bool absolute = false) {
    return {.key = key,
            .title = title,
            .dimension = dimension,
            .ifLow = consequence,
            .ifHigh = consequence,
            .absolute = absolute,
            .use = Rule::Entered};
}

constexpr Rule rating(std::string_view key, std::string_view title, Dimension dimension) {
    return entered(key, title, dimension, stresses, true);
}

/// Worked out from the reading `field` and others.
constexpr Rule computed(std::string_view key, std::string_view title, Dimension dimension, std::string_view field,
                        std::string_view consequence = outOfSpec) {
    return {.key = key,
            .title = title,
            .dimension = dimension,
            .ifLow = consequence,
            .ifHigh = consequence,
            .field = field,
            .absolute = consequence == stresses,
            .use = Rule::Computed};
}

constexpr std::array rulesOfTheBench{
    entered("supply.inrush", "Inrush current", Current, "The fuse of the module may blow."),
    entered("supply.dip_level", "Bottom of a dip", Voltage, "The module may reset or latch up."),
    entered("supply.dip", "Length of a dip", Time, "The module may reset or latch up."),
    entered("supply.rebound", "Rebound of Vcc", Voltage, "The module may restart in an undefined state."),
    entered("supply.current_white", "Current on white", Current),
    entered("supply.current_black", "Current on black", Current),
    entered("supply.current_stripes", "Current on stripes", Current),
    computed("supply.power_white", "Power on white", Power, "supply.current_white"),
    computed("supply.power_black", "Power on black", Power, "supply.current_black"),
    computed("supply.power_stripes", "Power on stripes", Power, "supply.current_stripes"),
    entered("logic.high", "Logic high", Voltage, "The input may be misread."),
    entered("logic.low", "Logic low", Voltage, "The input may be misread."),
    computed("logic.absolute", "Logic stress", Voltage, "logic.high", stresses),
    entered("logic.strap_resistor", "Strap resistor", Resistance,
            "The strap may be misread, which selects the other mapping."),
    entered("link.swing", "Differential swing", Voltage, bitErrors),
    entered("link.common_mode", "Common mode", Voltage, bitErrors),
    entered("link.high_level", "Differential high", Voltage, bitErrors),
    entered("link.low_level", "Differential low", Voltage, bitErrors),
    entered("link.termination", "Termination", Resistance, bitErrors),
    entered("link.jitter", "Clock jitter", Time, bitErrors),
    entered("link.skew", "Clock-to-data skew", Time, bitErrors),
    entered("link.setup", "Setup time", Time, bitErrors),
    entered("link.hold", "Hold time", Time, bitErrors),
    entered("link.intra_skew", "Intra-pair skew", Time, bitErrors),
    entered("link.inter_skew", "Inter-pair skew", Time, bitErrors),
    entered("link.eye_width", "Eye width", Time, bitErrors),
    entered("link.eye_height", "Eye height", Voltage, bitErrors),
    entered("timing.frame_jitter", "Frame rate jitter", Ratio,
            "The backlight may flicker, and the module may misbehave."),
    entered("backlight.voltage", "Backlight voltage", Voltage),
    computed("backlight.power", "Backlight power", Power, "backlight.voltage"),
    entered("backlight.driver_min", "Driver's lowest output", Voltage,
            "The driver may not regulate the current of every module."),
    entered("backlight.driver_max", "Driver's highest output", Voltage,
            "The driver may not reach the current of every module."),
    rating("backlight.pulse_current", "Pulse current", Current),
    rating("backlight.pulse_width", "Pulse width", Time),
    rating("backlight.pulse_duty", "Pulse duty", Ratio),
    entered("backlight.start_voltage", "Start voltage", Voltage, "The lamps may not strike."),
    computed("backlight.start_warm", "Start voltage, warm", Voltage, "backlight.start_voltage",
             "The lamps may not strike."),
    computed("backlight.voltage_absolute", "Lamp voltage stress", Voltage, "backlight.start_voltage", stresses),
    entered("backlight.start_time", "Start time", Time, "The lamps may not strike."),
    entered("backlight.frequency", "Lamp frequency", Frequency, ages),
    computed("backlight.frequency_absolute", "Lamp frequency stress", Frequency, "backlight.frequency", stresses),
    computed("backlight.harmonics", "Distance from the line rate's harmonics", Frequency, "backlight.frequency",
             "Bars may roll through the picture."),
    entered("backlight.asymmetry", "Asymmetry", Ratio, ages),
    entered("backlight.crest", "Crest factor", Number, ages),
    rating("environment.temperature", "Ambient temperature", Temperature),
    rating("environment.humidity", "Humidity", Ratio),
    computed("environment.wet_bulb", "Wet-bulb temperature", Temperature, "environment.humidity", stresses),
    rating("environment.surface", "Surface temperature", Temperature),
    rating("environment.storage_temperature", "Storage temperature", Temperature),
    rating("environment.storage_humidity", "Storage humidity", Ratio),
    computed("environment.storage_wet_bulb", "Wet-bulb temperature in storage", Temperature,
             "environment.storage_humidity", stresses),
    computed("optical.luminance", "Luminance", Luminance, "optical.white"),
    computed("optical.contrast", "Contrast ratio", Number, "optical.black"),
    computed("optical.white_variation", "White variation", Number, "optical.white"),
    entered("optical.red_x", "Red x", Number),
    entered("optical.red_y", "Red y", Number),
    entered("optical.green_x", "Green x", Number),
    entered("optical.green_y", "Green y", Number),
    entered("optical.blue_x", "Blue x", Number),
    entered("optical.blue_y", "Blue y", Number),
    entered("optical.white_x", "White x", Number),
    entered("optical.white_y", "White y", Number),
    computed("optical.gamut_ntsc", "Gamut area against NTSC", Ratio, "optical.red_x"),
    computed("optical.gamut_srgb", "Coverage of sRGB", Ratio, "optical.red_x"),
    computed("optical.gamma", "Gamma", Number, "optical.gray"),
    entered("optical.rise", "Rise time", Time),
    entered("optical.fall", "Fall time", Time),
    computed("optical.gray_to_gray", "Mean gray-to-gray time", Time, "optical.gtg"),
    entered("optical.left", "Viewing angle left", Angle),
    entered("optical.right", "Viewing angle right", Angle),
    entered("optical.up", "Viewing angle up", Angle),
    entered("optical.down", "Viewing angle down", Angle),
    computed("optical.horizontal", "Horizontal viewing angle", Angle, "optical.left"),
    computed("optical.vertical", "Vertical viewing angle", Angle, "optical.up"),
    computed("optical.transmittance", "Transmittance", Ratio, "optical.backlight")};

} // namespace

std::span<const Rule> benchRules() {
    return rulesOfTheBench;
}

} // namespace pb
