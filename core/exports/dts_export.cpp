#include "core/base/escaping.hpp"
#include "core/exports/export_context.hpp"
#include "core/exports/tree_writer.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

void addSupply(TreeWriter& tree, ExportContext& context) {
    context.carry(rules::supplyVoltage.key);
    tree.open("panel_vcc: regulator-panel");
    tree.set("compatible", "\"regulator-fixed\"");
    tree.set("regulator-name", "\"panel-vcc\"");
    if (const auto& supply = context.project.setup.supply) {
        tree.cell("regulator-min-microvolt", supply->count);
        tree.cell("regulator-max-microvolt", supply->count);
    } else {
        context.note("The setup has no supply voltage; add it to the regulator.");
    }
    tree.close();
}

std::string overlay(const ExportContext& context, const TreeWriter& tree) {
    return context.blockComment() + "\n/dts-v1/;\n/plugin/;\n\n" + tree.text();
}

std::string timingOnlyOverlay(ExportContext& context) {
    context.note(fmt::format(
        "Mainline Linux has no panel binding for {}, so this is the timing node alone, for a node labelled panel.",
        context.inLinux().unbound));
    context.noteTimingOnly();
    TreeWriter tree;
    tree.open("&panel");
    tree.timingNode("panel-timing", context.timing());
    tree.close();
    return overlay(context, tree);
}

} // namespace

std::string writeDts(ExportContext& context) {
    const Panel& panel = context.panel();
    const LinuxLink link = context.inLinux();
    if (link.binding.empty())
        return timingOnlyOverlay(context);

    TreeWriter tree;
    tree.open("&{/}");
    addSupply(tree, context);
    tree.open("panel");
    tree.set("compatible", cString(context.compatible()) + ", " + cString(link.binding));
    tree.set("label", cString(panel.id));
    tree.cell("width-mm", (panel.activeWidth * 1000).round());
    tree.cell("height-mm", (panel.activeHeight * 1000).round());
    tree.set("data-mapping", cString(context.project.setup.mapping.name));
    tree.set("power-supply", "<&panel_vcc>");
    tree.set("backlight", "<&backlight>");
    tree.timingNode("panel-timing", context.timing());
    tree.ports(link, panel.link.links, 0, true);
    tree.close();
    tree.close();
    tree.open(fmt::format("&{}", link.label));
    const int firstPort = context.project.setup.source ? context.project.setup.source->firstPort : 1;
    tree.ports(link, panel.link.links, firstPort, false, context.project.setup.linksSwapped);
    tree.close();

    context.note(fmt::format("{} applies no power delays, so the power sequence is not in this file.", link.binding));
    context.note(fmt::format(
        "The board's tree must label its backlight 'backlight' and its transmitter '{}', whose outputs are taken to "
        "start at port {}. Add the GPIO that switches Vcc to the regulator.",
        link.label, firstPort));
    context.noteSizeAndStrap();
    if (panel.link.links == 2)
        context.note("The driver takes these two ports, but the upstream schema lists them for named panels only.");
    context.carry(rules::linkMapping.key);
    context.carry(linkOrderKey);
    return overlay(context, tree);
}

std::string writeUBoot(ExportContext& context) {
    TreeWriter tree;
    tree.open("&{/}");
    addSupply(tree, context);
    tree.open("panel");
    tree.set("compatible", cString(context.compatible()) + ", \"simple-panel\"");
    tree.set("power-supply", "<&panel_vcc>");
    tree.set("backlight", "<&backlight>");
    tree.open("display-timings");
    tree.set("native-mode", "<&panel_timing>");
    tree.timingNode("panel_timing: timing0", context.timing());
    for (int level = 0; level < 3; ++level)
        tree.close();
    context.note(
        "U-Boot's simple panel applies no power delays. The board's tree must label its backlight 'backlight'.");
    context.noteTimingOnly();
    return overlay(context, tree);
}

std::string writeZephyr(ExportContext& context) {
    TreeWriter tree;
    tree.open("&lcdif");
    tree.cell("width", context.panel().width);
    tree.cell("height", context.panel().height);
    tree.open("display-timings");
    tree.set("compatible", "\"zephyr,panel-timing\"");
    tree.cell("clock-frequency", context.timing().clock.count);
    tree.porches(context.timing());
    tree.cell("pixelclk-active", 1);
    tree.close();
    tree.close();
    context.note(
        "Replace lcdif by the label of your display controller. Zephyr requires pixelclk-active, which depends on the "
        "transmitter and not on the module; check it.");
    context.noteTimingOnly();
    return context.blockComment() + "\n" + tree.text();
}

} // namespace pb
