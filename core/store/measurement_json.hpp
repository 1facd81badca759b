#pragma once

#include "core/model/measurement.hpp"

namespace pb {

/// A measurement as a project keeps it. Numbers read back exactly.
std::string serializeMeasurement(const Measurement& measurement);
/// Throws InputError.
Measurement parseMeasurement(const std::string& text);

} // namespace pb
