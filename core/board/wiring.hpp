#pragma once

#include "core/board/transmitters.hpp"

namespace pb {

/// Both change the tree that the transmitter belongs to.

/// Wires an open input to the one thing that can feed it. Throws InputError if that cannot be told.
void wireInput(DeviceTree& tree, const Transmitter& transmitter, int links, int dsiLanes);
/// Gives a new panel its ports, and wires both ends of each link. `label` starts that of a single new output.
void wireOutputs(DeviceTree& tree, const Transmitter& transmitter, TreeNode panel, int links, bool swapped,
                 const std::string& label);

} // namespace pb
