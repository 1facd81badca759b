#pragma once

#include "core/draft/drafting.hpp"
#include "core/draft/sheet.hpp"
#include "core/links/link_types.hpp"

namespace pb {

/// The parts of `draftFromText`.

/// What the prose and the general table say. A number that was not found is 0.
struct SheetFacts {
    int width = 0;
    int height = 0;
    int links = 0;
    int bits = 0;
    const LinkType* type = linkTypes().front();
    std::string family = {}; ///< Of the mapping, as `Mapping::family`; "" if the sheet does not tell.
    std::vector<const SheetLine*> sizeLines;
    std::vector<const SheetLine*> linkLines;
};

SheetFacts extractFacts(const std::vector<SheetLine>& lines, const std::vector<SheetRow>& rows, Drafted& result);
/// These two complete `facts` where their tables tell more.
void extractPins(const std::vector<SheetLine>& lines, SheetFacts& facts, Drafted& result);
void extractLimits(const std::vector<SheetRow>& rows, SheetFacts& facts, Drafted& result);
void extractIntervals(const std::vector<SheetLine>& lines, const std::vector<SheetRow>& rows, Drafted& result);

} // namespace pb
