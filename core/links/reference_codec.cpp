#include "core/links/reference_codec.hpp"

#include "core/links/link_codec.hpp"
#include "core/links/slots.hpp"

#include <algorithm>

namespace pb {
namespace {

/// Calls `visit(slot, byte, position)` for every bit of a link's word.
template <typename Visit>
void forEachSlot(const LinkFormat& format, Visit visit) {
    const int bytes = bytesPerPixel(format);
    const LinkCodec& codec = codecOf(format);
    for (int byte = 0; byte < bytes; ++byte) {
        const auto row = codec.slotsOf(format.mapping, byte);
        const int last = static_cast<int>(row.size()) - 1;
        for (int i = 0; i <= last; ++i)
            visit(row[i], byte, format.mirror ? i : last - i);
    }
}

/// The byte `index` of a link's word, in lane storage.
template <typename Rows>
auto& byteIn(const LinkFormat& format, const Rows& rows, int link, int clock, int index) {
    const int size = format.bytesPerClock();
    return rows[link * format.lanesPerLink() + index / size][clock * size + index % size];
}

LinkWord onesOnLane(const LinkFormat& format, int lane) {
    LinkWord word{};
    std::fill_n(word.begin() + lane % format.lanesPerLink() * format.bytesPerClock(), format.bytesPerClock(), 0xFF);
    return word;
}

class ReferenceLineCodec : public LineCodec {
public:
    using LineCodec::LineCodec;

    void decode(const ConstLaneRows& in, Pixel* row) const override {
        for (int x = 0; x < m_raster.h.active; ++x) {
            const auto [link, clock] = m_raster.placeOf(m_format, x);
            row[x] = decodePixel(m_format, wordAt(m_format, in, link, clock));
        }
    }

    bool framed(const ConstLaneRows& in, int link, int active, int total) const override {
        const bool hasDe = decodeControl(m_format, encodePixel(m_format, 0, {.de = true})).de;
        for (int clock = 0; hasDe && clock < total; ++clock)
            if (decodeControl(m_format, wordAt(m_format, in, link, clock)).de != (clock < active))
                return false;
        return true;
    }

private:
    void encodeRow(int y, const Pixel* row, const LaneRows& out) const override {
        const int bytes = bytesPerPixel(m_format);
        for (int clock = 0; clock < clocks(); ++clock) {
            for (int link = 0; link < m_format.links; ++link) {
                const int x = m_raster.pixelAt(m_format, link, clock);
                const Control control = m_raster.controlAt(x, y);
                const LinkWord word = encodePixel(m_format, control.de ? row[x] : 0, control);
                for (int i = 0; i < bytes; ++i)
                    byteIn(m_format, out, link, clock, i) = word[i];
            }
        }
    }
};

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
    return decodePixel(format, onesOnLane(format, lane));
}

bool carriesDe(const LinkFormat& format, int lane) {
    return decodeControl(format, onesOnLane(format, lane)).de;
}

LinkWord wordAt(const LinkFormat& format, const ConstLaneRows& rows, int link, int clock) {
    LinkWord word{};
    for (int i = 0; i < bytesPerPixel(format); ++i)
        word[i] = byteIn(format, rows, link, clock, i);
    return word;
}

std::unique_ptr<LineCodec> referenceLineCodec(const LinkFormat& format, const Raster& raster) {
    return std::make_unique<ReferenceLineCodec>(format, raster);
}

void referenceEncode(const LinkFormat& format, const Raster& raster, const Frame& frame, LaneFrame& lanes) {
    const ReferenceLineCodec codec(format, raster);
    lanes.reshape(format, codec.clocks(), raster.v.total());
    for (int y = 0; y < lanes.lines(); ++y)
        codec.encode(y, y < frame.height ? frame.row(y) : nullptr, frame.bits, lanes.rows(y));
}

void referenceDecode(const LinkFormat& format, const Raster& raster, const LaneFrame& lanes, Frame& frame) {
    const ReferenceLineCodec codec(format, raster);
    frame.reshape({raster.h.active, raster.v.active, format.mapping.depth});
    for (int y = 0; y < frame.height; ++y)
        codec.decode(lanes.rows(y), frame.row(y));
}

} // namespace pb
