#include "core/base/text.hpp"
#include "core/draft/sheet.hpp"
#include "core/draft/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

namespace {

/// The mark that a pasted or converted table has between its cells; a blank if it has no other.
char ruleBetweenCells(std::string_view text) {
    // Prose has a few of the weaker marks too.
    for (const auto& [mark, inProse] : {std::pair{'\t', 0}, {'|', 2}, {';', 3}, {',', 3}})
        if (std::count(text.begin(), text.end(), mark) > inProse &&
            (mark != ',' || text.find(", ") == std::string::npos))
            return mark;
    return ' ';
}

constexpr std::size_t longestSheetLine = 400;

/// Joins subscripts to their letters and drops tags, emphasis and TeX.
std::string withoutMarkup(std::string text) {
    constexpr std::pair<const char*, const char*> swaps[] = {
        {" <sub>", ""}, {" _{", ""},      {"\\leq", "≤"},  {"\\geq", "≥"},  {"\\le ", "≤"}, {"\\ge ", "≥"},
        {"\\pm", "±"},  {"\\times", "x"}, {"\\text", ""},  {"\\mu", "u"},   {"**", ""},     {"&lt;", "<"},
        {"&gt;", ">"},  {"<br>", " "},    {"×", "x"},      {"—", "-"},      {"–", "-"},     {"−", "-"},
        {"－", "-"},    {"‐", "-"},       {"\u00A0", " "}, {"\u3000", " "}, {"≦", "≤"},     {"≧", "≥"},
        {"<=", "≤"},    {">=", "≥"},      {"＜", "<"},     {"＞", ">"},     {"（", "("},    {"）", ")"},
        {"：", ":"},    {"～", "~"},      {"μ", "u"},      {"µ", "u"},      {"\f", ""}};
    for (const auto& [from, to] : swaps)
        text = replaced(std::move(text), from, to);
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto close = text[i] == '<' ? text.find('>', i) : std::string::npos;
        if (close != std::string::npos && text.find_first_not_of("abcdefghijklmnopqrstuvwxyz/", i + 1) == close)
            i = close;
        else if (text.compare(i, 2, " _") == 0 && i + 2 < text.size() && text[i + 2] != '_')
            ++i;
        else if (std::string_view("${}\\").find(text[i]) == std::string_view::npos &&
                 !(text[i] == '_' && (text.find('$') < i || text.compare(i, 2, "_{") == 0)))
            plain += text[i];
    }
    return plain;
}

void splitCells(SheetLine& line) {
    const std::string& text = line.text;
    const char rule = ruleBetweenCells(text);
    line.ruled = rule != ' ';
    double x = 0;
    for (const std::string& part :
         split(rule == '|' ? trimmed(text).substr(trimmed(text).starts_with('|') ? 1 : 0) : text, rule)) {
        const auto width =
            static_cast<double>(std::count_if(part.begin(), part.end(), [](char c) { return (c & 0xC0) != 0x80; }));
        if (line.ruled || !part.empty())
            line.cells.push_back({std::string(trimmed(replaced(part, "\"", ""))), x + width / 2});
        x += width + 1;
    }
}

/// "4.5" of "### 4.5 Display timing". A whole number counts only with a dot after it, as pin lists have none.
std::string headingNumber(const SheetLine& line) {
    const std::string_view text =
        std::string_view(line.text).substr(std::min(line.text.find_first_not_of("# "), line.text.size()));
    const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.-"));
    const std::string_view title = trimmed(text.substr(number.size()));
    if (line.ruled || number.empty() || number[0] < '1' || number.find_first_of(".-") > 2 || title.size() < 4 ||
        title.size() > 90 || title[0] < 'A' || title[0] > 'Z' || title.find("...") != std::string_view::npos ||
        title.substr(0, 3).find(' ') != std::string_view::npos)
        return {};
    return std::string(number.substr(0, number.find_last_not_of(".-") + 1));
}

} // namespace

std::string SheetLine::quote() const {
    std::vector<std::string> parts;
    for (const Cell& cell : cells)
        if (!cell.text.empty())
            parts.push_back(cell.text);
    return fmt::format("line {}: {}", number, join(parts, ruled ? " | " : " "));
}

std::vector<SheetLine> sheetLines(const std::string& text) {
    std::vector<SheetLine> lines;
    std::map<std::string, std::string> titles;
    std::string section;
    std::string heading;
    std::size_t number = 0;
    for (const std::string& raw : split(text, '\n')) {
        std::size_t length = std::min(raw.size(), longestSheetLine);
        while (length > 0 && length < raw.size() && (raw[length] & 0xC0) == 0x80)
            --length;
        SheetLine line{.text = withoutMarkup(raw.substr(0, length)), .number = ++number};
        line.words = wordText(line.text);
        if (line.words.size() < 3)
            continue;
        splitCells(line);
        if (const std::string next = headingNumber(line); !next.empty()) {
            titles[section = next] = heading = line.words;
            for (auto dot = section.find_first_of(".-"); dot != std::string::npos;
                 dot = section.find_first_of(".-", dot + 1))
                heading += titles[section.substr(0, dot)];
        }
        line.section = section.empty() ? fmt::format("line {}", number) : section;

        line.heading = heading;
        lines.push_back(std::move(line));
    }
    return lines;
}

} // namespace pb
