#pragma once

#include "core/links/reference_codec.hpp"

namespace pb {

/// One encoded frame, indexed for a logic analyser: any range can be summed up in constant time.
/// Clocks count from the first active pixel through the whole frame.
class Recording {
public:
    Recording(const LinkFormat& format, const Raster& raster, const Picture& picture, const Job& job = {});

    const LinkFormat& format() const { return m_format; }
    const Raster& raster() const { return m_raster; }
    int clocksPerLine() const { return m_lanes.clocks(); }
    std::int64_t clocks() const { return std::int64_t{m_lanes.clocks()} * m_lanes.lines(); }
    /// The slots or packed bits of one lane in a clock.
    int bitsPerClock() const { return m_format.bitsPerClock(); }

    LinkWord word(int link, std::int64_t clock) const;
    /// The position that a link sends in a clock.
    std::pair<int, int> pixelAt(int link, std::int64_t clock) const;
    /// How many ones a lane sends in the clocks [from, to).
    std::int64_t ones(int lane, std::int64_t from, std::int64_t to) const;
    /// In how many of the clocks [from, to) a control signal is high on the first link.
    std::int64_t highClocks(bool Control::*signal, std::int64_t from, std::int64_t to) const;

private:
    std::int64_t onesBefore(int lane, std::int64_t clock) const;
    std::int64_t highBefore(bool Control::*signal, std::int64_t clock) const;

    LinkFormat m_format;
    Raster m_raster;
    LaneFrame m_lanes;
    int m_blocksPerLine = 0;
    std::vector<std::vector<std::int64_t>> m_onesBeforeBlock; ///< By lane.
};

} // namespace pb
