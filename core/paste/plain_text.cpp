#include "core/paste/plain_text.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

namespace pb {

namespace {

std::string withoutEscapes(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at, 2) == "\x1B[")
            at = std::min(text.find_first_not_of("0123456789;?", at + 2), text.size());
        else if (text[at] == '\n' || text[at] == '\t' || static_cast<unsigned char>(text[at]) >= ' ')
            result += text[at];
    }
    return result;
}

bool isHunkHeading(const std::string& line) {
    return line.starts_with("@@ -") || line.starts_with("diff --git");
}

/// A list with dashes has no added lines, and a patch has some.
bool isPatch(const std::vector<std::string>& lines) {
    const auto count = [&](const auto& fits) { return std::count_if(lines.begin(), lines.end(), fits); };
    const auto added = count([](const std::string& line) {
        return line.starts_with('+') && !line.starts_with("+-") && !holds(lowered(line.substr(0, 6)), "sync");
    });
    const auto removed =
        count([](const std::string& line) { return line.starts_with('-') && !line.starts_with("--"); });
    return count(isHunkHeading) > 0 || added >= 3 || (added > 0 && removed > 0);
}

} // namespace

std::string plainText(std::string_view bytes) {
    std::string text = withoutEscapes(decodeText(replaced(std::string(bytes), "\r\r\n", "\n")));
    for (const auto& [typeset, plain] : {std::pair{"\u00A0", " "},
                                         {"“", "\""},
                                         {"”", "\""},
                                         {"\u2212", "-"},
                                         {"&lt;", "<"},
                                         {"&gt;", ">"},
                                         {"&amp;", "&"},
                                         {"&quot;", "\""}})
        text = replaced(std::move(text), typeset, plain);
    std::vector<std::string> lines = split(text, '\n');
    for (std::string& line : lines) {
        std::size_t quoted = 0;
        while (line.compare(quoted, 2, "> ") == 0 || line.compare(quoted, 2, ">\t") == 0 ||
               line.compare(quoted, 3, ">> ") == 0)
            quoted += line[quoted + 1] == ' ' ? 2 : 1;
        line.erase(0, quoted);
    }
    if (isPatch(lines)) {
        for (std::string& line : lines) {
            // A hunk's heading names the block that it lies in.
            if (line.starts_with("@@ -") && line.ends_with('{'))
                line.erase(0, line.find("@@", 2) == std::string::npos ? line.size() : line.find("@@", 2) + 2);
            else if (line.starts_with('-') || line.starts_with("+++") || isHunkHeading(line))
                line.clear();
            else if (line.starts_with('+'))
                line[0] = ' ';
        }
    }
    return join(lines, "\n");
}

Words::Words(std::string_view line, std::string_view signs) {
    std::string plain = lowered(line);
    std::replace_if(
        plain.begin(), plain.end(), [&](char c) { return c == '\t' || signs.find(c) != std::string_view::npos; }, ' ');
    m_words = splitAtSpaces(plain);
}

const std::string& Words::operator[](std::size_t i) const {
    static const std::string none;
    return i < size() ? m_words[i] : none;
}

std::size_t Words::find(std::string_view word) const {
    return std::find(m_words.begin(), m_words.end(), word) - m_words.begin();
}

std::vector<std::int64_t> Words::numbersFrom(std::size_t first) const {
    constexpr std::size_t most = 24;
    std::vector<std::int64_t> numbers;
    for (std::size_t i = first; numbers.size() < most && wholeNumber((*this)[i]); ++i)
        numbers.push_back(*wholeNumber(m_words[i]));
    return numbers;
}

std::optional<std::int64_t> Words::numberAfter(std::string_view word) const {
    return wholeNumber((*this)[find(word) + 1]);
}

std::optional<std::int64_t> wholeNumber(std::string_view word) {
    const bool hex = word.starts_with("0x");
    word.remove_prefix(hex ? 2 : 0);
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, hex ? 16 : 10);
    return word.size() <= 12 && error == std::errc() && end == word.data() + word.size() ? std::optional(value)
                                                                                         : std::nullopt;
}

bool isDecimal(std::string_view word) {
    return !word.empty() && word[0] >= '0' && word.find_first_not_of("0123456789.,") == std::string_view::npos;
}

std::string between(std::string_view line, std::string_view open, std::string_view close) {
    const auto start = line.find(open);
    const auto end = start == std::string_view::npos ? start : line.find(close, start + open.size());
    return end == std::string_view::npos ? ""
                                         : std::string(line.substr(start + open.size(), end - start - open.size()));
}

} // namespace pb
