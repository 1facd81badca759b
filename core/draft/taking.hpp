#pragma once

#include "core/draft/datasheet.hpp"
#include "core/draft/review.hpp"

namespace pb {

/// Between a draft and the pages of its PDF: where a value came from, and taking one by hand. What is taken is
/// unconfirmed and quotes its row.

struct SheetSource {
    int page = 0; ///< 0 if the quote names none.
    std::vector<PageBox> rows;
    std::vector<PageBox> cells; ///< Those of the rows that hold the values.
};

SheetSource sourceOf(const Datasheet& sheet, const std::string& quote, const LimitText& values = {});

/// Puts the number at a point into one key of an item: "min", "typ" or "max", or "width" or "height". Throws
/// InputError if there is none, or it is of another kind.
void takeCell(PanelDraft& draft, const ReviewItem& item, const std::string& key, const Datasheet& sheet, int page,
              double x, double y);

/// One row becomes the item's. Of several, each goes to the value that it names, unless that one is confirmed. Gives
/// a sentence on what was taken. Throws InputError if nothing was.
std::string takeRegion(PanelDraft& draft, const ReviewItem& item, const Datasheet& sheet, const SheetPlace& region);

} // namespace pb
