#pragma once

#include "core/board/transmitters.hpp"

namespace pb {

/// What a tree has for a module, found by compatibles and the graph.
struct Survey {
    Transmitter transmitter;
    std::vector<TreeNode> path;  ///< From the display controller to the transmitter; that alone if its input is open.
    std::vector<TreeNode> links; ///< The endpoints along it.
    TreeNode panel;              ///< The present one.
    TreeNode backlight;
    TreeNode supply;
    bool supplyByName = false; ///< No wired panel points at it; only its name or the placeholder suggests it.
    TreeNode placeholder = {}; ///< Without a panel: the only node that is left for an overlay to make one of.

    /// "&lcdif2 → &lvds_bridge".
    std::string pathText() const;
    /// The nodes that must be enabled and are not: the path, what is around it, and what that depends on.
    std::vector<TreeNode> disabled(int linksInUse) const;
};

/// Of a tree as it is, without guessing: backlight and supply are those that its panel points at.
Survey surveyOf(const Transmitter& transmitter);
/// With the project's choices, and the only candidates where it has none. Throws InputError where there are several.
Survey surveyFor(const Transmitter& transmitter, const BoardTree& choices);

std::vector<TreeNode> backlightsOf(const DeviceTree& tree);
std::vector<TreeNode> regulatorsOf(const DeviceTree& tree);
/// The enabled nodes whose `*-supply` or `backlight` is this one.
std::vector<TreeNode> usersOf(TreeNode node);

} // namespace pb
