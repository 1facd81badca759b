#include "core/paste/bridge_dump.hpp"

#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/model/source.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

constexpr std::int64_t dsiRangeStep = 5'000'000;

std::optional<int> hexByte(std::string_view word) {
    word.remove_prefix(word.starts_with("0x") ? 2 : 0);
    const auto value = word.size() == 2 ? parseHex(word) : std::nullopt;
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

ImportedTiming bridgeTiming(const BridgeDump& dump, const Place& place) {
    const auto value = [&](int address, bool wide = false) {
        if (!dump.has(address) || (wide && !dump.has(address + 1)))
            place.fail(fmt::format(
                "the bridge's register 0x{:02x} is missing. Give all from 0x00 to 0x3c, as i2cdump prints them.",
                address + (dump.has(address) ? 1 : 0)));
        return dump.registers.at(address) | (wide ? dump.registers.at(address + 1) << 8 : 0);
    };
    const int links = (value(0x18) & 0x10) != 0 ? 1 : 2;
    if (value(0x24, true) == 0)
        place.fail("the bridge's registers hold no height. It needs the vertical timing only for its test pattern, so "
                   "they do not tell it.");
    ImportedTiming result{
        .name = "SN65DSI8x",
        .timing = {{},
                   place.axis(value(0x20, true), value(0x38) * links, value(0x2c, true) * links, value(0x34) * links),
                   place.axis(value(0x24, true), value(0x3a), value(0x30, true), value(0x36))},
        .mapping = dump.mapping(),
        .links = links,
        .deLow = dump.bit(0x18, 7),
        .line = place.line};
    result.timing.h.syncPositive = !dump.bit(0x18, 6);
    result.timing.v.syncPositive = !dump.bit(0x18, 5);
    if (links == 2)
        result.linksSwapped = dump.bit(0x1a, 6);
    if (dump.bit(0x1a, 5) || (links == 2 && dump.bit(0x1a, 4)))
        result.unjudged.emplace_back("lanes in reversed order");
    if (!dump.bit(0x0a, 0) || value(0x12) == 0) {
        result.notes.emplace_back(
            "The bridge takes its clock from REFCLK, or has no DSI range, so its registers do not tell the clock.");
        return result;
    }
    const Rational ratio((value(0x0b) >> 3) + 1, links);
    const Rational low = dump.dsiClock();
    const Rational usual = 60 * result.timing.pixelsPerFrame();
    const bool fits = usual * ratio >= low && usual * ratio < low + dsiRangeStep;
    result.timing.clock = place.clock(fits ? usual : (low + dsiRangeStep / 2) / ratio);
    const auto text = [](Rational hertz) { return formatRounded(hertz, Dimension::Frequency, 1); };
    result.notes.push_back(
        fmt::format("The DSI clock range is {}, for a pixel clock of {} to {}. 60 Hz is {}, which needs {}{}.",
                    formatRange(low, low + dsiRangeStep, Dimension::Frequency), text(low / ratio),
                    text((low + dsiRangeStep) / ratio), text(usual), text(usual * ratio),
                    fits ? ", and was taken" : "; the middle of the range was taken"));
    result.unjudged.emplace_back("only a range for the clock");
    return result;
}

} // namespace

BridgeDump BridgeDump::in(const std::vector<std::string>& text) {
    BridgeDump dump;
    bool named = false;
    bool unanswered = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        named = named || holds(lowered(text[i]), "dsi8") ||
                (holds(text[i], "i2c") && (holds(text[i], "0x2c") || holds(text[i], "0x2d"))) ||
                holds(text[i], "-002c") || holds(text[i], "-002d");
        const Words words(text[i], "{},;");
        const auto put = [&](std::optional<int> address, std::optional<int> value) {
            if (address && value) {
                dump.registers[*address] = *value;
                dump.lines[*address] = i + 1;
            }
        };
        if (const auto row =
                words[0].ends_with(':') ? hexByte(words[0].substr(0, words[0].size() - 1)) : std::nullopt) {
            for (std::size_t column = 0; column < (words.size() > 16 ? 16 : words.size() == 2 ? 1 : 0); ++column)
                put(*row + static_cast<int>(column), hexByte(words[column + 1]));
            if (*row == 0 && words.size() > 16 && words[1] == "xx" && (unanswered = true))
                dump.lines[0] = i + 1;
        } else if (words.has("i2cset")) {
            const std::size_t chip = std::min(words.find("0x2c"), words.find("0x2d"));
            put(hexByte(words[chip + 1]), hexByte(words[chip + 2]));
        } else if (words[0].starts_with("0x") && words[1].starts_with("0x") && !words[2].starts_with("0x")) {
            put(hexByte(words[0]), hexByte(words[1]));
        }
    }
    // Its first registers spell "58ISD".
    const bool identified = dump.has(0) && dump.has(1) ? dump.registers[0] == 0x35 && dump.registers[1] == 0x38
                                                       : dump.has(0x0a) && dump.has(0x18) && (dump.has(0x12) || named);
    dump.silent = unanswered && named && dump.registers.empty();
    return identified || dump.silent || (named && dump.has(0xe5) && !dump.has(0)) ? dump : BridgeDump();
}

Mapping BridgeDump::mapping() const {
    return *mappingNamed(!bit(0x18, 3) ? "jeida-18" : bit(0x18, 1) ? "jeida-24" : "vesa-24");
}

void readBridgeDump(Paste& paste) {
    if (const BridgeDump dump = BridgeDump::in(paste.lines); dump.has(0x18))
        paste.attempt("SN65DSI8x registers", ImportedTiming::Listed, [&] {
            return bridgeTiming(dump, {paste.file, dump.lines.at(0x18)});
        });
}

} // namespace pb
