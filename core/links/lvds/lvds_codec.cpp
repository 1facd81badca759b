#include "core/links/lvds/lvds_codec.hpp"
#include "core/links/lvds/lvds.hpp"

#include "core/links/common_faults.hpp"
#include "core/links/kernels.hpp"
#include "core/links/lvds/lvds_faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace pb::lvds {
namespace {

/// The lane that has DE, VS and HS, and their bits in its byte.
constexpr int controlLane = 2;
constexpr int deBit = 6;
constexpr int vsBit = 5;
constexpr int hsBit = 4;

/// `runs` has an unused one left.
void addToRuns(std::span<kernels::BitRun> runs, int from, int to) {
    const kernels::BitRun move{std::max(to - from, 0), std::max(from - to, 0), 0};
    auto& run = *std::find_if(runs.begin(), runs.end(), [&](const kernels::BitRun& known) {
        return known.mask == 0 || (known.left == move.left && known.right == move.right);
    });
    run = {move.left, move.right, run.mask | 1U << to};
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

class VectorCodec : public LineCodec {
public:
    VectorCodec(const LinkFormat& format, const Raster& raster)
        : LineCodec(format, raster), m_lanes(format.lanesPerLink()) {
        for (int lane = 0; lane < m_lanes; ++lane) {
            int position = slotsPerClock - 1;
            for (const Slot slot : codec().slotsOf(format.mapping, lane)) {
                if (slot.isColour()) {
                    addToRuns(m_toLane[lane], channelShift(slot.kind) + slot.bit, position);
                    addToRuns(m_toPixel[lane], position, channelShift(slot.kind) + slot.bit);
                    if (m_lanes == sizeof(Pixel))
                        addToRuns(m_toWord, channelShift(slot.kind) + slot.bit, 8 * lane + position);
                }
                --position;
            }
        }
        std::erase_if(m_toWord, [](const kernels::BitRun& run) { return run.mask == 0; });
    }

    void decode(const ConstLaneRows& in, Pixel* row) const override {
        const Streams streams = scratchStreams();
        for (int link = 0; link < m_format.links; ++link) {
            const int active = activeClocks(link);
            for (int lane = 0; lane < m_lanes; ++lane) {
                const std::uint8_t* bytes = in[link * m_lanes + lane];
                if (m_format.mirror) {
                    kernels::reverseSlots(bytes, active, scratchLane());
                    bytes = scratchLane();
                }
                kernels::scatterLane(bytes, active, m_toPixel[lane], lane == 0, streams[link]);
            }
        }
        collectRow(streams, row);
    }

    bool framed(const ConstLaneRows& in, int link, int active, int total) const override {
        const std::uint8_t* const bytes = in[link * m_lanes + controlLane];
        const std::uint8_t de = m_format.mirror ? 1 : 1 << deBit;
        return allBytes(bytes, active, de, true) && allBytes(bytes + active, total - active, de, false);
    }

private:
    std::uint8_t controlByte(int x, int y) const {
        const Control control = m_raster.controlAt(x, y);
        return static_cast<std::uint8_t>(control.de << deBit | control.vs << vsBit | control.hs << hsBit);
    }

    /// With four lanes to a link, a line is a word for each pixel, in their order.
    void encodeRowInterleaved(int y, const Pixel* row, std::uint8_t* out) const override {
        if (m_toWord.empty() || m_format.mirror)
            return LineCodec::encodeRowInterleaved(y, row, out);
        const Axis& h = m_raster.h;
        const auto controlWord = [&](int x) { return Pixel{controlByte(x, y)} << 8 * controlLane; };
        auto* const words = reinterpret_cast<Pixel*>(out);
        const int active = row ? h.active : 0;
        kernels::gatherWords(row, active, m_toWord, controlWord(0), words);
        std::fill(words + active, words + clocks() * m_format.links, controlWord(h.total()));
        std::fill(words + h.syncStart(), words + h.syncEnd(), controlWord(h.syncStart()));
    }

    void encodeRow(int y, const Pixel* row, const LaneRows& out) const override {
        const Streams streams = scratchStreams();
        if (row)
            dealRow(row, streams);
        const Axis& h = m_raster.h;

        const int total = clocks();
        for (int link = 0; link < m_format.links; ++link) {
            const int active = row ? activeClocks(link) : 0;
            const auto firstClockFrom = [&](int x) { return (x - link + m_format.links - 1) / m_format.links; };
            for (int lane = 0; lane < m_lanes; ++lane) {
                std::uint8_t* const bytes = out[link * m_lanes + lane];
                const bool control = lane == controlLane;
                kernels::gatherLane(streams[link], active, m_toLane[lane], control ? controlByte(0, y) : 0, bytes);
                std::fill(bytes + active, bytes + total, control ? controlByte(h.total(), y) : std::uint8_t{0});
                if (control)
                    std::fill(bytes + firstClockFrom(h.syncStart()), bytes + firstClockFrom(h.syncEnd()),
                              controlByte(h.syncStart(), y));
                if (m_format.mirror)
                    kernels::reverseSlots(bytes, total, bytes);
            }
        }
    }

    int m_lanes;
    std::array<kernels::LaneRuns, 5> m_toLane{};
    std::array<kernels::LaneRuns, 5> m_toPixel{};
    std::vector<kernels::BitRun> m_toWord = std::vector<kernels::BitRun>(4 * kernels::LaneRuns().size());
};

class Codec : public LinkCodec {
public:
    std::span<const Slot> slotsOf(Mapping mapping, int byte) const override {
        if (mapping == jeida24)
            return m_jeida24[byte];
        return mapping == jeida30 ? m_jeida30[byte] : m_vesa[byte];
    }

    const LaneLook& look() const override { return m_look; }

    std::unique_ptr<LineCodec> lineCodec(const LinkFormat& format, const Raster& raster) const override {
        return std::make_unique<VectorCodec>(format, raster);
    }

    FaultFacts faultFacts() const override {
        return {{MirroredSlots::kind, SingleLink::kind, SwappedLinks::kind},
                "A pair is not connected or not driven; it is taken to read as zeros."};
    }

    Faults ownFaults(const LinkFormat& format, int /*width*/) const override {
        if (format.links == 1)
            return {{format, MirroredSlots()}};
        return {{format, SwappedLinks()}, {format, SingleLink()}, {format, MirroredSlots()}};
    }

    Faults likelyFaults(const LinkFormat& format, Faults common) const override {
        common.insert(common.begin(), {{format, WrongMapping(jeida24)},
                                       {format, WrongMapping(vesa24)},
                                       {format, WrongMapping(jeida18)},
                                       {format, SwappedLinks()},
                                       {format, SingleLink()}});
        common.emplace_back(format, MirroredSlots());
        return common;
    }

    std::string mappingFix(Mapping wanted) const override {
        return fmt::format("Device tree: data-mapping = \"{}\".", wanted.name);
    }

    /// JEIDA adds its low bits on further lanes.
    bool extendsAShallower(Mapping mapping) const override { return mapping == jeida24 || mapping == jeida30; }

private:
    /// jeida-18 and vesa-24 are the first three and four lanes of vesa-30.
    SlotTable m_vesa = parseSlots({"G0 R5 R4 R3 R2 R1 R0", "B1 B0 G5 G4 G3 G2 G1", "DE VS HS B5 B4 B3 B2",
                                   "- B7 B6 G7 G6 R7 R6", "- B9 B8 G9 G8 R9 R8"});
    SlotTable m_jeida24 =
        parseSlots({"G2 R7 R6 R5 R4 R3 R2", "B3 B2 G7 G6 G5 G4 G3", "DE VS HS B7 B6 B5 B4", "- B1 B0 G1 G0 R1 R0"});
    SlotTable m_jeida30 = parseSlots({"G4 R9 R8 R7 R6 R5 R4", "B5 B4 G9 G8 G7 G6 G5", "DE VS HS B9 B8 B7 B6",
                                      "- B3 B2 G3 G2 R3 R2", "- B1 B0 G1 G0 R1 R0"});
    LaneLook m_look{.clockSlots = 0b1100011,
                    .bitWidth = 34,
                    .clockWidth = 96,
                    .hexNote = "Each lane is a byte; bit 6 is sent first.",
                    .vcdNote = "one wire per pair"};
};

} // namespace

const LinkCodec& codec() {
    static const Codec only;
    return only;
}

} // namespace pb::lvds
