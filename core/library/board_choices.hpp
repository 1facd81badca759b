#pragma once

#include "core/library/library.hpp"
#include "core/tree/device_tree.hpp"

namespace pb {

/// Gives a project a board's tree, and sets the source from it where that can be told. Choices that were made in
/// another tree are dropped. Throws InputError if it has no transmitter at all.
void attachTree(Project& project, std::shared_ptr<const DeviceTree> tree, const Library& library);
/// Applies a `tree.` setting; false if the key is none. Throws InputError.
bool chooseInTree(Project& project, const Assignment& assignment, const Library& library);
/// Throws the InputError that says what has to be chosen or added before the module can be put into the tree.
void requireSettledTree(const Project& project, const Library& library);
/// Where a tree can set the video PLL, takes the board's own rate if that makes the clock, and else one that does.
void suitPllToTiming(Project& project);
/// If the tree describes the module, makes its timing, mapping and clocks the plan and has it judged as written.
void adoptTree(Project& project);

} // namespace pb
