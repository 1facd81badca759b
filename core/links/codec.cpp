#include "core/links/codec.hpp"

#include "core/links/slots.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>

namespace pb {
namespace {

constexpr int controlLane = 2;
constexpr int linesPerPiece = 32;

enum class Scratch { Source, Converted, Streams, Halfway, Lane, Count };

/// A line's worth of working memory stays with each thread, and in its cache.
Pixel* scratch(Scratch which, int pixels) {
    thread_local std::array<std::vector<Pixel>, static_cast<std::size_t>(Scratch::Count)> buffers;
    auto& buffer = buffers[static_cast<std::size_t>(which)];
    if (buffer.size() < static_cast<std::size_t>(pixels))
        buffer.resize(pixels);
    return buffer.data();
}

void addToRuns(kernels::LaneRuns& runs, int from, int to) {
    const kernels::BitRun move{std::max(to - from, 0), std::max(from - to, 0), 0};
    auto& run = *std::find_if(runs.begin(), runs.end(), [&](const kernels::BitRun& known) {
        return known.mask == 0 || (known.left == move.left && known.right == move.right);
    });
    run = {move.left, move.right, run.mask | 1U << to};
}

/// Eight or sixteen ways are dealt as four quarters, and each quarter again.
std::array<Pixel*, 4> quartersOf(int pixels) {
    Pixel* const memory = scratch(Scratch::Halfway, pixels);
    return {memory, memory + pixels / 4, memory + pixels / 2, memory + pixels / 4 * 3};
}

std::array<Pixel*, 4> streamsOfQuarter(Pixel* const* streams, int ways, int quarter) {
    std::array<Pixel*, 4> chosen{};
    for (int k = 0; k < ways / 4; ++k)
        chosen[k] = streams[quarter + 4 * k];
    return chosen;
}

bool allBytes(const std::uint8_t* bytes, int count, std::uint8_t bit, bool set) {
    const std::uint64_t flip = set ? ~std::uint64_t{0} : 0;
    std::uint64_t wrong = 0;
    int i = 0;
    for (std::uint64_t word = 0; i + 8 <= count; i += 8) {
        std::memcpy(&word, bytes + i, 8);
        wrong |= word ^ flip;
    }
    for (; i < count; ++i)
        wrong |= static_cast<std::uint8_t>(bytes[i] ^ flip);
    return (wrong & 0x0101010101010101 * bit) == 0;
}

} // namespace

LineCodec::LineCodec(const LinkFormat& format, const Raster& raster) : m_format(format), m_raster(raster) {
    for (int lane = 0; format.lvds() && lane < format.lanesPerLink(); ++lane) {
        int position = 6;
        for (const Slot slot : slotsOf(format.mapping, lane)) {
            if (slot.isColour()) {
                addToRuns(m_toLane[lane], channelShift(slot.kind) + slot.bit, position);
                addToRuns(m_toPixel[lane], position, channelShift(slot.kind) + slot.bit);
            }
            --position;
        }
    }
}

int LineCodec::activeClocks(int link) const {
    const int ways = m_format.links / m_format.sections;
    return (m_raster.h.active / m_format.sections - link % ways + ways - 1) / ways;
}

LineCodec::Streams LineCodec::scratchStreams() const {
    Streams streams{};
    Pixel* const memory = scratch(Scratch::Streams, activeClocks(0) * m_format.links);
    for (int link = 0; link < m_format.links; ++link)
        streams[link] = memory + link * activeClocks(0);
    return streams;
}

void LineCodec::dealRow(const Pixel* row, const Streams& streams) const {
    const int ways = m_format.links / m_format.sections;
    const int width = m_raster.h.active / m_format.sections;
    const int groups = width / ways;
    for (int section = 0; section < m_format.sections; ++section, row += width) {
        Pixel* const* const out = &streams[section * ways];
        if (ways == 8 || ways == 16) {
            const auto quarters = quartersOf(groups * ways);
            kernels::deal(row, groups * ways / 4, 4, quarters.data());
            for (int i = 0; i < 4; ++i)
                kernels::deal(quarters[i], groups, ways / 4, streamsOfQuarter(out, ways, i).data());
        } else {
            kernels::deal(row, groups, ways, out);
        }
        for (int x = groups * ways; x < width; ++x)
            out[x % ways][groups] = row[x];
    }
}

void LineCodec::collectRow(const Streams& streams, Pixel* row) const {
    const int ways = m_format.links / m_format.sections;
    const int width = m_raster.h.active / m_format.sections;
    const int groups = width / ways;
    for (int section = 0; section < m_format.sections; ++section, row += width) {
        Pixel* const* const in = &streams[section * ways];
        if (ways == 8 || ways == 16) {
            const auto quarters = quartersOf(groups * ways);
            for (int i = 0; i < 4; ++i)
                kernels::collect(streamsOfQuarter(in, ways, i).data(), groups, ways / 4, quarters[i]);
            kernels::collect(quarters.data(), groups * ways / 4, 4, row);
        } else {
            kernels::collect(in, groups, ways, row);
        }
        for (int x = groups * ways; x < width; ++x)
            row[x] = in[x % ways][groups];
    }
}

void LineCodec::encode(int y, const Pixel* row, int bits, const LaneRows& out) const {
    const int depth = depthOf(m_format.mapping);
    if (y >= m_raster.v.active) {
        row = nullptr;
    } else if (bits != depth) {
        Pixel* const converted = scratch(Scratch::Converted, m_raster.h.active);
        std::transform(row, row + m_raster.h.active, converted,
                       [=](Pixel pixel) { return convertDepth(pixel, bits, depth); });
        row = converted;
    }
    if (m_format.lvds())
        encodeLvds(y, row, out);
    else
        encodeVByOne(row, out);
}

void LineCodec::encodeLvds(int y, const Pixel* row, const LaneRows& out) const {
    const Streams streams = scratchStreams();
    if (row)
        dealRow(row, streams);
    const Axis& h = m_raster.h;
    const auto controlByte = [&](int x) {
        const Control control = m_raster.controlAt(x, y);
        return static_cast<std::uint8_t>(control.de << 6 | control.vs << 5 | control.hs << 4);
    };
    const int total = clocks();
    const int lanes = m_format.lanesPerLink();
    for (int link = 0; link < m_format.links; ++link) {
        const int active = row ? activeClocks(link) : 0;
        const auto firstClockFrom = [&](int x) { return (x - link + m_format.links - 1) / m_format.links; };
        for (int lane = 0; lane < lanes; ++lane) {
            std::uint8_t* const bytes = out[link * lanes + lane];
            const bool control = lane == controlLane;
            kernels::gatherLane(streams[link], active, m_toLane[lane], control ? controlByte(0) : 0, bytes);
            std::fill(bytes + active, bytes + total, control ? controlByte(h.total()) : std::uint8_t{0});
            if (control)
                std::fill(bytes + firstClockFrom(h.syncStart()), bytes + firstClockFrom(h.syncEnd()),
                          controlByte(h.syncStart()));
            if (m_format.mirror)
                kernels::reverseSlots(bytes, total, bytes);
        }
    }
}

void LineCodec::encodeVByOne(const Pixel* row, const LaneRows& out) const {
    const int size = m_format.byteMode;
    const Streams streams = scratchStreams();
    if (row)
        dealRow(row, streams);
    for (int lane = 0; lane < m_format.links; ++lane) {
        const int active = row ? activeClocks(lane) : 0;
        Pixel* const words = size == 4 ? reinterpret_cast<Pixel*>(out[lane]) : streams[lane];
        kernels::packVByOne(streams[lane], active, depthOf(m_format.mapping), words);
        std::fill(out[lane] + (size == 4 ? active * size : 0), out[lane] + clocks() * size, std::uint8_t{0});
        for (int i = 0; size != 4 && i < active; ++i)
            std::memcpy(out[lane] + i * size, words + i, std::min(size, 4));
    }
}

void LineCodec::decode(const ConstLaneRows& in, Pixel* row) const {
    const Streams streams = scratchStreams();
    const int lanes = m_format.lanesPerLink();
    const int size = m_format.byteMode;
    for (int link = 0; link < m_format.links; ++link) {
        const int active = activeClocks(link);
        if (!m_format.lvds()) {
            for (int i = 0; size != 4 && i < active; ++i)
                std::memcpy(&(streams[link][i] = 0), in[link] + i * size, std::min(size, 4));
            kernels::unpackVByOne(size == 4 ? reinterpret_cast<const Pixel*>(in[link]) : streams[link], active,
                                  depthOf(m_format.mapping), streams[link]);
            continue;
        }
        for (int lane = 0; lane < lanes; ++lane) {
            const std::uint8_t* bytes = in[link * lanes + lane];
            if (m_format.mirror) {
                auto* const upright = reinterpret_cast<std::uint8_t*>(scratch(Scratch::Lane, active));
                kernels::reverseSlots(bytes, active, upright);
                bytes = upright;
            }
            kernels::scatterLane(bytes, active, m_toPixel[lane], lane == 0, streams[link]);
        }
    }
    collectRow(streams, row);
}

bool LineCodec::framed(const ConstLaneRows& in, int link, int active, int total) const {
    const std::uint8_t* const bytes = in[link * m_format.lanesPerLink() + controlLane];
    const std::uint8_t de = m_format.mirror ? 0x01 : 0x40;
    return allBytes(bytes, active, de, true) && allBytes(bytes + active, total - active, de, false);
}

void encodeFrame(const LinkFormat& format, const Raster& raster, const Picture& picture, LaneFrame& lanes,
                 const Job& job) {
    const LineCodec codec(format, raster);
    lanes.reshape(format, codec.clocks(), raster.v.total());
    parallelFor(
        lanes.lines(), linesPerPiece,
        [&](int begin, int end) {
            Pixel* const buffer = scratch(Scratch::Source, picture.width);
            for (int y = begin; y < end; ++y)
                codec.encode(y, y < picture.height ? picture.row(y, buffer) : nullptr, picture.bits, lanes.rows(y));
        },
        job);
}

bool decodeFrame(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame, const Job& job) {
    const LineCodec codec(format, raster);
    frame.reshape({raster.h.active, raster.v.active, depthOf(format.mapping)});
    std::atomic<bool> framed = true;
    parallelFor(
        lanes.lines(), linesPerPiece,
        [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                const ConstLaneRows rows = lanes.rows(y);
                const bool active = y < frame.height;
                if (active)
                    codec.decode(rows, frame.row(y));
                for (int link = 0; format.lvds() && link < format.links; ++link)
                    if (!codec.framed(rows, link, active ? codec.activeClocks(link) : 0, codec.clocks()))
                        framed = false;
            }
        },
        job);
    return framed;
}

} // namespace pb
