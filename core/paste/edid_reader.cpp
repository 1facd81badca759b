#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>

namespace pb {

namespace {

constexpr std::size_t edidBlock = 128;
constexpr std::size_t descriptorBytes = 18;
constexpr std::size_t displayIdTimingBytes = 20;

class EdidReader {
public:
    EdidReader(Paste& paste, std::string_view bytes, Place place) : m_paste(paste), m_place(std::move(place)) {
        if (bytes.size() < edidBlock)
            m_place.fail(fmt::format("the EDID is cut short: it has {} of {} bytes.", bytes.size(), edidBlock));
        const std::vector<std::string_view> blocks = soundBlocks(bytes);
        for (std::size_t at = 54; at + descriptorBytes < edidBlock; at += descriptorBytes)
            takeName(bytes.substr(at, descriptorBytes));
        for (const std::string_view block : blocks) {
            if (block.data() == bytes.data())
                addDetailedTimings(block, 54);
            else if (block[0] == 0x02 && byteAt(block, 2) >= 4)
                addDetailedTimings(block, byteAt(block, 2));
            else if (block[0] == 0x70)
                addDisplayId(block.substr(5, std::min(byteAt(block, 2), 121)));
        }
        if (m_count == 0)
            m_place.fail("the EDID has no progressive detailed timing.");
    }

private:
    static int byteAt(std::string_view bytes, std::size_t at) { return static_cast<unsigned char>(bytes[at]); }

    std::vector<std::string_view> soundBlocks(std::string_view bytes) {
        std::vector<std::string_view> blocks;
        const std::size_t announced = 1 + byteAt(bytes, 126);
        const std::size_t given = std::min<std::size_t>(bytes.size() / edidBlock, 256);
        if (given < announced)
            m_notes.push_back(
                fmt::format("The EDID announces {}, but only {} came with it.", counted(announced, "block"), given));
        for (std::size_t i = 0; i < given && (i < announced || bytes[i * edidBlock] == 0x70); ++i) {
            const std::string_view block = bytes.substr(i * edidBlock, edidBlock);
            const auto sum = static_cast<unsigned char>(std::accumulate(block.begin(), block.end(), 0));
            const std::string cause =
                fmt::format("the checksum of EDID block {} is 0x{:02x} but should be 0x{:02x}, so some byte is wrong.",
                            i, byteAt(block, 127), static_cast<unsigned char>(block.back() - sum));
            if (sum == 0)
                blocks.push_back(block);
            else if (i == 0)
                m_place.fail(cause + " Read it again.");
            else
                m_notes.push_back("Not read: " + cause);
        }
        return blocks;
    }

    /// The product's name goes before any other text.
    void takeName(std::string_view descriptor) {
        const int tag = descriptor[0] == 0 && descriptor[1] == 0 ? byteAt(descriptor, 3) : 0;
        if (tag == 0xFC || (tag == 0xFE && !m_named))
            m_name = trimmed(commentSafe(decodeText(split(descriptor.substr(5), '\n').front())));
        m_named = m_named || tag == 0xFC;
    }

    /// Some panels state a front porch and a sync that are longer than their blanking. The totals hold.
    Axis axisOf(int active, int blank, int front, int sync, ImportedTiming& result) const {
        if (front + sync > blank)
            result.notes.push_back(
                fmt::format("The EDID's front porch of {} and sync of {} pass its blanking of {}, and were cut to fit.",
                            front, sync, blank));
        sync = std::min(sync, blank);
        front = std::min(front, blank - sync);
        return m_place.axis(active, front, sync, blank - front - sync);
    }

    void add(bool preferred, const std::function<void(ImportedTiming&)>& fill) {
        m_paste.attempt("EDID", preferred || m_count == 0 ? ImportedTiming::Preferred : ImportedTiming::Listed, [&] {
            ImportedTiming result{.name = m_name, .notes = m_notes, .line = m_place.line};
            fill(result);
            return result;
        });
        ++m_count;
    }

    void addDetailedTimings(std::string_view block, std::size_t first) {
        for (std::size_t at = first; at + descriptorBytes < edidBlock; at += descriptorBytes) {
            const auto d = [&](std::size_t i) { return byteAt(block, at + i); };
            // Filler of all ones has a clock below any real one.
            if ((d(0) == 0 && d(1) == 0) || (d(0) == 1 && d(1) == 1 && d(2) == 1))
                continue;
            if ((d(17) & 0x80) != 0) {
                m_paste.fail(ImportedTiming::Disabled, "an interlaced timing of the EDID.");
                continue;
            }
            add(false, [&](ImportedTiming& result) {
                result.timing = {m_place.clock((d(0) | d(1) << 8) * 10'000),
                                 axisOf(d(2) | (d(4) & 0xF0) << 4, d(3) | (d(4) & 15) << 8, d(8) | (d(11) & 0xC0) << 2,
                                        d(9) | (d(11) & 0x30) << 4, result),
                                 axisOf(d(5) | (d(7) & 0xF0) << 4, d(6) | (d(7) & 15) << 8,
                                        d(10) >> 4 | (d(11) & 0x0C) << 2, (d(10) & 15) | (d(11) & 3) << 4, result)};
                result.activeWidth = Rational(d(12) | (d(14) & 0xF0) << 4, 1000);
                result.activeHeight = Rational(d(13) | (d(14) & 15) << 8, 1000);
                result.timing.h.syncPositive = (d(17) & 0x12) == 0x12;
                result.timing.v.syncPositive = (d(17) & 0x1C) == 0x1C;
            });
        }
    }

    /// Timings of type I count their clock in 10 kHz, and those of type VII in kHz. Each field is its value less one.
    void addDisplayId(std::string_view section) {
        while (section.size() >= 3) {
            const int tag = byteAt(section, 0);
            const std::string_view payload = section.substr(3, byteAt(section, 2));
            const std::size_t step = displayIdTimingBytes + (tag == 0x22 ? byteAt(section, 1) >> 4 & 7 : 0);
            for (std::size_t at = 0; (tag == 0x03 || tag == 0x22) && at + step <= payload.size(); at += step) {
                const auto d = [&](std::size_t i) { return byteAt(payload, at + i); };
                const auto field = [&](std::size_t i, int mask = 0xFFFF) {
                    return ((d(i) | d(i + 1) << 8) & mask) + 1;
                };
                add((d(3) & 0x80) != 0, [&](ImportedTiming& result) {
                    m_place.refuseScan((d(3) & 0x10) != 0);
                    result.timing = {m_place.clock(std::int64_t{(d(0) | d(1) << 8 | d(2) << 16) + 1} *
                                                   (tag == 0x03 ? 10'000 : 1000)),
                                     axisOf(field(4), field(6), field(8, 0x7FFF), field(10), result),
                                     axisOf(field(12), field(14), field(16, 0x7FFF), field(18), result)};
                    result.timing.h.syncPositive = (d(9) & 0x80) != 0;
                    result.timing.v.syncPositive = (d(17) & 0x80) != 0;
                });
            }
            section.remove_prefix(3 + payload.size());
        }
    }

    Paste& m_paste;
    Place m_place;
    std::string m_name;
    bool m_named = false;
    std::vector<std::string> m_notes;
    std::size_t m_count = 0;
};

} // namespace

void readEdid(Paste& paste, std::string_view bytes, const Place& place) {
    try {
        const EdidReader reader(paste, bytes, place);
    } catch (const InputError& error) {
        paste.fail(ImportedTiming::Listed, error.what());
    }
}

} // namespace pb
