#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pb {

/// The Windows code page of text that is not UTF-8, by the look of its words: 936 for GBK, 932 for Shift-JIS, 1251 for
/// Cyrillic. Empty if it is Western, or UTF-8 after all.
std::optional<int> guessCodePage(std::string_view bytes);

/// As UTF-8. Without a page, or if the bytes are not of it, as `decodeText`.
std::string decodeCodePage(std::string_view bytes, std::optional<int> page);

} // namespace pb
