#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace pb {

// The nodes of Allwinner's, Amlogic's and Qualcomm's own kernels. A FEX file is the first with sections for nodes.

namespace {

ImportedTiming allwinnerTiming(TreeNode node, const Place& place) {
    const auto value = [&](const std::string& key) -> std::int64_t { return neededCells(node, key).front(); };
    // The A10's kernel names the syncs of a parallel bus apart.
    const auto sync = [&](const std::string& key) {
        return value(node.has("lcd_hv_" + key) && node.number("lcd_" + key).value_or(0) == 0 ? "lcd_hv_" + key
                                                                                             : "lcd_" + key);
    };
    const auto is = [&](const char* key) { return node.number(key) == 1U; };
    ImportedTiming result{.name = node.name().empty() ? "lcd" : node.name().substr(0, node.name().find(' ')),
                          .notes = {"lcd_hbp and lcd_vbp include the sync, which was taken off."},
                          .line = place.line};
    std::int64_t vtotal = value("lcd_vt");
    if (vtotal > 2 * value("lcd_y")) {
        vtotal /= 2;
        result.notes.emplace_back(
            "lcd_vt is over twice the height, so it was read as half lines, as on the A10 and A20.");
    }
    result.timing = {place.clock(value("lcd_dclk_freq") * 1'000'000),
                     place.axis(value("lcd_x"), value("lcd_ht") - value("lcd_x") - value("lcd_hbp"), sync("hspw"),
                                value("lcd_hbp") - sync("hspw")),
                     place.axis(value("lcd_y"), vtotal - value("lcd_y") - value("lcd_vbp"), sync("vspw"),
                                value("lcd_vbp") - sync("vspw"))};
    constexpr unsigned lvds = 3;
    if (node.number("lcd_if").value_or(lvds) != lvds) {
        result.unjudged.push_back(fmt::format("lcd_if = {}, which is not LVDS", value("lcd_if")));
        return result;
    }
    if (node.has("lcd_lvds_mode"))
        result.mapping = mappingNamed(is("lcd_lvds_colordepth") || is("lcd_lvds_bitwidth") ? "jeida-18"
                                      : is("lcd_lvds_mode")                                ? "jeida-24"
                                                                                           : "vesa-24");
    if (node.has("lcd_lvds_if") || node.has("lcd_lvds_ch"))
        result.links = is("lcd_lvds_if") || is("lcd_lvds_ch") ? 2 : 1;
    return result;
}

ImportedTiming amlogicTiming(TreeNode node, const Place& place) {
    const auto cells = [&](const std::string& key, std::size_t least) {
        const TreeCells all = neededCells(node, key);
        if (all.size() < least)
            place.fail(fmt::format("{} needs {} values.", key, least));
        return std::vector<std::int64_t>(all.begin(), all.end());
    };
    const auto basic = cells("basic_setting", 5);
    const auto syncs = cells("lcd_timing", 6);
    ImportedTiming result{.name = node.has("model_name") ? node.text("model_name") : node.name(), .line = place.line};
    Timing& timing = result.timing;
    timing.h = place.axis(basic[0], basic[2] - basic[0] - syncs[0] - syncs[1], syncs[0], syncs[1]);
    timing.v = place.axis(basic[1], basic[3] - basic[1] - syncs[3] - syncs[4], syncs[3], syncs[4]);
    timing.h.syncPositive = syncs[2] != 0;
    timing.v.syncPositive = syncs[5] != 0;
    // The driver takes a small number for the frame rate, and none for 60 Hz.
    const std::int64_t clock = cells("clk_attr", 4)[3];
    timing.clock = place.clock(clock >= 200 ? clock : (clock == 0 ? 60 : clock) * timing.pixelsPerFrame());
    if (node.text("interface") == "vbyone") {
        result.links = static_cast<int>(std::min<std::int64_t>(cells("vbyone_attr", 4)[0], 64));
        result.mapping = mappingNamed(basic[4] == 10 ? "vbyone-30" : "vbyone-24");
        result.notes.emplace_back("Not used: the regions and the byte mode in vbyone_attr.");
    } else if (node.text("interface") == "lvds") {
        const auto link = cells("lvds_attr", 4);
        result.mapping =
            mappingNamed(fmt::format("{}-{}", link[0] == 0 || basic[4] == 6 ? "jeida" : "vesa", 3 * basic[4]));
        result.links = link[1] != 0 ? 2 : 1;
        if (link[1] != 0)
            result.linksSwapped = link[3] != 0;
        if (link[2] != 0 || (link.size() > 4 && link[4] != 0))
            result.unjudged.emplace_back("swapped pairs or reversed lanes in lvds_attr");
    } else {
        result.unjudged.push_back(fmt::format("the interface {}", inQuotes(node.text("interface"))));
    }
    return result;
}

ImportedTiming qualcommTiming(TreeNode node, const Place& place) {
    const auto value = [&](const std::string& key) -> std::int64_t {
        return neededCells(node, "qcom,mdss-dsi-" + key).front();
    };
    const auto axis = [&](const std::string& letter, const char* size) {
        const auto border = [&](const char* side) {
            return std::int64_t{node.number("qcom,mdss-dsi-" + letter + side).value_or(0)};
        };
        return place.axis(value(size),
                          value(letter + "-front-porch") + border("-right-border") + border("-bottom-border"),
                          value(letter + "-pulse-width"),
                          value(letter + "-back-porch") + border("-left-border") + border("-top-border"));
    };
    ImportedTiming result{
        .name = node.name(),
        .timing = {{}, axis("h", "panel-width"), axis("v", "panel-height")},
        .notes = {"The clock was worked out from the frame rate. With two DSI ports, the width is that of one."},
        .unjudged = {"a DSI link"},
        .line = place.line};
    result.timing.clock = place.clock(value("panel-framerate") * result.timing.pixelsPerFrame());
    return result;
}

} // namespace

