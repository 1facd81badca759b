#pragma once

#include <functional>
#include <map>
#include <string>

namespace pb::test {

/// Every parser by name, each followed by what the product does with its result. They may throw only InputError.
const std::map<std::string, std::function<void(const std::string& bytes)>>& parsers();

} // namespace pb::test
