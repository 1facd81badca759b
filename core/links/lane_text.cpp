#include "core/links/lane_text.hpp"

#include "core/base/quantity.hpp"
#include "core/base/rational.hpp"
#include "core/base/text.hpp"
#include "core/links/kernels.hpp"
#include "core/links/lane_frame.hpp"
#include "core/links/link_codec.hpp"
#include "core/links/link_rates.hpp"
#include "core/model/link_format.hpp"
#include "core/model/link_type.hpp"
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cstring>
#include <fmt/format.h>

namespace pb {
namespace {

class HexText : public LaneText {
public:
    HexText(const LinkFormat& format, const Raster& raster)
        : m_format(format), m_clocks(raster.clocks(format)), m_digits(2 * format.lanes() * format.bytesPerClock()) {}

    std::string head() const override {
        return fmt::format("// One {}-bit word per clock, {} clocks per line, {}. From the left: {}.\n// {}\n",
                           m_digits * 4, m_clocks, m_format.mapping.name, join(m_format.laneNames(), " "),
                           codecOf(m_format).look().hexNote);
    }

    std::size_t roomPerLine() const override { return m_clocks * (m_digits + 1) + piece; }

    char* write(const Line& line, char* out) const override {
        thread_local std::string digits;
        const std::size_t width = m_digits;
        digits.resize(m_clocks * width + piece);
        kernels::hexDigits(line.bytes, m_clocks * width / 2, digits.data());
        for (const char* in = digits.data(), *end = in + m_clocks * width; in < end; in += width, out += width + 1) {
            for (std::size_t i = 0; i < width; i += piece)
                std::memcpy(out + i, in + i, piece);
            out[width] = '\n';
        }
        return out;
    }

private:
    static constexpr std::size_t piece = 16;

    LinkFormat m_format;
    std::size_t m_clocks, m_digits;
};

/// Counts ticks in picoseconds. The remainder is carried, so that times never drift.
class VcdTime {
public:
    VcdTime(Rational tick, std::int64_t ticks)
        : m_step(tick.num() / tick.den()), m_rest(tick.num() % tick.den()), m_whole(tick.den()) {
        const boost::multiprecision::int128_t start = boost::multiprecision::int128_t(ticks) * tick.num() + m_whole / 2;
        m_remainder = static_cast<std::int64_t>(start % m_whole);
        m_low = static_cast<std::int64_t>(start / m_whole);
        carry();
    }

    void advance() {
        m_remainder += m_rest;
        const bool over = m_remainder >= m_whole;
        m_remainder -= over ? m_whole : 0;
        m_low += m_step + (over ? 1 : 0);
        if (m_low >= lowLimit)
            carry();
    }

