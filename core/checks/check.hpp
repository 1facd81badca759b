#pragma once

#include "core/rules/finding.hpp"

namespace pb {

/// Judges a setup by every rule. Pure, so safe on any thread.
Report check(const Project& project);

} // namespace pb
