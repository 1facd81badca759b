#pragma once

#include "core/live/board_state.hpp"
#include "core/model/setup.hpp"

namespace pb {

/// What a board sends to a module, as far as its state shows. Pointers are into that state.
struct BoardOutput {
    const BoardState::Mode* mode = nullptr; ///< The live one, or else one that is only offered.
    TreeNode panel = {};                    ///< In the booted tree.
    bool bridged = false;                   ///< A DSI bridge is known to be on the way.

    std::optional<Rational> clock = {}; ///< As delivered, in whole pixels.
    std::string clockName = {};
    std::string clockQuote = {};
    std::string clockDoubt = {}; ///< Why it may be another, or why there is none.
    bool clockOff = false;
    std::optional<Rational> serialClock = {};
    std::string serialQuote = {};

    std::optional<Mapping> mapping = {};
    std::optional<int> links = {};
    std::optional<bool> linksSwapped = {};
    bool deLow = false;
    bool mirrored = false;
    std::string linkOrigin = {}; ///< Such as "the booted tree".

    bool live() const { return mode && mode->imported.standing == ImportedTiming::Live; }
    /// The serial clock is 7 times that of each link, to the hertz that the kernel rounds to.
    bool serialFits(int linksInUse) const {
        return serialClock && clock && (*serialClock * linksInUse / 7 - *clock).abs() < 10;
    }
    /// The mode's clock, if it has one.
    std::optional<Rational> requested() const;
    /// The mode with the delivered clock.
    std::optional<Timing> delivered() const;
};

BoardOutput outputOf(const Project& project, const BoardState& state);
/// Whether the DSI range and the divider in a bridge's registers suit a pixel clock; empty if they do not tell.
std::optional<bool> bridgeSuits(const BridgeDump& bridge, Rational pixelClock);

} // namespace pb
