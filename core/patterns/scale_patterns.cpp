#include "core/patterns/pattern_groups.hpp"

#include <algorithm>

namespace pb {
namespace {

/// Upright bands of gray, each with its code written on it.
Picture grayBands(const PatternTarget& target, const std::vector<int>& codes) {
    Canvas canvas(target, {0});
    const int count = static_cast<int>(codes.size());
    for (int i = 0; i < count; ++i) {
        const Box band = columnOf(target.whole(), i, count);
        const int ink = codes[i] + (codes[i] < target.middle() ? 1 : -1) * target.white() * 3 / 8;
        canvas.fill(band, {grayPixel(codes[i])});
        canvas.write(rowOf(band, 15, 16), std::to_string(codes[i]), {grayPixel(ink)}, std::max(band.width / 28, 1));
    }
    return canvas.picture();
}

/// Sixteen bands, `step` codes apart, from one end of the scale.
Pattern endPattern(const PatternTarget& target, const char* name, const char* title, const char* reveals,
                   bool fromWhite) {
    return {name, title, reveals, {{"Step", 1, target.white() / 15, 1}}, [target, fromWhite](const auto& values, int) {
                std::vector<int> codes(16);
                for (int i = 0; i < 16; ++i)
                    codes[i] = fromWhite ? target.white() - (15 - i) * values[0] : i * values[0];
                return grayBands(target, codes);
            }};
}

/// A slow ramp at full depth, over the same with its two lowest bits cleared.
Picture depthRamp(const PatternTarget& target, int start) {
    const int span = (target.white() + 1) / 8;
    Canvas canvas(target, {0});
    for (int half = 0; half < 2; ++half) {
        Ink ink(target.width);
        for (int x = 0; x < target.width; ++x)
            ink[x] = grayPixel((start + x * span / target.width) >> (2 * half) << (2 * half));
        const Box box = rowOf(target.whole(), half, 2);
        canvas.fill(box, ink);
        canvas.write(rowOf(columnOf(box, 0, 8), 0, 8), std::to_string(target.bits - 2 * half) + " BIT",
                     {grayPixel(start < target.middle() ? target.white() : 0)});
    }
    return canvas.picture();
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

Ink rampInk(const PatternTarget& target, Pixel unit) {
    Ink ink(target.width);
    for (int x = 0; x < target.width; ++x)
        ink[x] = unit * (x * (target.white() + 1) / target.width);
    return ink;
}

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
        {"steps",
         "Gray steps",
         "Gamma, and any tint that changes with the level.",
         {{"Steps", 2, 64, 16}},
         [target](const auto& values, int) {
             std::vector<int> codes(values[0]);
             for (int i = 0; i < values[0]; ++i)
                 codes[i] = (i * target.white() + (values[0] - 1) / 2) / (values[0] - 1);
             return grayBands(target, codes);
         }},
        endPattern(target, "near-black", "Near black", "Crushed shadows, as from a source that sends limited range.",
                   false),
        endPattern(target, "near-white", "Near white", "Clipped highlights.", true),
        {"depth-ramp",
         std::to_string(target.bits) + "-bit against " + std::to_string(target.bits - 2) + "-bit ramp",
         "If both halves show the same steps, the two lowest bits are lost on the way.",
         {{"Start", 0, (target.white() + 1) * 7 / 8, (target.white() + 1) / 8}},
         [target](const auto& values, int) { return depthRamp(target, values[0]); }},
    };
}

} // namespace pb
