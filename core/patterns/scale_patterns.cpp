#include "core/patterns/pattern_groups.hpp"

#include <algorithm>

namespace pb {
namespace {

/// Every code from black to full, in equal widths.
Ink rampInk(const PatternTarget& target, Pixel unit) {
    Ink ink(target.width);
    for (int x = 0; x < target.width; ++x)
        ink[x] = unit * (x * (target.white() + 1) / target.width);
    return ink;
}

Pattern rampPattern(const PatternTarget& target, const char* name, const char* title, const char* reveals,
                    const std::vector<Pixel>& units) {
    return {
        name, title, reveals, {}, [target, units](const auto&, int) {
            std::vector<Ink> rows(units.size());
            std::transform(units.begin(), units.end(), rows.begin(), [&](Pixel unit) { return rampInk(target, unit); });
            return pictureOfRows(target, rows, [bands = static_cast<int>(units.size()), height = target.height](int y) {
                return y * bands / height;
            });
        }};
}

} // namespace

std::vector<Pattern> scalePatterns(const PatternTarget& target) {
    const Pixel gray = grayPixel(1);
    const Pixel red = rgbPixel(1, 0, 0);
    const Pixel green = rgbPixel(0, 1, 0);
    const Pixel blue = rgbPixel(0, 0, 1);
    return {
        rampPattern(target, "ramp", "Gray ramp",
                    "Every code in turn: a wrong mapping or a dead bit breaks it into bands.", {gray}),
        rampPattern(target, "ramp-red", "Red ramp", "Every red code: a dead red bit shows as bands.", {red}),
        rampPattern(target, "ramp-green", "Green ramp", "Every green code: a dead green bit shows as bands.", {green}),
        rampPattern(target, "ramp-blue", "Blue ramp", "Every blue code: a dead blue bit shows as bands.", {blue}),
        rampPattern(target, "ramps", "All four ramps", "Which colour a band in the gray ramp comes from.",
                    {gray, red, green, blue}),
    };
}

} // namespace pb
