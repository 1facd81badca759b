#pragma once

#include "core/paste/imported_timing.hpp"
#include "core/tree/device_tree.hpp"

namespace pb {

/// What a tree, or a piece of one, says of the link to a panel: mapping, number of links, their order and the size.
/// `node` is the panel's own, or lies in it. Throws InputError for a mapping that is not known.
void takeLinkFacts(TreeNode node, ImportedTiming& result);

/// Whether a node is a panel, by its name or its properties.
bool looksLikePanel(TreeNode node);

} // namespace pb
