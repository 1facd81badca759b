#pragma once

#include "core/draft/datasheet.hpp"
#include "core/draft/panel_draft.hpp"
#include "core/draft/vocabulary.hpp"

#include <array>
#include <optional>

namespace pb {

/// A row of a table with minimum, typical and maximum.
struct SheetRow {
    const HeadedLine* line = nullptr;
    int table = 0;                  ///< The same for the rows under one heading row.
    std::string label;              ///< Words, with the symbol's.
    std::vector<std::string> names; ///< The words of each cell of the label but the symbol's, from the left.
    std::string remark;             ///< The words to the right of the values.
    std::string symbol;
    Vocabulary::Unit unit;
    std::array<std::string, 3> cells; ///< As printed.
    std::array<std::optional<Rational>, 3> values;
    std::array<std::string, 3> ownUnits; ///< Of a value that has another than the row's.
    bool tentative = false;
    bool ownUnit = false;  ///< Otherwise it has the unit of the row above, as under a merged cell.
    bool unplaced = false; ///< It has one value, in `values[1]`, and nothing shows which column that is in.
    bool spanning = false; ///< Its one value stands across minimum, typical and maximum.
    bool doubtful = false; ///< A value was not surely recognised, or its cell could not be read.

    LimitText limitText() const;
    /// The typical value, else the middle, else the only one.
    std::optional<double> usual() const;
    bool ordered() const;
    /// That column has digits, as in "768+A", but no value.
    bool isUnread(int column) const {
        return !values.at(column) && cells.at(column).find_first_of("0123456789") != std::string::npos;
    }
    bool hasValue() const { return values[0] || values[1] || values[2]; }
};

std::vector<SheetRow> sheetRows(const std::vector<HeadedLine>& lines);

/// The two ways to the rows. Each appends those of the lines that are its own.
void addRuledRows(const std::vector<HeadedLine>& lines, std::vector<SheetRow>& rows);
void addLooseRows(const std::vector<HeadedLine>& lines, std::vector<SheetRow>& rows);

/// "74.25", "(60.16)", "+6.0", "1,250".
std::optional<Rational> sheetNumber(std::string_view cell);
/// Of "MHz" or "[ms]"; null if it is none.
const Vocabulary::Unit* unitIn(std::string_view cell);
/// 0, 1 or 2 for a heading such as "Min." or "Max (ms)"; else -1.
int columnNamed(std::string_view cell);

} // namespace pb
