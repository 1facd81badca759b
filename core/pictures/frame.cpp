#include "core/pictures/frame.hpp"

#include <algorithm>

namespace pb {

void Frame::reshape(FrameShape shape) {
    static_cast<FrameShape&>(*this) = shape;
    pixels.resize(static_cast<std::size_t>(width) * height);
}

Pixel Picture::at(int x, int y) const {
    std::vector<Pixel> scratch(width);
    return row(y, scratch.data())[x];
}

Picture pictureOf(std::shared_ptr<const Frame> frame) {
    const FrameShape shape = *frame;
    return {shape, [frame = std::move(frame)](int y, Pixel*) { return frame->row(y); }};
}

Picture viewOf(const Frame& frame) {
    return {static_cast<const FrameShape&>(frame), [&frame](int y, Pixel*) { return frame.row(y); }};
}

void render(const Picture& picture, Frame& frame, const Job& job) {
    frame.reshape(picture);
    parallelFor(
        picture.height, 32,
        [&](int begin, int end) {
            for (int y = begin; y < end; ++y)
                if (const Pixel* row = picture.row(y, frame.row(y)); row != frame.row(y))
                    std::copy_n(row, picture.width, frame.row(y));
        },
        job);
}

Frame halfOf(const Frame& frame) {
    Frame half;
    half.reshape({frame.width / 2, frame.height / 2, frame.bits});
    for (int y = 0; y < half.height; ++y) {
        const Pixel *upper = frame.row(2 * y), *lower = frame.row(2 * y + 1);
        std::generate_n(half.row(y), half.width, [&] {
            // A field has room for the sum of four.
            const Pixel sum = upper[0] + upper[1] + lower[0] + lower[1] + grayPixel(2);
            upper += 2;
            lower += 2;
            return sum >> 2 & grayPixel(255);
        });
    }
    return half;
}

} // namespace pb
