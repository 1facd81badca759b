#include "core/links/kernels.hpp"
#include "core/patterns/pattern_groups.hpp"

namespace pb {
namespace {

/// The nine levels of the datasheets' gray-to-gray time: 0, 31, 63 … 255 of 255.
Pixel responseLevel(int index, int bits) {
    return convertDepth(grayPixel(index == 0 ? 0 : 32 * index - 1), 8, bits);
}

Picture movingBar(const PatternTarget& target, int width, int speed, int frame) {
    const auto x = static_cast<int>(std::int64_t{frame} * speed % target.width);
    Canvas canvas(target, {grayPixel(target.middle() / 2)});
    for (const int left : {x, x - target.width})
        canvas.fill({left, 0, width, target.height}, {grayPixel(target.white())});
    return canvas.picture();
}

Picture noisePicture(FrameShape shape, int seed, int frame) {
    const Pixel salt = static_cast<Pixel>(seed) * 0x27D4EB2FU + static_cast<Pixel>(frame) * 0x165667B1U;
    return {shape, [shape, salt](int y, Pixel* row) {
                kernels::fillNoise(y * shape.width, salt, shape.width, grayPixel(maxCode(shape.bits)), row);
                return row;
            }};
}

} // namespace

std::vector<Pattern> motionPatterns(const PatternTarget& target) {
    return {
        {"gtg",
         "Gray-to-gray toggle",
         "Response time between two of the nine levels 0, 31, 63 … 255, numbered 0 to 8.",
         {{"From", 0, 8, 2}, {"To", 0, 8, 6}, {"Frames", 1, 600, 30}},
         [target](const auto& values, int frame) {
             return Canvas(target, {responseLevel(values[frame / values[2] % 2], target.bits)}).picture();
         },
         true},
        {"moving-bar",
         "Moving bar",
         "Tearing, dropped frames and trails.",
         {{"Width", 1, 1024, 64}, {"Speed", 1, 256, 8}},
         [target](const auto& values, int frame) { return movingBar(target, values[0], values[1], frame); },
         true},
        {"noise",
         "Noise",
         "Every bit toggles at random: the hardest load for the link, and the best picture for a diagnosis.",
         {{"Seed", 0, 9999, 1}},
         [target](const auto& values, int frame) { return noisePicture(target, values[0], frame); },
         true},
    };
}

} // namespace pb
