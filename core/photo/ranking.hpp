#pragma once

#include "core/links/fault.hpp"
#include "core/patterns/photo_card.hpp"
#include "core/photo/card_reading.hpp"

namespace pb {

/// Faults, and how well the glass that they would give agrees with a photo.
struct Candidate {
    Faults faults;
    double cost = 0;         ///< The negative logarithm of the photo's likelihood.
    std::size_t misfits = 0; ///< Probes that plainly contradict it.
    /// What it does to the top four bits of the card's colours.
    enum Effect { Nothing, Moves, Changes } effect = Nothing;
};

struct Ranking {
    /// A cost that is higher by this much rules a cause out.
    static constexpr double decisive = 12;

    std::vector<Candidate> candidates; ///< A healthy link and each single fault that leaves a picture, best first.
    std::optional<Candidate> pair;     ///< Two faults, if they explain much that no single one does.
};

Ranking rankCauses(const Project& project, const PhotoCard& card, const CardReading& reading, const Job& job);

} // namespace pb
