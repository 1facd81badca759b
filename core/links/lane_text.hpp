#pragma once

#include "core/base/quantity.hpp"
#include "core/links/lane_frame.hpp"
#include "core/model/link_format.hpp"

namespace pb {

/// A text form of interleaved lines. It keeps nothing from one line to the next, so any thread can write any line.
class LaneText {
public:
    struct Line {
        std::int64_t number = 0; ///< In the file.
        int y = 0;
        const std::uint8_t* bytes = nullptr;
        /// The last clock of the line before it, and that line's y. Null for the first, and unless `looksBack`.
        const std::uint8_t* lastClock = nullptr;
        int lastY = 0;
    };

    virtual ~LaneText() = default;
    virtual std::string head() const = 0;
    virtual bool looksBack() const { return false; }
    /// How many bytes `write` may touch.
    virtual std::size_t roomPerLine() const = 0;
    /// Returns the end of what it wrote.
    virtual char* write(const Line& line, char* out) const = 0;
    virtual std::string tail(std::int64_t /*lines*/) const { return {}; }
};

std::unique_ptr<LaneText> hexText(const LinkFormat& format, const Raster& raster);

/// Serial lanes as one wire per pair at the bit rate; a parallel bus wire by wire; others as one bus per lane at the
/// link's clock.
std::unique_ptr<LaneText> vcdText(const LinkFormat& format, const Raster& raster, Hertz clock);

} // namespace pb