bool readVendorNode(Paste& paste, TreeNode node) {
    const std::tuple<const char*, const char*, ImportedTiming (*)(TreeNode, const Place&)> forms[] = {
        {"lcd_dclk_freq", "Allwinner settings", allwinnerTiming},
        {"basic_setting", "Amlogic tree", amlogicTiming},
        {"qcom,mdss-dsi-panel-width", "Qualcomm tree", qualcommTiming}};
    for (const auto& form : forms) {
        if (!node.has(std::get<0>(form)))
            continue;
        const bool used = node.live() && node.number("lcd_used") != 0U;
        if (used || node.number("lcd_x") != 0U)
            paste.attempt(std::get<1>(form), used ? ImportedTiming::Listed : ImportedTiming::Disabled, [&] {
                return std::get<2>(form)(node, {paste.file, node.line()});
            });
        return true;
    }
    return false;
}

void readFex(Paste& paste) {
    if (!holds(paste.lower, "lcd_dclk_freq"))
        return;
    DeviceTree tree;
    tree.file = paste.file;
    TreeNode section = tree.root();
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const std::string line(trimmed(paste.lines[i].substr(0, paste.lines[i].find(';'))));
        const Words words(line, "=");
        if (line.starts_with('[') && line.ends_with(']'))
            section = tree.add(tree.root(), fmt::format("{} {}", between(line, "[", "]"), i), i + 1);
        if (!words[0].starts_with("lcd_") || !holds(line, "=") || holds(line, "<"))
            continue;
        const std::int64_t number = words.size() == 2 ? wholeNumber(words[1]).value_or(-1) : -1;
        TreeProperty property = TreeProperty::ofCells(words[0], {static_cast<std::uint32_t>(number)});
        if (number < 0 || number >> 32 != 0)
            property.unresolved =
                InputError(paste.file, i + 1, fmt::format("{} needs a whole number.", words[0])).what();
        tree.set(section, property);
    }
    for (const TreeNode node : tree.nodes())
        readVendorNode(paste, node);
}

} // namespace pb
