#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/imports/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace pb {

namespace {

constexpr std::string_view edidHeader{"\0\xFF\xFF\xFF\xFF\xFF\xFF\0", 8};
constexpr std::size_t edidBlock = 128;
constexpr std::size_t descriptorBytes = 18;

/// Reads the detailed timings of a block, from `first` on.
void addDetailedTimings(std::string_view block, std::size_t first, const Place& place, Timings& timings,
                        std::string& name) {
    for (std::size_t at = first; at + descriptorBytes < edidBlock; at += descriptorBytes) {
        const auto d = [&](std::size_t i) { return static_cast<int>(static_cast<unsigned char>(block[at + i])); };
        if (d(0) == 0 && d(1) == 0) {
            if (d(3) == 0xFC || (d(3) == 0xFE && block.starts_with(edidHeader) && !name.ends_with('\n')))
                name = decodeText(split(block.substr(at + 5, 13), '\n').front()) + (d(3) == 0xFC ? "\n" : "");
            continue;
        }
        if (d(17) & 0x80)
            continue;
        const auto axis = [&](int active, int blank, int front, int sync) {
            return place.axis(active, front, sync, blank - front - sync);
        };
        ImportedTiming result{.timing = {place.clock((d(0) | d(1) << 8) * 10'000),
                                         axis(d(2) | (d(4) & 0xF0) << 4, d(3) | (d(4) & 15) << 8,
                                              d(8) | (d(11) & 0xC0) << 2, d(9) | (d(11) & 0x30) << 4),
                                         axis(d(5) | (d(7) & 0xF0) << 4, d(6) | (d(7) & 15) << 8,
                                              d(10) >> 4 | (d(11) & 0x0C) << 2, (d(10) & 15) | (d(11) & 3) << 4)},
                              .activeWidth = Rational(d(12) | (d(14) & 0xF0) << 4, 1000),
                              .activeHeight = Rational(d(13) | (d(14) & 15) << 8, 1000)};
        result.timing.h.syncPositive = (d(17) & 0x12) == 0x12;
        result.timing.v.syncPositive = (d(17) & 0x1C) == 0x1C;
        timings.push_back(result);
    }
}

Timings decodeEdid(std::string_view bytes, const Place& place) {
    if (bytes.size() < edidBlock)
        place.fail(fmt::format("the EDID is cut short: it has {} of {} bytes.", bytes.size(), edidBlock));
    Timings timings;
    std::string name;
    std::vector<std::string> notes;
    const std::size_t blocks = 1 + static_cast<unsigned char>(bytes[126]);
    for (std::size_t i = 0; i < blocks; ++i) {
        if (bytes.size() < (i + 1) * edidBlock) {
            notes.push_back(
                fmt::format("The EDID announces {}, but only {} came with it.", counted(blocks, "block"), i));
            break;
        }
        const std::string_view block = bytes.substr(i * edidBlock, edidBlock);
        if (const auto sum = static_cast<unsigned char>(std::accumulate(block.begin(), block.end(), 0)); sum != 0)
            place.fail(fmt::format("the checksum of EDID block {} is 0x{:02x} but should be 0x{:02x}, so some byte is "
                                   "wrong. Read it again.",
                                   i, static_cast<unsigned char>(block.back()),
                                   static_cast<unsigned char>(block.back() - sum)));
        const auto ctaStart = static_cast<unsigned char>(block[2]);
        if (i == 0 || (block[0] == 0x02 && ctaStart >= 4))
            addDetailedTimings(block, i == 0 ? 54 : ctaStart, place, timings, name);
        else if (block[0] == 0x70)
            notes.emplace_back("The timings in the EDID's DisplayID block are not read.");
    }
    if (timings.empty())
        place.fail("the EDID has no progressive detailed timing.");
    for (ImportedTiming& timing : timings) {
        timing.name = trimmed(commentSafe(name));
        timing.notes = notes;
    }
    return timings;
}

struct DumpLine {
    std::optional<std::size_t> offset;
    std::string bytes;
};

/// Takes "00 ff", "00ffff…", "0x00, 0xff," and the lines of hexdump -C, xxd and i2cdump.
DumpLine dumpLine(const std::string& line) {
    std::string plain = replaced(lowered(line), "0x", " ");
    std::replace_if(
        plain.begin(), plain.end(), [](char c) { return c == ',' || c == ';' || c == '\t'; }, ' ');
    std::vector<std::string> words = splitAtSpaces(plain);
    DumpLine result;
    if (!words.empty() && (words[0].ends_with(':') || (words[0].size() >= 4 && words[0].size() <= 8 &&
                                                       (words.size() == 1 || words[1].size() == 2)))) {
        result.offset = parseHex(replaced(words[0], ":", ""));
        words.erase(words.begin());
    }
    for (const std::string& word : words) {
        if (word.size() % 2 != 0 || word.find_first_not_of("0123456789abcdef") != std::string::npos ||
            (result.offset && result.bytes.size() >= 16))
            break;
        for (std::size_t i = 0; i < word.size(); i += 2)
            result.bytes += static_cast<char>(*parseHex(word.substr(i, 2)));
    }
    return result;
}

} // namespace

Timings readEdid(std::string_view bytes, const std::string& file) {
    return bytes.starts_with(edidHeader) ? decodeEdid(bytes, {file}) : Timings();
}

Timings readEdidDump(const std::string& text, const std::string& file) {
    Timings result;
    std::string run;
    Place start{file};
    const auto finishRun = [&] {
        if (const auto at = run.find(edidHeader); at != std::string::npos)
            for (const ImportedTiming& timing : decodeEdid(std::string_view(run).substr(at), start))
                result.push_back(timing);
        run.clear();
    };
    std::size_t number = 0;
    bool repeats = false;
    for (const std::string& line : split(text, '\n')) {
        ++number;
        const DumpLine dump = dumpLine(line);
        // hexdump writes a star for lines that are the same as the one before.
        while (repeats && dump.offset && run.size() >= 16 && run.size() < std::min(*dump.offset, 256 * edidBlock))
            run += run.substr(run.size() - 16);
        if (trimmed(line).empty() || (repeats = trimmed(line) == "*"))
            continue;
        if (dump.bytes.empty() || dump.bytes.starts_with(edidHeader))
            finishRun();
        start.line = run.empty() ? number : start.line;
        run += dump.bytes;
    }
    finishRun();
    return result;
}

} // namespace pb
