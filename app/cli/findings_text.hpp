#pragma once

#include "core/rules/report.hpp"

namespace pb::cli {

/// The headline, then the findings that are not passes, or all.
std::string findingsText(const std::string& title, const Report& report, bool withPasses);

/// A line for each.
std::string notesText(const std::vector<std::string>& notes);

} // namespace pb::cli
