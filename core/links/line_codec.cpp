#include "core/links/line_codec.hpp"

#include "core/links/kernels.hpp"
#include "core/links/link_codec.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>

namespace pb {
namespace {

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

} // namespace

std::unique_ptr<const LineCodec> lineCodecFor(const LinkFormat& format, const Raster& raster) {
    return codecOf(format).lineCodec(format, raster);
}

std::uint8_t* LineCodec::scratchLane() const {
    return reinterpret_cast<std::uint8_t*>(scratch(Scratch::Lane, activeClocks(0)));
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

const Pixel* LineCodec::atOwnDepth(int y, const Pixel* row, int bits) const {
    const int depth = m_format.mapping.depth;
    if (y >= m_raster.v.active || bits == depth)
        return y < m_raster.v.active ? row : nullptr;
    Pixel* const converted = scratch(Scratch::Converted, m_raster.h.active);
    std::transform(row, row + m_raster.h.active, converted,
                   [=](Pixel pixel) { return convertDepth(pixel, bits, depth); });
    return converted;
}

void LineCodec::encode(int y, const Pixel* row, int bits, const LaneRows& out) const {
    encodeRow(y, atOwnDepth(y, row, bits), out);
}

void LineCodec::encodeInterleaved(int y, const Pixel* row, int bits, std::uint8_t* out) const {
    encodeRowInterleaved(y, atOwnDepth(y, row, bits), out);
}

void LineCodec::encodeRowInterleaved(int y, const Pixel* row, std::uint8_t* out) const {
    thread_local LaneFrame lanes;
    lanes.reshape(m_format, clocks(), 1);
    encodeRow(y, row, lanes.rows(0));
    lanes.interleave(0, out);
}

void encodeFrame(const LineCodec& codec, int lines, const Picture& picture, std::uint8_t* out) {
    parallelFor(lines, linesPerPiece, [&](int begin, int end) {
        Pixel* const buffer = scratch(Scratch::Source, picture.width);
        for (int y = begin; y < end; ++y)
            codec.encodeInterleaved(y, y < picture.height ? picture.row(y, buffer) : nullptr, picture.bits,
                                    out + y * codec.bytesPerLine());
    });
}

void encodeFrame(const LinkFormat& format, const Raster& raster, const Picture& picture, LaneFrame& lanes,
                 const Job& job) {
    const auto codec = lineCodecFor(format, raster);
    lanes.reshape(format, codec->clocks(), raster.v.total());
    parallelFor(
        lanes.lines(), linesPerPiece,
        [&](int begin, int end) {
            Pixel* const buffer = scratch(Scratch::Source, picture.width);
            for (int y = begin; y < end; ++y)
                codec->encode(y, y < picture.height ? picture.row(y, buffer) : nullptr, picture.bits, lanes.rows(y));
        },
        job);
}

bool decodeFrame(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame, const Job& job) {
    const auto codec = lineCodecFor(format, raster);
    frame.reshape({raster.h.active, raster.v.active, format.mapping.depth});
    std::atomic<bool> framed = true;
    parallelFor(
        lanes.lines(), linesPerPiece,
        [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                const ConstLaneRows rows = lanes.rows(y);
                const bool active = y < frame.height;
                if (active)
                    codec->decode(rows, frame.row(y));
                for (int link = 0; link < format.links; ++link)
                    if (!codec->framed(rows, link, active ? codec->activeClocks(link) : 0, codec->clocks()))
                        framed = false;
            }
        },
        job);
    return framed;
}

} // namespace pb
