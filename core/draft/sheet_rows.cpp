#include "core/draft/sheet_rows.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <algorithm>

namespace pb {

const Vocabulary::Unit* unitIn(std::string_view cell) {
    std::string word = lowered(cell);
    std::erase_if(word, [](char c) { return std::string_view(" ()[]._").find(c) != std::string_view::npos; });
    const auto found = vocabulary().units.find(word);
    return found == vocabulary().units.end() ? nullptr : &found->second;
}

int columnNamed(std::string_view cell) {
    if (cell.size() < 3 || cell.size() > 18)
        return -1;
    const std::string words = wordText(cell);
    int column = 0;
    for (const char* list : {"min", "typ", "max"}) {
        if (vocabulary().has(words, list))
            return words.find_first_of("0123456789") == std::string::npos ? column : -1;
        ++column;
    }
    return -1;
}

std::optional<Rational> sheetNumber(std::string_view cell) {
    std::string text(trimmed(cell));
    if (text.size() > 2 && text.starts_with('(') && text.ends_with(')'))
        text = trimmed(text.substr(1, text.size() - 2));
    if (text.ends_with('.'))
        text.pop_back();
    if (text.empty() || text.size() > 12 || text.back() < '0' ||
        text.find_first_not_of("0123456789.,", text[0] == '-' || text[0] == '+' ? 1 : 0) != std::string::npos)
        return std::nullopt;
    if (const auto comma = text.find(','); comma != std::string::npos && comma + 4 == text.size() && text[0] != '0')
        text.erase(comma, 1);
    try {
        return parseQuantity(text, Dimension::Number);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

LimitText SheetRow::limitText() const {
    const auto text = [this](std::size_t i) {
        const std::string& name = ownUnits.at(i).empty() ? unit.name : ownUnits.at(i);
        return values.at(i) ? std::string(trimmed(formatNumber(*values.at(i), 6) + " " + name)) : "";
    };
    return {symbol, text(0), text(1), text(2), Basis::Unconfirmed, line->section, line->quote(), false, tentative};
}

std::optional<double> SheetRow::usual() const {
    auto value = values[0] ? values[0] : values[2];
    if (values[1] || (values[0] && values[2]))
        value = values[1] ? *values[1] : (*values[0] + *values[2]) / 2;
    return value ? std::optional(value->toDouble()) : std::nullopt;
}

bool SheetRow::ordered() const {
    std::vector<Rational> given;
    for (std::size_t i = 0; i < values.size(); ++i)
        if (values.at(i) && ownUnits.at(i).empty())
            given.push_back(*values.at(i));
    return std::is_sorted(given.begin(), given.end());
}

std::vector<SheetRow> sheetRows(const std::vector<HeadedLine>& lines) {
    std::vector<SheetRow> rows;
    addRuledRows(lines, rows);
    addLooseRows(lines, rows);
    std::stable_sort(rows.begin(), rows.end(), [](const SheetRow& a, const SheetRow& b) { return a.line < b.line; });
    return rows;
}

} // namespace pb
