#pragma once

#include "core/patterns/photo_card.hpp"
#include "core/photo/card_view.hpp"
#include <complex>

namespace pb {

/// What a photo shows of the card's comparisons, in the camera's own numbers from 0 to 255.
struct CardReading {
    struct Probe {
        std::size_t index = 0; ///< Among the card's.
        std::size_t tiles = 0;
        Rgb first, second;     ///< Means over its tiles.
        Eigen::Matrix3d noise; ///< The covariance of their difference.
        Rgb clipped;           ///< For each colour 0, or 1 if it is at the top of the range.
    };

    /// For each colour, by how many pixels the link's stripes lie to the right of the others.
    struct Vernier {
        std::size_t index = 0;
        Rgb offset, deviation;
    };

    std::vector<Probe> probes; ///< Those that are in the photo.
    std::vector<Vernier> verniers;
    double brightest = 0; ///< Of all probes and colours.
    double dark = 0;      ///< The share of the tiles that are far darker than the others of their probe.
    double seen = 0;      ///< The share of the tiles that are.
    double clipped = 0;   ///< The share of those that are overexposed.
};

CardReading readCard(const PhotoCard& card, const CardView& view, double shift);

/// The strength and the phase of stripes, for each colour.
using Phasor = Eigen::Array3cd;

Phasor phasorFrom(const Rgb& real, const Rgb& imaginary);

} // namespace pb
