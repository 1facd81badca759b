#pragma once

#include "core/base/worker_pool.hpp"
#include "core/draft/panel_draft.hpp"
#include "core/library/library.hpp"

namespace pb {

/// What the panel editor needs besides the draft itself.

struct DraftReview {
    std::shared_ptr<const Panel> panel; ///< Null if the draft cannot be saved; then `error` says why.
    std::string error;
    std::string errorPath;           ///< The key that the error names, if it names one.
    std::vector<std::string> doubts; ///< Values that disagree, an empty legal region, incomplete pairs.
};

/// Throws InputError without a line, which would be that of a text that the user does not see.
std::shared_ptr<const Panel> parseDraft(const PanelDraft& draft);

DraftReview reviewDraft(const PanelDraft& draft, const Job& job = {});

/// Also sets the link's type, and takes out the keys that only other types have.
void setMapping(PanelDraft& draft, const Mapping& mapping);

/// Exchanges the limits of two paths, which is how a T-number moves to another interval.
void exchangeLimits(PanelDraft& draft, const std::string& a, const std::string& b);

/// Writes it into the user's folder. A file that it replaces is kept with the ending .bak. Throws InputError.
Path saveToUserFolder(const PanelDraft& draft, const Library& library);

} // namespace pb
