#pragma once

#include "core/draft/panel_draft.hpp"
#include "core/rules/rules.hpp"

namespace pb {

/// One thing in a draft that the user holds against the sheet.
struct ReviewItem {
    enum Kind { Size, Link, Pins, Limit };
    enum State { Missing, Asked, Assumed, Unconfirmed, Confirmed };

    Kind kind = Limit;
    std::string path;
    std::string title;
    bool essential = true;
    const Rule* rule = nullptr; ///< Of a limit, if it has one.

    State state(const PanelDraft& draft) const;
};

/// The essential ones first, whether the draft has them or not; then whatever else is unconfirmed or asked about.
std::vector<ReviewItem> reviewItems(const PanelDraft& draft);

/// Makes it the datasheet's, and drops the questions about it. What is missing or assumed stays so. Throws InputError
/// if its values cannot stand.
void confirmItem(PanelDraft& draft, const ReviewItem& item);

/// The rule, also of a link type, whose limit stands at a path; null if there is none.
const Rule* ruleAt(const std::string& path);

} // namespace pb
