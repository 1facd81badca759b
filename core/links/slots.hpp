#pragma once

#include "core/model/link_format.hpp"

#include <cstdint>
#include <span>
#include <string>

namespace pb {

/// The LVDS clock lane over one clock, slot 0 in bit 6.
inline constexpr std::uint8_t clockLaneSlots = 0b1100011;

/// What one bit of a lane carries.
struct Slot {
    enum Kind { Red, Green, Blue, De, Hs, Vs, Reserved };

    Kind kind = Reserved;
    int bit = 0; ///< Of the colour code.

    bool isColour() const { return kind <= Blue; }
    /// "R5", "DE", "–".
    std::string name() const;
    friend bool operator==(const Slot&, const Slot&) = default;
};

/// The bits of one byte that a link sends in a clock, most significant first: the seven slots of LVDS lane `index`
/// in sending order, or the eight bits of V-by-One byte `index`.
std::span<const Slot> slotsOf(Mapping mapping, int index);

/// How many such bytes a link sends in a clock.
int bytesPerPixel(const LinkFormat& format);

} // namespace pb
