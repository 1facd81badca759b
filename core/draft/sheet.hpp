#pragma once

#include "core/draft/panel_draft.hpp"

#include <array>

namespace pb {

/// A line of a datasheet without its markup.
struct SheetLine {
    struct Cell {
        std::string text;
        double x = 0; ///< Its middle, in characters.
    };
    std::string text;
    std::string words;       ///< As `wordText` gives them.
    std::vector<Cell> cells; ///< Between tabs or bars; without those, every word is a cell.
    bool ruled = false;      ///< It has tabs or bars, so an empty cell means something.
    std::string section;     ///< The number of the heading above, or "line N".
    std::string heading;     ///< The words of the headings above.
    std::size_t number = 0;

    std::string quote() const;
};

/// A row of a table with minimum, typical and maximum.
struct SheetRow {
    const SheetLine* line = nullptr;
    std::string label; ///< Words.
    std::string symbol;
    std::string unitKind;
    std::string unit;
    std::array<std::string, 3> cells; ///< As printed.
    std::array<std::optional<Rational>, 3> values;
    bool tentative = false;
    bool ownUnit = false;  ///< Otherwise it has the unit of the row above, as under a merged cell.
    bool unplaced = false; ///< It has one value, in `values[1]`, and nothing shows which column that is in.

    LimitText limitText() const;
    /// The typical value, else the middle, else the only one.
    std::optional<double> usual() const;
};

std::vector<SheetLine> sheetLines(const std::string& text);
std::vector<SheetRow> sheetRows(const std::vector<SheetLine>& lines);

/// "74.25", "(60.16)", "+6.0", "1,250".
std::optional<Rational> sheetNumber(std::string_view cell);

} // namespace pb
