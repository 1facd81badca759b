#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/board/fitting.hpp"
#include "core/checks/legal_totals.hpp"
#include "core/exports/export_context.hpp"
#include "core/tree/tree_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace pb {

namespace {

/// "{ min, typical, max }". Only a bound that is known widens the range.
std::string triplet(std::int64_t value, const Limit* limit, std::int64_t offset = 0) {
    const auto known = [](const std::optional<Bound>& bound) { return bound && bound->basis != Basis::Assumed; };
    std::int64_t low = value;
    std::int64_t high = value;
    if (limit && known(limit->min))
        low = std::clamp<std::int64_t>(limit->snap(limit->min->value.floor() - 1, 1).ceil() - offset,
                                       std::min<std::int64_t>(value, 1), value);
    if (limit && known(limit->max))
        high = std::max(limit->snap(limit->max->value.ceil() + 1, 1).floor() - offset, value);
    if (high > std::numeric_limits<std::uint32_t>::max())
        throw InputError(fmt::format("{} does not fit the 32 bits of a timing_entry.", high));
    return fmt::format("{{ {}, {}, {} }}", low, value, high);
}

/// Where only the total is limited, the back porch carries its range.
std::string axisEntries(const Panel& panel, const Axis& axis, char letter) {
    const AxisRules of = axisRules(letter == 'h');
    const Limit total = totalRange(panel, letter == 'h');
    const bool byTotal = panel.limit(of.total) || panel.limit(of.blank);
    return fmt::format(
        "\t.{0}active = {1},\n\t.{0}front_porch = {2},\n\t.{0}back_porch = {3},\n\t.{0}sync_len = {4},\n", letter,
        triplet(axis.active, nullptr), triplet(axis.front, panel.limit(of.front)),
        byTotal && !panel.limit(of.back) ? triplet(axis.back, &total, axis.syncEnd())
                                         : triplet(axis.back, panel.limit(of.back)),
        triplet(axis.sync, panel.limit(of.sync)));
}

std::string delayEntries(ExportContext& context) {
    using enum Interval;
    std::string text;
    for (const auto& [name, time] : {std::pair{"prepare", context.time(VccRise, VccToData)},
                                     {"enable", context.time(DataToBacklight)},
                                     {"disable", context.time(BacklightToDataOff)},
                                     {"unprepare", context.time(VccFall, OffTime)}})
        text += fmt::format("\t\t.{} = {},\n", name,
                            context.wholeDelay(time, Rational(1, 1000), fmt::format("{} delay", name)));
    return text;
}

/// panel-simple warns of these on LVDS.
std::string edgeFlags(const Project& project) {
    std::string text;
    for (const auto& [key, signal] : {std::pair{clockEdgeKey, "PIXDATA"}, {syncEdgeKey, "SYNC"}})
        if (const auto rising = project.setup.value(key);
            rising && project.panel->link.type().facts().carrier == Carrier::Wires)
            text += fmt::format(" |\n\t\t     DRM_BUS_FLAG_{}_DRIVE_{}EDGE", signal, *rising == 1 ? "POS" : "NEG");
    return text;
}

std::string nodeComment(Project project, const std::string& compatible) {
    const auto known = std::make_shared<Panel>(*project.panel);
    known->compatible = compatible;
    known->link.mapping = project.setup.mapping;
    project.panel = known;
    project.setup.source = nullptr;
    project.setup.board = {};
    const Fitting fitting = fitModule(project);
    std::string text;
    for (const std::string& line : split(trimmed(nodeText(fitting.survey.panel)), '\n'))
        text += " *" + (line.empty() ? "" : "\t" + line) + "\n";
    return text;
}

} // namespace

std::string writePanelSimple(ExportContext& context) {
    const Panel& panel = context.panel();
    const LinuxLink link = context.inLinux();
    if (link.binding.empty())
        throw InputError(fmt::format("panel-simple has no connector type for {}. The dts format gives the timing node.",
                                     panel.link.summary()));
    const Timing& timing = context.timing();
    const std::string compatible = compatibleOf(panel);
    const std::string name = context.nameInC();
    const char* de = context.withSignals().deLow() ? "LOW" : "HIGH";
    const auto rising = context.project.setup.risingEdge();
    std::string body = fmt::format(
        "static const struct display_timing {}_timing = {{\n\t.pixelclock = {},\n{}{}"
        "\t.flags = DISPLAY_FLAGS_DE_{} | DISPLAY_FLAGS_HSYNC_{} |\n\t\t DISPLAY_FLAGS_VSYNC_{}{},\n}};\n\n",
        name, triplet(timing.clock.count, panel.limit(rules::timingClock)), axisEntries(panel, timing.h, 'h'),
        axisEntries(panel, timing.v, 'v'), de, timing.h.syncPositive ? "HIGH" : "LOW",
        timing.v.syncPositive ? "HIGH" : "LOW",
        !rising   ? ""
        : *rising ? " | DISPLAY_FLAGS_PIXDATA_POSEDGE"
                  : " | DISPLAY_FLAGS_PIXDATA_NEGEDGE");
    body += fmt::format(
        "static const struct panel_desc {0} = {{\n\t.timings = &{0}_timing,\n\t.num_timings = 1,\n\t.bpc = {1},\n"
        "\t.size = {{\n\t\t.width = {2},\n\t\t.height = {3},\n\t}},\n\t.delay = {{\n{4}\t}},\n\t.bus_format = "
        "MEDIA_BUS_FMT_{5},\n"
        "\t.bus_flags = DRM_BUS_FLAG_DE_{7}{8},\n\t.connector_type = DRM_MODE_CONNECTOR_{6},\n}};\n\n",
        name, context.project.setup.mapping.depth, (panel.activeWidth * 1000).round(),
        (panel.activeHeight * 1000).round(), delayEntries(context), context.project.setup.mapping.busFormat,
        link.connector, de, edgeFlags(context.project));
    body += fmt::format(
        "/*\n * Add to platform_of_match:\n *\n *\t{{\n *\t\t.compatible = {},\n *\t\t.data = &{},\n *\t}},\n *\n"
        " * List it in the binding panel-simple{}.yaml. Its node:\n *\n{} */\n",
        cString(compatible), name, panel.link.links == 2 ? link.dualBinding : "",
        nodeComment(context.project, compatible));
    context.note(
        "Each range holds on its own; a limit on the frame rate, which ties them together, cannot be written here.");
    context.note(
        "The four delays are minimum waits, so no maximum is enforced. panel-simple cuts the supply only after a "
        "1000 ms autosuspend, which would break a limit on the time from data off to Vcc off.");
    context.noteUnlimitedIntervals();
    context.noteSizeAndStrap();
    context.carry(rules::linkMapping.key);
    return context.blockComment() + "\n" + body;
}

} // namespace pb
