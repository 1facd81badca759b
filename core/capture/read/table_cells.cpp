#include "core/capture/read/table_cells.hpp"

#include "core/base/text.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <utility>

namespace pb {

std::string_view Dialect::takeCell(std::string_view& line, bool& more) const {
    const std::string_view blanks = separator == '\t' ? " " : " \t";
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    const auto quoteEnd = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
    const std::size_t from = quoteEnd == std::string_view::npos ? 0 : quoteEnd;
    const auto end = separator == ' ' ? line.find_first_of(blanks, from) : line.find(separator, from);
    const std::string_view cell =
        quoteEnd == std::string_view::npos ? line.substr(0, end) : line.substr(1, quoteEnd - 1);
    more = end != std::string_view::npos;
    line.remove_prefix(more ? end + 1 : line.size());
    return trimmed(cell);
}

std::vector<std::string_view> Dialect::cells(std::string_view line) const {
    std::vector<std::string_view> result;
    for (bool more = true; more;)
        result.push_back(takeCell(line, more));
    while (!result.empty() && result.back().empty())
        result.pop_back();
    return result;
}

std::optional<double> Dialect::value(std::string_view cell) const {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    if (cell.size() > 64)
        return std::nullopt;
    std::string text = replaced(lowered(cell), "\u2212", "-");
    text.erase(0, text.starts_with('+') ? 1 : 0);
    const char* const end = text.data() + text.size();
    for (const char mark : {decimal, decimalSeen ? decimal : ','}) {
        double number = 0;
        const auto result = fast_float::from_chars_advanced(text.data(), end, number,
                                                            fast_float::parse_options(fast_float::general, mark));
        if (result.ec == std::errc() && result.ptr == end)
            return std::abs(number) > overRangeMark ? std::copysign(infinity, number) : number;
    }
    if (std::uint64_t bus = 0; text.starts_with("0x") || text.starts_with("0b")) {
        const auto result = std::from_chars(text.data() + 2, end, bus, text[1] == 'x' ? 16 : 2);
        return result.ec == std::errc() && result.ptr == end ? std::optional<double>(bus) : std::nullopt;
    }
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    static const std::map<std::string, double, std::less<>> words{
        {"h", 1},       {"high", 1},    {"hi", 1},      {"true", 1},     {"on", 1},        {"l", 0},
        {"low", 0},     {"lo", 0},      {"false", 0},   {"off", 0},      {"", unknown},    {"x", unknown},
        {"z", unknown}, {"u", unknown}, {"-", unknown}, {"∞", infinity}, {"-∞", -infinity}};
    const auto word = words.find(text);
    return word == words.end() ? std::nullopt : std::optional(word->second);
}

bool Dialect::isNumber(std::string_view cell) const {
    const auto number = value(cell);
    return number && !std::isnan(*number);
}

std::optional<ColumnUnit> unitNamed(std::string_view text) {
    std::string word = replaced(replaced(lowered(text), "（", ""), "）", "");
    std::erase_if(word, [](char c) { return std::string_view("()[] ").find(c) != std::string_view::npos; });
    using enum ColumnUnit::Kind;
    constexpr std::pair<std::string_view, ColumnUnit::Kind> bases[] = {
        {"s", Seconds},        {"sec", Seconds},  {"secs", Seconds},   {"second", Seconds},  {"seconds", Seconds},
        {"sekunden", Seconds}, {"v", Volts},      {"volt", Volts},     {"volts", Volts},     {"a", Amperes},
        {"amp", Amperes},      {"amps", Amperes}, {"ampere", Amperes}, {"amperes", Amperes}, {"hz", Hertz},
        {"khz", Hertz},        {"logic", Logic},  {"sequence", Index}, {"samples", Index},   {"с", Seconds},
        {"сек", Seconds},      {"秒", Seconds},   {"В", Volts},        {"А", Amperes}};
    constexpr std::pair<std::string_view, double> prefixes[] = {
        {"", 1},         {"m", 1e-3}, {"milli", 1e-3}, {"u", 1e-6},  {"µ", 1e-6},     {"μ", 1e-6},
        {"micro", 1e-6}, {"n", 1e-9}, {"nano", 1e-9},  {"p", 1e-12}, {"pico", 1e-12}, {"f", 1e-15},
        {"k", 1e3},      {"м", 1e-3}, {"мк", 1e-6},    {"н", 1e-9},  {"毫", 1e-3},    {"微", 1e-6}};
    for (const auto& [prefix, scale] : prefixes)
        for (const auto& [base, kind] : bases)
            if (word.starts_with(prefix) && word.substr(prefix.size()) == base)
                return ColumnUnit{kind, scale};
    return word == "min" ? std::optional(ColumnUnit{Seconds, 60}) : std::nullopt;
}

std::optional<ColumnUnit> takeUnit(std::string& heading) {
    for (const auto& [wide, plain] : {std::pair{"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}})
        heading = replaced(heading, wide, plain);
    const auto cut = [&](std::size_t nameEnd, std::size_t unitStart) {
        const auto unit = unitNamed(heading.substr(unitStart));
        if (unit)
            heading = std::string(trimmed(heading.substr(0, nameEnd)));
        return unit;
    };
    if (const auto at = heading.find_last_of("([/"); at != std::string::npos)
        return cut(at, at + 1);
    if (const auto at = (" " + lowered(heading)).rfind(" in "); at != std::string::npos)
        return cut(at, at + 3);
    // A bare A after a blank or an underscore more often names a channel than amperes.
    if (const auto at = heading.find_last_of("_ ");
        at != std::string::npos && !sameIgnoringCase(heading.substr(at + 1), "a"))
        return cut(at, at + 1);
    const auto digit = heading.find_last_of("0123456789");
    return lowered(heading).starts_with("ch") && digit != std::string::npos && !heading.ends_with('A')
               ? cut(digit + 1, digit + 1)
               : std::nullopt;
}

std::optional<double> largePrefix(char letter) {
    for (const auto& [prefix, factor] : {std::pair{'k', 1e3}, {'K', 1e3}, {'M', 1e6}, {'G', 1e9}})
        if (prefix == letter)
            return factor;
    return std::nullopt;
}

bool hasThousandsShape(std::string_view cell) {
    cell.remove_prefix(cell.starts_with('-') ? 1 : 0);
    const auto mark = cell.find_first_of(".,");
    return mark >= 1 && mark <= 3 && cell.size() == mark + 4 && cell[0] != '0' &&
           cell.find_first_not_of("0123456789.,") == std::string_view::npos;
}

} // namespace pb
