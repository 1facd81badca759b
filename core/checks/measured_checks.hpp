#pragma once

#include "core/model/measurement.hpp"
#include "core/rules/finding.hpp"

namespace pb {

/// Judges one value by the rule that judges the planned one. If its uncertainty straddles a limit, it warns.
Finding judgeMeasured(const Project& project, const Measured& measured);

/// One finding for each rule that a capture can answer, from its worst value. The others are in `Finding::instances`.
Report checkMeasurement(const Project& project, const Measurement& measurement);

/// In a project's report the rules of its capture start with this.
inline constexpr std::string_view measuredPrefix = "measured.";

} // namespace pb
