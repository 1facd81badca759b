#include "core/patterns/pattern_groups.hpp"

#include <algorithm>

namespace pb {
namespace {

/// The frames are thin and dim, and leave the spot itself clean.
Picture pointsPicture(const PatternTarget& target, Pixel ground) {
    Canvas canvas(target, {ground});
    const Ink ink{grayPixel(target.middle() / 2)};
    const int half = std::max(target.height / 20, 2);
    int number = 0;
    for (const auto& [x, y] : target.points) {
        const Box box{static_cast<int>(x * target.width) - half, static_cast<int>(y * target.height) - half, 2 * half,
                      2 * half};
        canvas.fill({box.x - 2, box.y - 2, box.width + 4, box.height + 4}, ink);
        canvas.fill(box, {ground});
        canvas.write({box.x + box.width + 4, box.y, half, half / 2}, std::to_string(++number), ink);
    }
    return canvas.picture();
}

Ink stripeInk(Pixel first, Pixel second, int width) {
    Ink ink(2 * width, second);
    std::fill_n(ink.begin(), width, first);
    return ink;
}

Pattern stripePattern(const PatternTarget& target, const char* name, const char* title, const char* reveals,
                      bool horizontal) {
    return {name, title, reveals, {{"Width", 1, 256, 1}}, [target, horizontal](const auto& values, int) {
                const Pixel white = grayPixel(target.white());
                const int width = values[0];
                if (horizontal)
                    return pictureOfRows(target, {{white}, {0}}, [width](int y) { return y / width % 2; });
                return pictureOfRows(target, {stripeInk(white, 0, width)}, [](int) { return 0; });
            }};
}

/// Every other sub-pixel is lit, along rows, down columns or both, so that all lit ones share a polarity.
Pattern flickerPattern(const PatternTarget& target, const char* name, const char* title, bool alongRows,
                       bool downColumns) {
    std::vector<PatternParameter> parameters{{"Code", 0, target.white(), target.middle()}};
    if (downColumns)
        parameters.push_back({"Lines", 1, 4, 1});
    return {name, title, "Flickers most on a module with this inversion; set Vcom for the least flicker.", parameters,
            [=](const auto& values, int) {
                const Pixel magenta = rgbPixel(1, 0, 1) * values[0];
                const Pixel green = rgbPixel(0, 1, 0) * values[0];
                const std::vector<Ink> rows = alongRows ? std::vector<Ink>{{magenta, green}, {green, magenta}}
                                                        : std::vector<Ink>{{magenta | green}, {0}};
                return pictureOfRows(target, rows, [downColumns, lines = values.back()](int y) {
                    return downColumns ? y / lines % 2 : 0;
                });
            }};
}

/// One-pixel lines every `pitch` pixels, and along the last row and column.
Picture gridPicture(const PatternTarget& target, int pitch) {
    const Pixel white = grayPixel(target.white());
    Ink crossing(target.width, 0);
    for (int x = 0; x < target.width; x += pitch)
        crossing[x] = white;
    crossing.back() = white;
    return pictureOfRows(target, {crossing, {white}},
                         [pitch, last = target.height - 1](int y) { return y % pitch == 0 || y == last ? 1 : 0; });
}

} // namespace

std::vector<Pattern> structurePatterns(const PatternTarget& target) {
    return {
        stripePattern(target, "stripes", "Power-test stripes",
                      "Supply current under load, in this module's stripe direction. The width is assumed.",
                      target.horizontalPowerStripes),
        stripePattern(target, "vstripes", "Vertical stripes", "Swapped or missing links, and any scaling on the way.",
                      false),
        stripePattern(target, "hstripes", "Horizontal stripes", "Lost or doubled lines, and supply noise.", true),
        {"checker",
         "Checkerboard",
         "At 1 pixel, scaling and link errors; large, image sticking and contrast.",
         {{"Size", 1, 1024, 120}},
         [target](const auto& values, int) {
             const Pixel white = grayPixel(target.white());
             const int size = values[0];
             return pictureOfRows(target, {stripeInk(white, 0, size), stripeInk(0, white, size)},
                                  [size](int y) { return y / size % 2; });
         }},
        flickerPattern(target, "flicker-dot", "Flicker: dot inversion", true, true),
        flickerPattern(target, "flicker-column", "Flicker: column inversion", true, false),
        flickerPattern(target, "flicker-row", "Flicker: row inversion", false, true),
        {"crosstalk",
         "Crosstalk box",
         "Shadows that run from the box along its rows or columns.",
         {{"Box", 0, target.white(), target.white()}, {"Ground", 0, target.white(), target.middle() / 2}},
         [target](const auto& values, int) {
             Canvas canvas(target, {grayPixel(values[1])});
             canvas.fill(rowOf(columnOf(target.whole(), 1, 3), 1, 3), {grayPixel(values[0])});
             return canvas.picture();
         }},
        {"points",
         "Measuring points",
         "Where to hold the meter: in the middle of each numbered frame.",
         {{"Red", 0, target.white(), target.white()},
          {"Green", 0, target.white(), target.white()},
          {"Blue", 0, target.white(), target.white()}},
         [target](const auto& values, int) {
             return pointsPicture(target, rgbPixel(values[0], values[1], values[2]));
         }},
        {"border",
         "One-pixel border",
         "A shifted or cropped picture: all four edges must show.",
         {},
         [target](const auto&, int) { return gridPicture(target, target.width + target.height); }},
        {"grid",
         "Grid",
         "Lost rows or columns, and lines that tear or shift.",
         {{"Pitch", 2, 1024, 60}},
         [target](const auto& values, int) { return gridPicture(target, values[0]); }},
    };
}

} // namespace pb
