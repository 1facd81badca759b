#pragma once

#include "core/capture/read/capture_file.hpp"
#include "core/capture/read/table_head.hpp"

namespace pb {

/// What the start of an instrument's table says about the rest: preamble, headings, units, then the numeric block.
struct TableLayout {

    /// Throws InputError or AmbiguousCapture.
    TableLayout(std::string_view head, const std::string& file, const ReadOptions& options);

    Dialect dialect;
    std::size_t dataOffset = 0; ///< Of the first row of numbers.
    std::size_t dataLine = 0;
    double bytesPerRow = 1;
    std::optional<std::size_t> timePlace; ///< If empty, rows count from 0.
    double timeScale = 1;                 ///< Seconds = timeOffset + timeScale × the time cell.
    double timeOffset = 0;
    double resolution = 0; ///< Of a time, in seconds.
    std::vector<TableColumn> channels;
    std::vector<std::string> notes;
};

} // namespace pb
