#pragma once

#include "core/model/link_format.hpp"

#include <cstdint>
#include <span>
#include <string>

namespace pb {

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

/// A mapping's slots, by byte.
using SlotTable = std::vector<std::vector<Slot>>;

/// From rows such as "DE VS HS B5 B4 B3 B2", with - for a reserved slot.
SlotTable parseSlots(std::initializer_list<std::string_view> rows);

/// How many bytes a link sends in a clock.
int bytesPerPixel(const LinkFormat& format);

} // namespace pb
