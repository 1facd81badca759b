#pragma once

#include "core/capture/read/table_cells.hpp"

namespace pb {

using Cells = std::vector<std::string_view>;

struct HeadLine {
    std::string_view text;
    std::size_t offset;
    std::size_t number;
    Cells cells = {};
};

struct TableColumn {
    std::size_t place = 0; ///< Among the cells of a row.
    std::string name;
    std::optional<ColumnUnit> unit;
    std::vector<double> first; ///< Its first values.
    bool hex = false;
};

bool namesTime(const TableColumn& column);

/// Where the numbers are in the first lines of a table, and how they are written. It points into the text.
struct TableHead {
    /// Throws InputError.
    TableHead(std::string_view head, const std::string& file);

    Dialect dialect;
    std::vector<HeadLine> lines;      ///< Blank ones aside.
    std::size_t start = 0;            ///< The first of them that is a row of numbers.
    std::vector<TableColumn> columns; ///< Those with numbers, still without name and unit.
};

} // namespace pb
