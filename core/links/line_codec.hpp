#pragma once

#include "core/links/kernels.hpp"
#include "core/links/lane_frame.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

/// Turns rows of pixels into lane bytes and back. One object serves any number of threads.
class LineCodec {
public:
    LineCodec(const LinkFormat& format, const Raster& raster) : m_format(format), m_raster(raster) {}
    virtual ~LineCodec() = default;

    const LinkFormat& format() const { return m_format; }
    int clocks() const { return m_raster.clocks(m_format); }
    /// How many clocks of a line carry picture on a link.
    int activeClocks(int link) const;

    /// Writes all of line `y`, blanking included. `row` has codes of `bits` bits, and is not read in vertical blanking.
    void encode(int y, const Pixel* row, int bits, const LaneRows& out) const;
    /// The same as files hold it: for each clock each lane in turn. `out` is aligned as a Pixel is.
    void encodeInterleaved(int y, const Pixel* row, int bits, std::uint8_t* out) const;
    std::size_t bytesPerLine() const {
        return static_cast<std::size_t>(clocks()) * m_format.lanes() * m_format.bytesPerClock();
    }
    /// Whether each link sends one word for each pixel, and no DE, so that an interleaved line is in the picture's
    /// order.
    virtual bool isWordPerPixel() const { return false; }
    /// For such a codec: encodes the active pixels, sends them over wires, and decodes them.
    virtual void relayRow(const Pixel* /*in*/, const kernels::WordWires& /*wires*/, Pixel* /*out*/) const {}
    /// The active pixels of a line, at the depth of the mapping.
    virtual void decode(const ConstLaneRows& in, Pixel* row) const = 0;
    /// Whether a link has DE high for exactly its first `active` clocks of `total`. True if its lanes carry no DE.
    virtual bool framed(const ConstLaneRows& /*in*/, int /*link*/, int /*active*/, int /*total*/) const { return true; }

protected:
    /// The pixels of a line by link, in memory that stays with the thread.
    using Streams = std::array<Pixel*, 16>;

    /// `row` has the depth of the mapping, and is null in vertical blanking.
    virtual void encodeRow(int y, const Pixel* row, const LaneRows& out) const = 0;

    /// The same, interleaved. Unless a codec has a shorter way, this goes through `encodeRow`.
    virtual void encodeRowInterleaved(int y, const Pixel* row, std::uint8_t* out) const;

    /// Null in vertical blanking.
    const Pixel* atOwnDepth(int y, const Pixel* row, int bits) const;
    Streams scratchStreams() const;
    /// Room for one lane of a line, likewise.
    std::uint8_t* scratchLane() const;
    void dealRow(const Pixel* row, const Streams& streams) const;
    void collectRow(const Streams& streams, Pixel* row) const;

    LinkFormat m_format;
    Raster m_raster;
};

/// The fastest that the link has. Throws InputError if it has no codec.
std::unique_ptr<const LineCodec> lineCodecFor(const LinkFormat& format, const Raster& raster);

/// A whole frame with its blanking, on all cores. `lanes` keeps its storage between calls.
void encodeFrame(const LinkFormat& format, const Raster& raster, const Picture& picture, LaneFrame& lanes,
                 const Job& job = {});

/// The same into `codec.bytesPerLine()` bytes for each line, interleaved.
void encodeFrame(const LineCodec& codec, int lines, const Picture& picture, std::uint8_t* out);

/// The way back. Returns false if DE does not frame the picture on every link.
bool decodeFrame(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame,
                 const Job& job = {});

} // namespace pb
