#pragma once

#include "core/board/survey.hpp"
#include "core/model/setup.hpp"

namespace pb {

/// What in the nodes around a panel keeps their drivers from starting, or from doing their work. A sentence each.
struct ProbeFaults {
    std::vector<std::string> faults;
    std::vector<std::string> doubts = {};
};

std::vector<std::string> supplyFaults(TreeNode regulator);
std::vector<std::string> backlightFaults(TreeNode light);
/// Of the GPIOs of all of them, and of the DSI link into a bridge.
ProbeFaults pathFaults(const Survey& survey, Hertz pixelClock);

/// The line that switches a regulator, under a name that its driver reads.
bool hasSwitchGpio(TreeNode regulator);
/// Gives a DSI bridge's input the lanes and the rate that it lacks. Returns what that changes for the board.
std::vector<std::string> completeDsiLink(DeviceTree& tree, const Survey& survey, const Setup& setup);

} // namespace pb
