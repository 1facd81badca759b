#include "core/base/error.hpp"
#include "core/exports/export_context.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

std::string writeSn65dsi8x(ExportContext& context) {
    const Setup& setup = context.project.setup;
    const int links = context.panel().link.links;
    // What the bridge can send, and whether that is its "format 1", with the low bits on the fourth lane.
    const std::map<std::string_view, bool> formats{{"jeida-18", true}, {"jeida-24", true}, {"vesa-24", false}};
    if (!formats.contains(setup.mapping.name) || links > 2)
        throw InputError("the SN65DSI83 and SN65DSI84 send 18 or 24 bits on one or two LVDS links, so they cannot "
                         "drive this setup.");
    if (!setup.source || setup.source->registers != "sn65dsi8x")
        throw InputError("these registers are checked against the bridge's limits, so choose the source sn65dsi83 or "
                         "sn65dsi84 first.");
    const Timing& timing = context.timing();
    std::string body;
    const auto put = [&](int address, std::int64_t value, std::string_view what) {
        if (value < 0 || value > 255)
            throw InputError(
                fmt::format("register 0x{:02x} ({}) would be {}, which does not fit 8 bits.", address, what, value));
        body += fmt::format("0x{:02x} 0x{:02x}  # {}\n", address, value, what);
    };
    const auto putWord = [&](int address, int value, const std::string& what) {
        put(address, value & 255, what + ", low");
        put(address + 1, value >> 8, what + ", high");
    };
    const auto perLink = [&](int pixels) {
        if (pixels % links != 0)
            throw InputError(
                "with two links the bridge counts horizontal porches and sync in pairs of pixels. Make them even.");
        return pixels / links;
    };
    const bool dual = links == 2;
    const int channels = dual ? 3 : 2; // Bit 1 is channel A, bit 0 channel B.
    const std::int64_t range = (timing.clock.count / links - 12'500'000) / 25'000'000;
    const Rational dsiClock = timing.clock.si() * dsiClockRatio(setup.dsiLanes);
    put(0x09, 0, "no soft reset");
    put(0x0d, 0, "PLL off");
    put(0x0a, std::clamp<std::int64_t>(range, 0, 5) << 1 | 1, "LVDS clock range, from the DSI clock");
    put(0x12, (dsiClock / 5'000'000).floor(), "DSI clock range");
    put(0x0b, (12 * links / setup.dsiLanes - 1) << 3, "DSI clock divider");
    put(0x10, 0x26 | (4 - setup.dsiLanes) << 3, "DSI lanes");
    put(0x11, 0, "no equalisation");
    context.carry(rules::linkDePolarity.key);
    put(0x18,
        (setup.deLow() ? 0x80 : 0) | (timing.h.syncPositive ? 0 : 0x40) | (timing.v.syncPositive ? 0 : 0x20) |
            (dual ? 0 : 0x10) | (setup.mapping.depth == 8 ? channels << 2 : 0) |
            (formats.at(setup.mapping.name) ? channels : 0),
        "polarities, links, depth and mapping");
    put(0x19, 0x05, "LVDS swing");
    put(0x1a, setup.linksSwapped ? 0x43 : 0x03, "link order and termination");
    put(0x1b, 0, "common mode");
    putWord(0x20, timing.h.active, "active width");
    putWord(0x24, timing.v.active, "active height");
    putWord(0x28, 33, "sync delay");
    putWord(0x2c, perLink(timing.h.sync), "horizontal sync");
    putWord(0x30, timing.v.sync, "vertical sync");
    put(0x34, perLink(timing.h.back), "horizontal back porch");
    put(0x36, timing.v.back, "vertical back porch");
    put(0x38, perLink(timing.h.front), "horizontal front porch");
    put(0x3a, timing.v.front, "vertical front porch");
    put(0x3c, 0, "test pattern off");
    put(0x0d, 1, "PLL on; then wait 3 ms");
    put(0x09, 1, "soft reset; then wait 10 ms");
    context.note(fmt::format("Write these in order, as register and value. The DSI host must send 24-bit pixels on {} "
                             "lanes with a continuous clock of {}.",
                             setup.dsiLanes, formatQuantity(dsiClock, Dimension::Frequency)));
    context.note("The power sequence is not in these registers.");
    context.carry(rules::linkMapping.key);
    context.carry(linkOrderKey);
    return context.lineComment("#") + "\n" + body;
}

} // namespace pb
