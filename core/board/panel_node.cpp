#include "core/board/panel_node.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/model/link_type.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

namespace {

/// As a profile gives it: "name" or "name=text".
bool holdsProperty(TreeNode node, const std::string& wanted) {
    const auto equals = wanted.find('=');
    return equals == std::string::npos ? node.has(wanted)
                                       : node.text(wanted.substr(0, equals)) == wanted.substr(equals + 1);
}

} // namespace

Timing timingInNode(TreeNode node) {
    const auto typical = [&](const std::string& name, std::int64_t lowest, std::int64_t highest) {
        const TreeCells cells = node.cells(name);
        if (cells.size() != 1 && cells.size() != 3)
            throw InputError(
                fmt::format("{} needs {} with one value, or with minimum, typical and maximum.", node.path(), name));
        const std::int64_t value = cells[cells.size() / 2];
        if (value < lowest || value > highest)
            throw InputError(
                fmt::format("{} of {} is {}, which is not possible. Check its unit.", name, node.path(), value));
        return value;
    };
    const auto axis = [&](const std::string& letter) {
        const auto part = [&](const char* name, int lowest) {
            return static_cast<int>(typical(letter + name, lowest, Axis::largestTotal / 2));
        };
        const Axis read{part("active", 1), part("front-porch", 0), part("sync-len", 0), part("back-porch", 0),
                        node.number(letter + "sync-active") != 0U};
        if (read.total() > Axis::largestTotal)
            throw InputError(fmt::format("a total of {} is past {}.", node.path(), Axis::largestTotal));
        return read;
    };
    return {{typical("clock-frequency", 1000, 10'000'000'000)}, axis("h"), axis("v")};
}

void writeTimingNode(DeviceTree& tree, TreeNode node, const Setup& setup) {
    const Timing& timing = setup.timing;
    tree.setNumber(node, "clock-frequency", timing.clock.count);
    tree.setNumber(node, "hactive", timing.h.active);
    tree.setNumber(node, "vactive", timing.v.active);
    for (const auto& [letter, axis] : {std::pair<std::string, Axis>{"h", timing.h}, {"v", timing.v}}) {
        tree.setNumber(node, letter + "front-porch", axis.front);
        tree.setNumber(node, letter + "sync-len", axis.sync);
        tree.setNumber(node, letter + "back-porch", axis.back);
    }
    tree.setNumber(node, "hsync-active", timing.h.syncPositive ? 1 : 0);
    tree.setNumber(node, "vsync-active", timing.v.syncPositive ? 1 : 0);
    tree.setNumber(node, "de-active", setup.deLow() ? 0 : 1);
    if (const auto rising = setup.risingEdge())
        tree.setNumber(node, "pixelclk-active", *rising ? 1 : 0);
    if (const auto rising = setup.value(syncEdgeKey))
        tree.setNumber(node, "syncclk-active", rising->floor());
}

Setting::Value choiceInTiming(TreeNode node, const Need& need) {
    const std::map<std::string_view, const char*> properties{{rules::timingHsyncPolarity.key, "hsync-active"},
                                                             {rules::timingVsyncPolarity.key, "vsync-active"},
                                                             {rules::linkDePolarity.key, "de-active"},
                                                             {clockEdgeKey, "pixelclk-active"},
                                                             {syncEdgeKey, "syncclk-active"}};
    auto level = properties.contains(need.rule->key) ? node.number(properties.at(need.rule->key)) : std::nullopt;
    if (!level && need.rule->key == syncEdgeKey)
        level = node.number("pixelclk-active");
    return level ? Setting::Value((*level != 0) == need.latches ? 1 : 0) : std::nullopt;
}

std::uint32_t busFormatCode(const Mapping& mapping) {
    return mapping.bitsPerPixel() == 16 ? 0x1017 : mapping.bitsPerPixel() == 18 ? 0x1009 : 0x100a;
}

TreeNode timingNodeOf(TreeNode owner) {
    const TreeNode list = owner.child("display-timings");
    if (owner.child("panel-timing") || list.children().empty())
        return owner.child("panel-timing");
    return list.target("native-mode") ? list.target("native-mode") : list.children().front();
}

TreeNode addPanelRegulator(DeviceTree& tree, const Setup& setup) {
    const TreeNode supply = tree.add(tree.root(), "regulator-panel");
    tree.addLabel(supply, "panel_vcc");
    tree.setText(supply, "compatible", "regulator-fixed");
    tree.setText(supply, "regulator-name", "panel-vcc");
    for (const char* bound : {"regulator-min-microvolt", "regulator-max-microvolt"})
        if (setup.supply)
            tree.setNumber(supply, bound, setup.supply->count);
    return supply;
}

std::string vendorMappingOf(TreeNode node) {
    for (const std::string vendor : {"fsl,", "rockchip,"})
        if (const std::string family = lowered(node.text(vendor + "data-mapping")); !family.empty())
            return node.number(vendor + "data-width") == 18U
                       ? "jeida-18"
                       : fmt::format("{}-{}", replaced(family, "spwg", "vesa"),
                                     node.number(vendor + "data-width").value_or(24));
    return {};
}

TreeVideo videoOf(const Survey& survey) {
    const Transmitter& transmitter = survey.transmitter;
    const TreeShape& shape = transmitter.shape();
    TreeVideo video{timingNodeOf(survey.panel ? survey.panel : transmitter.first.node),
                    survey.panel.text("data-mapping")};
    if (const std::string own = vendorMappingOf(transmitter.first.node); shape.mappingOnOutput && !own.empty())
        video.mapping = own;
    if (const auto code = survey.panel.number("bus-format"); code && shape.busFormat) {
        video.mapping = fmt::format("bus format {:#x}", *code);
        for (const Mapping& mapping : transmitter.source->mappings)
            if (busFormatCode(mapping) == *code)
                video.mapping = mapping.name;
    }
    if (shape.mappingOnPanel && video.mapping.empty())
        video.mapping = "jeida-18";
    if (shape.secondLink == TreeShape::Internal) {
        const auto holds = [&](const std::string& property) { return holdsProperty(transmitter.device, property); };
        video.links = !shape.dual.empty() && std::all_of(shape.dual.begin(), shape.dual.end(), holds) ? 2 : 1;
        return video;
    }
    const auto portAt = [](const Outlet& outlet) { return remoteOf(endpointOf(outlet.node, outlet.port)).parent(); };
    const auto carries = [&](const Outlet& outlet, const char* pixels) {
        return portAt(outlet).has(fmt::format("dual-lvds-{}-pixels", pixels));
    };
    video.swapped = carries(transmitter.first, "even") && carries(transmitter.second, "odd");
    if (transmitter.second.target() == survey.panel &&
        (video.swapped || (carries(transmitter.first, "odd") && carries(transmitter.second, "even"))))
        video.links = 2;
    return video;
}

bool describesModule(const Survey& survey, const Panel& module) {
    if (survey.panel.isCompatible({compatibleOf(module)}) || sameIgnoringCase(survey.panel.text("label"), module.id))
        return true;
    // The generic node on an AUX bus stands for whatever module answers there.
    if (const LinuxLink link = module.link.type().inLinux(module.link);
        link.onAuxBus && survey.panel.isCompatible({std::string(link.binding)}))
        return true;
    const TreeNode timing = videoOf(survey).timingNode;
    const auto typical = [&](const char* name) {
        const TreeCells cells = timing.cells(name);
        return cells.empty() ? 0 : std::int64_t{cells[cells.size() / 2]};
    };
    // The width of one link, or twice too much, is a usual slip.
    const int links = module.link.links;
    return typical("vactive") == module.height &&
           (typical("hactive") == module.width || typical("hactive") * links == module.width ||
            typical("hactive") == module.width * links);
}

std::string identifierOf(const Panel& module, char separator) {
    std::string name;
    for (const char c : lowered(module.id)) {
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'))
            name += c;
        else if (!name.empty() && name.back() != separator)
            name += separator;
    }
    if (name.ends_with(separator))
        name.pop_back();
    return name.empty() ? "module" : name;
}

std::string compatibleOf(const Panel& module) {
    return !module.compatible.empty()
               ? module.compatible
               : (module.vendor.empty() ? "unknown" : module.vendor) + "," + identifierOf(module, '-');
}

bool hasOwnDriver(const Project& project) {
    return !project.panel->compatible.empty() && !(project.setup.source && project.setup.source->tree.genericPanel);
}

} // namespace pb
