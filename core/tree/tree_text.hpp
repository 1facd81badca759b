#pragma once

#include "core/tree/device_tree.hpp"

namespace pb {

/// How a tree is written as source. In each, `after` is a changed copy of `before`.

/// What no overlay can do: "remove fsl,dual-channel from &ldb".
std::vector<std::string> removalsOf(const DeviceTree& before, const DeviceTree& after);
/// The fragments of an overlay that makes the change, removals aside. Nodes are named by label where `before` has
/// labels, else by path and phandle. Throws InputError if a node can be named in neither way.
std::string overlayText(const DeviceTree& before, const DeviceTree& after);
/// The change as a unified diff, with a hunk for each device.
std::string treeDiff(const DeviceTree& before, const DeviceTree& after);
/// A node with all below it.
std::string nodeText(TreeNode node);

} // namespace pb