    /// The digits above the last eight seldom change, and are kept as text.
    char* stamp(char* out) const {
        std::memcpy(out, m_highText.data(), m_highText.size());
        out += m_highLength;
        if (m_high == 0) {
            out = std::to_chars(out, out + 8, m_low).ptr;
        } else {
            const auto low = static_cast<std::uint32_t>(m_low);
            std::memcpy(out, m_fours[low / 10'000].data(), 4);
            std::memcpy(out + 4, m_fours[low % 10'000].data(), 4);
            out += 8;
        }
        *out = '\n';
        return out + 1;
    }

    static constexpr std::size_t longestStamp = 26;

private:
    using Fours = std::array<std::array<char, 4>, 10'000>;
    static constexpr std::int64_t lowLimit = 100'000'000;

    static const Fours& fourDigits() {
        static const Fours table = [] {
            Fours all{};
            for (std::size_t i = 0; i < all.size(); ++i)
                fmt::format_to(all[i].data(), "{:04}", i);
            return all;
        }();
        return table;
    }

    void carry() {
        m_high += m_low / lowLimit;
        m_low %= lowLimit;
        m_highLength =
            m_high == 0 ? 1 : std::to_chars(&m_highText[1], &m_highText.back(), m_high).ptr - m_highText.data();
    }

    const Fours& m_fours = fourDigits();
    std::int64_t m_step, m_rest, m_whole;
    std::int64_t m_remainder = 0, m_low = 0, m_high = 0;
    std::array<char, 16> m_highText{'#'};
    std::ptrdiff_t m_highLength = 1;
};

class VcdText : public LaneText {
public:
    VcdText(const LinkFormat& format, const Raster& raster, Hertz clock, int ticksPerClock)
        : m_format(format), m_raster(raster), m_lanes(format.lanes()), m_clocks(raster.clocks(format)),
          m_ticksPerClock(ticksPerClock),
          m_tick(Rational(1'000'000'000'000) / (ratesOf(format, clock).linkClock * ticksPerClock)) {}

    std::string head() const override {
        std::string text = fmt::format(
            "$version PanelBench $end\n$comment {}, {} $end\n$timescale 1ps $end\n$scope module link $end\n",
            m_format.mapping.name, codecOf(m_format).look().vcdNote);
        for (std::size_t i = 0; i < m_signals.size(); ++i) {
            const auto& [name, width] = m_signals[i];
            text += fmt::format("$var wire {} {} {}{} $end\n", width, codeOf(i), name,
                                width > 1 ? fmt::format(" [{}:0]", width - 1) : "");
        }
        return text + "$upscope $end\n$enddefinitions $end\n";
    }

    bool looksBack() const override { return true; }

    std::string tail(std::int64_t lines) const override {
        std::array<char, VcdTime::longestStamp> text{};
        return {text.data(), timeOf(lines).stamp(text.data())};
    }

protected:
    static char codeOf(std::size_t signal) { return static_cast<char>(signal < 26 ? 'a' + signal : 'A' + signal - 26); }
    VcdTime timeOf(std::int64_t line) const { return {m_tick, line * m_clocks * m_ticksPerClock}; }

    LinkFormat m_format;
    Raster m_raster;
    int m_lanes, m_clocks, m_ticksPerClock;
    Rational m_tick;
    std::vector<std::pair<std::string, int>> m_signals; ///< With their widths.
};

/// Works on four signals at a time: a table has the text for each set of levels and of changes.
class SerialVcd : public VcdText {
public:
    SerialVcd(const LinkFormat& format, const Raster& raster, Hertz clock, std::uint8_t clockSlots)
        : VcdText(format, raster, clock, format.bitsPerClock()) {
        for (const std::string& name : format.laneNames())
            m_signals.emplace_back(name, 1);
        for (int link = 0; link < format.links; ++link)
            m_signals.emplace_back(format.clockName(link), 1);
        for (std::size_t byte = 0; byte < m_byTick.size(); ++byte)
            for (int tick = 0; tick < m_ticksPerClock; ++tick)
                m_byTick[byte] |= std::uint64_t{byte >> (m_ticksPerClock - 1 - tick) & 1} << 8 * tick;
        m_groups.resize((m_signals.size() + 3) / 4);
        for (std::size_t signal = 0; signal < m_signals.size(); ++signal) {
            Group& group = m_groups[signal / 4];
            group.clocks |= std::cmp_less(signal, m_lanes) ? 0 : m_byTick[clockSlots] << signal % 4;
            for (std::size_t key = 0; key < group.texts.size(); ++key)
                if (Text& text = group.texts[key]; (key >> (4 + signal % 4) & 1) != 0)
                    for (const char letter : {static_cast<char>('0' + (key >> signal % 4 & 1)), codeOf(signal), '\n'})
                        text.letters.at(text.length++) = letter;
        }
    }

    std::size_t roomPerLine() const override {
        return (VcdTime::longestStamp + 3 * m_signals.size()) * m_clocks * m_ticksPerClock + sizeof(Text);
    }

    char* write(const Line& line, char* out) const override {
        VcdTime time = timeOf(line.number);
        const Group* const groups = m_groups.data();
        const int count = static_cast<int>(m_groups.size()), lanes = m_lanes, ticks = m_ticksPerClock;
        using Keys = std::array<std::uint64_t, LinkFormat::maxLanes>;
        // A byte for each tick, with the levels of a group in its low half.
        const auto levelsIn = [&](const std::uint8_t* bytes, int group) {
            std::uint64_t levels = groups[group].clocks;
            for (int lane = 4 * group; lane < std::min(4 * group + 4, lanes); ++lane)
                levels |= m_byTick[bytes[lane]] << (lane & 3);
            return levels;
        };
        Keys last{}, keys{};
        for (int group = 0; group < count; ++group)
            last[group] =
                (line.lastClock ? levelsIn(line.lastClock, group) >> 8 * (ticks - 1) : ~levelsIn(line.bytes, group)) &
                15;
        for (const std::uint8_t *bytes = line.bytes, *end = bytes + m_clocks * lanes; bytes < end; bytes += lanes) {
            std::uint64_t changes = 0;
            for (int group = 0; group < count; ++group) {
                const std::uint64_t levels = levelsIn(bytes, group), changed = levels ^ (levels << 8 | last[group]);
                keys[group] = levels | changed << 4;
                last[group] = levels >> 8 * (ticks - 1);
                changes |= changed;
            }
            for (int shift = 0; shift < 8 * ticks; shift += 8, time.advance()) {
                char* const stamped = time.stamp(out);
                out = (changes >> shift & 15) != 0 ? stamped : out;
                for (int group = 0; group < count; ++group) {
                    const Text& text = groups[group].texts[keys[group] >> shift & 255];
                    std::memcpy(out, &text, sizeof text);
                    out += text.length;
                }
            }
        }
        return out;
    }

private:
    struct Text {
        std::array<char, 15> letters;
        std::uint8_t length;
    };
    struct Group {
        std::uint64_t clocks = 0;
        std::array<Text, 256> texts{};
    };

    std::array<std::uint64_t, 256> m_byTick{};
    std::vector<Group> m_groups;
};

class BusVcd : public VcdText {
public:
    BusVcd(const LinkFormat& format, const Raster& raster, Hertz clock) : VcdText(format, raster, clock, 2) {
        for (const std::string& name : format.laneNames())
            m_signals.emplace_back(name, format.bitsPerClock());
        for (const char* name : {"CLK", "DE", "HS", "VS"})
            m_signals.emplace_back(name, 1);
        for (std::size_t byte = 0; byte < m_binary.size(); ++byte)
            fmt::format_to(m_binary[byte].data(), "{:08b}", byte);
    }

    std::size_t roomPerLine() const override {
        return (2 * VcdTime::longestStamp + 15 + (8 * m_format.bytesPerClock() + 12) * m_lanes) * m_clocks;
    }

    char* write(const Line& line, char* out) const override {
        return m_format.bytesPerClock() == 4 ? writeWords(line, out, std::integral_constant<int, 4>())
                                             : writeWords(line, out, m_format.bytesPerClock());
    }

private:
    template <typename Size>
    char* writeWords(const Line& line, char* out, Size size) const {
        VcdTime time = timeOf(line.number);
        const int lanes = m_lanes;
        const auto level = [&](int signal, bool high) {
            for (const char letter : {high ? '1' : '0', codeOf(lanes + signal), '\n'})
                *out++ = letter;
        };
        const auto controlsAt = [&](int clock, int y) {
            // Only a line's first section starts at the left, and it is as long as the others.
            const Control control = m_raster.controlAt(clock * m_format.links, y);
            return std::array{control.de, control.hs, control.vs};
        };
        const std::uint8_t* before = line.lastClock;
        auto controls = controlsAt(m_clocks - 1, line.lastY);
        for (int clock = 0; clock < m_clocks; ++clock) {
            const std::uint8_t* const bytes = line.bytes + clock * lanes * size;
            out = time.stamp(out);
            for (int lane = 0; lane < lanes; ++lane) {
                if (before && std::memcmp(before + lane * size, bytes + lane * size, size) == 0)
                    continue;
                std::uint64_t word = 0;
                std::memcpy(&word, bytes + lane * size, size);
                const int digits = std::max(static_cast<int>(std::bit_width(word)), 1);
                word <<= 64 - digits;
                *out++ = 'b';
                for (int i = 0; i < size; ++i, word <<= 8)
                    std::memcpy(out + 8 * i, m_binary[word >> 56].data(), 8);
                out += digits;
                *out++ = ' ';
                *out++ = codeOf(lane);
                *out++ = '\n';
            }
            level(0, false);
            const auto now = controlsAt(clock, line.y);
            for (int i = 0; i < 3; ++i)
                if (!before || now[i] != controls[i])
                    level(1 + i, now[i]);
            controls = now;
            before = bytes;
            time.advance();
            out = time.stamp(out);
            level(0, true);
            time.advance();
        }
        return out;
    }

    std::array<std::array<char, 8>, 256> m_binary{};
};

/// A parallel bus as it is on the connector: the wires change on one edge of the clock, and hold over the other.
class WireVcd : public VcdText {
public:
    WireVcd(const LinkFormat& format, const Raster& raster, Hertz clock) : VcdText(format, raster, clock, 2) {
        m_signals.emplace_back(format.clockName(0), 1);
        for (int byte = 0; byte < m_lanes; ++byte) {
            int position = 8;
            for (const Slot slot : codecOf(format).slotsOf(format.mapping, byte)) {
                --position;
                if (slot.kind == Slot::Reserved)
                    continue;
                m_wires.push_back({byte, position, codeOf(m_signals.size())});
                m_signals.emplace_back(slot.name(), 1);
            }
        }
    }

    std::size_t roomPerLine() const override {
        return (2 * VcdTime::longestStamp + 3 * (m_signals.size() + 1)) * m_clocks;
    }

    char* write(const Line& line, char* out) const override {
        VcdTime time = timeOf(line.number);
        const auto level = [&](char code, bool high) {
            for (const char letter : {high ? '1' : '0', code, '\n'})
                *out++ = letter;
        };
        const std::uint8_t* before = line.lastClock;
        for (const std::uint8_t *bytes = line.bytes, *end = bytes + m_clocks * m_lanes; bytes < end; bytes += m_lanes) {
            out = time.stamp(out);
            level(codeOf(0), m_raster.drivenOnRising);
            for (const Wire& wire : m_wires)
                if (!before || ((before[wire.byte] ^ bytes[wire.byte]) >> wire.position & 1) != 0)
                    level(wire.code, (bytes[wire.byte] >> wire.position & 1) != 0);
            before = bytes;
            time.advance();
            out = time.stamp(out);
            level(codeOf(0), !m_raster.drivenOnRising);
            time.advance();
        }
        return out;
    }

private:
    struct Wire {
        int byte;
        int position;
        char code;
    };

    std::vector<Wire> m_wires;
};

} // namespace

std::unique_ptr<LaneText> hexText(const LinkFormat& format, const Raster& raster) {
    return std::make_unique<HexText>(format, raster);
}

std::unique_ptr<LaneText> vcdText(const LinkFormat& format, const Raster& raster, Hertz clock) {
    if (format.type().facts().carrier == Carrier::Wires)
        return std::make_unique<WireVcd>(format, raster, clock);
    if (const auto slots = codecOf(format).look().clockSlots)
        return std::make_unique<SerialVcd>(format, raster, clock, *slots);
    return std::make_unique<BusVcd>(format, raster, clock);
}

} // namespace pb
