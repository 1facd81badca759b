#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/draft/sheet.hpp"
#include "core/draft/vocabulary.hpp"

#include <algorithm>

namespace pb {

namespace {

using SheetCells = std::vector<SheetLine::Cell>;

const std::pair<std::string, std::string>* unitIn(std::string_view cell) {
    std::string word = lowered(cell);
    std::erase_if(word, [](char c) { return std::string_view(" ()[].").find(c) != std::string_view::npos; });
    const auto found = vocabulary().units.find(word);
    return found == vocabulary().units.end() ? nullptr : &found->second;
}

/// A number, a mark for "none", or a formula such as Tv-Tvd or 0.97*Fc.
bool isValueCell(std::string_view cell) {
    std::string text = replaced(lowered(cell), " ", "");
    if (text.find_first_not_of("-_") == std::string::npos || sheetNumber(cell) || text == "tbd" || text == "na" ||
        text == "n/a" || text == "(tbd)" || text == "∞")
        return true;
    const bool operation = text.find_first_of("-+*/%") != std::string::npos || text.starts_with("±");
    std::size_t longestWord = 0;
    for (const std::string& word : split(wordText(text), ' '))
        longestWord = std::max(longestWord, word.size());
    return operation && longestWord <= 6 && text.size() < 20 && !text.starts_with("1/t") &&
           text.find_first_of("tf0123456789") <= 2 && text.find('=') == std::string::npos;
}

/// Which of minimum, typical and maximum a table has, and where.
struct ValueColumns {
    std::vector<int> order{0, 1, 2};
    std::vector<double> x;
    std::vector<std::size_t> index;
};

std::optional<ValueColumns> columnsIn(const SheetLine& line) {
    ValueColumns columns{{}};
    for (std::size_t i = 0; i < line.cells.size(); ++i) {
        const std::string word = wordText(line.cells[i].text);
        int which = -1;
        for (const auto& [column, list] : {std::pair{2, "max"}, {1, "typ"}, {0, "min"}})
            which = vocabulary().has(word, list) ? column : which;
        if (which < 0 || word.size() > 14 ||
            std::find(columns.order.begin(), columns.order.end(), which) != columns.order.end())
            continue;
        columns.order.push_back(which);
        columns.x.push_back(line.cells[i].x);
        columns.index.push_back(i);
    }
    return columns.order.size() >= 2 && columns.index.back() - columns.index.front() < columns.order.size() + 2
               ? std::optional(columns)
               : std::nullopt;
}

/// Parts "50ms" into number and unit, and makes one cell of "T Line" or "( 60 )".
SheetCells normalCells(const SheetLine& line, const std::pair<std::string, std::string>*& attached) {
    SheetCells cells;
    for (SheetLine::Cell cell : line.cells) {
        const auto end = cell.text.find_first_not_of("0123456789.+- ");
        if (end != std::string::npos && end > 0 && sheetNumber(cell.text.substr(0, end)) &&
            unitIn(cell.text.substr(end))) {
            // A unit of its own, such as frames in a table of milliseconds, stays with the value.
            attached = attached ? attached : unitIn(cell.text.substr(end));
            if (unitIn(cell.text.substr(end)) == attached)
                cell.text.resize(end);
        }
        const bool joins = !line.ruled && !cells.empty() &&
                           (cells.back().text == "(" || cell.text == ")" ||
                            (cells.back().text.size() == 1 && unitIn(cells.back().text + cell.text)));
        if (joins)
            cells.back().text += cell.text;
        else
            cells.push_back(cell);
    }
    return cells;
}

class RowReader {
public:
    std::optional<SheetRow> read(const SheetLine& line) {
        if (line.section != m_section && !line.section.starts_with("line"))
            *this = {};
        m_section = line.section;
        if (const auto header = columnsIn(line)) {
            m_columns = *header;
            m_unit = nullptr;
            for (const auto& cell : line.cells)
                if (const auto bracket = cell.text.find_first_of("([");
                    bracket != std::string::npos && unitIn(cell.text.substr(bracket)))
                    m_unit = unitIn(cell.text.substr(bracket));
            return std::nullopt;
        }
        const std::pair<std::string, std::string>* unit = nullptr;
        const SheetCells cells = normalCells(line, unit);
        auto [first, end] = findValues(cells, line.ruled, unit);
        if (first == end || first == 0)
            return std::nullopt;
        m_unit = unit ? unit : m_unit;
        SheetRow row{.line = &line,
                     .unitKind = m_unit ? m_unit->first : "",
                     .unit = m_unit ? m_unit->second : "",
                     .ownUnit = unit != nullptr};
        for (std::size_t i = 0; i < first; ++i) {
            row.label += cells[i].text + " ";
            const std::string name(trimmed(cells[i].text.substr(0, cells[i].text.find('('))));
            if (!name.empty())
                row.symbol =
                    first == 1 || (name.size() <= 6 && i > 0 && name.find(' ') == std::string::npos) ? name : "";
        }
        row.label = wordText(row.label);
        return place(row, SheetCells(cells.begin() + first, cells.begin() + end)) ? std::optional(row) : std::nullopt;
    }

private:
    /// The values are the cells before the unit. Where the unit's cell is merged with the row above, they are where
    /// that row's were.
    std::pair<std::size_t, std::size_t> findValues(const SheetCells& cells, bool ruled,
                                                   const std::pair<std::string, std::string>*& unit) {
        const std::size_t wanted = m_columns.order.size();
        const auto runBefore = [&](std::size_t end) {
            std::size_t first = end;
            while (first > 0 && end - first < wanted &&
                   (isValueCell(cells[first - 1].text) || parseMultipleCell(cells[first - 1].text)))
                --first;
            const bool any = std::any_of(cells.begin() + first, cells.begin() + end, [](const auto& cell) {
                return cell.text.find_first_of("0123456789") != std::string::npos;
            });
            return std::pair(any ? first : end, end);
        };
        for (std::size_t end = 1; end < cells.size(); ++end) {
            if (const auto run = runBefore(end);
                unitIn(cells[end].text) && run.first < end &&
                !(end + 1 < cells.size() && sheetNumber(cells[end + 1].text) && end - run.first == 1)) {
                unit = unitIn(cells[m_end = end].text);
                return run;
            }
        }
        const std::size_t afterValues = m_columns.index.empty() ? 0 : m_columns.index.back() + 1;
        if (const std::size_t end = m_end > 0 ? m_end : afterValues; ruled && end > 0 && end <= cells.size())
            return runBefore(end);
        for (std::size_t end = 1; end <= cells.size(); ++end)
            if (const auto run = runBefore(end); end - run.first == wanted && run.first > 0)
                return run;
        return {};
    }

