#pragma once

#include "core/base/worker_pool.hpp"
#include "core/sheet/pdf_document.hpp"
#include "core/sheet/sheet.hpp"

#include <memory>
#include <string>
#include <vector>

namespace pb {

/// A line and the headings above it.
struct HeadedLine : SheetLine {
    std::string section;   ///< The number of the heading, or where the line is.
    std::string topic;     ///< The key in the vocabulary's `topics` of the nearest heading that has one, or "".
    std::string caption;   ///< The words of the last short line before its table.
    bool absolute = false; ///< Some heading above says that these are absolute ratings.
    bool heading = false;
};

struct Datasheet {
    std::vector<HeadedLine> lines;
    std::shared_ptr<const PdfDocument> pdf; ///< Null for a text.
    std::vector<SheetPage> pages;
    std::vector<std::string> notes; ///< About pages that were recognised, or could not be.

    /// The lines that a limit's quote cites.
    std::vector<const HeadedLine*> linesOf(std::string_view quote) const;
};

/// Both throw InputError. Of a PDF, only the pages that may hold a wanted table are drawn to find their ruling.
Datasheet readTextSheet(const std::string& text, const std::string& file);
Datasheet readPdfSheet(std::string_view bytes, const std::string& file, const Job& job);

/// Reads the pictures on the pages that have one of these topics, or notes that it cannot. True if it read any.
bool recognisePictures(Datasheet& sheet, const std::vector<std::string>& topics, const Job& job);

/// Gives each line its section and topic.
std::vector<HeadedLine> withHeadings(std::vector<SheetLine> lines);

} // namespace pb
