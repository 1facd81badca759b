#include "core/links/reference_codec.hpp"

#include "core/links/slots.hpp"

namespace pb {
namespace {

/// Calls `visit(slot, byte, position)` for every bit of a link's word.
template <typename Visit>
void forEachSlot(const LinkFormat& format, Visit visit) {
    const int bytes = bytesPerPixel(format);
    for (int byte = 0; byte < bytes; ++byte) {
        const auto row = slotsOf(format.mapping, byte);
        const int last = static_cast<int>(row.size()) - 1;
        for (int i = 0; i <= last; ++i)
            visit(row[i], byte, format.mirror ? i : last - i);
    }
}

/// The byte `index` of a link's word, in lane storage.
template <typename Rows>
auto& byteIn(const LinkFormat& format, const Rows& rows, int link, int clock, int index) {
    return format.lvds() ? rows[link * format.lanesPerLink() + index][clock]
                         : rows[link][clock * format.byteMode + index];
}

} // namespace

LinkWord encodePixel(const LinkFormat& format, Pixel pixel, Control control) {
    LinkWord word{};
    const std::array flags{control.de, control.hs, control.vs, false};
    forEachSlot(format, [&](Slot slot, int byte, int position) {
        const int level = slot.isColour() ? channelOf(pixel, slot.kind) >> slot.bit & 1 : flags[slot.kind - Slot::De];
        word[byte] |= level << position;
    });
    return word;
}

Pixel decodePixel(const LinkFormat& format, const LinkWord& word) {
    Pixel pixel = 0;
    forEachSlot(format, [&](Slot slot, int byte, int position) {
        if (slot.isColour())
            pixel |= (word[byte] >> position & 1U) << (channelShift(slot.kind) + slot.bit);
    });
    return pixel;
}

Control decodeControl(const LinkFormat& format, const LinkWord& word) {
    std::array<bool, 4> flags{};
    forEachSlot(format, [&](Slot slot, int byte, int position) {
        if (!slot.isColour())
            flags[slot.kind - Slot::De] = (word[byte] >> position & 1) != 0;
    });
    return {flags[0], flags[1], flags[2]};
}

Pixel bitsOnLane(const LinkFormat& format, int lane) {
    LinkWord word{};
    std::fill_n(word.begin() + lane % format.lanesPerLink(), format.bytesPerClock(), 0xFF);
    return decodePixel(format, word);
}

LinkWord wordAt(const LinkFormat& format, const ConstLaneRows& rows, int link, int clock) {
    LinkWord word{};
    for (int i = 0; i < bytesPerPixel(format); ++i)
        word[i] = byteIn(format, rows, link, clock, i);
    return word;
}

void referenceEncode(const LinkFormat& format, const Raster& raster, const Frame& frame, LaneFrame& lanes) {
    lanes.reshape(format, raster.clocks(format), raster.v.total());
    const int bytes = bytesPerPixel(format);
    const int depth = depthOf(format.mapping);
    for (int y = 0; y < lanes.lines(); ++y) {
        const LaneRows rows = lanes.rows(y);
        for (int clock = 0; clock < lanes.clocks(); ++clock) {
            for (int link = 0; link < format.links; ++link) {
                const int x = raster.pixelAt(format, link, clock);
                const Control control = raster.controlAt(x, y);
                const Pixel pixel = control.de ? convertDepth(frame.at(x, y), frame.bits, depth) : 0;
                const LinkWord word = encodePixel(format, pixel, control);
                for (int i = 0; i < bytes; ++i)
                    byteIn(format, rows, link, clock, i) = word[i];
            }
        }
    }
}

void referenceDecode(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame) {
    frame.reshape({raster.h.active, raster.v.active, depthOf(format.mapping)});
    for (int y = 0; y < frame.height; ++y) {
        const ConstLaneRows rows = lanes.rows(y);
        for (int x = 0; x < frame.width; ++x) {
            const auto [link, clock] = raster.placeOf(format, x);
            frame.row(y)[x] = decodePixel(format, wordAt(format, rows, link, clock));
        }
    }
}

} // namespace pb
