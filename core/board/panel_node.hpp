#pragma once

#include "core/board/survey.hpp"
#include "core/model/needs.hpp"

#include <cstdint>

namespace pb {

/// The panel's own node, in both directions.

/// The timing in a `panel-timing` node, at its typical values. Throws InputError.
Timing timingInNode(TreeNode node);
void writeTimingNode(DeviceTree& tree, TreeNode node, const Setup& setup);
/// The index of the choice that a timing node makes for a polarity or an edge; empty if it makes none.
Setting::Value choiceInTiming(TreeNode node, const Need& need);
/// The value of its MEDIA_BUS_FMT_ constant, for a mapping of a parallel bus.
std::uint32_t busFormatCode(const Mapping& mapping);
/// Of a panel or a channel: its `panel-timing`, or the native one of its `display-timings`.
TreeNode timingNodeOf(TreeNode owner);

/// A fixed regulator at the planned voltage, labelled panel_vcc, still without its GPIO.
TreeNode addPanelRegulator(DeviceTree& tree, const Setup& setup);

/// What a tree has Linux send.
struct TreeVideo {
    TreeNode timingNode; ///< None if the panel's driver has the timing.
    std::string mapping; ///< "" if the panel's driver decides.
    int links = 1;
    bool swapped = false;
};

TreeVideo videoOf(const Survey& survey);
/// As `data-mapping` would name it, from fsl,data-mapping and the like; "" if the node has none.
std::string vendorMappingOf(TreeNode node);
/// Whether the tree's present panel is meant to be this module, rightly or not.
bool describesModule(const Survey& survey, const Panel& module);

/// "vendor,model": the one that Linux knows it by, or one made from its id.
std::string compatibleOf(const Panel& module);
/// The id reduced to letters and digits, in lower case, with `separator` between the runs.
std::string identifierOf(const Panel& module, char separator);
/// Linux's panel-simple or panel-edp will drive it, with the timing and delays that it has for it.
bool hasOwnDriver(const Project& project);

} // namespace pb
