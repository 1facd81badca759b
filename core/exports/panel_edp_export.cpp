#include "core/base/escaping.hpp"
#include "core/exports/export_context.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>

namespace pb {
namespace {

std::string edpDelayEntries(ExportContext& context) {
    using enum Interval;
    const Project& project = context.project;
    const auto least = [&](std::string_view key) {
        const std::vector<Limit> bands = project.bands({.key = key});
        return !bands.empty() && bands[0].min ? std::optional(bands[0].min->value) : std::nullopt;
    };
    if (!latestHotPlug(context.panel()))
        context.note(
            "The panel file does not say when HPD rises, so hpd_absent is the setup's choice and not the module's.");
    // Without HPD this is the driver's only wait before the data, so it holds all that the plan has there.
    const std::pair<const char*, std::optional<Rational>> delays[] = {
        {"hpd_reliable", project.setup.value(hotPlugWaitKey)},
        {"hpd_absent", context.time(VccRise, VccToData)},
        {"powered_on_to_enable", least(onToLightKey)},
        {"prepare_to_enable", least(hotPlugToLightKey)},
        {"enable", context.time(DataToBacklight)},
        {"disable", context.time(BacklightToDataOff)},
        {"unprepare", context.time(VccFall, OffTime)}};
    std::string text;
    for (const auto& [name, time] : delays)
        if (time)
            text += fmt::format("\t\t.{} = {},\n", name,
                                context.wholeDelay(*time, Rational(1, 1000), fmt::format("{} delay", name)));
    return text;
}

} // namespace

std::string writePanelEdp(ExportContext& context) {
    const Panel& panel = context.panel();
    const std::string name = context.nameInC();
    std::string body = drmModeText(context, name);
    body += fmt::format(
        "\nstatic const struct panel_desc {0} = {{\n\t.modes = &{0}_mode,\n\t.num_modes = 1,\n\t.bpc = {1},\n"
        "\t.size = {{\n\t\t.width = {2},\n\t\t.height = {3},\n\t}},\n\t.delay = {{\n{4}\t}},\n}};\n",
        name, context.project.setup.mapping.depth, (panel.activeWidth * 1000).round(),
        (panel.activeHeight * 1000).round(), edpDelayEntries(context));
    body += fmt::format("\n/*\n * With edp-panel, add to edp_panels, with the maker and product code of the\n * "
                        "module's EDID in place of the first four:\n *\n"
                        " *\tEDP_PANEL_ENTRY('X', 'X', 'X', 0x0000, &{0}.delay, {1}),\n *\n"
                        " * For a module without a usable EDID, add to platform_of_match:\n *\n *\t{{\n "
                        "*\t\t.compatible = {2},\n *\t\t.data = &{0},\n *\t}},\n */\n",
                        name, commentSafe(cString(panel.id)), commentSafe(cString(compatibleOf(panel))));
    context.note(
        "The delays are minimum waits, so no maximum is enforced, and nothing waits between data off and Vcc off.");
    context.noteUnlimitedIntervals();
    context.noteSizeAndStrap();
    context.carry(rules::linkMapping.key);
    return context.blockComment() + "\n" + body;
}

} // namespace pb
