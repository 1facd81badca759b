
#include "core/links/common_faults.hpp"

#include "core/links/link_codec.hpp"

#include "core/base/text.hpp"
#include "core/model/link_type.hpp"
#include <fmt/format.h>

namespace pb {
namespace {

std::string laneWithPins(const Project& project, int lane) {
    const std::string name = project.expected().laneName(lane);
    const std::string pins = project.panel->pinsOf(name);
    return pins.empty() ? name : fmt::format("{} (pins {})", name, pins);
}

} // namespace

std::string StuckBit::argument(const LinkFormat& format) const {
    return fmt::format("{}:{:d}", part(format), high);
}

std::string StuckBit::part(const LinkFormat& /*format*/) const {
    return fmt::format("{}{}", "RGB"[channel], bit);
}

FaultAdvice StuckBit::advice(const Project& project) const {
    const FaultFacts facts = codecOf(project.expected()).faultFacts();
    return {fmt::format("{} stuck {}", part(project.expected()), high ? "high" : "low"), std::string(facts.stuckCause),
            std::string(facts.stuckFix)};
}

void StuckBit::rewire(const LinkFormat& /*format*/, Wiring& wiring) const {
    const Pixel mask = Pixel{1} << (channelShift(channel) + bit);
    wiring.held |= mask;
    wiring.heldHigh = high ? wiring.heldHigh | mask : wiring.heldHigh & ~mask;
}

FaultAdvice SwappedColours::advice(const Project& project) const {
    const FaultFacts facts = codecOf(project.expected()).faultFacts();
    constexpr std::array names{"red", "green", "blue"};
    return {capitalised(fmt::format("{} and {} swapped", names.at(first), names.at(second))),
            std::string(facts.coloursCause),
            "Device tree: check the controller's bus format and the frame buffer's pixel format, RGB against BGR. " +
                std::string(facts.coloursFix)};
}

FaultAdvice Shift::advice(const Project& /*project*/) const {
    const std::string distance = counted(std::abs(pixels), "pixel");
    return {
        fmt::format("Picture {} to the {}", distance, pixels > 0 ? "right" : "left"),
        "The pixels come at another time than the module or a bridge counts from the sync.",
        fmt::format("Device tree: {} hback-porch by {} and give hfront-porch the difference, or set the bridge to the "
                    "controller's porches. Check the polarity of HS too.",
                    pixels > 0 ? "shorten" : "lengthen", distance)};
}

FaultAdvice WrongMapping::advice(const Project& project) const {
    const Mapping expected = project.expected().mapping;
    std::string fix = codecOf(project.expected()).mappingFix(expected);
    if (const auto& strap = project.panel->strap; strap && (mapping == strap->high || mapping == strap->low))
        fix += fmt::format(" Or strap {} {}.", strap->name, mapping == strap->high ? "high" : "low");
    if (expected.type().facts().carrier == Carrier::Wires)
        return {
            fmt::format("Source sends {}", mapping.name),
            fmt::format("The source lays {} bits on a bus that is wired for {}, so each colour gets bits of another.",
                        mapping.bitsPerPixel(), expected.bitsPerPixel()),
            fix};
    return {fmt::format("Source sends {}", mapping.name),
            mapping.depth == expected.depth
                ? fmt::format(
                      "The module reads {}, so the bits of each colour land in other places. Full colours look right.",
                      expected.name)
                : fmt::format("The source sends {} bits per colour to a module that reads {}.", mapping.depth,
                              expected.depth),
            fix};
}

FaultAdvice SwappedLanes::advice(const Project& project) const {
    const LinkFormat format = project.expected();
    return {fmt::format("Lanes {} and {} swapped", format.laneName(first), format.laneName(second)),
            "Two pairs are crossed, so each one's bits are read as the other's.",
            fmt::format("Wiring: exchange {} and {}.", laneWithPins(project, first), laneWithPins(project, second))};
}

FaultAdvice InvertedLane::advice(const Project& project) const {
    return {fmt::format("Lane {} inverted", project.expected().laneName(lane)),
            "The two wires of a pair are crossed, so all its bits are inverted.",
            fmt::format("Wiring: exchange plus and minus of {}.", laneWithPins(project, lane))};
}

FaultAdvice OpenLane::advice(const Project& project) const {
    const LinkFormat format = project.expected();
    return {fmt::format("Lane {} open", format.laneName(lane)), std::string(codecOf(format).faultFacts().openLane),
            fmt::format("Wiring: check {} from end to end.", laneWithPins(project, lane))};
}

} // namespace pb
