#include "core/links/rgb/rgb_codec.hpp"

#include "core/links/common_faults.hpp"
#include "core/links/rgb/rgb.hpp"
#include "core/links/rgb/rgb_faults.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <memory>

namespace pb::rgb {
namespace {

class BusLineCodec : public LineCodec {
public:
    BusLineCodec(const LinkFormat& format, const Raster& raster) : LineCodec(format, raster) {
        for (int channel = 2, onBus = 0; channel >= 0; --channel) {
            const int lowest = lowestBit(format.mapping, channel), width = format.mapping.depth - lowest;
            m_fields.at(channel) = {channelShift(channel) + lowest, onBus, static_cast<Pixel>(maxCode(width))};
            onBus += width;
        }
    }

    void decode(const ConstLaneRows& in, Pixel* row) const override {
        for (int x = 0; x < m_raster.h.active; ++x) {
            const Pixel bus = in[1][x] << 16 | in[2][x] << 8 | in[3][x];
            row[x] = 0;
            for (const Field& field : m_fields)
                row[x] |= (bus >> field.onBus & field.mask) << field.inPixel;
        }
    }

private:
    struct Field {
        int inPixel = 0;
        int onBus = 0;
        Pixel mask = 0;
    };

    void encodeRow(int y, const Pixel* row, const LaneRows& out) const override {
        for (int x = 0, total = clocks(); x < total; ++x) {
            const Control control = m_raster.controlAt(x, y);
            Pixel bus = 0;
            for (const Field& field : m_fields)
                bus |= control.de ? (row[x] >> field.inPixel & field.mask) << field.onBus : 0;
            out[0][x] = static_cast<std::uint8_t>((control.de != m_raster.deLow ? 4 : 0) | (control.vs ? 2 : 0) |
                                                  (control.hs ? 1 : 0));
            for (int lane = 1; lane < 4; ++lane)
                out[lane][x] = static_cast<std::uint8_t>(bus >> 8 * (3 - lane));
        }
    }

    std::array<Field, 3> m_fields;
};

class Codec : public LinkCodec {
public:
    std::span<const Slot> slotsOf(Mapping mapping, int byte) const override {
        return (mapping == rgb888 ? m_888 : mapping == rgb666 ? m_666 : m_565)[byte];
    }

    const LaneLook& look() const override { return m_look; }

    std::unique_ptr<LineCodec> lineCodec(const LinkFormat& format, const Raster& raster) const override {
        return std::make_unique<BusLineCodec>(format, raster);
    }

    FaultFacts faultFacts() const override {
        return {.ownKinds = {SwappedBits::kind, ReversedBits::kind, LowAligned::kind},
                .stuckCause =
                    "One wire of the bus never changes: it is open, shorted, or its pin has another function.",
                .stuckFix = "Wiring: check that wire from end to end, and its pin multiplexing.",
                .coloursCause = "Two colours change places on the bus. Grays look right.",
                .coloursFix = "Wiring: check which of the source's pins each colour is on."};
    }

    Faults ownFaults(const LinkFormat& format, int /*width*/) const override {
        Faults all;
        for (int channel = 0; channel < 3; ++channel)
            for (int bit = format.mapping.depth - 2; bit >= lowestBit(format.mapping, channel); --bit)
                all.emplace_back(format, SwappedBits(channel, bit));
        for (const char* colours : {"RGB", "R", "G", "B"})
            all.emplace_back(format, ReversedBits(colours));
        if (format.mapping == rgb888)
            all.emplace_back(format, LowAligned());
        return all;
    }

    Faults likelyFaults(const LinkFormat& format, Faults common) const override {
        common.insert(common.begin(), {{format, WrongMapping(rgb666)},
                                       {format, WrongMapping(rgb888)},
                                       {format, WrongMapping(rgb565)},
                                       {format, ReversedBits("RGB")},
                                       {format, LowAligned()},
                                       {format, SwappedBits(1, format.mapping.depth - 2)}});
        return common;
    }

    std::string mappingFix(Mapping wanted) const override {
        return fmt::format("Set the controller's bus format to {}, on D0 to D{}.", wanted.busFormat,
                           wanted.bitsPerPixel() - 1);
    }

private:
    static constexpr std::string_view controls = "- - - - - DE VS HS";
    SlotTable m_888 =
        parseSlots({controls, "R7 R6 R5 R4 R3 R2 R1 R0", "G7 G6 G5 G4 G3 G2 G1 G0", "B7 B6 B5 B4 B3 B2 B1 B0"});
    SlotTable m_666 = parseSlots({controls, "- - - - - - R5 R4", "R3 R2 R1 R0 G5 G4 G3 G2", "G1 G0 B5 B4 B3 B2 B1 B0"});
    SlotTable m_565 = parseSlots({controls, "- - - - - - - -", "R5 R4 R3 R2 R1 G5 G4 G3", "G2 G1 G0 B5 B4 B3 B2 B1"});
    LaneLook m_look{.bitWidth = 16,
                    .clockWidth = 28,
                    .hexNote =
                        "Bits 26, 25 and 24 are the levels of DE, VS and HS; below them is the bus, with blue from D0.",
                    .vcdNote = "one signal per wire"};
};

} // namespace

const LinkCodec& codec() {
    static const Codec only;
    return only;
}

} // namespace pb::rgb
