#include "core/links/rgb/rgb_faults.hpp"

#include "core/links/rgb/rgb.hpp"

#include <fmt/format.h>

#include <functional>
#include <map>

namespace pb::rgb {
namespace {

/// `from` gives the bit that arrives on each of a colour's, or -1. It acts on what earlier faults have left there.
void crossWires(const LinkFormat& format, Wiring& wiring, int channel, const std::function<int(int)>& from) {
    const std::map<int, int> before = wiring.crossed;
    for (int bit = lowestBit(format.mapping, channel); bit < format.mapping.depth; ++bit) {
        const int place = from(bit) < 0 ? -1 : channelShift(channel) + from(bit);
        wiring.crossed[channelShift(channel) + bit] = before.contains(place) ? before.at(place) : place;
    }
}

} // namespace

int lowestBit(const Mapping& mapping, int channel) {
    return mapping == rgb565 && channel != 1 ? 1 : 0;
}

std::string SwappedBits::argument(const LinkFormat& /*format*/) const {
    return fmt::format("{0}{1}:{0}{2}", "RGB"[channel], bit, bit + 1);
}

FaultAdvice SwappedBits::advice(const Project& project) const {
    const auto wire = [&](int number) { return fmt::format("{}{}", "RGB"[channel], number); };
    const auto withPin = [&](int number) {
        const std::string pin = project.panel->pinsOf(wire(number));
        return pin.empty() ? wire(number) : fmt::format("{} (pin {})", wire(number), pin);
    };
    return {fmt::format("{} and {} swapped", wire(bit), wire(bit + 1)),
            "Two neighbouring wires are crossed, so ramps have steps. Full colours look right.",
            fmt::format("Wiring: exchange {} and {}.", withPin(bit), withPin(bit + 1))};
}

void SwappedBits::rewire(const LinkFormat& format, Wiring& wiring) const {
    crossWires(format, wiring, channel, [this](int to) { return to == bit ? bit + 1 : to == bit + 1 ? bit : to; });
}

FaultAdvice ReversedBits::advice(const Project& /*project*/) const {
    return {colours.size() > 1 ? "Bits of every colour reversed" : fmt::format("Bits of {} reversed", colours),
            "The highest bit arrives as the lowest, so ramps turn into stripes. Full colours look right.",
            "Wiring: turn that group of wires round; bit 0 is the least significant."};
}

void ReversedBits::rewire(const LinkFormat& format, Wiring& wiring) const {
    for (int channel = 0; channel < 3; ++channel)
        if (colours.find("RGB"[channel]) != std::string::npos)
            crossWires(format, wiring, channel,
                       [&](int to) { return format.mapping.depth - 1 + lowestBit(format.mapping, channel) - to; });
}

FaultAdvice LowAligned::advice(const Project& /*project*/) const {
    return {"Six bits wired to the low end",
            "The module's top two bits of each colour stay low, so the picture is right but very dark.",
            "Wiring: connect the source's highest bit to the module's highest, and ground the two lowest."};
}

void LowAligned::rewire(const LinkFormat& format, Wiring& wiring) const {
    for (int channel = 0; channel < 3; ++channel)
        crossWires(format, wiring, channel, [&](int to) { return to + 2 < format.mapping.depth ? to + 2 : -1; });
}

} // namespace pb::rgb
