#pragma once

#include "core/base/worker_pool.hpp"
#include "core/draft/panel_draft.hpp"
#include "core/imports/import.hpp"

namespace pb {

/// What was read from a datasheet. Every value is unconfirmed and quotes its line.
struct Drafted {
    PanelDraft draft;
    std::vector<std::string> conclusions; ///< What was worked out and not simply read.
    std::vector<std::string> missing;

    /// Both lists, as sentences.
    std::vector<std::string> remarks() const;
    /// The panel file, with both lists in its opening comment.
    std::string text() const;
};

/// From a datasheet's text, or tables pasted from one. Throws InputError if it is none.
Drafted draftFromText(const std::string& text, const std::string& file);
Drafted draftFromTiming(const ImportedTiming& imported, const std::string& file);

/// A PDF, a text, or any form that `parseImport` reads, told by content. Throws InputError or Cancelled.
Drafted draftFromBytes(std::string_view bytes, const std::string& file, const Job& job = {},
                       const PasteOptions& options = {});

/// The text of a PDF in its printed layout. Throws InputError for a scan or a locked or damaged file.
std::string pdfText(std::string_view bytes, const std::string& file, const Job& job);

} // namespace pb
