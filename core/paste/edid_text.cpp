#include "core/base/packing.hpp"
#include "core/base/text.hpp"
#include "core/paste/readers.hpp"

#include <algorithm>
#include <utility>

namespace pb {

// An EDID as text: its bytes in hex or base64, or what edid-decode has made of them.

namespace {

constexpr std::size_t longestEdid = 256 * 128;

struct DumpLine {
    std::optional<std::size_t> offset;
    std::string bytes;
};

/// Without what a log, a registry export or a source file has in front of the bytes.
std::string withoutLead(std::string line) {
    if (line.starts_with('[') && line.find(']') != std::string::npos && isDecimal(trimmed(between(line, "[", "]"))))
        line.erase(0, line.find(']') + 1);
    for (const std::string_view lead : {"): ", "):\t", "kernel: ", "hex:", "raw: ", " bad ", " good ", " zero ", "= [",
                                        "= <", "= {", "edid:", "edid="})
        if (const auto at = line.rfind(lead); at != std::string::npos && line.find('|') > at && line.find("  .") > at)
            line.erase(0, at + lead.size());
    return line;
}

/// Takes "00 ff", "00ffff…", "0x00, 0xff," and the lines of hexdump -C, xxd and i2cdump.
DumpLine dumpLine(const std::string& line) {
    const Words words(replaced(withoutLead(lowered(line)), "0x", " "), ",;\\\"<>[]{}");
    DumpLine result;
    const bool addressed = words[0].ends_with(':') || (words[0].size() >= 4 && words[0].size() <= 8 &&
                                                       (words.size() == 1 || words[1].size() == 2));
    if (addressed)
        result.offset = parseHex(replaced(words[0], ":", ""));
    for (std::size_t at = addressed ? 1 : 0; at < words.size(); ++at) {
        const std::string& word = words[at];
        if (word.size() % 2 != 0 || word.find_first_not_of("0123456789abcdef") != std::string::npos ||
            (result.offset && result.bytes.size() >= 16))
            break;
        for (std::size_t i = 0; i < word.size(); i += 2)
            result.bytes += static_cast<char>(*parseHex(word.substr(i, 2)));
    }
    return result;
}

void readHexDumps(Paste& paste) {
    std::string run;
    Place start;
    const auto finishRun = [&] {
        if (const auto at = run.find(edidHeader); at != std::string::npos)
            readEdid(paste, std::string_view(run).substr(at), start);
        run.clear();
    };
    bool repeats = false;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const std::string_view line = trimmed(paste.lines[i]);
        const DumpLine dump = dumpLine(paste.lines[i]);
        // hexdump writes a star for lines that are the same as the one before.
        while (repeats && dump.offset && run.size() >= 16 && run.size() < std::min(*dump.offset, longestEdid))
            run += run.substr(run.size() - 16);
        if (line.empty() || (repeats = line == "*"))
            continue;
        if (dump.bytes.empty() || dump.bytes.starts_with(edidHeader))
            finishRun();
        start = run.empty() ? paste.placeOf(i) : start;
        run += dump.bytes;
    }
    finishRun();
}

void readBase64(Paste& paste) {
    constexpr std::string_view header = "AP///////wB";
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        if (!trimmed(paste.lines[i]).starts_with(header.substr(0, 10)))
            continue;
        const Place place = paste.placeOf(i);
        std::string text(trimmed(paste.lines[i]));
        while (i + 1 < paste.lines.size() && !text.ends_with('=') && !holds(trimmed(paste.lines[i + 1]), " ") &&
               fromBase64(paste.lines[i + 1]) && text.size() < 2 * longestEdid)
            text += trimmed(paste.lines[++i]);
        readEdid(paste, fromBase64(text).value_or(""), place);
    }
}

/// "DTD 1: 1600x900 60 Hz … 110.0 MHz (382 mm x 214 mm)", then a line for each direction.
ImportedTiming decodedTiming(const Paste& paste, std::size_t index) {
    const Place place = paste.placeOf(index);
    const Words words(paste.lines[index], "(),");
    const auto lineBelow = [&](std::size_t count) {
        return Words(index + count < paste.lines.size() ? paste.lines[index + count] : "");
    };
    const Words h = lineBelow(1);
    const Words v = lineBelow(2);
    ImportedTiming result{.line = place.line};
    const Hertz clock = place.megahertz(words[words.find("mhz") - 1]);
    if (const std::size_t mm = words.find("mm"); mm < words.size()) {
        result.activeWidth = Rational(wholeNumber(words[mm - 1]).value_or(0), 1000);
        result.activeHeight = Rational(wholeNumber(words[mm + 2]).value_or(0), 1000);
    }
    if (h.has("hborder") && !h.has("hfront")) {
        // The form before 2020.
        std::vector<std::int64_t> edges = h.numbersFrom(0);
        for (const std::int64_t edge : v.numbersFrom(0))
            edges.push_back(edge);
        if (edges.size() != 8)
            place.fail("the two lines below it need four numbers each.");
        place.refuseScan(lineBelow(3).has("interlaced"));
        result.timing = timingFromEdges(place, clock, edges);
        result.timing.h.syncPositive = lineBelow(3).has("+hsync");
        result.timing.v.syncPositive = lineBelow(3).has("+vsync");
        return result;
    }
    const std::string size = words[words.find("hz") - std::min<std::size_t>(words.find("hz"), 2)];
    place.refuseScan(size.ends_with('i'));
    const auto active = Words(size, "x").numbersFrom(0);
    if (active.size() != 2)
        place.fail("the size is missing in front of the rate.");
    const auto axis = [&](const Words& line, const std::string& letter, std::int64_t pixels) {
        const auto part = [&](const char* name) { return line.numberAfter(letter + name).value_or(-1); };
        const std::int64_t border = std::max<std::int64_t>(part("border"), 0);
        Axis read = place.axis(pixels, part("front") + border, part("sync"), part("back") + border);
        read.syncPositive = line[line.find(letter + "pol") + 1] == "p";
        return read;
    };
    result.timing = {clock, axis(h, "h", active[0]), axis(v, "v", active[1])};
    return result;
}

} // namespace

void readEdidText(Paste& paste) {
    const std::size_t before = paste.count();
    if (holds(paste.lower, "ff"))
        readHexDumps(paste);
    readBase64(paste);
    // The bytes say all that the words do.
    if (paste.count() > before)
        return;
    bool first = true;
    for (std::size_t i = 0; i + 1 < paste.lines.size(); ++i) {
        const std::string& below = paste.lines[i + 1];
        if (holds(paste.lines[i], "MHz") && (holds(below, "Hfront") || holds(below, "hborder")))
            paste.attempt("edid-decode",
                          std::exchange(first, false) ? ImportedTiming::Preferred : ImportedTiming::Listed,
                          [&] { return decodedTiming(paste, i); });
    }
}

} // namespace pb
