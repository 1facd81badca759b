#pragma once

#include "core/base/files.hpp"

namespace pb::test {

/// Sound inputs for one of `parsers`: our fixtures below `root`, and what the product itself writes.
std::vector<std::string> seedsOf(const std::string& parser, const Path& root);

} // namespace pb::test
