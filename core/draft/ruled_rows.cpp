#include "core/base/text.hpp"
#include "core/draft/sheet_rows.hpp"

#include <algorithm>
#include <cmath>
#include <regex>
#include <utility>

namespace pb {

namespace {

/// What the heading row of a drawn table says of its columns.
struct TableColumns {
    std::array<std::optional<PageBox>, 3> values;
    bool single = false; ///< One column, in `values[1]`, holds a value or a range.
    std::optional<PageBox> unit, symbol;
    std::vector<PageBox> ignored;
    const Vocabulary::Unit* commonUnit = nullptr;
    PageBox span; ///< Of all the values.
    int table = 0;
    int page = 0;
};

/// Three headings or values in one cell get a third each.
std::vector<SheetLine::Cell> partsOf(const SheetLine::Cell& cell) {
    const std::vector<std::string> words = splitAtSpaces(cell.text);
    std::vector<SheetLine::Cell> parts;
    for (const std::string& word : words) {
        const double width = cell.box.width() / static_cast<double>(words.size());
        const double left = cell.box.left + width * static_cast<double>(parts.size());
        parts.push_back({word, {left, cell.box.top, left + width, cell.box.bottom}, cell.merged, cell.doubtful});
    }
    return parts;
}

const Vocabulary::Unit* unitInBrackets(const std::string& text) {
    const auto bracket = text.find_first_of("([");
    return bracket == std::string::npos ? nullptr : unitIn(text.substr(bracket));
}

std::optional<TableColumns> headingsIn(const HeadedLine& line, const HeadedLine* above) {
    TableColumns columns{.table = line.table, .page = line.place.page};
    std::optional<PageBox> single;
    int found = 0;
    bool repeated = false;
    for (const SheetLine::Cell& whole : line.cells) {
        const auto parts = whole.text.size() < 20 ? partsOf(whole) : std::vector<SheetLine::Cell>();
        const bool several = parts.size() > 1 && std::all_of(parts.begin(), parts.end(), [](const auto& part) {
                                 return columnNamed(part.text) >= 0;
                             });
        for (const SheetLine::Cell& cell : several ? parts : std::vector{whole}) {
            const std::string words = wordText(cell.text);
            const int which = columnNamed(cell.text);
            // A second set of columns is for another mode.
            repeated = repeated || (which >= 0 && columns.values.at(which));
            if (which >= 0 && !repeated) {
                columns.values.at(which) = cell.box;
                columns.span = found++ == 0 ? cell.box : columns.span.joined(cell.box);
                columns.commonUnit = columns.commonUnit ? columns.commonUnit : unitInBrackets(cell.text);
            } else if (which >= 0 || vocabulary().has(words, "other_column")) {
                columns.ignored.push_back(cell.box);
            } else if (words.size() > 24) {
                continue;
            } else if (vocabulary().has(words, "unit")) {
                columns.unit = cell.box;
            } else if (vocabulary().has(words, "symbol")) {
                columns.symbol = cell.box;
            } else if (vocabulary().has(words, "value") && !single && &whole != &line.cells.front()) {
                single = cell.box;
                columns.commonUnit = unitInBrackets(cell.text);
            }
        }
    }
    // What stands between the two is the third, however it was read.
    for (const SheetLine::Cell& cell :
         found == 2 && !columns.values[1] && line.recognised ? line.cells : std::vector<SheetLine::Cell>())
        if (cell.box.x() > columns.values[0]->right && cell.box.x() < columns.values[2]->left)
            columns.values[1] = cell.box;
    if (found == 1 && !columns.values[1] && columns.unit && !single) {
        return columns;
    } else if (found < 2 && single && (columns.unit || columns.symbol || columns.commonUnit)) {
        columns.values = {std::nullopt, single, std::nullopt};
        columns.span = *single;
        columns.single = true;
    } else if (found < 2) {
        return std::nullopt;
    }
    // A unit for the whole table stands above the columns, or above the table.
    for (const SheetLine::Cell& cell : above && !columns.commonUnit ? above->cells : std::vector<SheetLine::Cell>())
        if (above->table == line.table ? cell.box.sharedWidth(columns.span) > 5
                                       : above->words.find(" unit") != std::string::npos)
            if (const auto* unit = above->table == line.table ? unitInBrackets(cell.text)
                                                              : unitIn(cell.text.substr(cell.text.find(':') + 1)))
                columns.commonUnit = unit;
    return columns;
}

bool isInColumn(const SheetLine::Cell& cell, const std::optional<PageBox>& column) {
    return column && cell.box.sharedWidth(*column) > 0.6 * std::min(cell.box.width(), column->width());
}

class RuledRowReader {
public:
    /// `above` is the row before it in its table, or null.
    RuledRowReader(const HeadedLine& line, const TableColumns& columns, const SheetRow* above) : m_columns(columns) {
        m_row.line = &line;
        m_row.table = columns.table;
        const Vocabulary::Unit* unit = columns.commonUnit;
        std::vector<SheetLine::Cell> values;
        for (const SheetLine::Cell& cell : line.cells) {
            const auto in = [&](const PageBox& column) { return isInColumn(cell, column); };
            if (in(columns.span)) {
                values.push_back(cell);
            } else if (isInColumn(cell, columns.unit) ||
                       (!columns.unit && cell.box.left > columns.span.left && unitIn(cell.text))) {
                unit = unitIn(cell.text) ? unitIn(cell.text)
                                         : unitIn(splitAtSpaces(replaced(cell.text, "/", " ") + " ?").front());
                if (!unit && cell.doubtful && above && above->unit.name == "ms" && cell.text.ends_with('s') &&
                    cell.text.size() > 1)
                    unit = &above->unit;
                m_row.ownUnit = true;
                m_row.unit.kind = cell.text.find_first_not_of("- ") == std::string::npos ? "" : "other";
            } else if (std::any_of(columns.ignored.begin(), columns.ignored.end(), in)) {
                continue;
            } else if (cell.box.left > columns.span.left) {
                m_row.remark += wordText(cell.text);
            } else {
                addLabel(cell);
            }
        }
        m_row.unit = unit ? *unit : m_row.unit;
        for (const SheetLine::Cell& cell : values)
            addValues(cell);
    }

