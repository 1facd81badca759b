#pragma once

#include "core/tree/device_tree.hpp"

namespace pb {

/// The ports of a device, read as Linux reads them: those in a `ports` node hide any beside it.
std::vector<TreeNode> portsOf(TreeNode device);
TreeNode portOf(TreeNode device, int number);
std::vector<TreeNode> endpointsOf(TreeNode port);
/// The first endpoint of a port, whose number is 0.
TreeNode endpointOf(TreeNode device, int port);
inline TreeNode remoteOf(TreeNode endpoint) {
    return endpoint.target("remote-endpoint");
}
/// The device that an endpoint belongs to.
TreeNode ownerOf(TreeNode endpoint);

/// One entry of a list such as `clocks` or `enable-gpios`.
struct Specifier {
    TreeNode provider; ///< None for an empty entry.
    TreeCells arguments = {};

    friend bool operator==(const Specifier&, const Specifier&) = default;
};

/// `count` is the provider's property that says how many arguments follow, such as "#clock-cells".
std::vector<Specifier> specifiersOf(TreeNode node, std::string_view property, std::string_view count);
void setSpecifiers(DeviceTree& tree, TreeNode node, const std::string& property, const std::vector<Specifier>& list);
/// The clocks, PHYs, PWMs, GPIO controllers, regulators and so on without which a device does not probe.
std::vector<TreeNode> providersOf(TreeNode device);

} // namespace pb
