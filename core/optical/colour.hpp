#pragma once

#include "core/model/setup.hpp"

#include <array>

namespace pb {

struct Chromaticity {
    double x = 0;
    double y = 0;
};

/// Red, green and blue.
using Gamut = std::array<Chromaticity, 3>;
inline constexpr Gamut ntscGamut{{{0.67, 0.33}, {0.21, 0.71}, {0.14, 0.08}}};
inline constexpr Gamut srgbGamut{{{0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}}};
inline constexpr std::array colourNames{"red", "green", "blue", "white"};

/// The rules on the x and y of one of those four, by its place.
std::pair<const Rule&, const Rule&> colourRules(std::size_t colour);

/// The entered point of one of them.
std::optional<Chromaticity> measuredColour(const Readings& readings, std::size_t colour);

/// In the plane of CIE 1931 x and y.
double areaOf(std::span<const Chromaticity> outline);
double sharedArea(const Gamut& a, const Gamut& b);

} // namespace pb