    static bool parseMultipleCell(const std::string& cell) {
        return lowered(cell).find("frame") != std::string::npos && !cell.empty() && cell[0] >= '0' && cell[0] <= '9';
    }

    bool place(SheetRow& row, const SheetCells& values) const {
        const bool aligned =
            !m_columns.x.empty() && !row.line->ruled && row.line->text.find("   ") != std::string::npos;
        if (values.size() < m_columns.order.size() && !aligned && values.size() > 1)
            return false;
        row.unplaced = values.size() < m_columns.order.size() && !aligned;
        for (std::size_t i = 0; i < values.size(); ++i) {
            std::size_t column = i;
            if (values.size() < m_columns.order.size() && aligned)
                column = std::min_element(m_columns.x.begin(), m_columns.x.end(),
                                          [&](double a, double b) {
                                              return std::abs(a - values[i].x) < std::abs(b - values[i].x);
                                          }) -
                         m_columns.x.begin();
            const int which = row.unplaced ? 1 : m_columns.order[column];
            if (!row.cells.at(which).empty())
                return false;
            row.cells.at(which) = values[i].text;
            row.values.at(which) = sheetNumber(values[i].text);
            row.tentative = row.tentative || (row.values.at(which) && values[i].text.starts_with('('));
        }
        return true;
    }

    ValueColumns m_columns;
    const std::pair<std::string, std::string>* m_unit = nullptr;
    std::size_t m_end = 0;
    std::string m_section;
};

} // namespace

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
        const bool frames = lowered(cells.at(i)).find("frame") != std::string::npos;
        if (frames)
            return lowered(cells.at(i));
        return values.at(i) ? std::string(trimmed(formatNumber(*values.at(i), 6) + " " + unit)) : "";
    };
    return {symbol, text(0), text(1), text(2), Basis::Unconfirmed, line->section, line->quote(), false, tentative};
}

std::optional<double> SheetRow::usual() const {
    auto value = values[0] ? values[0] : values[2];
    if (values[1] || (values[0] && values[2]))
        value = values[1] ? *values[1] : (*values[0] + *values[2]) / 2;
    return value ? std::optional(value->toDouble()) : std::nullopt;
}

std::vector<SheetRow> sheetRows(const std::vector<SheetLine>& lines) {
    std::vector<SheetRow> rows;
    RowReader reader;
    for (const SheetLine& line : lines)
        if (const auto row = reader.read(line))
            rows.push_back(*row);
    return rows;
}

} // namespace pb
