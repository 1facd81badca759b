#pragma once

#include "core/links/fault.hpp"

#include <string>

/// What can be miswired on a parallel bus, besides the faults of all links.
namespace pb::rgb {

/// The lowest bit of a colour that has a wire.
int lowestBit(const Mapping& mapping, int channel);

/// Two neighbouring wires of a colour are crossed.
struct SwappedBits : FaultEffect {
    static constexpr FaultKind kind{"swap-bits", "Swapped bits", FaultKind::InCable, true};
    SwappedBits(int ofChannel, int lower) : channel(ofChannel), bit(lower) {}
    std::string argument(const LinkFormat& format) const override;
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& format, Wiring& wiring) const override;

    int channel;
    int bit;
};

/// The wires of one colour, or of all, are in the opposite order.
struct ReversedBits : FaultEffect {
    static constexpr FaultKind kind{"reverse-bits", "Reversed bits", FaultKind::InCable, true};
    explicit ReversedBits(std::string_view letters) : colours(letters) {}
    std::string argument(const LinkFormat& /*format*/) const override { return colours; }
    std::string part(const LinkFormat& /*format*/) const override { return {}; }
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& format, Wiring& wiring) const override;

    std::string colours;
};

/// A narrower source is wired to the module's low bits, and the high ones are grounded.
struct LowAligned : FaultEffect {
    static constexpr FaultKind kind{"low-aligned", "Wired to the low bits", FaultKind::InCable, true};
    FaultAdvice advice(const Project& project) const override;
    void rewire(const LinkFormat& format, Wiring& wiring) const override;
};

} // namespace pb::rgb
