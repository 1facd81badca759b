#pragma once

#include "core/live/chain.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// A running board held against a module.
struct BoardReview {
    /// One quantity as it was planned, asked for and delivered; "" where it is not known.
    struct Row {
        std::string title, planned, requested, delivered;
        Status status = Status::Unchecked;
    };
    BoardOutput output; ///< It points into the board's state.
    std::vector<ChainStep> steps;
    std::vector<Row> rows;
    Report report; ///< Its proof covers the timing and the link.

    /// "The first step that is broken is the clock."
    std::string conclusion() const;
};

/// With waivers.
BoardReview reviewBoard(const Project& project, const BoardState& state);
/// Throws InputError, with what to give instead, if a review has nothing to show.
void requireSeen(const BoardReview& review, const BoardState& state, const std::string& input);
Evidence evidenceOf(std::shared_ptr<const BoardState> state, const std::string& origin);

} // namespace pb
