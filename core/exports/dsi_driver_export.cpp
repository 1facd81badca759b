#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/exports/export_context.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace pb {
namespace {

std::string dsiModeFlags(ExportContext& context) {
    struct Flag {
        std::string_view key;
        const char* choice;
        const char* name;
    };
    std::vector<std::string> names{"MIPI_DSI_MODE_VIDEO"};
    for (const Flag& flag : {Flag{videoModeKey, "burst", "MIPI_DSI_MODE_VIDEO_BURST"},
                             Flag{videoModeKey, "sync-pulse", "MIPI_DSI_MODE_VIDEO_SYNC_PULSE"},
                             Flag{clockModeKey, "non-continuous", "MIPI_DSI_CLOCK_NON_CONTINUOUS"},
                             Flag{eotKey, "omitted", "MIPI_DSI_MODE_NO_EOT_PACKET"}}) {
        context.carry(flag.key);
        if (choiceOf(context.project, flag.key) == flag.choice)
            names.emplace_back(flag.name);
    }
    for (const auto& [key, usual] :
         {std::pair{videoModeKey, "sync events"}, {clockModeKey, "a continuous clock"}, {eotKey, "EOT packets"}})
        if (choiceOf(context.project, key).empty())
            context.note(fmt::format("{} is not given, so the flags leave Linux's default: {}.", key, usual));
    return join(names, " |\n\t\t\t  ");
}

/// Every rail and signal in the order of its switching, with the time from the first.
std::string dsiSequence(const Project& project, bool on) {
    const auto times = eventTimes(project.setup.power);
    std::vector<std::pair<Rational, std::string>> steps{{times[on ? Rise10 : Fall90], "Vcc"},
                                                        {times[on ? DataOn : DataOff], "video"},
                                                        {times[on ? LightOn : LightOff], "backlight"}};
    for (const ExtraSignal& signal : project.panel->extraSignals)
        steps.emplace_back(times.at((on ? signal.on : signal.off).anchor) + project.delayOf(signal, on) * (on ? 1 : -1),
                           signal.name);
    if (!on)
        std::reverse(steps.begin(), steps.end());
    std::stable_sort(steps.begin(), steps.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::string text = on ? " * Power on:\n" : " * Power off:\n";
    for (const auto& [time, name] : steps)
        text += fmt::format(" *\t{:>9} ms  {} {}\n", formatNumber((time - steps.front().first) * 1000),
                            commentSafe(name), on ? "on" : "off");
    return text;
}

} // namespace

std::string writeDsiDriver(ExportContext& context) {
    const Project& project = context.project;
    const auto lanes = project.setup.value(rules::linkLanes);
    if (!lanes)
        throw InputError(fmt::format("a driver needs the number of lanes, which the panel file does not give. Set {}.",
                                     rules::linkLanes.key));
    const std::string name = context.nameInC();
    std::string body = drmModeText(context, name);
    body += fmt::format("\n/* Call this in probe, before mipi_dsi_attach. */\nstatic void {}_set_link(struct "
                        "mipi_dsi_device *dsi)\n{{\n"
                        "\tdsi->lanes = {};\n\tdsi->format = {};\n\tdsi->mode_flags = {};\n",
                        name, lanes->floor(), project.setup.mapping.driverFormat, dsiModeFlags(context));
    if (const auto rate = project.setup.value(laneRateKey)) {
        body += fmt::format("\tdsi->hs_rate = {}UL;\n", rate->floor());
        context.note(
            "Many hosts ignore hs_rate, and take the lane rate from the mode or from a property of their own.");
    }
    body += fmt::format("}}\n\n/*\n{} *\n{} *\n * Then stay off for {}.\n */\n", dsiSequence(project, true),
                        dsiSequence(project, false),
                        formatQuantity(context.time(Interval::VccFall, Interval::OffTime), Dimension::Time));
    for (const std::string_view key : {rules::linkMapping.key, rules::linkLanes.key, laneRateKey})
        context.carry(key);
    context.note("This is a part of a panel driver: its prepare and unprepare, with the commands, are yours to write.");
    context.noteUnlimitedIntervals();
    context.noteSizeAndStrap();
    return context.blockComment() + "\n" + body;
}

} // namespace pb