    SheetRow row() const { return m_row; }

private:
    void addLabel(const SheetLine::Cell& cell) {
        const std::string words = wordText(cell.text);
        m_row.label += m_row.label.empty() ? words : words.substr(1);
        const std::string tight = replaced(cell.text, " ", "");
        const bool numbered = tight.size() <= 4 && tight.find_first_of("0123456789") != std::string::npos &&
                              (tight[0] == 't' || tight[0] == 'T');
        if (isInColumn(cell, m_columns.symbol) || (numbered && !m_columns.symbol))
            m_row.symbol = tight.size() <= 16 && words.size() > 2 ? tight : "";
        else
            m_row.names.push_back(words);
    }

    void addValues(const SheetLine::Cell& cell) {
        static const std::regex range(
            R"(\(?([+-]?[\d.]+)\)? ?([a-zA-Z]{0,3}) ?(?:to|~|[^ -~]{1,4}) ?\(?(?:\+ )?([+-]?[\d.]+)\)? ?([a-zA-Z]{0,3}))");
        std::vector<int> covered;
        for (int i = 0; i < 3; ++i)
            if (isInColumn(cell, m_columns.values.at(i)))
                covered.push_back(i);
        const bool all = m_columns.single || covered.size() > 1;
        const auto parts = partsOf(cell);
        if (std::smatch match; all && cell.text.size() < 30 && cell.text.find("±") == std::string::npos &&
                               std::regex_match(cell.text, match, range)) {
            addValue(0, {match.str(1) + (match.length(2) > 0 ? match.str(2) : match.str(4)), cell.box, false,
                         cell.doubtful});
            addValue(2, {match.str(3) + match.str(4), cell.box, false, cell.doubtful});
        } else if (covered.size() > 1 && parts.size() == covered.size() && !unitIn(parts.back().text)) {
            for (std::size_t i = 0; i < parts.size(); ++i)
                addValue(covered[i], parts[i]);
        } else if (!covered.empty()) {
            m_row.unplaced = m_columns.single;
            m_row.spanning = covered.size() == 3;
            addValue(all ? 1 : covered.front(), cell);
        }
    }

