#pragma once

#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"

#include <functional>

namespace pb {

/// A whole project but for its module, as keys and texts, which is how both project files and JSON exports hold it.
std::vector<Assignment> entriesOf(const Project& project);

/// Where a bad entry stands in its file.
using LineOfEntry = std::function<std::size_t(const std::string& key)>;

/// The way back, also from the entries of format 1. Throws InputError.
Project projectFrom(const std::string& definition, const std::vector<Assignment>& entries, const std::string& file,
                    const LineOfEntry& lineOf);

} // namespace pb
