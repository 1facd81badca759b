#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// Judges a setup by every rule. Pure, so safe on any thread.
Report check(const Project& project);

} // namespace pb
