#include "core/board/panel_node.hpp"
#include "core/exports/export_context.hpp"
#include "core/tree/tree_text.hpp"

#include <fmt/format.h>

namespace pb {

// Device trees that hold a timing, and no wiring.

namespace {

/// Nodes of the user's own tree, of which only the labels are known.
DeviceTree labelled(const std::string& label) {
    DeviceTree tree;
    tree.addLabel(tree.add(tree.root(), label), label);
    return tree;
}

} // namespace

std::string writeTimingOverlay(ExportContext& context) {
    context.note(fmt::format(
        "Mainline Linux has no panel binding for {}, so this is the timing node alone, for a node labelled panel.",
        context.inLinux().unbound));
    context.noteTimingOnly();
    const DeviceTree before = labelled("panel");
    DeviceTree tree = before;
    writeTimingNode(tree, tree.add(tree.find("panel"), "panel-timing"), context.withSignals());
    return overlayFile(context, overlayText(before, tree));
}

std::string writeUBoot(ExportContext& context) {
    const DeviceTree before = labelled("backlight");
    DeviceTree tree = before;
    context.carry(rules::supplyVoltage.key);
    if (!context.project.setup.supply)
        context.note("The setup has no supply voltage; add it to the regulator.");
    const TreeNode supply = addPanelRegulator(tree, context.project.setup);
    const TreeNode panel = tree.add(tree.root(), "panel");
    tree.set(panel, TreeProperty::ofTexts("compatible", {context.compatible(), "simple-panel"}));
    tree.setTarget(panel, "power-supply", supply);
    tree.setTarget(panel, "backlight", tree.find("backlight"));
    const TreeNode timing = tree.add(tree.add(panel, "display-timings"), "timing0");
    tree.addLabel(timing, "panel_timing");
    tree.setTarget(timing.parent(), "native-mode", timing);
    writeTimingNode(tree, timing, context.withSignals());
    context.note(
        "U-Boot's simple panel applies no power delays. The board's tree must label its backlight 'backlight'.");
    context.noteTimingOnly();
    return overlayFile(context, overlayText(before, tree));
}

std::string writeZephyr(ExportContext& context) {
    const DeviceTree before = labelled("lcdif");
    DeviceTree tree = before;
    const TreeNode controller = tree.find("lcdif");
    tree.setNumber(controller, "width", context.panel().width);
    tree.setNumber(controller, "height", context.panel().height);
    const TreeNode timing = tree.add(controller, "display-timings");
    tree.setText(timing, "compatible", "zephyr,panel-timing");
    writeTimingNode(tree, timing, context.withSignals());
    for (const char* size : {"hactive", "vactive"})
        tree.erase(timing, size);
    tree.setNumber(timing, "pixelclk-active", context.project.setup.risingEdge().value_or(true) ? 1 : 0);
    const bool wires = context.panel().link.type().facts().carrier == Carrier::Wires;
    context.note(fmt::format(
        "Replace lcdif by the label of your display controller.{}",
        wires && context.project.setup.risingEdge() ? ""
        : wires
            ? " Zephyr requires pixelclk-active, which the setup does not give; check it."
            : " Zephyr requires pixelclk-active, which depends on the transmitter and not on the module; check it."));
    tree.erase(timing, "syncclk-active");
    if (context.project.setup.value(syncEdgeKey))
        context.note("Zephyr has no edge of its own for HS and VS.");
    context.noteTimingOnly();
    return context.blockComment() + "\n" + overlayText(before, tree);
}

} // namespace pb
