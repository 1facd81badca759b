#pragma once

#include "core/links/kernels.hpp"
#include "core/links/lane_frame.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

/// Turns rows of pixels into lane bytes and back, with vector code. One object serves any number of threads.
class LineCodec {
public:
    LineCodec(const LinkFormat& format, const Raster& raster);

    const LinkFormat& format() const { return m_format; }
    int clocks() const { return m_raster.clocks(m_format); }
    /// How many clocks of a line carry picture on a link.
    int activeClocks(int link) const;

    /// Writes all of line `y`, blanking included. `row` has codes of `bits` bits, and is not read in vertical blanking.
    void encode(int y, const Pixel* row, int bits, const LaneRows& out) const;
    /// The active pixels of a line, at the depth of the mapping.
    void decode(const ConstLaneRows& in, Pixel* row) const;
    /// Whether an LVDS link has DE high for exactly its first `active` clocks of `total`.
    bool framed(const ConstLaneRows& in, int link, int active, int total) const;

private:
    using Streams = std::array<Pixel*, 16>;

    Streams scratchStreams() const;
    void dealRow(const Pixel* row, const Streams& streams) const;
    void collectRow(const Streams& streams, Pixel* row) const;
    void encodeLvds(int y, const Pixel* row, const LaneRows& out) const;
    void encodeVByOne(const Pixel* row, const LaneRows& out) const;

    LinkFormat m_format;
    Raster m_raster;
    std::array<kernels::LaneRuns, 5> m_toLane{};
    std::array<kernels::LaneRuns, 5> m_toPixel{};
};

/// A whole frame with its blanking, on all cores. `lanes` keeps its storage between calls.
void encodeFrame(const LinkFormat& format, const Raster& raster, const Picture& picture, LaneFrame& lanes,
                 const Job& job = {});

/// The way back. Returns false if DE does not frame the picture on every LVDS link.
bool decodeFrame(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame,
                 const Job& job = {});

} // namespace pb
