#include "core/links/vbyone/vbyone_codec.hpp"
#include "core/links/vbyone/vbyone.hpp"

#include "core/links/common_faults.hpp"
#include "core/links/kernels.hpp"
#include "core/links/vbyone/vbyone_faults.hpp"

#include <algorithm>
#include <cstring>

namespace pb::vbyone {
namespace {

/// In this byte mode a lane's storage is a row of words, which the kernels work on in place.
constexpr int wordBytes = sizeof(Pixel);

class VectorCodec : public LineCodec {
public:
    using LineCodec::LineCodec;

    void decode(const ConstLaneRows& in, Pixel* row) const override {
        const Streams streams = scratchStreams();
        const int size = m_format.byteMode;
        for (int lane = 0; lane < m_format.links; ++lane) {
            const int active = activeClocks(lane);
            for (int i = 0; size != wordBytes && i < active; ++i)
                std::memcpy(&(streams[lane][i] = 0), in[lane] + i * size, std::min(size, wordBytes));
            kernels::unpackVByOne(size == wordBytes ? reinterpret_cast<const Pixel*>(in[lane]) : streams[lane], active,
                                  m_format.mapping.depth, streams[lane]);
        }
        collectRow(streams, row);
    }

    bool isWordPerPixel() const override {
        return m_format.byteMode == wordBytes && m_format.sections == 1 && m_raster.h.active % m_format.links == 0;
    }

    void relayRow(const Pixel* in, const kernels::WordWires& wires, Pixel* out) const override {
        kernels::relayVByOne(in, m_raster.h.active, m_format.mapping.depth, wires, out);
    }

private:
    void encodeRowInterleaved(int y, const Pixel* row, std::uint8_t* out) const override {
        if (!isWordPerPixel())
            return LineCodec::encodeRowInterleaved(y, row, out);
        const std::size_t active = row ? m_raster.h.active : 0;
        kernels::packVByOne(row, active, m_format.mapping.depth, reinterpret_cast<Pixel*>(out));
        std::fill(out + active * wordBytes, out + bytesPerLine(), std::uint8_t{0});
    }

    void encodeRow(int /*y*/, const Pixel* row, const LaneRows& out) const override {
        const int size = m_format.byteMode;
        const Streams streams = scratchStreams();
        if (row)
            dealRow(row, streams);
        for (int lane = 0; lane < m_format.links; ++lane) {
            const int active = row ? activeClocks(lane) : 0;
            Pixel* const words = size == wordBytes ? reinterpret_cast<Pixel*>(out[lane]) : streams[lane];
            kernels::packVByOne(streams[lane], active, m_format.mapping.depth, words);
            std::fill(out[lane] + (size == wordBytes ? active * size : 0), out[lane] + clocks() * size,
                      std::uint8_t{0});
            for (int i = 0; size != wordBytes && i < active; ++i)
                std::memcpy(out[lane] + i * size, words + i, std::min(size, wordBytes));
        }
    }
};

StartUp startUp() {
    return {
        {{"HTPDN", 0.5, "1  The module pulls it low: it is there"},
         {"LOCKN", 2.1, "3  The module pulls it low: it has the clock"}},
        {{0.7, 2.3, "2  Clock training"}, {2.32, 3.7, "4  Alignment training"}, {3.72, StartUp::length, "5  Video"}},
        {"Only the order is known: no times are printed.", "PanelBench is exact up to each lane's packed bytes.",
         "Scrambling, 8b/10b control symbols and blanking follow the V-by-One HS standard, and are not shown."}};
}

class Codec : public LinkCodec {
public:
    std::span<const Slot> slotsOf(Mapping mapping, int byte) const override {
        return mapping == rgb24 ? m_24[byte] : m_30[byte];
    }

    const LaneLook& look() const override { return m_look; }

    std::unique_ptr<LineCodec> lineCodec(const LinkFormat& format, const Raster& raster) const override {
        return std::make_unique<VectorCodec>(format, raster);
    }

    FaultFacts faultFacts() const override {
        return {{WrongSections::kind, ReversedLanes::kind},
                "A pair is not connected; it is taken to read as zeros, though a real module may not lock at all.",
                "What an inverted V-by-One pair does depends on the wire coding, which is not modelled."};
    }

    Faults ownFaults(const LinkFormat& format, int width) const override {
        Faults all;
        if (format.links > 1)
            all.emplace_back(format, ReversedLanes());
        for (int sections = 1; sections <= format.links; ++sections)
            if (format.links % sections == 0 && width % sections == 0)
                all.emplace_back(format, WrongSections(sections));
        return all;
    }

    Faults likelyFaults(const LinkFormat& format, Faults common) const override {
        common.insert(common.begin(), {{format, WrongSections(format.sections == 1 ? 2 : 1)},
                                       {format, ReversedLanes()},
                                       {format, WrongSections(4)}});
        common.emplace_back(format, WrongMapping(rgb24));
        return common;
    }

private:
    SlotTable m_24 = parseSlots({"R7 R6 R5 R4 R3 R2 R1 R0", "G7 G6 G5 G4 G3 G2 G1 G0", "B7 B6 B5 B4 B3 B2 B1 B0",
                                 "- - - - - - - -", "- - - - - - - -"});
    SlotTable m_30 = parseSlots({"R9 R8 R7 R6 R5 R4 R3 R2", "G9 G8 G7 G6 G5 G4 G3 G2", "B9 B8 B7 B6 B5 B4 B3 B2",
                                 "R1 R0 G1 G0 B1 B0 - -", "- - - - - - - -"});
    LaneLook m_look{.hexNote = "Each lane has byte 0 first. Blanking is zero bytes, not the framing on the wire.",
                    .vcdNote = "packed bytes, byte 0 lowest, before scrambling and 8b/10b coding",
                    .caveat = "Exact up to each lane's packed bytes. On the wire they are scrambled and 8b/10b coded, "
                              "which is not shown; blanking is drawn as zeros.",
                    .startUp = startUp()};
};

} // namespace

const LinkCodec& codec() {
    static const Codec only;
    return only;
}

} // namespace pb::vbyone
