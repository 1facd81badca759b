#pragma once

#include "core/model/link_type.hpp"

/// LVDS: seven bits on each pair in a clock, beside a clock pair; one, two or four links.
namespace pb::lvds {

const LinkType& type();

/// The names are those of Linux's `data-mapping`.
inline constexpr Mapping jeida18{"jeida-18", 6, type, "JEIDA", "RGB666_1X7X3_SPWG"};
inline constexpr Mapping vesa24{"vesa-24", 8, type, "VESA", "RGB888_1X7X4_SPWG"};
inline constexpr Mapping jeida24{"jeida-24", 8, type, "JEIDA", "RGB888_1X7X4_JEIDA"};
inline constexpr Mapping vesa30{"vesa-30", 10, type, "VESA", "RGB101010_1X7X5_SPWG"};
inline constexpr Mapping jeida30{"jeida-30", 10, type, "JEIDA", "RGB101010_1X7X5_JEIDA"};

inline constexpr int slotsPerClock = 7;

inline constexpr Rule syncBits = derived(syncBitsKey, "HS and VS bits", Dimension::Count, Topic::Link, RulePage::Lanes)
                                     .breaks("The module may operate abnormally.")
                                     .editedAtItsKey();

} // namespace pb::lvds
