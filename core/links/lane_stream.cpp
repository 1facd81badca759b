#include "core/links/lane_stream.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/links/link_codec.hpp"
#include "core/links/link_rates.hpp"

#include <fmt/format.h>

#include <cstring>

namespace pb {
namespace {

/// Appends lines of lane bytes to `out` in one file format.
class LineWriter {
public:
    virtual ~LineWriter() = default;
    virtual void line(int y, const LaneFrame& lanes, std::string& out) = 0;
    virtual void finish(std::string& /*out*/) {}
};

class BinWriter : public LineWriter {
public:
    void line(int /*y*/, const LaneFrame& lanes, std::string& out) override {
        const std::size_t start = out.size();
        out.resize(start + lanes.size());
        lanes.interleave(0, reinterpret_cast<std::uint8_t*>(&out[start]));
    }
};

class HexWriter : public LineWriter {
public:
    HexWriter(const LinkFormat& format, const Raster& raster, std::string& out)
        : m_wordBytes(format.lanes() * format.bytesPerClock()) {
        out += fmt::format("// One {}-bit word per clock, {} clocks per line, {}. From the left: {}.\n// {}\n",
                           m_wordBytes * 8, raster.clocks(format), format.mapping.name, join(format.laneNames(), " "),
                           codecOf(format).look().hexNote);
    }

    void line(int y, const LaneFrame& lanes, std::string& out) override {
        m_bytes.clear();
        m_bin.line(y, lanes, m_bytes);
        int column = 0;
        for (const unsigned char byte : m_bytes) {
            out += "0123456789abcdef"[byte >> 4];
            out += "0123456789abcdef"[byte & 15];
            if (++column % m_wordBytes == 0)
                out += '\n';
        }
    }

private:
    BinWriter m_bin;
    int m_wordBytes;
    std::string m_bytes;
};

/// Serial lanes as one wire per pair at the bit rate; others as one bus per lane at the link's clock.
class VcdWriter : public LineWriter {
public:
    VcdWriter(const LinkFormat& format, const Raster& raster, Hertz clock, std::string& out)
        : m_format(format), m_raster(raster), m_clockSlots(codecOf(format).look().clockSlots) {
        const int ticksPerClock = m_clockSlots ? format.bitsPerClock() : 2;
        m_tick = Rational(1'000'000'000'000) / (ratesOf(format, clock).linkClock * ticksPerClock);
        out += fmt::format(
            "$version PanelBench $end\n$comment {}, {} $end\n$timescale 1ps $end\n$scope module link $end\n",
            format.mapping.name, codecOf(format).look().vcdNote);
        const auto declare = [&](const std::string& name, int width) {
            out += fmt::format("$var wire {} {} {}{} $end\n", width, codeOf(m_last.size()), name,
                               width > 1 ? fmt::format(" [{}:0]", width - 1) : "");
            m_last.push_back(~std::uint64_t{0});
        };
        for (const std::string& name : format.laneNames())
            declare(name, m_clockSlots ? 1 : format.bitsPerClock());
        for (int link = 0; m_clockSlots && link < format.links; ++link)
            declare(format.clockName(link), 1);
        if (!m_clockSlots)
            for (const char* name : {"CLK", "DE", "HS", "VS"})
                declare(name, 1);
        out += "$upscope $end\n$enddefinitions $end\n";
    }

    void line(int y, const LaneFrame& lanes, std::string& out) override {
        const ConstLaneRows rows = lanes.rows(0);
        for (int clock = 0; clock < lanes.clocks(); ++clock) {
            if (m_clockSlots)
                serialClock(rows, clock, out);
            else
                busClock(rows, clock, y, out);
        }
    }

    void finish(std::string& out) override { stamp(out); }

private:
    static char codeOf(std::size_t signal) { return static_cast<char>(signal < 26 ? 'a' + signal : 'A' + signal - 26); }

    void serialClock(const ConstLaneRows& rows, int clock, std::string& out) {
        const std::size_t lanes = m_format.lanes();
        for (int bit = m_format.bitsPerClock() - 1; bit >= 0; --bit, advance())
            for (std::size_t signal = 0; signal < m_last.size(); ++signal)
                set(signal, (signal < lanes ? rows[signal][clock] : *m_clockSlots) >> bit & 1, false, out);
    }

