#pragma once

#include "core/base/worker_pool.hpp"
#include "core/draft/datasheet.hpp"
#include "core/draft/panel_draft.hpp"
#include "core/imports/import.hpp"

namespace pb {

/// What was read from a datasheet. Every value is unconfirmed and quotes its line.
struct Drafted {
    PanelDraft draft;
    std::vector<std::string> conclusions; ///< What was worked out and not simply read.
    std::vector<std::string> missing;
    std::shared_ptr<const Datasheet> sheet = {}; ///< Null unless it was read from one.

    /// Both lists and the draft's questions, as sentences.
    std::vector<std::string> remarks() const;
    /// The panel file, with those in its opening comment.
    std::string text() const;
};

/// Whatever a sheet that was read gives, however little.
Drafted draftFromSheet(const Datasheet& sheet, const std::string& file);
/// From a datasheet's text, or tables pasted from one. Throws InputError if it is none.
Drafted draftFromText(const std::string& text, const std::string& file);
Drafted draftFromTiming(const ImportedTiming& imported, const std::string& file);

/// A PDF, a text, a panel file that was begun, or any form that `parseImport` reads, told by content. Throws
/// InputError or Cancelled.
Drafted draftFromBytes(std::string_view bytes, const std::string& file, const Job& job = {},
                       const PasteOptions& options = {});

/// Whether a text is a panel file that cannot be used as it is, but that the editor can go on with.
bool isUnfinishedDraft(const std::string& text);

/// The limits that light a module or can harm it, for the draft's link type.
std::vector<RuleRef> essentialLimits(const PanelDraft& draft);

} // namespace pb
