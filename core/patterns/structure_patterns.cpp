#include "core/patterns/pattern_groups.hpp"

#include <algorithm>

namespace pb {
namespace {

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

} // namespace

std::vector<Pattern> structurePatterns(const PatternTarget& target) {
    return {
        stripePattern(target, "stripes", "Power-test stripes",
                      "Supply current under load, in this module's stripe direction. The width is assumed.",
                      target.horizontalPowerStripes),
        stripePattern(target, "vstripes", "Vertical stripes", "Swapped or missing links, and any scaling on the way.",
                      false),
        stripePattern(target, "hstripes", "Horizontal stripes", "Lost or doubled lines, and supply noise.", true),
    };
}

} // namespace pb
