#include "core/pictures/image_codecs.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace pb {

void fitFrame(const Frame& source, const FrameShape& shape, Frame& result, const Job& job) {
    result.reshape(shape);
    std::fill(result.pixels.begin(), result.pixels.end(), 0);
    const bool wider = source.width * shape.height > source.height * shape.width;
    const int width = wider ? shape.width : std::max(source.width * shape.height / source.height, 1);
    const int height = wider ? std::max(source.height * shape.width / source.width, 1) : shape.height;
    // Each pixel is the mean of those that it covers, which when enlarging is the nearest one.
    const auto cover = [](int at, int from, int to) {
        return std::pair(at * from / to, std::max((at + 1) * from / to, at * from / to + 1));
    };
    parallelFor(
        height, 16,
        [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                Pixel* const out = result.row(y + (shape.height - height) / 2) + (shape.width - width) / 2;
                const auto [top, bottom] = cover(y, source.height, height);
                for (int x = 0; x < width; ++x) {
                    const auto [left, right] = cover(x, source.width, width);
                    const std::int64_t count = (bottom - top) * (right - left);
                    std::array sums{count / 2, count / 2, count / 2};
                    for (int v = top; v < bottom; ++v)
                        for (int u = left; u < right; ++u)
                            for (int channel = 0; channel < 3; ++channel)
                                sums[channel] += channelOf(source.at(u, v), channel);
                    out[x] = rgbPixel(static_cast<int>(sums[0] / count), static_cast<int>(sums[1] / count),
                                      static_cast<int>(sums[2] / count));
                }
            }
        },
        job);
}

} // namespace pb
