#include "core/formats/exports/export_draft.hpp"
#include "core/model/error.hpp"

#include <fmt/format.h>

#include <limits>

namespace pb {
namespace {

/// Writes nodes with tabs, a blank line before each child.
class TreeWriter {
public:
    void open(std::string_view name) {
        if (!m_text.empty() && !m_text.ends_with("{\n"))
            m_text += '\n';
        line(std::string(name) + " {");
        ++m_depth;
    }
    void close() {
        --m_depth;
        line("};");
    }
    void set(std::string_view name, std::string_view value) { line(fmt::format("{} = {};", name, value)); }
    void cell(std::string_view name, std::int64_t value) {
        if (value < 0 || value > std::numeric_limits<std::uint32_t>::max())
            throw InputError(fmt::format("{} would be {}, which does not fit a 32-bit device tree cell.", name, value));
        set(name, fmt::format("<{}>", value));
    }
    void line(std::string_view text) { m_text += std::string(m_depth, '\t').append(text) + '\n'; }
    const std::string& text() const { return m_text; }

private:
    std::string m_text;
    int m_depth = 0;
};

void addPorches(TreeWriter& tree, const Timing& timing) {
    for (const auto& [letter, axis] : {std::pair<std::string, Axis>{"h", timing.h}, {"v", timing.v}}) {
        tree.cell(letter + "front-porch", axis.front);
        tree.cell(letter + "sync-len", axis.sync);
        tree.cell(letter + "back-porch", axis.back);
    }
    tree.cell("hsync-active", timing.h.syncPositive ? 1 : 0);
    tree.cell("vsync-active", timing.v.syncPositive ? 1 : 0);
    tree.cell("de-active", 1);
}

void addTimingNode(TreeWriter& tree, std::string_view name, const Timing& timing) {
    tree.open(name);
    tree.cell("clock-frequency", timing.clock.count);
    tree.cell("hactive", timing.h.active);
    tree.cell("vactive", timing.v.active);
    addPorches(tree, timing);
    tree.close();
}

/// One end of the cable: a port per link, numbered from `first`, each pointing at its twin at the other end.
void addPorts(TreeWriter& tree, int links, int first, bool panelEnd) {
    const bool numbered = links > 1 || !panelEnd;
    if (numbered) {
        tree.open("ports");
        tree.cell("#address-cells", 1);
        tree.cell("#size-cells", 0);
    }
    for (int link = 0; link < links; ++link) {
        const std::string parity = link == 0 ? "odd" : "even";
        const std::string suffix = links > 1 ? "_" + parity : "";
        tree.open(numbered ? fmt::format("port@{}", first + link) : "port");
        if (numbered)
            tree.cell("reg", first + link);
        if (links > 1)
            tree.line(fmt::format("dual-lvds-{}-pixels;", parity));
        tree.open(fmt::format("{}{}: endpoint", panelEnd ? "panel_in" : "lvds_out", suffix));
        tree.set("remote-endpoint", fmt::format("<&{}{}>", panelEnd ? "lvds_out" : "panel_in", suffix));
        tree.close();
        tree.close();
    }
    if (numbered)
        tree.close();
}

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
    addTimingNode(tree, "panel-timing", draft.timing());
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
    addTimingNode(tree, "panel-timing", draft.timing());
    addPorts(tree, panel.link.links, 0, true);
    tree.close();
    tree.close();
    tree.open("&lvds");
    addPorts(tree, panel.link.links, 1, false);
    tree.close();

    draft.note("panel-lvds applies no power delays, so the power sequence is not in this file.");
    draft.note(
        "The board's tree must label its backlight 'backlight' and its transmitter 'lvds', whose outputs are taken to "
        "start at port 1. Add the GPIO that switches Vcc to the regulator.");
    draft.note(panel.activeWidth == 0 ? "The panel file has no active area; fill in width-mm and height-mm."
                                      : "The active area is rounded to whole millimetres.");
    if (panel.link.links == 2)
        draft.note("The driver takes these two ports, but the upstream schema lists them for named panels only.");
    if (panel.strap)
        draft.note(fmt::format("The board must hold {} {}.", panel.strap->name,
                               draft.project.setup.strapHigh ? "high" : "low"));
    draft.noteSyncBits();
    return overlay(draft, tree);
}

} // namespace pb
