#include "core/links/lane_frame.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace pb {

Control Raster::controlAt(int x, int y) const {
    const auto level = [this](const Axis& axis, int at) {
        return !syncLow && (at >= axis.syncStart() && at < axis.syncEnd()) == axis.syncPositive;
    };
    return {x < h.active && y < v.active, level(h, x), level(v, y)};
}

int Raster::pixelAt(const LinkFormat& format, int link, int clock) const {
    const int lanes = format.links / format.sections;
    const int width = h.active / format.sections;
    const int within = clock * lanes + link % lanes;
    if (format.sections > 1 && within < width)
        return link / lanes * width + within;
    return format.sections > 1 ? std::max(clock * format.links + link, h.active) : within;
}

std::pair<int, int> Raster::placeOf(const LinkFormat& format, int x) const {
    if (x >= h.active)
        return {x % format.links, x / format.links};
    const int lanes = format.links / format.sections;
    const int width = h.active / format.sections;
    return {x / width * lanes + x % width % lanes, x % width / lanes};
}

Raster rasterOf(const Setup& setup) {
    return {setup.timing.h, setup.timing.v, setup.syncLow};
}

void requireWholeClocks(const LinkFormat& format, const Raster& raster) {
    if (raster.h.total() % format.links != 0)
        throw InputError(fmt::format(
            "a line of {} pixels cannot be sent {} to a clock. Set the horizontal total to a multiple of {}.",
            raster.h.total(), format.links, format.links));
}

void LaneFrame::interleave(int line, std::uint8_t* out) const {
    const std::size_t size = m_rowBytes / m_clocks;
    for (int lane = 0; lane < m_lanes; ++lane)
        for (int clock = 0; clock < m_clocks; ++clock)
            std::memcpy(out + (clock * m_lanes + lane) * size, row(lane, line) + clock * size, size);
}

void LaneFrame::separate(int line, const std::uint8_t* in) {
    const std::size_t size = m_rowBytes / m_clocks;
    for (int lane = 0; lane < m_lanes; ++lane)
        for (int clock = 0; clock < m_clocks; ++clock)
            std::memcpy(row(lane, line) + clock * size, in + (clock * m_lanes + lane) * size, size);
}

void LaneFrame::reshape(const LinkFormat& format, int clocks, int lines) {
    m_lanes = format.lanes();
    m_clocks = clocks;
    m_lines = lines;
    m_rowBytes = static_cast<std::size_t>(clocks) * format.bytesPerClock();
    m_stride = (m_rowBytes + 3) / 4;
    m_words.resize(m_stride * m_lanes * lines);
}

LaneRows LaneFrame::rows(int line) {
    LaneRows result{};
    for (int lane = 0; lane < m_lanes; ++lane)
        result[lane] = row(lane, line);
    return result;
}

ConstLaneRows LaneFrame::rows(int line) const {
    ConstLaneRows result{};
    for (int lane = 0; lane < m_lanes; ++lane)
        result[lane] = row(lane, line);
    return result;
}

bool operator==(const LaneFrame& a, const LaneFrame& b) {
    if (a.m_lanes != b.m_lanes || a.m_lines != b.m_lines || a.m_rowBytes != b.m_rowBytes)
        return false;
    for (int line = 0; line < a.m_lines; ++line)
        for (int lane = 0; lane < a.m_lanes; ++lane)
            if (!std::equal(a.row(lane, line), a.row(lane, line) + a.m_rowBytes, b.row(lane, line)))
                return false;
    return true;
}

} // namespace pb
