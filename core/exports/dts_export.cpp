#include "core/exports/tree_writer.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

void addSupply(TreeWriter& tree, ExportDraft& draft) {
    tree.open("panel_vcc: regulator-panel");
    tree.set("compatible", "\"regulator-fixed\"");
    tree.set("regulator-name", "\"panel-vcc\"");
    if (const auto& supply = draft.project.setup.supply) {
        tree.cell("regulator-min-microvolt", supply->count);
        tree.cell("regulator-max-microvolt", supply->count);
    } else {
        draft.note("The setup has no supply voltage; add it to the regulator.");
    }
    tree.close();
}

std::string overlay(const ExportDraft& draft, const TreeWriter& tree) {
    return draft.blockComment() + "\n/dts-v1/;\n/plugin/;\n\n" + tree.text();
}

std::string timingOnlyOverlay(ExportDraft& draft) {
    draft.note(fmt::format(
        "Mainline Linux has no panel binding for {}, so this is the timing node alone, for a node labelled panel.",
        draft.panel().link.lvds() ? "four LVDS links" : "V-by-One"));
    draft.noteTimingOnly();
    TreeWriter tree;
    tree.open("&panel");
    tree.timingNode("panel-timing", draft.timing());
    tree.close();
    return overlay(draft, tree);
}

} // namespace

std::string writeDts(ExportDraft& draft) {
    const Panel& panel = draft.panel();
    if (!panel.link.lvds() || panel.link.links > 2)
        return timingOnlyOverlay(draft);

    TreeWriter tree;
    tree.open("&{/}");
    addSupply(tree, draft);
    tree.open("panel");
    tree.set("compatible", cString(draft.compatible()) + ", \"panel-lvds\"");
    tree.set("label", cString(panel.id));
    tree.cell("width-mm", (panel.activeWidth * 1000).round());
    tree.cell("height-mm", (panel.activeHeight * 1000).round());
    tree.set("data-mapping", cString(nameOf(draft.project.setup.mapping)));
    tree.set("power-supply", "<&panel_vcc>");
    tree.set("backlight", "<&backlight>");
    tree.timingNode("panel-timing", draft.timing());
    tree.ports(panel.link.links, 0, true);
    tree.close();
    tree.close();
    tree.open("&lvds");
    const int firstPort = draft.project.setup.source ? draft.project.setup.source->firstPort : 1;
    tree.ports(panel.link.links, firstPort, false, draft.project.setup.linksSwapped);
    tree.close();

    draft.note("panel-lvds applies no power delays, so the power sequence is not in this file.");
    draft.note(fmt::format(
        "The board's tree must label its backlight 'backlight' and its transmitter 'lvds', whose outputs are taken to "
        "start at port {}. Add the GPIO that switches Vcc to the regulator.",
        firstPort));
    draft.noteSizeAndStrap();
    if (panel.link.links == 2)
        draft.note("The driver takes these two ports, but the upstream schema lists them for named panels only.");
    draft.noteSyncBits();
    return overlay(draft, tree);
}

std::string writeUBoot(ExportDraft& draft) {
    TreeWriter tree;
    tree.open("&{/}");
    addSupply(tree, draft);
    tree.open("panel");
    tree.set("compatible", cString(draft.compatible()) + ", \"simple-panel\"");
    tree.set("power-supply", "<&panel_vcc>");
    tree.set("backlight", "<&backlight>");
    tree.open("display-timings");
    tree.set("native-mode", "<&panel_timing>");
    tree.timingNode("panel_timing: timing0", draft.timing());
    for (int level = 0; level < 3; ++level)
        tree.close();
    draft.note("U-Boot's simple panel applies no power delays. The board's tree must label its backlight 'backlight'.");
    draft.noteTimingOnly();
    return overlay(draft, tree);
}

std::string writeZephyr(ExportDraft& draft) {
    TreeWriter tree;
    tree.open("&lcdif");
    tree.cell("width", draft.panel().width);
    tree.cell("height", draft.panel().height);
    tree.open("display-timings");
    tree.set("compatible", "\"zephyr,panel-timing\"");
    tree.cell("clock-frequency", draft.timing().clock.count);
    tree.porches(draft.timing());
    tree.cell("pixelclk-active", 1);
    tree.close();
    tree.close();
    draft.note(
        "Replace lcdif by the label of your display controller. Zephyr requires pixelclk-active, which depends on the "
        "transmitter and not on the module; check it.");
    draft.noteTimingOnly();
    return draft.blockComment() + "\n" + tree.text();
}

} // namespace pb
