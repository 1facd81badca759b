#pragma once

#include "core/sheet/page.hpp"

namespace pb {

/// Where something stands in a PDF. The page is 0 for a text.
struct SheetPlace {
    int page = 0;
    PageBox box;
};

/// A line of a datasheet without its markup, or a row of one of its tables.
struct SheetLine {
    struct Cell {
        std::string text;
        PageBox box;           ///< In a text, `left` and `right` count characters.
        bool merged = false;   ///< It reaches over other rows too.
        bool doubtful = false; ///< Recognised from a picture, and not surely.
    };
    std::string text;
    std::string words;       ///< As `wordText` gives them.
    std::vector<Cell> cells; ///< Between lines, tabs or bars; without those, every word is a cell.
    bool ruled = false;
    /// Above 0 for a row of a table that is drawn on a page. Such a row has no empty cells.
    int table = 0;
    SheetPlace place;
    std::size_t number = 0;  ///< In a text.
    bool recognised = false; ///< Its page was read from its picture.

    /// "page 4" or "line 120".
    std::string where() const;
    std::string quote() const;
};

/// Lower case, with one blank around every run of letters and digits.
std::string wordText(std::string_view text);

/// Without what follows the first `bytes`. So long a line is prose, and matching it would take a stack frame a letter.
std::string cutLine(std::string_view text, std::size_t bytes);

/// A text as it is pasted, or converted from a PDF.
std::vector<SheetLine> textLines(const std::string& text);

/// From the top. A ruled table gives a line for each row, with wrapped text joined and a merged cell in each of its
/// rows. Tables side by side come one after the other.
std::vector<SheetLine> pageLines(const SheetPage& page);

} // namespace pb
