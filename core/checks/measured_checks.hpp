#pragma once

#include "core/model/measurement.hpp"
#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// Judges one value by the rule that judges the planned one. If its uncertainty straddles a limit, it warns.
Finding judgeMeasured(const Project& project, const Measured& measured);

/// One finding for each rule that the capture answers or is expected to, from its worst value.
/// The others are in `Finding::instances`.
Report checkMeasurement(const Project& project, const Measurement& measurement);

} // namespace pb
