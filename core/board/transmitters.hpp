#pragma once

#include "core/model/setup.hpp"
#include "core/tree/device_tree.hpp"

#include <span>

namespace pb {

/// A place in a tree where a link can leave.
struct Outlet {
    TreeNode node;
    int port = 0;

    /// What it is wired to, enabled or not.
    TreeNode target() const;
};

/// An output of a board that can drive a panel.
struct Transmitter {
    std::shared_ptr<const Source> source;
    TreeNode device;
    Outlet first;  ///< On the device, or on one of its channels.
    Outlet second; ///< Without a node if the second link has no port, or if there is none.

    Outlet taken = {}; ///< For two links: the output that the second one takes, if that could also work alone.

    const TreeShape& shape() const { return source->tree; }
    /// The panel that it is wired to, if that is no further bridge.
    TreeNode panel() const;
    TreeNode panelAt(const Outlet& outlet) const;
    /// Where one link leaves.
    Outlet single() const;
    /// "&ldb/lvds-channel@0 (i.MX6 LDB)".
    std::string title() const;
};

using Sources = std::span<const std::shared_ptr<const Source>>;

/// All that a tree has, in its order.
std::vector<Transmitter> transmittersOf(const DeviceTree& tree, Sources sources);

/// The one that `wanted` names, or else the one that the board uses. Throws InputError if there is none or several.
Transmitter chooseTransmitter(const DeviceTree& tree, Sources sources, const std::string& wanted, int links);

/// Its label, or else the shortest path from a label, as a `tree.` setting takes it.
std::string settingText(TreeNode node);
/// The node that such a setting names. Throws InputError.
TreeNode nodeForSetting(const DeviceTree& tree, std::string_view key, const std::string& text);
/// Throws the question which of several nodes is meant.
[[noreturn]] void askWhich(std::string_view key, std::string_view what, const std::vector<TreeNode>& candidates);

} // namespace pb
