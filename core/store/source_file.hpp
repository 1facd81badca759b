#pragma once

#include "core/model/source.hpp"

#include <memory>

namespace pb {

/// Reads a source profile; `file` names it in errors. Throws InputError with the line of the first mistake.
std::shared_ptr<const Source> parseSource(const std::string& text, const std::string& file);

} // namespace pb
