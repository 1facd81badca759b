#include "core/faults/faults.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

std::string laneWithPins(const Project& project, int lane) {
    const std::string name = project.expected().laneName(lane);
    const std::string pins = project.panel->pinsOf(name);
    return pins.empty() ? name : fmt::format("{} (pins {})", name, pins);
}

FaultAdvice mappingAdvice(const Project& project, Mapping sent) {
    const Mapping expected = project.expected().mapping;
    std::string fix = isLvds(sent) ? fmt::format("Device tree: data-mapping = \"{}\".", nameOf(expected))
                                   : fmt::format("Set the source to {} bits per colour.", depthOf(expected));
    if (const auto& strap = project.panel->strap; strap && (sent == strap->high || sent == strap->low))
        fix += fmt::format(" Or strap {} {}.", strap->name, sent == strap->high ? "high" : "low");
    return {fmt::format("Source sends {}", nameOf(sent)),
            depthOf(sent) == depthOf(expected)
                ? fmt::format(
                      "The module reads {}, so the bits of each colour land in other places. Full colours look right.",
                      nameOf(expected))
                : fmt::format("The source sends {} bits per colour to a module that reads {}.", depthOf(sent),
                              depthOf(expected)),
            fix};
}

} // namespace

FaultAdvice adviceOn(const Project& project, const Fault& fault) {
    const LinkFormat format = project.expected();
    switch (fault.kind) {
    case Fault::WrongMapping:
        return mappingAdvice(project, static_cast<Mapping>(fault.a));
    case Fault::Stuck:
        return {fmt::format("{}{} stuck {}", "RGB"[fault.a], fault.b, fault.level == 0 ? "low" : "high"),
                "One colour bit never changes, on every link, so it is lost before the serialiser.",
                "Wiring: check that line of the parallel bus into the transmitter, and its pin multiplexing."};
    case Fault::Mirror:
        return {"Slots mirrored", "Each lane's seven bits are sent in reverse, so DE is not where the module looks.",
                "Device tree: remove data-mirror, or clear the transmitter's bit-order setting."};
    case Fault::SingleLink:
        return {"Source drives one link",
                "Every pixel goes to the first link, at a clock that the module may not even lock to.",
                format.links == 2 ? "Device tree: give both ports, with dual-lvds-odd-pixels and dual-lvds-even-pixels."
                                  : "Set the source to drive every link."};
    case Fault::Sections:
        return {fault.a == 1 ? "Source sends one section" : fmt::format("Source sends {} sections", fault.a),
                "The source and the module divide the picture among the lanes differently.",
                fmt::format("Set the transmitter's number of sections to {}.", format.sections)};
    case Fault::SwapLinks:
        return {
            "Links swapped",
            "Neighbouring pixels change places, so text and slopes look ragged. Flat colours look right.",
            "Device tree: exchange dual-lvds-odd-pixels and dual-lvds-even-pixels, or cross the links in the cable."};
    case Fault::ReverseLanes:
        return {
            "Lane order reversed", fmt::format("Each group of {} pixels is mirrored.", format.links / format.sections),
            "Wiring: check which end of the cable is pin 1, with the power off; or set the transmitter's lane swap."};
    case Fault::Swap:
        return {
            fmt::format("Lanes {} and {} swapped", format.laneName(fault.a), format.laneName(fault.b)),
            "Two pairs are crossed, so each one's bits are read as the other's.",
            fmt::format("Wiring: exchange {} and {}.", laneWithPins(project, fault.a), laneWithPins(project, fault.b))};
    case Fault::Invert:
        return {fmt::format("Lane {} inverted", format.laneName(fault.a)),
                "The two wires of a pair are crossed, so all its bits are inverted.",
                fmt::format("Wiring: exchange plus and minus of {}.", laneWithPins(project, fault.a))};
    case Fault::Open:
        break;
    }
    return {fmt::format("Lane {} open", format.laneName(fault.a)),
            format.lvds()
                ? "A pair is not connected or not driven; it is taken to read as zeros."
                : "A pair is not connected; it is taken to read as zeros, though a real module may not lock at all.",
            fmt::format("Wiring: check {} from end to end.", laneWithPins(project, fault.a))};
}

} // namespace pb
