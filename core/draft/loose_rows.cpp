#include "core/base/text.hpp"
#include "core/draft/sheet_rows.hpp"

#include <algorithm>
#include <cmath>

namespace pb {

namespace {

using SheetCells = std::vector<SheetLine::Cell>;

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

/// Where a number ends that has a unit after it; 0 if the cell is not that.
std::size_t endOfNumber(const std::string& cell) {
    const auto end = cell.find_first_not_of("0123456789.+- ");
    return end != std::string::npos && end > 0 && sheetNumber(cell.substr(0, end)) && unitIn(cell.substr(end)) ? end
                                                                                                               : 0;
}

/// Which of minimum, typical and maximum a table has, and where.
struct ValueColumns {
    std::vector<int> order{0, 1, 2};
    std::vector<double> x;
    std::vector<std::size_t> index;
};

std::optional<ValueColumns> columnsIn(const SheetLine& line) {
    if (line.words.find(" m") == std::string::npos)
        return std::nullopt;
    ValueColumns columns{{}};
    for (std::size_t i = 0; i < line.cells.size(); ++i) {
        const int which = columnNamed(line.cells[i].text);
        if (which < 0 || std::find(columns.order.begin(), columns.order.end(), which) != columns.order.end())
            continue;
        columns.order.push_back(which);
        columns.x.push_back(line.cells[i].box.x());
        columns.index.push_back(i);
    }
    return columns.order.size() >= 2 && columns.index.back() - columns.index.front() < columns.order.size() + 2
               ? std::optional(columns)
               : std::nullopt;
}

/// Parts "50ms" into number and unit, and makes one cell of "T Line" or "( 60 )".
SheetCells normalCells(const SheetLine& line, const Vocabulary::Unit*& attached) {
    SheetCells cells;
    for (SheetLine::Cell cell : line.cells) {
        if (const std::size_t end = endOfNumber(cell.text); end > 0) {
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

class LooseRowReader {
public:
    std::optional<SheetRow> read(const HeadedLine& line) {
        if (line.heading || line.place.page != m_page) {
            m_columns = {};
            m_unit = nullptr;
            m_end = 0;
            m_page = line.place.page;
        }
        if (const auto header = columnsIn(line)) {
            m_columns = *header;
            m_unit = nullptr;
            --m_table;
            for (const auto& cell : line.cells)
                if (const auto bracket = cell.text.find_first_of("([");
                    bracket != std::string::npos && unitIn(cell.text.substr(bracket)))
                    m_unit = unitIn(cell.text.substr(bracket));
            return std::nullopt;
        }
        // On a page, only what stands under a heading row is a row.
        if (line.place.page > 0 && m_columns.x.empty())
            return std::nullopt;
        const Vocabulary::Unit* unit = nullptr;
        const SheetCells cells = normalCells(line, unit);
        auto [first, end] = findValues(cells, line.ruled, unit);
        if (first == end || first == 0)
            return std::nullopt;
        m_unit = unit ? unit : m_unit;
        SheetRow row{
            .line = &line, .table = m_table, .unit = m_unit ? *m_unit : Vocabulary::Unit(), .ownUnit = unit != nullptr};
        for (std::size_t i = 0; i < first; ++i) {
            row.label += cells[i].text + " ";
            const std::string name(trimmed(cells[i].text.substr(0, cells[i].text.find('('))));
            if (!name.empty())
                row.symbol =
                    first == 1 || (name.size() <= 6 && i > 0 && name.find(' ') == std::string::npos) ? name : "";
            if (line.ruled && !name.empty() && (row.symbol.empty() || i + 1 < first))
                row.names.push_back(wordText(name));
        }
        row.label = wordText(row.label);
        for (std::size_t i = end + 1; i < cells.size(); ++i)
            row.remark += wordText(cells[i].text).substr(row.remark.empty() ? 0 : 1);
        return place(row, SheetCells(cells.begin() + first, cells.begin() + end)) ? std::optional(row) : std::nullopt;
    }

private:
    /// The values are the cells before the unit. Where the unit's cell is merged with the row above, they are where
    /// that row's were.
    std::pair<std::size_t, std::size_t> findValues(const SheetCells& cells, bool ruled, const Vocabulary::Unit*& unit) {
        const std::size_t wanted = m_columns.order.size();
        const auto runBefore = [&](std::size_t end) {
            std::size_t first = end;
            while (first > 0 && end - first < wanted &&
                   (isValueCell(cells[first - 1].text) || endOfNumber(cells[first - 1].text) > 0))
                --first;
            const bool any = std::any_of(cells.begin() + first, cells.begin() + end, [](const auto& cell) {
                return cell.text.find_first_of("0123456789") != std::string::npos;
            });
            return std::pair(any ? first : end, end);
        };
        for (std::size_t end = 1; end < cells.size(); ++end) {
            if (!unitIn(cells[end].text))
                continue;
            if (const auto run = runBefore(end);
                run.first < end &&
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

    bool place(SheetRow& row, const SheetCells& values) const {
        const bool onPage = row.line->place.page > 0;
        const bool aligned =
            !m_columns.x.empty() && !row.line->ruled && (onPage || row.line->text.find("   ") != std::string::npos);
        const bool fewer = values.size() < m_columns.order.size();
        if (fewer && !aligned && (values.size() > 1 || (m_columns.x.empty() && !row.line->ruled)))
            return false;
        row.unplaced = fewer && !aligned;
        const double pitch = aligned ? std::abs(m_columns.x[1] - m_columns.x[0]) : 0;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const auto away = [&](double x) { return std::abs(x - values[i].box.x()); };
            std::size_t column = i;
            if (fewer && aligned)
                column = std::min_element(m_columns.x.begin(), m_columns.x.end(),
                                          [&](double a, double b) { return away(a) < away(b); }) -
                         m_columns.x.begin();
            const int which = row.unplaced ? 1 : m_columns.order[column];
            if (!row.cells.at(which).empty() || (aligned && (fewer || onPage) && away(m_columns.x[column]) > pitch))
                return false;
            const std::string& text = row.cells.at(which) = values[i].text;
            const std::size_t end = endOfNumber(text);
            row.values.at(which) = sheetNumber(end > 0 ? text.substr(0, end) : text);
            row.ownUnits.at(which) = end > 0 ? unitIn(text.substr(end))->name : "";
            row.tentative = row.tentative || (row.values.at(which) && text.starts_with('('));
            row.doubtful = row.doubtful || values[i].doubtful;
        }
        row.doubtful = row.doubtful || (row.line->recognised && fewer);
        return true;
    }

    ValueColumns m_columns;
    const Vocabulary::Unit* m_unit = nullptr;
    std::size_t m_end = 0;
    int m_page = 0;
    int m_table = 0;
};

} // namespace

void addLooseRows(const std::vector<HeadedLine>& lines, std::vector<SheetRow>& rows) {
    LooseRowReader reader;
    for (const HeadedLine& line : lines)
        if (const auto row = line.table == 0 ? reader.read(line) : std::nullopt)
            rows.push_back(*row);
}

} // namespace pb
