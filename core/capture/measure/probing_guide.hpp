#pragma once

#include "core/model/setup.hpp"

namespace pb {

/// How to capture a module's power sequence, as headings with their text: what to probe on its connector, and how to
/// set the scope.
std::vector<std::pair<std::string, std::string>> probingGuide(const Project& project);

} // namespace pb
