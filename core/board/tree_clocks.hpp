#pragma once

#include "core/board/transmitters.hpp"

namespace pb {

/// The rate that a tree gives the transmitter's video PLL, if it does.
std::optional<Hertz> pllInTree(const Transmitter& transmitter);
/// The node that does so.
TreeNode pllSetterOf(const Transmitter& transmitter);
/// Whether the muxes of its profile have the parents that they need.
bool hasFreeClock(const Transmitter& transmitter);
/// Sets both in `tree`, to which the transmitter belongs. Returns what that means for the rest of the board.
std::vector<std::string> setTreeClocks(DeviceTree& tree, const Transmitter& transmitter, Hertz pll);

} // namespace pb
