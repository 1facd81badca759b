#pragma once

#include "core/rules/report.hpp"

namespace pb {

struct CheckedTarget {
    std::string name;
    Report report;
    std::string error; ///< Why it could not be checked, if so.
};

/// JUnit XML: a suite for each target and a case for each rule. Unchecked and waived rules count as skipped.
/// The case "proof" is skipped unless the proof is complete. If `strict`, that fails, and so does a warning.
std::string junitXml(const std::vector<CheckedTarget>& targets, bool strict = false);

} // namespace pb
