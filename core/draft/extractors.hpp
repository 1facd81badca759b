#pragma once

#include "core/draft/drafting.hpp"
#include "core/draft/sheet.hpp"

namespace pb {

/// The parts of `draftFromText`.

/// What the prose and the general table say. A number that was not found is 0.
struct SheetFacts {
    int width = 0;
    int height = 0;
    int links = 0;
    int bits = 0;
    bool vByOne = false;
    std::optional<bool> jeida;
    std::vector<const SheetLine*> sizeLines;
    std::vector<const SheetLine*> linkLines;
};

SheetFacts extractFacts(const std::vector<SheetLine>& lines, const std::vector<SheetRow>& rows, Drafted& result);
/// These two complete `facts` where their tables tell more.
void extractPins(const std::vector<SheetLine>& lines, SheetFacts& facts, Drafted& result);
void extractLimits(const std::vector<SheetRow>& rows, SheetFacts& facts, Drafted& result);
void extractIntervals(const std::vector<SheetLine>& lines, const std::vector<SheetRow>& rows, Drafted& result);

} // namespace pb
