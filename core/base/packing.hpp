#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pb {

/// Bytes as lines of text, the way that `gzip | base64` writes them.
std::string gzipped(std::string_view bytes);
std::string toBase64(std::string_view bytes);
/// Both are empty for damaged input; the second also past `limit` bytes.
std::optional<std::string> fromBase64(std::string_view text);
std::optional<std::string> gunzipped(std::string_view bytes, std::size_t limit);

} // namespace pb