    /// A number, with a unit or a note's mark after it.
    void addValue(int column, const SheetLine::Cell& cell) {
        static const std::regex form(
            R"((\(? ?[+-]?[\d.,]+ ?\)?) ?([a-zA-Z%]{0,7}) ?(?:\*+\d?\)?|\(\d\)|[Nn]ote ?\d|\([^()]*[a-zA-Z][^()]*\))?)");
        m_row.cells.at(column) = cell.text;
        std::smatch match;
        static const std::regex footnote(R"( \d\)$)");
        const std::string text =
            cell.text.size() < 30 ? std::regex_replace(replaced(cell.text, "m s", "ms"), footnote, "") : "";
        auto value = sheetNumber(text);
        if (!value && std::regex_match(text, match, form)) {
            const Vocabulary::Unit* own = unitIn(match.str(2));
            value = own || match.length(2) == 0 ? sheetNumber(match.str(1)) : std::nullopt;
            if (own && m_row.unit.kind.empty())
                m_row.unit = *own;
            else if (own && own->kind != m_row.unit.kind)
                value.reset();
            else if (own && own->name != m_row.unit.name)
                m_row.ownUnits.at(column) = own->name;
        }
        // Of two typical values, as for two supplies, neither is the one; two bounds are a doubt.
        const bool second = value && m_row.values.at(column) && value != m_row.values.at(column);
        m_row.values.at(column) = second && column == 1 ? std::nullopt : value;
        m_row.doubtful = m_row.doubtful || (second && column != 1);
        // What was read as letters in a column of numbers may have been one.
        m_row.doubtful =
            m_row.doubtful || (!value && (cell.doubtful || (m_row.line->recognised && cell.text.size() <= 2)) &&
                               cell.text.find_first_not_of("-_~. ") != std::string::npos);
        m_row.tentative = m_row.tentative || (value && cell.text.starts_with('('));
        const bool garbled =
            !value && cell.text.find_first_of("0123456789?") != std::string::npos &&
            (m_row.line->recognised || cell.text.find_first_not_of("0123456789.,()* ") == std::string::npos);
        m_row.doubtful = m_row.doubtful || garbled || (cell.doubtful && (value || cell.text.size() > 1));
    }

    const TableColumns& m_columns;
    SheetRow m_row;
};

/// A table goes on after a page's end or a title in it, if its lines stand where they stood.
bool continues(const HeadedLine& line, const TableColumns& columns) {
    const auto fits = [&](const SheetLine::Cell& cell) {
        return std::any_of(columns.values.begin(), columns.values.end(), [&](const auto& column) {
            return column && std::abs(column->left - cell.box.left) < 2.5 &&
                   std::abs(column->right - cell.box.right) < 2.5;
        });
    };
    return line.place.page <= columns.page + 1 && std::any_of(line.cells.begin(), line.cells.end(), fits);
}

} // namespace

void addRuledRows(const std::vector<HeadedLine>& lines, std::vector<SheetRow>& rows) {
    std::optional<TableColumns> columns;
    int current = 0;
    for (const HeadedLine& line : lines) {
        if (line.table == 0)
            continue;
        if (const auto next = headingsIn(line, &line == lines.data() ? nullptr : &line - 1)) {
            // Minimum, typical and maximum may head only the lower part of a table.
            const auto before = std::exchange(columns, next);
            const bool within = before && before->table == line.table;
            if (within && !columns->unit)
                columns->unit = before->unit;
            if (within && !columns->symbol)
                columns->symbol = before->symbol;
            current = line.table;
        } else if (columns && (line.table == current || continues(line, *columns))) {
            current = line.table;
            columns->page = line.place.page;
            if (SheetRow row =
                    RuledRowReader(line, *columns,
                                   !rows.empty() && rows.back().table == columns->table ? &rows.back() : nullptr)
                        .row();
                (row.hasValue() || row.doubtful || !row.cells[2].empty()) && !row.label.empty())
                rows.push_back(std::move(row));
        }
    }
}

} // namespace pb
