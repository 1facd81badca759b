#pragma once

#include "core/live/board_output.hpp"
#include "core/live/board_script.hpp"
#include "core/rules/finding.hpp"

namespace pb {

/// One link of the chain from the driver to the light.
struct ChainStep {
    RuleRef rule;
    Status status = Status::Unchecked; ///< Unchecked: it was not seen.
    std::string statement = {};
    std::string quote = {};  ///< The board's line that shows it.
    std::string remedy = {}; ///< What mends it, or else the command that would show it.

    /// "holds", "in doubt", "broken" or "not seen".
    std::string_view state() const;
};

/// Driver, connector, mode, clock, bridge, supply and backlight.
std::vector<ChainStep> walkChain(const Project& project, const BoardState& state, const BoardOutput& output);

/// The parts of that.
ChainStep unseenStep(const Rule& rule, std::string statement, BoardPart part);
ChainStep supplyStep(const Project& project, const BoardState& state, const BoardOutput& output);
ChainStep backlightStep(const BoardState& state, const BoardOutput& output);

} // namespace pb
