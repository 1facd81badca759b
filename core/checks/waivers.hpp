#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// Waives a rule for a written reason; an empty reason lifts the waiver.
/// Throws InputError for an unknown rule or an absolute maximum rating.
void waive(Project& project, std::string_view rule, std::string_view reason);

/// Marks the broken findings that the setup waives.
void applyWaivers(const Setup& setup, Report& report);

} // namespace pb
