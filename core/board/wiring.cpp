#include "core/board/wiring.hpp"

#include "core/base/error.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <numeric>

namespace pb {

namespace {

TreeNode addNumbered(DeviceTree& tree, TreeNode parent, std::string_view name, int number) {
    if (!parent.has("#address-cells")) {
        tree.setNumber(parent, "#address-cells", 1);
        tree.setNumber(parent, "#size-cells", 0);
    }
    const TreeNode node = tree.add(parent, fmt::format("{}@{:x}", name, number));
    tree.setNumber(node, "reg", number);
    return node;
}

TreeNode portFor(DeviceTree& tree, const Outlet& outlet, bool bare) {
    if (const TreeNode port = portOf(outlet.node, outlet.port))
        return port;
    const bool beside = bare || (!outlet.node.child("ports") && !portsOf(outlet.node).empty());
    return addNumbered(tree, beside ? outlet.node : tree.add(outlet.node, "ports"), "port", outlet.port);
}

/// A new one gets a label that the tree does not have yet.
TreeNode endpointFor(DeviceTree& tree, TreeNode port, const std::string& label, std::optional<int> number = {}) {
    for (const TreeNode endpoint : endpointsOf(port))
        if (endpoint.number("reg").value_or(0) == static_cast<unsigned>(number.value_or(0)))
            return endpoint;
    const TreeNode endpoint = number || port.has("#address-cells")
                                  ? addNumbered(tree, port, "endpoint", number.value_or(0))
                                  : tree.add(port, "endpoint");
    std::string unused = label;
    for (int count = 2; tree.find(unused); ++count)
        unused = fmt::format("{}_{}", label, count);
    tree.addLabel(endpoint, unused);
    return endpoint;
}

void connect(DeviceTree& tree, TreeNode a, TreeNode b) {
    for (const auto& [from, to] : {std::pair{a, b}, {b, a}}) {
        tree.setTarget(from, "remote-endpoint", to);
        if (!from.enabled())
            tree.setText(from, "status", "okay");
    }
}

Outlet feederOf(const Transmitter& transmitter) {
    const TreeShape& shape = transmitter.shape();
    std::vector<TreeNode> feeders = transmitter.device.tree().nodes();
    std::erase_if(feeders, [&](TreeNode node) {
        return shape.dsi
                   ? !matchesPattern(node.baseName(), "*dsi") || !node.has("compatible") || node == transmitter.device
                   : !node.isCompatible(shape.feeder);
    });
    const Outlet outlet{feeders.empty() ? TreeNode() : feeders.front(), shape.dsi ? 1 : 0};
    std::string cause;
    if (transmitter.first.node.child("ports") && transmitter.first.node.child("port@0"))
        cause = "its ports node hides the ports beside it, so the driver would wait for ever. Move what is in it up "
                "beside them";
    else if (feeders.empty() || (shape.dsi && (feeders.size() > 1 || !portOf(outlet.node, 0))))
        cause = "it cannot be told what should feed it. Wire its port 0 to the display controller or DSI host first";
    else if (outlet.target() && outlet.target() != transmitter.first.node && outlet.target().live())
        cause = fmt::format("{}, which would feed it, drives {}. Wire it to a free controller first",
                            outlet.node.shown(), outlet.target().shown());
    if (!cause.empty())
        throw InputError(transmitter.device.tree().file, 0,
                         fmt::format("the input of {} is not wired: {}.", transmitter.title(), cause));
    return outlet;
}

} // namespace

void wireInput(DeviceTree& tree, const Transmitter& transmitter, int links, int dsiLanes) {
    const TreeShape& shape = transmitter.shape();
    const Outlet feeder = feederOf(transmitter);
    const bool both = links == 2 && shape.secondLink == TreeShape::Channel;
    TreeCells lanes(dsiLanes);
    std::iota(lanes.begin(), lanes.end(), 1);
    for (int link = 0; link < (both ? 2 : 1); ++link) {
        const TreeNode from =
            endpointFor(tree, portFor(tree, feeder, false), "to_lvds", both ? std::optional(link) : std::nullopt);
        const TreeNode to = endpointFor(
            tree, portFor(tree, {(link == 0 ? transmitter.first : transmitter.second).node, 0}, shape.barePorts),
            "lvds_in");
        connect(tree, from, to);
        for (const TreeNode end : {from, to})
            if (shape.dsi)
                tree.set(end, TreeProperty::ofCells("data-lanes", lanes));
    }
}

void wireOutputs(DeviceTree& tree, const Transmitter& transmitter, TreeNode panel, int links, bool swapped,
                 const std::string& label) {
    const bool bare = transmitter.shape().barePorts;
    if (links == 1 || !transmitter.second.node) {
        const Outlet outlet = transmitter.single();
        // Some drivers take any endpoint on the second port for a second link.
        if (const TreeNode stale = endpointOf(outlet.node, outlet.port + 1);
            remoteOf(stale) && transmitter.second.node == outlet.node)
            tree.setText(stale, "status", "disabled");
        const TreeNode input = endpointFor(tree, tree.add(panel, "port"), "panel_in");
        const TreeNode port = transmitter.shape().controller && !portOf(outlet.node, outlet.port)
                                  ? tree.add(outlet.node, "port")
                                  : portFor(tree, outlet, bare);
        return connect(tree, input, endpointFor(tree, port, label + "_out"));
    }
    for (int link = 0; link < 2; ++link) {
        const std::string parity = link == 0 ? "odd" : "even";
        const TreeNode port = addNumbered(tree, tree.add(panel, "ports"), "port", link);
        tree.set(port, {fmt::format("dual-lvds-{}-pixels", parity)});
        const TreeNode input = endpointFor(tree, port, "panel_in_" + parity);
        connect(tree, input,
                endpointFor(tree, portFor(tree, (link == 0) != swapped ? transmitter.first : transmitter.second, bare),
                            "lvds_out_" + parity));
    }
}

} // namespace pb
