#include "core/rules/rules.hpp"

#include <array>
#include <vector>

namespace pb {
namespace {

constexpr std::string_view noLock = "The receiver may not lock, leaving the screen blank or noisy.";
constexpr std::string_view badTiming = "The timing controller may reject the signal or show a torn picture.";
constexpr std::string_view badRate = "The picture may flicker or be rejected.";
constexpr std::string_view unpowered = "Data while Vcc is off can destroy the module.";
constexpr std::string_view undriven =
    "The module is powered without a signal, which can leave DC on the liquid crystal.";
constexpr std::string_view destroys = "This exceeds an absolute maximum rating and can destroy the module.";

using enum Dimension;

constexpr std::array rules{
    Rule{.key = "timing.clock",
         .title = "Pixel clock",
         .dimension = Frequency,
         .ifLow = noLock,
         .ifHigh = noLock,
         .perLink = true},
    Rule{"timing.period", "Link clock period", Time, noLock, noLock, "timing.clock"},
    Rule{"timing.rate", "Frame rate", Frequency, badRate, badRate},
    Rule{.key = "timing.htotal",
         .title = "Horizontal total",
         .dimension = Pixels,
         .ifLow = badTiming,
         .ifHigh = badTiming,
         .perLink = true},
    Rule{"timing.vtotal", "Vertical total", Lines, badTiming, badTiming},
    Rule{"timing.hblank", "Horizontal blanking", Pixels, badTiming, badTiming, "timing.htotal", {}, true},
    Rule{"timing.vblank", "Vertical blanking", Lines, badTiming, badTiming, "timing.vtotal"},
    Rule{"timing.hfront", "Horizontal front porch", Pixels, badTiming, badTiming, {}, {}, true},
    Rule{"timing.hsync", "Horizontal sync", Pixels, badTiming, badTiming, {}, {}, true},
    Rule{"timing.hback", "Horizontal back porch", Pixels, badTiming, badTiming, {}, {}, true},
    Rule{"timing.vfront", "Vertical front porch", Lines, badTiming, badTiming},
    Rule{"timing.vsync", "Vertical sync", Lines, badTiming, badTiming},
    Rule{"timing.vback", "Vertical back porch", Lines, badTiming, badTiming},
    Rule{"link.spread", "Spread depth", Ratio, noLock, noLock},
    Rule{"link.spread_rate", "Spread rate", Frequency, noLock, noLock},
    Rule{"supply.voltage", "Supply voltage", Voltage, "The module may not start, or may reset.",
         "The module is overstressed."},
    Rule{.key = "supply.absolute",
         .title = "Supply stress",
         .dimension = Voltage,
         .ifLow = destroys,
         .ifHigh = destroys,
         .field = "supply.voltage",
         .absolute = true},
    Rule{"supply.ripple", "Supply ripple", Voltage, {}, "Ripple may show as bands or noise in the picture."},
    Rule{"backlight.current", "Backlight current", Current, "The backlight may be dim, uneven or unstable.",
         "The backlight overheats and ages fast."},
    Rule{.key = "backlight.absolute",
         .title = "Backlight stress",
         .dimension = Current,
         .ifLow = destroys,
         .ifHigh = destroys,
         .field = "backlight.current",
         .absolute = true},
    Rule{"power.vcc_rise",
         "Vcc rise",
         Time,
         "Inrush current may exceed its rating.",
         "The power-on reset may fail.",
         {},
         "from 10 % to 90 % of Vcc"},
    Rule{"power.vcc_to_data", "Vcc to data", Time, unpowered, undriven, {}, "from Vcc at 90 % to valid data"},
    Rule{"power.data_to_backlight",
         "Data to backlight",
         Time,
         "The screen may flash at start-up.",
         "The screen stays dark for too long.",
         {},
         "from valid data to backlight on"},
    Rule{"power.backlight_to_data_off",
         "Backlight to data off",
         Time,
         "The screen may flash at shut-down.",
         "The module is driven for too long in the dark.",
         {},
         "from backlight off to data off"},
    Rule{"power.data_off_to_vcc",
         "Data off to Vcc",
         Time,
         unpowered,
         undriven,
         {},
         "from data off to Vcc falling through 90 %"},
    Rule{"power.vcc_fall",
         "Vcc fall",
         Time,
         "The module may not discharge cleanly.",
         "The module may make a faint noise as it turns off.",
         {},
         "from 90 % to 10 % of Vcc"},
    Rule{"power.off_time",
         "Off time",
         Time,
         "The module may restart before it has discharged, and latch up.",
         "The module stays off for longer than specified.",
         {},
         "from Vcc at 10 % to the next power-on"},
    Rule{"power.prepare", "Prepare delay", Time, "The module may not be ready for data.", undriven, "power.vcc_to_data",
         "from Vcc switching on to valid data"},
    Rule{"power.unprepare",
         "Unprepare delay",
         Time,
         "The module may restart before it has discharged.",
         {},
         "power.off_time",
         "from Vcc switching off to the next power-on"},
};

} // namespace

std::span<const Rule> limitRules() {
    static const std::vector<Rule> all = [] {
        std::vector<Rule> both(rules.begin(), rules.end());
        both.insert(both.end(), benchRules().begin(), benchRules().end());
        return both;
    }();
    return all;
}

const Rule* findRule(std::string_view key) {
    for (const Rule& rule : limitRules())
        if (rule.key == key)
            return &rule;
    return nullptr;
}

} // namespace pb
