#include "core/base/text.hpp"
#include "core/patterns/pattern_groups.hpp"

#include <array>

namespace pb {

std::vector<Pattern> colourPatterns(const PatternTarget& target) {
    const auto flat = [target](Pixel pixel) { return Canvas(target, {pixel}).picture(); };
    const int full = target.white();
    std::vector<Pattern> list;

    list.push_back({"bars",
                    "Colour bars",
                    "Swapped or missing colours. It cannot show a VESA/JEIDA mismatch: use a ramp.",
                    {},
                    [target, full](const auto&, int) {
                        constexpr std::array colours{rgbPixel(1, 1, 1), rgbPixel(1, 1, 0), rgbPixel(0, 1, 1),
                                                     rgbPixel(0, 1, 0), rgbPixel(1, 0, 1), rgbPixel(1, 0, 0),
                                                     rgbPixel(0, 0, 1), rgbPixel(0, 0, 0)};
                        Canvas canvas(target, {0});
                        for (int i = 0; i < 8; ++i)
                            canvas.fill(columnOf(target.whole(), i, 8), {colours.at(i) * full});
                        return canvas.picture();
                    }});
    list.push_back({"black", "Black", "Bright dots, light leaks and the black level.", {}, [flat](const auto&, int) {
                        return flat(0);
                    }});

    const auto addColour = [&](const std::string& name, Pixel unit, const char* reveals, int usual) {
        list.push_back(
            {name, capitalised(name), reveals, {{"Code", 0, full, usual}}, [flat, unit](const auto& values, int) {
                 return flat(unit * values[0]);
             }});
    };
    addColour("white", grayPixel(1), "Dark dots, luminance and its evenness.", full);
    addColour("red", rgbPixel(1, 0, 0), "Faulty red sub-pixels, and the red primary.", full);
    addColour("green", rgbPixel(0, 1, 0), "Faulty green sub-pixels, and the green primary.", full);
    addColour("blue", rgbPixel(0, 0, 1), "Faulty blue sub-pixels, and the blue primary.", full);
    addColour("cyan", rgbPixel(0, 1, 1), "Red sub-pixels that stay lit.", full);
    addColour("magenta", rgbPixel(1, 0, 1), "Green sub-pixels that stay lit.", full);
    addColour("yellow", rgbPixel(1, 1, 0), "Blue sub-pixels that stay lit.", full);
    addColour("gray", grayPixel(1), "Mura, tint and image sticking at any one code.", target.middle());
    list.push_back({"colour",
                    "Any colour",
                    "One known word on the lanes, for probing with a scope.",
                    {{"Red", 0, full, full}, {"Green", 0, full, target.middle()}, {"Blue", 0, full, 0}},
                    [flat](const auto& values, int) { return flat(rgbPixel(values[0], values[1], values[2])); }});
    return list;
}

} // namespace pb
