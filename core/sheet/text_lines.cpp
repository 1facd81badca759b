#include "core/base/text.hpp"
#include "core/sheet/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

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
        {" <sub>", ""}, {" _{", ""},      {"\\leq", "≤"}, {"\\geq", "≥"}, {"\\le ", "≤"}, {"\\ge ", "≥"},
        {"\\pm", "±"},  {"\\times", "x"}, {"\\text", ""}, {"\\mu", "u"},  {"**", ""},     {"&lt;", "<"},
        {"&gt;", ">"},  {"<br>", " "},    {"<=", "≤"},    {">=", "≥"}};
    text = plainGlyphs(text);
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
            line.cells.push_back({std::string(trimmed(replaced(part, "\"", ""))), {x, 0, x + width, 0}});
        x += width + 1;
    }
}

} // namespace

std::string wordText(std::string_view text) {
    std::string result = " ";
    for (const char c : lowered(text))
        if (const bool letter = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'); letter || result.back() != ' ')
            result += letter ? c : ' ';
    return result.back() == ' ' ? result : result + ' ';
}

std::string cutLine(std::string_view text, std::size_t bytes) {
    while (bytes > 0 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80)
        --bytes;
    return std::string(text.substr(0, bytes));
}

std::string SheetLine::where() const {
    return place.page > 0 ? fmt::format("page {}", place.page) : fmt::format("line {}", number);
}

std::string SheetLine::quote() const {
    std::vector<std::string> parts;
    for (const Cell& cell : cells)
        if (!cell.text.empty())
            parts.push_back(cell.text);
    std::string all = shownGlyphs(join(parts, ruled ? " | " : " "));
    if (all.size() > 200)
        all = all.substr(0, all.rfind(' ', 200) == std::string::npos ? 0 : all.rfind(' ', 200)) + " …";
    return fmt::format("{}{}: {}", where(), recognised ? ", recognised" : "", all);
}

std::vector<SheetLine> textLines(const std::string& text) {
    std::vector<SheetLine> lines;
    std::size_t number = 0;
    for (const std::string& raw : split(text, '\n')) {
        SheetLine line{.text = withoutMarkup(cutLine(raw, longestSheetLine)), .number = ++number};
        line.words = wordText(line.text);
        if (line.words.size() < 3)
            continue;
        splitCells(line);
        lines.push_back(std::move(line));
    }
    return lines;
}

} // namespace pb
