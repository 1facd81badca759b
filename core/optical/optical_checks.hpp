#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// Appends a finding for each optical rule that has a limit or a value.
void checkOptical(const Project& project, const Readings& readings, Report& report);

} // namespace pb
