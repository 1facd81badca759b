#pragma once

#include "core/base/worker_pool.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

namespace pb {

/// Three colour codes in 10-bit fields: red in bits 20–29, green in 10–19, blue in 0–9.
/// Codes are not scaled: white is 255 in each field of an 8-bit picture.
using Pixel = std::uint32_t;

constexpr int maxCode(int bits) {
    return (1 << bits) - 1;
}

/// Channel 0 is red, 1 green and 2 blue.
constexpr int channelShift(int channel) {
    return 20 - 10 * channel;
}

constexpr Pixel rgbPixel(int red, int green, int blue) {
    return static_cast<Pixel>(red << 20 | green << 10 | blue);
}

constexpr Pixel grayPixel(int code) {
    return rgbPixel(code, code, code);
}

constexpr int channelOf(Pixel pixel, int channel) {
    return static_cast<int>(pixel >> channelShift(channel) & 0x3FF);
}

/// Fewer bits keep the top ones; more bits repeat them, so that white stays white. Depths are 6 to 10.
constexpr Pixel convertDepth(Pixel pixel, int from, int to) {
    if (to <= from)
        return pixel >> (from - to) & grayPixel(maxCode(to));
    return pixel << (to - from) | (pixel >> (2 * from - to) & grayPixel(maxCode(to - from)));
}

struct FrameShape {
    int width = 0;
    int height = 0;
    int bits = 8;
    friend bool operator==(const FrameShape&, const FrameShape&) = default;
};

/// A picture in memory, row after row.
struct Frame : FrameShape {
    std::vector<Pixel> pixels;

    /// Keeps the storage if it is large enough.
    void reshape(FrameShape shape);
    Pixel* row(int y) { return pixels.data() + static_cast<std::size_t>(y) * width; }
    const Pixel* row(int y) const { return pixels.data() + static_cast<std::size_t>(y) * width; }
    Pixel at(int x, int y) const { return row(y)[x]; }
    friend bool operator==(const Frame&, const Frame&) = default;
};

/// A picture that yields any row on demand, so that it can be streamed without being stored.
struct Picture : FrameShape {
    /// Returns row `y`: either `scratch`, filled with `width` pixels, or storage of its own. Safe on any thread.
    std::function<const Pixel*(int y, Pixel* scratch)> row;

    Pixel at(int x, int y) const;
};

Picture pictureOf(std::shared_ptr<const Frame> frame);

/// A view of a frame that must outlive it.
Picture viewOf(const Frame& frame);

/// The mean of each two by two pixels of a frame of 8 bits.
Frame halfOf(const Frame& frame);

/// Stores a picture, on all cores.
void render(const Picture& picture, Frame& frame, const Job& job = {});

} // namespace pb
