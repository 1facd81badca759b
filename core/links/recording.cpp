#include "core/links/recording.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace pb {
namespace {

constexpr int clocksPerBlock = 32;

int countOnes(const std::uint8_t* bytes, int count) {
    int ones = 0;
    int i = 0;
    for (std::uint64_t word = 0; i + 8 <= count; i += 8) {
        std::memcpy(&word, bytes + i, 8);
        ones += std::popcount(word);
    }
    for (; i < count; ++i)
        ones += std::popcount(bytes[i]);
    return ones;
}

} // namespace

Recording::Recording(const LinkFormat& format, const Raster& raster, const Picture& picture, const Job& job)
    : m_format(format), m_raster(raster), m_onesBeforeBlock(format.lanes()) {
    encodeFrame(format, raster, picture, m_lanes, job);
    m_blocksPerLine = (m_lanes.clocks() + clocksPerBlock - 1) / clocksPerBlock;
    const int size = format.bytesPerClock();
    parallelFor(
        format.lanes(), 1,
        [&](int lane, int) {
            auto& sums = m_onesBeforeBlock[lane];
            sums.reserve(static_cast<std::size_t>(m_blocksPerLine) * m_lanes.lines() + 1);
            sums.push_back(0);
            for (int line = 0; line < m_lanes.lines(); ++line)
                for (int clock = 0; clock < m_lanes.clocks(); clock += clocksPerBlock)
                    sums.push_back(sums.back() + countOnes(m_lanes.row(lane, line) + clock * size,
                                                           std::min(clocksPerBlock, m_lanes.clocks() - clock) * size));
        },
        job.quiet());
}

LinkWord Recording::word(int link, std::int64_t clock) const {
    return wordAt(m_format, m_lanes.rows(static_cast<int>(clock / clocksPerLine())), link,
                  static_cast<int>(clock % clocksPerLine()));
}

std::pair<int, int> Recording::pixelAt(int link, std::int64_t clock) const {
    return {m_raster.pixelAt(m_format, link, static_cast<int>(clock % clocksPerLine())), clock / clocksPerLine()};
}

std::int64_t Recording::onesBefore(int lane, std::int64_t clock) const {
    const auto line = static_cast<int>(clock / clocksPerLine());
    const auto within = static_cast<int>(clock % clocksPerLine());
    const int rest = within % clocksPerBlock;
    const int size = m_format.bytesPerClock();
    return m_onesBeforeBlock[lane][static_cast<std::size_t>(line) * m_blocksPerLine + within / clocksPerBlock] +
           (rest == 0 ? 0 : countOnes(m_lanes.row(lane, line) + (within - rest) * size, rest * size));
}

std::int64_t Recording::ones(int lane, std::int64_t from, std::int64_t to) const {
    return onesBefore(lane, to) - onesBefore(lane, from);
}

/// Each signal is a pulse over a box of clocks and lines, or the opposite of that.
std::int64_t Recording::highBefore(bool Control::*signal, std::int64_t clock) const {
    const Axis& h = m_raster.h;
    const Axis& v = m_raster.v;
    const auto clockOf = [&](int x) { return (x + m_format.links - 1) / m_format.links; };
    const bool de = signal == &Control::de;
    const bool hs = signal == &Control::hs;
    if (!de && m_raster.syncLow)
        return 0;
    std::pair clocks(0, clocksPerLine());
    std::pair lines(0, v.total());
    if (de) {
        clocks.second = clockOf(h.active);
        lines.second = v.active;
    } else if (hs) {
        clocks = {clockOf(h.syncStart()), clockOf(h.syncEnd())};
    } else {
        lines = {v.syncStart(), v.syncEnd()};
    }
    const auto before = [](std::int64_t at, std::pair<int, int> range) {
        return std::clamp<std::int64_t>(at, range.first, range.second) - range.first;
    };
    const std::int64_t line = clock / clocksPerLine();
    const std::int64_t inPulse =
        before(line, lines) * (clocks.second - clocks.first) +
        (line >= lines.first && line < lines.second ? before(clock % clocksPerLine(), clocks) : 0);
    return de || (hs ? h : v).syncPositive ? inPulse : clock - inPulse;
}

std::int64_t Recording::highClocks(bool Control::*signal, std::int64_t from, std::int64_t to) const {
    return highBefore(signal, to) - highBefore(signal, from);
}

} // namespace pb
