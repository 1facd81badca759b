#include "core/links/lane_frame.hpp"

#include "core/links/kernels.hpp"

#include "core/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace pb {

namespace {

/// So that the compiler turns a copy of the usual sizes into one move.
template <typename Body>
void withConstantSize(std::size_t size, const Body& body) {
    if (size == 1)
        body(std::integral_constant<std::size_t, 1>());
    else if (size == 4)
        body(std::integral_constant<std::size_t, 4>());
    else
        body(size);
}

template <typename Size>
void copyStrided(const std::uint8_t* in, std::size_t inStep, std::uint8_t* out, std::size_t outStep, std::size_t count,
                 Size size) {
    for (std::size_t i = 0; i < count; ++i)
        std::memcpy(out + i * outStep, in + i * inStep, size);
}

} // namespace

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
    return {setup.timing.h, setup.timing.v, setup.syncLow, setup.deLow(), setup.risingEdge().value_or(false)};
}

void requireWholeClocks(const LinkFormat& format, const Raster& raster) {
    if (raster.h.total() % format.links != 0)
        throw InputError(fmt::format(
            "a line of {} pixels cannot be sent {} to a clock. Set the horizontal total to a multiple of {}.",
            raster.h.total(), format.links, format.links));
}

void LaneFrame::interleave(int line, std::uint8_t* out) const {
    const ConstLaneRows lanes = rows(line);
    const std::size_t size = m_rowBytes / m_clocks, clocks = m_clocks, count = m_lanes;
    if (size == 1 && (count == 3 || count == 4))
        return kernels::collectBytes(lanes.data(), clocks, m_lanes, out);
    if (size == 1 && (count == 8 || count == 16)) {
        thread_local std::vector<kernels::Word> words;
        words.resize(clocks * count / 4);
        std::array<const kernels::Word*, 4> fours{};
        for (std::size_t i = 0; i < count / 4; ++i) {
            kernels::collectBytes(&lanes[4 * i], clocks, 4, reinterpret_cast<std::uint8_t*>(&words[i * clocks]));
            fours[i] = &words[i * clocks];
        }
        return kernels::collect(fours.data(), clocks, m_lanes / 4, reinterpret_cast<kernels::Word*>(out));
    }
    withConstantSize(size, [&](auto bytes) {
        for (std::size_t lane = 0; lane < count; ++lane)
            copyStrided(lanes[lane], bytes, out + lane * bytes, count * bytes, clocks, bytes);
    });
}

void LaneFrame::separate(int line, const std::uint8_t* in) {
    withConstantSize(m_rowBytes / m_clocks, [&](auto bytes) {
        for (int lane = 0; lane < m_lanes; ++lane)
            copyStrided(in + lane * bytes, m_lanes * bytes, row(lane, line), bytes, m_clocks, bytes);
    });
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
