#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// In points from a page's top left corner.
struct PageBox {
    double left = 0;
    double top = 0;
    double right = 0;
    double bottom = 0;

    double width() const { return right - left; }
    double height() const { return bottom - top; }
    double x() const { return (left + right) / 2; }
    double y() const { return (top + bottom) / 2; }
    bool holds(double atX, double atY) const { return atX >= left && atX <= right && atY >= top && atY <= bottom; }
    bool holdsMiddleOf(const PageBox& other) const { return holds(other.x(), other.y()); }
    /// Negative if they lie apart.
    double sharedWidth(const PageBox& other) const { return std::min(right, other.right) - std::max(left, other.left); }
    double sharedHeight(const PageBox& other) const {
        return std::min(bottom, other.bottom) - std::max(top, other.top);
    }
    PageBox joined(const PageBox& other) const {
        return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
                std::max(bottom, other.bottom)};
    }
};

struct PageWord {
    std::string text;
    PageBox box;
    bool doubtful = false; ///< Recognised from a picture, and not surely.
};

/// The straight lines that meet others, as those of a table do.
struct Ruling {
    struct Stroke {
        double at = 0;
        double from = 0;
        double to = 0;
    };
    std::vector<Stroke> across;
    std::vector<Stroke> down;
};

struct SheetPage {
    int number = 0; ///< From 1.
    PageBox size;
    std::vector<PageWord> words;
    Ruling ruling;           ///< Empty unless the page was drawn to find it.
    bool recognised = false; ///< Some of its words were read from its picture.
    bool cutShort = false;   ///< It has more words than are read.
};

/// A drawn page: one byte of grey for each pixel, or blue, green, red and a fourth.
struct PagePicture {
    int width = 0;
    int height = 0;
    double scale = 1; ///< Pixels in a point.
    std::vector<std::uint8_t> bytes;

    /// From points to pixels, from 0 to the width or the height.
    int pixelX(double x) const { return static_cast<int>(std::clamp(x * scale, 0.0, 1.0 * width)); }
    int pixelY(double y) const { return static_cast<int>(std::clamp(y * scale, 0.0, 1.0 * height)); }
    const std::uint8_t* row(int y) const { return bytes.data() + static_cast<std::size_t>(y) * width; }
    std::uint8_t* row(int y) { return bytes.data() + static_cast<std::size_t>(y) * width; }
};

/// One spelling for dashes, signs and full-width forms. `font` tells what the codes of a symbol font mean.
std::string plainGlyphs(std::string_view text, std::string_view font = {});

/// A dot for each sign whose font gave it a code that means nothing.
std::string shownGlyphs(std::string_view text);

/// Whether they are in fonts that give other characters than they show.
bool isGarbled(const std::vector<PageWord>& words);

/// Drops words that are printed twice to look bold and the letters of a watermark, and joins subscripts to their words.
void tidyWords(std::vector<PageWord>& words);

/// Words by line from the top, each from the left.
std::vector<std::vector<PageWord>> wordsByLine(std::vector<PageWord> words);

/// From a grey picture. `words` are known to be text.
Ruling findRuling(const PagePicture& picture, const std::vector<PageWord>& words);

} // namespace pb
