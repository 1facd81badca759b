
#include "core/links/common_faults.hpp"

#include "core/links/link_codec.hpp"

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
    return {fmt::format("{} stuck {}", part(project.expected()), high ? "high" : "low"),
            "One colour bit never changes, on every link, so it is lost before the serialiser.",
            "Wiring: check that line of the parallel bus into the transmitter, and its pin multiplexing."};
}

void StuckBit::rewire(const LinkFormat& /*format*/, Wiring& wiring) const {
    const Pixel mask = Pixel{1} << (channelShift(channel) + bit);
    wiring.held |= mask;
    wiring.heldHigh = high ? wiring.heldHigh | mask : wiring.heldHigh & ~mask;
}

FaultAdvice WrongMapping::advice(const Project& project) const {
    const Mapping expected = project.expected().mapping;
    std::string fix = codecOf(project.expected()).mappingFix(expected);
    if (const auto& strap = project.panel->strap; strap && (mapping == strap->high || mapping == strap->low))
        fix += fmt::format(" Or strap {} {}.", strap->name, mapping == strap->high ? "high" : "low");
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
