#pragma once

#include "core/board/survey.hpp"

namespace pb {

/// A board's tree, and the same with the module in it.
struct Fitting {
    std::shared_ptr<const DeviceTree> before;
    std::shared_ptr<DeviceTree> after;
    Survey survey;                       ///< Of `after`, so its panel is the module.
    TreeNode replaced = {};              ///< The panel that was there.
    std::vector<std::string> notes = {}; ///< What else the change does.
    std::vector<std::string> gaps = {};  ///< What it has to leave out.
};

/// The transmitter of a project that has a tree. Throws InputError.
Transmitter transmitterOf(const Project& project);

/// Into the project's tree, or without one into the outline in its source's profile. Throws InputError with what is
/// missing, or has to be chosen.
Fitting fitModule(const Project& project);

} // namespace pb
