#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Small helpers for UTF-8 text. Case is folded for ASCII only, whatever the locale.
namespace pb {

std::string lowered(std::string_view text);
std::string uppered(std::string_view text);
std::string capitalised(std::string text);
/// A title with its first letter lowered, unless it starts with a name such as Vcc or HS.
std::string midSentence(std::string title);
bool sameIgnoringCase(std::string_view a, std::string_view b);
std::string_view trimmed(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");
/// "a, b and c".
std::string listed(std::vector<std::string> parts);
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// What is no character, such as half of a surrogate pair, becomes U+FFFD.
void appendUtf8(std::string& out, char32_t code);

/// A whole decimal number and nothing else.
std::optional<int> parseInt(std::string_view text);

/// User input in quotes for a message: on one line, and cut if long.
std::string inQuotes(std::string_view text);

/// "Did you mean x?" if one name is close to `given`, else the list of names.
std::string suggestion(std::string_view given, const std::vector<std::string>& names);

/// "1 rule", "3 rules".
std::string counted(std::size_t count, std::string_view noun);

/// The line, from 1, that an offset lies in.
std::size_t lineAt(std::string_view text, std::size_t offset);

/// Hex digits with no prefix.
std::optional<std::uint64_t> parseHex(std::string_view digits);

/// The parts between runs of spaces.
std::vector<std::string> splitAtSpaces(std::string_view text);

} // namespace pb
