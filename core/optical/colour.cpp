#include "core/optical/colour.hpp"

#include <fmt/format.h>

#include <cmath>

namespace pb {

std::pair<const Rule&, const Rule&> colourRules(std::size_t colour) {
    using namespace rules;
    constexpr std::array xs{&opticalRedX, &opticalGreenX, &opticalBlueX, &opticalWhiteX};
    constexpr std::array ys{&opticalRedY, &opticalGreenY, &opticalBlueY, &opticalWhiteY};
    return {*xs.at(colour), *ys.at(colour)};
}

std::optional<Chromaticity> measuredColour(const Readings& readings, std::size_t colour) {
    const auto x = readings.value(colourRules(colour).first);
    const auto y = readings.value(colourRules(colour).second);
    return x && y ? std::optional(Chromaticity{x->toDouble(), y->toDouble()}) : std::nullopt;
}

double areaOf(std::span<const Chromaticity> outline) {
    double twice = 0;
    for (std::size_t i = 0; i < outline.size(); ++i)
        twice +=
            outline[i].x * outline[(i + 1) % outline.size()].y - outline[(i + 1) % outline.size()].x * outline[i].y;
    return std::abs(twice) / 2;
}

// Cuts `a` by each side of `b`, whose corners run anticlockwise.
double sharedArea(const Gamut& a, const Gamut& b) {
    std::vector<Chromaticity> outline(a.begin(), a.end());
    for (std::size_t side = 0; side < b.size(); ++side) {
        const Chromaticity from = b.at(side);
        const Chromaticity to = b.at((side + 1) % b.size());
        const auto inside = [&](Chromaticity p) {
            return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
        };
        std::vector<Chromaticity> cut;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Chromaticity p = outline[i];
            const Chromaticity q = outline[(i + 1) % outline.size()];
            if (inside(p) >= 0)
                cut.push_back(p);
            if (const double share = inside(p) / (inside(p) - inside(q)); inside(p) * inside(q) < 0)
                cut.push_back({std::lerp(p.x, q.x, share), std::lerp(p.y, q.y, share)});
        }
        outline = cut;
    }
    return areaOf(outline);
}

} // namespace pb
