#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/timing_space.hpp"
#include "core/exports/export_context.hpp"
#include "core/optical/colour.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace pb {

namespace {

using EdidBytes = std::vector<int>;

void requireFits(std::int64_t value, std::int64_t lowest, std::int64_t highest, const char* what) {
    if (value < lowest || value > highest)
        throw InputError(fmt::format("EDID cannot hold this {}: it is {}, and the field takes {} to {}.", what, value,
                                     lowest, highest));
}

/// Moves what does not fit the front porch and sync fields into the back porch.
Axis fitToFields(ExportContext& context, const Axis& axis, int largest, const char* direction) {
    requireFits(axis.active, 1, 4095, "active size");
    requireFits(axis.blank(), 3, 4095, "blanking");
    const AxisSpace fields{.parts = {{{1, largest}, {1, largest}, {1, 4095}}}};
    const Axis fitted = fields.split(axis, axis.total());
    if (fitted != axis)
        context.note(fmt::format(
            "EDID holds a {} front porch and sync of 1 to {}, so the blanking was re-split from {}/{}/{} to "
            "{}/{}/{}. The total is the same.",
            direction, largest, axis.front, axis.sync, axis.back, fitted.front, fitted.sync, fitted.back));
    return fitted;
}

EdidBytes detailedTiming(const Timing& t, int width, int height) {
    const int clock = static_cast<int>(t.clock.count / 10'000);
    return {clock,
            clock >> 8,
            t.h.active,
            t.h.blank(),
            t.h.active >> 8 << 4 | t.h.blank() >> 8,
            t.v.active,
            t.v.blank(),
            t.v.active >> 8 << 4 | t.v.blank() >> 8,
            t.h.front,
            t.h.sync,
            (t.v.front & 15) << 4 | (t.v.sync & 15),
            t.h.front >> 8 << 6 | t.h.sync >> 8 << 4 | t.v.front >> 4 << 2 | t.v.sync >> 4,
            width,
            height,
            width >> 8 << 4 | height >> 8,
            0,
            0,
            0x18 | (t.v.syncPositive ? 4 : 0) | (t.h.syncPositive ? 2 : 0)};
}

EdidBytes textDescriptor(int tag, const std::string& text) {
    EdidBytes bytes{0, 0, 0, tag, 0};
    for (const char c : (text + "\n" + std::string(12, ' ')).substr(0, 13))
        bytes.push_back(c);
    return bytes;
}

/// Drawn tightly around the mode, so that no source derives another from them. A rate above 255 has an offset flag.
EdidBytes rangeDescriptor(const Timing& timing) {
    EdidBytes bytes{0, 0, 0, 0xFD, 0};
    int flag = 1;
    for (const Rational rate : {timing.frameRate(), timing.lineRate() / 1000}) {
        for (const std::int64_t value : {rate.floor(), rate.ceil()}) {
            requireFits(value, 1, 510, "frame rate in Hz or line rate in kHz");
            bytes[4] |= value > 255 ? flag : 0;
            bytes.push_back(static_cast<int>(value > 255 ? value - 255 : value));
            flag <<= 1;
        }
    }
    bytes.insert(bytes.end(), {static_cast<int>((timing.clock.si() / 10'000'000).ceil()), 1, '\n'});
    bytes.resize(18, ' ');
    return bytes;
}

std::string edidName(ExportContext& context) {
    std::string name;
    for (const unsigned char c : context.panel().id)
        if ((c & 0xC0) != 0x80)
            name += c < ' ' || c > '~' ? '?' : static_cast<char>(c);
    name = trimmed(name.substr(0, 13));
    if (name != context.panel().id)
        context.note(fmt::format("An EDID name holds 13 ASCII characters, so it was cut to {}.", inQuotes(name)));
    return name;
}

/// Returns false if the panel file has no colours, and sRGB stands in.
bool addChromaticity(EdidBytes& bytes, const Panel& panel) {
    std::vector<int> codes;
    for (std::size_t colour = 0; colour < colourNames.size(); ++colour)
        for (const Limit* limit : {panel.limit(colourRules(colour).first), panel.limit(colourRules(colour).second)})
            if (limit && limit->typ)
                codes.push_back(static_cast<int>(std::clamp<std::int64_t>((*limit->typ * 1024).round(), 0, 1023)));
    const bool known = codes.size() == 8;
    if (!known)
        codes = {655, 338, 307, 614, 154, 61, 320, 337};
    for (const std::size_t i : {0, 4})
        bytes.push_back((codes[i] & 3) << 6 | (codes[i + 1] & 3) << 4 | (codes[i + 2] & 3) << 2 | (codes[i + 3] & 3));
    for (const int code : codes)
        bytes.push_back(code >> 2);
    return known;
}

} // namespace

std::string writeEdid(ExportContext& context) {
    const Panel& panel = context.panel();
    Timing fitted = context.timing();
    fitted.h = fitToFields(context, fitted.h, 1023, "horizontal");
    fitted.v = fitToFields(context, fitted.v, 63, "vertical");
    context.adjustTiming(fitted);
    context.roundClock(10'000);
    requireFits(context.timing().clock.count / 1000, 10'000, 655'350, "clock in kHz");
    const auto width = static_cast<int>((panel.activeWidth * 1000).round());
    const auto height = static_cast<int>((panel.activeHeight * 1000).round());
    requireFits(std::max(width, height), 0, 2550, "size in mm");

    // Maker LNX, product 1, model year 2013; version 1.4, digital, gamma 2.2. Of the interfaces only DisplayPort has a
    // code.
    EdidBytes bytes{0,
                    255,
                    255,
                    255,
                    255,
                    255,
                    255,
                    0,
                    0x31,
                    0xD8,
                    1,
                    0,
                    0,
                    0,
                    0,
                    0,
                    255,
                    23,
                    1,
                    4,
                    0x80 | (context.project.setup.mapping.depth / 2 - 2) << 4 | (context.inLinux().onAuxBus ? 5 : 0),
                    (width + 5) / 10,
                    (height + 5) / 10,
                    120,
                    0x02};
    if (!addChromaticity(bytes, panel)) {
        bytes[24] |= 0x04;
        context.note("The panel file has no chromaticity, so that of sRGB stands in.");
    }
    bytes.resize(38, 0);
    bytes.resize(54, 1);
    EdidBytes last{0, 0, 0, 0x10};
    if (const std::string mark = context.shortMark(); !mark.empty())
        last = textDescriptor(0xFE, mark);
    last.resize(18, 0);
    for (const EdidBytes& descriptor :
         {detailedTiming(context.timing(), width, height), rangeDescriptor(context.timing()),
          textDescriptor(0xFC, edidName(context)), last})
        bytes.insert(bytes.end(), descriptor.begin(), descriptor.end());
    bytes.push_back(0);
    bytes.push_back(-std::accumulate(bytes.begin(), bytes.end(), 0));
    context.note("The maker code LNX, the product code, the year and the gamma of 2.2 are placeholders. The size is "
                 "rounded to whole millimetres.");
    context.noteTimingOnly();
    for (const std::string& remark : context.remarks())
        context.note(remark);
    return {bytes.begin(), bytes.end()};
}

} // namespace pb
