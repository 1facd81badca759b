#pragma once

#include "core/model/setup.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace pb {

/// The levels of the three control bits.
struct Control {
    bool de = false;
    bool hs = false;
    bool vs = false;
    friend bool operator==(const Control&, const Control&) = default;
};

/// Positions in a frame, blanking included. A frame starts with its first active pixel; VS changes at x = 0.
struct Raster {
    Axis h;
    Axis v;
    bool syncLow = false;
    bool deLow = false;          ///< On a parallel bus: the level of DE during the picture,
    bool drivenOnRising = false; ///< and the edge of the clock on which the wires change.

    Control controlAt(int x, int y) const;
    /// Clocks in a line; a total that does not divide is padded.
    int clocks(const LinkFormat& format) const { return (h.total() + format.links - 1) / format.links; }
    /// The x that a link sends in a clock.
    int pixelAt(const LinkFormat& format, int link, int clock) const;
    /// The link and the clock that send x.
    std::pair<int, int> placeOf(const LinkFormat& format, int x) const;
    friend bool operator==(const Raster&, const Raster&) = default;
};

Raster rasterOf(const Setup& setup);

/// Throws InputError if a line would end inside a clock.
void requireWholeClocks(const LinkFormat& format, const Raster& raster);

/// Where one line of each lane is stored.
using LaneRows = std::array<std::uint8_t*, LinkFormat::maxLanes>;
using ConstLaneRows = std::array<const std::uint8_t*, LinkFormat::maxLanes>;

/// The data lanes over a number of lines: for each lane and clock, `format.bytesPerClock()` bytes.
class LaneFrame {
public:
    /// Keeps the storage if it is large enough.
    void reshape(const LinkFormat& format, int clocks, int lines);

    int clocks() const { return m_clocks; }
    int lines() const { return m_lines; }
    std::size_t bytesPerRow() const { return m_rowBytes; }
    /// All lanes and lines, without padding.
    std::size_t size() const { return m_rowBytes * m_lanes * m_lines; }
    std::uint8_t* row(int lane, int line) { return reinterpret_cast<std::uint8_t*>(&m_words[offset(lane, line)]); }
    const std::uint8_t* row(int lane, int line) const {
        return reinterpret_cast<const std::uint8_t*>(&m_words[offset(lane, line)]);
    }
    /// One line as files hold it, for each clock each lane in turn, and the way back.
    void interleave(int line, std::uint8_t* out) const;
    void separate(int line, const std::uint8_t* in);
    LaneRows rows(int line);
    ConstLaneRows rows(int line) const;
    friend bool operator==(const LaneFrame& a, const LaneFrame& b);

private:
    std::size_t offset(int lane, int line) const {
        return (static_cast<std::size_t>(line) * m_lanes + lane) * m_stride;
    }

    int m_lanes = 0;
    int m_clocks = 0;
    int m_lines = 0;
    std::size_t m_rowBytes = 0;
    std::size_t m_stride = 0;
    std::vector<std::uint32_t> m_words; ///< Words, so that four-byte pixels are aligned.
};

} // namespace pb
