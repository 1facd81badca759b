#pragma once

#include "core/patterns/patterns.hpp"

/// The groups that `patternsFor` lists.
namespace pb {

std::vector<Pattern> colourPatterns(const PatternTarget& target);
std::vector<Pattern> scalePatterns(const PatternTarget& target);
std::vector<Pattern> structurePatterns(const PatternTarget& target);
std::vector<Pattern> linkPatterns(const PatternTarget& target);
std::vector<Pattern> motionPatterns(const PatternTarget& target);

/// Every code from black to full in equal widths, for the colours that are 1 in `unit`.
Ink rampInk(const PatternTarget& target, Pixel unit);

/// A picture in which row y is `rows[pick(y)]`, each of which repeats to fill the width.
Picture pictureOfRows(FrameShape shape, const std::vector<Ink>& rows, std::function<int(int)> pick);

} // namespace pb
