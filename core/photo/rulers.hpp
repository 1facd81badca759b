#pragma once

#include "core/patterns/photo_card.hpp"
#include "core/photo/card_view.hpp"

namespace pb {

/// What the card's rulers show, in pixels of the glass.
struct RulerReading {
    std::optional<double> shift; ///< To the right. Empty unless the ends of a ruler are in the photo.
    double leastShift = 0;       ///< A smaller one could be a bezel, or the photo's own error.
    double uncertainty = 0;
    double blur = 0; ///< As the deviation of a Gaussian.
};

RulerReading readRulers(const PhotoCard& card, const CardView& view);

} // namespace pb
