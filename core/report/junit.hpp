#pragma once

#include "core/rules/report.hpp"

namespace pb {

struct CheckedTarget {
    std::string name;
    Report report;
    std::string error; ///< Why it could not be checked, if so.
};

/// JUnit XML: a suite for each target and a case for each rule. Unchecked and waived rules count as skipped.
std::string junitXml(const std::vector<CheckedTarget>& targets);

} // namespace pb
