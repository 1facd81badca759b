#pragma once

#include "core/library/library.hpp"

#include <functional>
#include <map>
#include <string>

namespace pb::test {

/// Reads bytes and uses the result. It may throw InputError, and nothing else.
using Parser = std::function<void(const std::string&)>;

/// Every reader of files and typed text, by name.
const std::map<std::string, Parser>& parsers();

/// The library without the user's files.
const Library& shipped();

} // namespace pb::test
