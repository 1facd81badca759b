#include "core/base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

namespace pb {
namespace {

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row.back();
}

std::string withCase(std::string_view text, char from, char to) {
    std::string result(text);
    for (char& c : result)
        if (c >= from && c < from + 26)
            c = static_cast<char>(c - from + to);
    return result;
}

} // namespace

std::string lowered(std::string_view text) {
    return withCase(text, 'A', 'a');
}

std::string uppered(std::string_view text) {
    return withCase(text, 'a', 'A');
}

std::string capitalised(std::string text) {
    return text.empty() ? text : text.replace(0, 1, uppered(text.substr(0, 1)));
}

std::string midSentence(std::string title) {
    const bool name = title.size() < 2 || title.starts_with("Vcc") || title[1] < 'a';
    return name ? title : title.replace(0, 1, lowered(title.substr(0, 1)));
}

bool sameIgnoringCase(std::string_view a, std::string_view b) {
    return a.size() == b.size() && lowered(a) == lowered(b);
}

std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos)
        return {};
    return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0;;) {
        const auto end = text.find(separator, start);
        parts.emplace_back(text.substr(start, end - start));
        if (end == std::string_view::npos)
            return parts;
        start = end + 1;
    }
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i)
        result.append(i > 0 ? separator : "").append(parts[i]);
    return result;
}

std::string listed(std::vector<std::string> parts) {
    if (parts.size() < 2)
        return join(parts);
    const std::string last = parts.back();
    parts.pop_back();
    return join(parts) + " and " + last;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t start = 0;
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
        result.append(text, start, at - start).append(to);
        start = at + from.size();
    }
    if (start == 0)
        return text;
    return result.append(text, start);
}

void appendUtf8(std::string& out, char32_t code) {
    if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        code = 0xFFFD;
    const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array lead{0x00U, 0xC0U, 0xE0U, 0xF0U};
    out += static_cast<char>(lead.at(extra) | code >> (6 * extra));
    for (int i = extra - 1; i >= 0; --i)
        out += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

std::optional<int> parseInt(std::string_view text) {
    text = trimmed(text);
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
        --length;
    std::string shown(text.substr(0, length));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char c) { return c < ' '; }, ' ');
    return "'" + shown + (length < text.size() ? "…'" : "'");
}

std::string suggestion(std::string_view given, const std::vector<std::string>& names) {
    const std::string wanted = lowered(given.substr(0, 64));
    std::vector<std::string> closest;
    std::size_t least = std::min<std::size_t>(2, (wanted.size() + 1) / 3);
    for (const auto& name : names) {
        if (std::max(name.size(), wanted.size()) - std::min(name.size(), wanted.size()) > least)
            continue;
        const auto distance = editDistance(wanted, lowered(name));
        if (distance < least)
            closest.clear();
        if (distance <= least) {
            least = distance;
            closest.push_back(name);
        }
    }
    return closest.size() == 1 ? "Did you mean " + closest.front() + "?" : "Use one of: " + join(names) + ".";
}

std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::size_t lineAt(std::string_view text, std::size_t offset) {
    return 1 +
           std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(std::min(offset, text.size())), '\n');
}

std::optional<std::uint64_t> parseHex(std::string_view digits) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
    return error == std::errc() && end == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

std::vector<std::string> splitAtSpaces(std::string_view text) {
    std::vector<std::string> words = split(text, ' ');
    std::erase(words, "");
    return words;
}

} // namespace pb
