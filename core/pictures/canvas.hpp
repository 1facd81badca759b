#pragma once

#include "core/pictures/frame.hpp"

#include <string>

namespace pb {

/// Pixels that repeat along a row, counted from x = 0. One pixel is a flat colour.
using Ink = std::vector<Pixel>;

struct Box {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
};

/// A list of boxes and block letters, later ones on top, that turns into a Picture.
class Canvas {
public:
    Canvas(FrameShape shape, Ink ground);

    void fill(Box box, Ink ink);
    /// Capitals, digits and - : . centred in `box`, as large as fits but with dots of at most `largestDot` pixels.
    void write(Box box, const std::string& text, const Ink& ink, int largestDot = 1000);
    Picture picture() const;
    /// The same, drawn at once, and stored as the rows that differ. For thousands of boxes.
    Picture banded() const;

private:
    struct Patch {
        Box box;
        Ink ink;
    };

    FrameShape m_shape;
    std::vector<Patch> m_patches;
};

/// Cell `index` of `count` equal parts of `box`, side by side or stacked.
Box columnOf(Box box, int index, int count);
Box rowOf(Box box, int index, int count);

} // namespace pb
