#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// A comment of a TOML file, and the key or table that it belongs to.
struct TomlComment {
    std::string path;      ///< As `PanelDraft` has them; "" after the last key.
    std::string text;      ///< From its #.
    bool trailing = false; ///< It stands at the end of that key's line, not above it.
};

/// In the file's order. Throws InputError if it is not TOML.
std::vector<TomlComment> commentsOf(const std::string& toml);

} // namespace pb
