#include "core/base/escaping.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"

#include <array>

#include <fmt/format.h>

namespace pb {

std::string commentSafe(std::string_view text) {
    std::string result;
    for (const char c : text) {
        const char previous = result.empty() ? ' ' : result.back();
        if ((previous == '*' && c == '/') || (previous == '/' && c == '*') || (previous == '?' && c == '?'))
            result += ' ';
        // A backslash at the end of a wrapped line would join the next one to it.
        if (c == '\\')
            result += "∖";
        else
            result += static_cast<unsigned char>(c) < ' ' || c == '\x7F' ? ' ' : c;
    }
    // Compilers refuse the characters that reorder text.
    for (const char last : {'\xAA', '\xAB', '\xAC', '\xAD', '\xAE', '\xA6', '\xA7', '\xA8', '\xA9'})
        result = replaced(result, std::string{'\xE2', last < '\xAA' ? '\x81' : '\x80', last}, " ");
    return result;
}

std::string cString(std::string_view text) {
    std::string result = "\"";
    for (const unsigned char c : text) {
        if (c == '"' || c == '\\')
            result += {'\\', static_cast<char>(c)};
        else if (c < ' ' || c > '~' || c == '?')
            result += fmt::format("\\{:03o}", c);
        else
            result += static_cast<char>(c);
    }
    return result + '"';
}

std::string markupSafe(std::string_view text) {
    std::string result;
    for (const char c : text) {
        constexpr std::string_view special = "&<>\"'";
        constexpr std::array entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
        if (const auto at = special.find(c); at != std::string_view::npos)
            result += entities.at(at);
        else
            result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
    return decodeText(result);
}

std::string csvLine(const std::vector<std::string>& cells) {
    std::vector<std::string> written;
    for (std::string cell : cells) {
        if (const auto start = trimmed(cell).substr(0, 1); start.find_first_of("=+-@") != std::string_view::npos)
            cell.insert(0, "'");
        written.push_back(
            cell.find_first_of(",;\"\t\r\n") == std::string::npos ? cell : '"' + replaced(cell, "\"", "\"\"") + '"');
    }
    return join(written, ",") + "\r\n";
}

} // namespace pb
