#pragma once

#include "core/diagnosis/diagnosis.hpp"

namespace pb {

/// For frames that no fault of the link turns into each other: what else may have happened, and no causes.
Diagnosis unexplained(const Project& project, const Frame& sent, const Frame& seen, const Job& job);

} // namespace pb