    void busClock(const ConstLaneRows& rows, int clock, int y, std::string& out) {
        const int lanes = m_format.lanes();
        const int size = m_format.bytesPerClock();
        for (int lane = 0; lane < lanes; ++lane) {
            std::uint64_t word = 0;
            std::memcpy(&word, rows[lane] + clock * size, size);
            set(lane, word, true, out);
        }
        const Control control = m_raster.controlAt(m_raster.pixelAt(m_format, 0, clock), y);
        int signal = lanes;
        for (const bool level : {false, control.de, control.hs, control.vs})
            set(signal++, level ? 1 : 0, false, out);
        advance();
        set(lanes, 1, false, out);
        advance();
    }

    void set(std::size_t signal, std::uint64_t value, bool bus, std::string& out) {
        if (m_last[signal] == value)
            return;
        m_last[signal] = value;
        stamp(out);
        if (bus)
            fmt::format_to(std::back_inserter(out), "b{:b} ", value);
        else
            out += static_cast<char>('0' + value);
        out += codeOf(signal);
        out += '\n';
    }

    void stamp(std::string& out) {
        if (!m_stamped)
            fmt::format_to(std::back_inserter(out), "#{}\n", m_time + (2 * m_remainder >= m_tick.den() ? 1 : 0));
        m_stamped = true;
    }

    /// The remainder is carried, so that times never drift.
    void advance() {
        m_remainder += m_tick.num();
        m_time += m_remainder / m_tick.den();
        m_remainder %= m_tick.den();
        m_stamped = false;
    }

    LinkFormat m_format;
    Raster m_raster;
    std::optional<std::uint8_t> m_clockSlots;
    Rational m_tick;
    std::int64_t m_time = 0;
    std::int64_t m_remainder = 0;
    bool m_stamped = false;
    std::vector<std::uint64_t> m_last;
};

} // namespace

StreamFormat streamFormatNamed(std::string_view name) {
    for (const auto& [known, format] :
         {std::pair{"vcd", StreamFormat::Vcd}, {"hex", StreamFormat::Hex}, {"bin", StreamFormat::Bin}})
        if (sameIgnoringCase(name, known))
            return format;
    throw InputError(fmt::format("{} is not a lane format. Use vcd, hex or bin.", inQuotes(name)));
}

void writeLaneStream(const Project& project, const StreamRequest& request, const Path& path, const Job& job) {
    const LinkFormat format = project.sent();
    const Raster raster = rasterOf(project.setup);
    const int endLine = request.endLine.value_or(raster.v.total());
    requireWholeClocks(format, raster);
    if (request.firstLine < 0 || request.firstLine >= endLine || endLine > raster.v.total())
        throw InputError(
            fmt::format("lines {}:{} are not a part of the frame, 0:{}. The second number is one past the last line.",
                        request.firstLine, endLine, raster.v.total()));
    const auto codec = lineCodecFor(format, raster);
    std::string out;
    std::unique_ptr<LineWriter> writer;
    if (request.format == StreamFormat::Vcd)
        writer = std::make_unique<VcdWriter>(format, raster, project.achieved().clock, out);
    else if (request.format == StreamFormat::Hex)
        writer = std::make_unique<HexWriter>(format, raster, out);
    else
        writer = std::make_unique<BinWriter>();

    OutputFile file(path);
    LaneFrame lanes;
    lanes.reshape(format, codec->clocks(), 1);
    std::vector<Pixel> row(raster.h.active);
    for (int frame = 0; frame < request.frames; ++frame) {
        const Picture picture = request.picture(frame);
        for (int y = request.firstLine; y < endLine; ++y) {
            job.step((frame + static_cast<double>(y - request.firstLine) / (endLine - request.firstLine)) /
                     request.frames);
            codec->encode(y, y < picture.height ? picture.row(y, row.data()) : nullptr, picture.bits, lanes.rows(0));
            writer->line(y, lanes, out);
            file.write(out);
            out.clear();
        }
    }
    writer->finish(out);
    file.write(out);
    file.commit();
}

} // namespace pb
