#pragma once

#include "core/links/fault.hpp"
#include "core/patterns/patterns.hpp"

namespace pb {

/// One message of the pattern that names its own fault. Its letters look like their ground on a healthy link,
/// and under their fault are the topmost that turn lighter than it.
struct FinderCell {
    std::string text;
    Fault fault;
    Mapping reader; ///< What the module must be reading for the fault to show.
    Ink ground;
    Ink letters;
    Box box = {};
};

std::vector<FinderCell> faultFinderCells(const PatternTarget& target);
Picture faultFinder(const PatternTarget& target);

} // namespace pb
