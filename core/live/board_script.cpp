#include "core/live/board_script.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

#include <array>

namespace pb {
namespace {

struct ScriptPart {
    std::string_view heading;
    std::string_view command;
    std::string_view inScript = {}; ///< If that differs.
};

/// In the order of BoardPart.
constexpr std::array<ScriptPart, 11> scriptParts{{
    {"connectors",
     "grep -H . /sys/class/drm/card*-*/status /sys/class/drm/card*-*/enabled /sys/class/drm/card*-*/dpms"},
    {"dri/state", "cat /sys/kernel/debug/dri/*/state",
     "for d in /sys/kernel/debug/dri/[0-9] /sys/kernel/debug/dri/[0-9][0-9]; do cat \"$d/state\" \"$d/summary\" "
     "\"$d/vop2/summary\"; done"},
    {"clk/clk_summary", "cat /sys/kernel/debug/clk/clk_summary", "tr -s ' ' </sys/kernel/debug/clk/clk_summary"},
    {"regulator/regulator_summary", "cat /sys/kernel/debug/regulator/regulator_summary"},
    {"gpio", "cat /sys/kernel/debug/gpio"},
    {"pwm", "cat /sys/kernel/debug/pwm"},
    {"backlights", "grep -H . /sys/class/backlight/*/brightness /sys/class/backlight/*/max_brightness "
                   "/sys/class/backlight/*/bl_power"},
    {"devices_deferred", "cat /sys/kernel/debug/devices_deferred"},
    {"dmesg", "dmesg",
     "dmesg | grep -iE 'drm|panel|lvds|ldb|dsi|lcd|display|backlight|dss|vop|tcon|ltdc|bridge|defer|disabling|timed "
     "out|frame buffer' | tail -n 400"},
    // Only a device that the kernel calls by this chip's name is read.
    {"bridge", "i2cdump -f -y BUS 0x2c b",
     "for d in /sys/bus/i2c/devices/*-002[cd]; do n=${d##*/}; if grep -q 'dsi8[34]' \"$d/name\"; then echo \"sn65dsi8x "
     "at $n\"; "
     "i2cdump -f -y \"${n%-*}\" \"0x${n#*-00}\" b || cat \"/sys/kernel/debug/regmap/$n/registers\"; fi; done"},
    {"fdt", "base64 /sys/firmware/fdt",
     "if [ -r /sys/firmware/fdt ]; then { gzip -c /sys/firmware/fdt || cat /sys/firmware/fdt; } | base64; fi"},
}};

} // namespace

std::string_view commandFor(BoardPart part) {
    return scriptParts.at(static_cast<std::size_t>(part)).command;
}

std::vector<std::string> scriptCommands() {
    std::vector<std::string> commands{fmt::format("echo '{}'; uname -srm", scriptOpening),
                                      "[ \"$(id -u)\" = 0 ] || echo '== not-root'; [ -d /sys/kernel/debug/clk ] || [ "
                                      "-d /sys/kernel/debug/dri ] || echo '== no-debugfs'"};
    for (const ScriptPart& part : scriptParts)
        commands.push_back(fmt::format("echo '== {}'; {{ {}; }} 2>/dev/null", part.heading,
                                       part.inScript.empty() ? part.command : part.inScript));
    commands.push_back(fmt::format("echo '{}'", scriptClosing));
    return commands;
}

std::string boardScript() {
    return "#!/bin/sh\n# Shows what a Linux board sends to its panel. It only reads. Run it as root, and give its "
           "output to\n# panelbench-cli board TARGET FILE\n" +
           join(scriptCommands(), "\n") + "\n";
}

} // namespace pb
