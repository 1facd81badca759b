#pragma once

#include "core/links/lane_frame.hpp"
#include "core/links/line_codec.hpp"
#include "core/pictures/frame.hpp"

/// The codecs written one bit at a time, straight from the slot tables. Single pixels use them, and the vector
/// code is tested against them.
namespace pb {

/// What one link sends in one clock: the bytes of its lanes in turn.
using LinkWord = std::array<std::uint8_t, 5>;

/// `pixel` has the depth of the mapping. A mapping without slots for the control bits leaves them out.
LinkWord encodePixel(const LinkFormat& format, Pixel pixel, Control control);
Pixel decodePixel(const LinkFormat& format, const LinkWord& word);
Control decodeControl(const LinkFormat& format, const LinkWord& word);

/// The colour bits that a lane carries, all set.
Pixel bitsOnLane(const LinkFormat& format, int lane);

LinkWord wordAt(const LinkFormat& format, const ConstLaneRows& rows, int link, int clock);

/// Whether a lane has the slot of DE.
bool carriesDe(const LinkFormat& format, int lane);

std::unique_ptr<LineCodec> referenceLineCodec(const LinkFormat& format, const Raster& raster);

void referenceEncode(const LinkFormat& format, const Raster& raster, const Frame& frame, LaneFrame& lanes);
void referenceDecode(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame);

} // namespace pb
