#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/links/lane_stream.hpp"
#include "core/links/link_codec.hpp"
#include "core/links/reference_codec.hpp"
#include "core/links/slots.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb::cli {
namespace {

Pixel parsePixel(const std::string& text, int bits) {
    std::vector<int> codes;
    for (const std::string& part : split(text, ','))
        codes.push_back(parseInt(part).value_or(-1));
    if (codes.size() != 3 ||
        std::any_of(codes.begin(), codes.end(), [&](int code) { return code < 0 || code > maxCode(bits); }))
        throw InputError(
            fmt::format("--pixel {}: write R,G,B with codes from 0 to {}.", inQuotes(text), maxCode(bits)));
    return rgbPixel(codes[0], codes[1], codes[2]);
}

/// Pixels go to the links in turn; the last clock is filled up with black.
Exit encodePixels(Invocation& call, const Project& project) {
    const LinkFormat format = project.sent();
    const LinkCodec& codec = codecOf(format);
    const int bits = project.panel->bits();
    const Raster raster = rasterOf(project.setup);
    if (static_cast<int>(call.all("--pixel").size()) > raster.h.active)
        throw InputError(fmt::format("--pixel: a line has only {} pixels.", raster.h.active));
    std::vector<std::vector<Pixel>> links(format.links);
    std::size_t clocks = 0;
    int x = 0;
    for (const std::string& text : call.all("--pixel")) {
        auto& link = links[raster.placeOf(format, x++).first];
        link.push_back(convertDepth(parsePixel(text, bits), bits, format.mapping.depth));
        clocks = std::max(clocks, link.size());
    }
    Json json{{"mapping", format.mapping.name}, {"lanes", Json::array()}};
    std::string text;
    for (int lane = 0; lane < format.lanes(); ++lane) {
        // The levels of a bus's control lines do not follow from the pixels.
        if (format.type().facts().carrier == Carrier::Wires && bitsOnLane(format, lane) == 0)
            continue;
        auto& pixels = links[lane / format.lanesPerLink()];
        pixels.resize(clocks);
        std::vector<int> bytes;
        for (const Pixel pixel : pixels) {
            const LinkWord word = encodePixel(format, pixel, {.de = true});
            const auto first = word.begin() + lane % format.lanesPerLink() * format.bytesPerClock();
            bytes.insert(bytes.end(), first, first + format.bytesPerClock());
        }
        json["lanes"].push_back({{"name", format.laneName(lane)}});
        text += fmt::format("{:<{}}", format.laneName(lane), format.type().facts().carrier == Carrier::Wires ? 8 : 4);
        if (!codec.look().clockSlots) {
            json["lanes"].back()["bytes"] = bytes;
            text += fmt::format("{:02X}\n", fmt::join(bytes, " "));
            continue;
        }
        std::vector<std::string> words(bytes.size());
        std::transform(bytes.begin(), bytes.end(), words.begin(),
                       [&](int byte) { return fmt::format("{:0{}b}", byte, format.bitsPerClock()); });
        json["lanes"].back()["bits"] = join(words, "");
        text += join(words, " ") + "  ";
        for (const Slot slot : codec.slotsOf(format.mapping, lane % format.lanesPerLink()))
            text += " " + slot.name();
        text += '\n';
    }
    call.print(json, text);
    return Done;
}

Exit runEncode(Invocation& call) {
    const Project project = call.open();
    if (call.has("--pixel")) {
        for (const char* other : {"--pattern", "--image", "--format", "--output", "--lines", "--frames"})
            if (call.has(other))
                throw InputError(fmt::format("--pixel prints its result and does not go with {}.", other));
        return encodePixels(call, project);
    }
    if (!call.has("--format") || !call.has("--output"))
        throw InputError("give --pixel R,G,B, or a --pattern or --image with --format and -o.");
    StreamRequest request{.format = streamFormatNamed(call.text("--format")),
                          .frames = call.number("--frames", 1, 100'000, 1),
                          .picture = call.pictures(project)};
    if (call.has("--lines")) {
        const auto ends = split(call.text("--lines"), ':');
        if (ends.size() != 2 || !parseInt(ends[0]) || !parseInt(ends[1]))
            throw InputError(fmt::format("--lines {}: write A:B, such as 0:2 for the first two lines.",
                                         inQuotes(call.text("--lines"))));
        request.firstLine = *parseInt(ends[0]);
        request.endLine = parseInt(ends[1]);
    }
    writeLaneStream(project, request, call.path("--output"));
    call.wrote();
    return Done;
}

} // namespace

Command encodeCommand() {
    return {"encode", "Show or write what the source sends on the lanes",
            withPictureOptions({targetOption(),
                                setOption(),
                                {"--pixel", Option::List, "R,G,B for each pixel from x = 0"},
                                {"--format", Option::Optional, "vcd, hex or bin"},
                                {"--lines", Option::Optional, "A:B, from line A up to but not including B"},
                                {"--frames", Option::Optional, "How many frames"},
                                outputOption(Option::Optional)}),
            runEncode};
}

} // namespace pb::cli
