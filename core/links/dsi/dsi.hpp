#pragma once

#include "core/model/link_type.hpp"

/// MIPI DSI in video mode on a D-PHY: one to four lanes, beside a clock lane at half their rate.
namespace pb::dsi {

const LinkType& type();

inline constexpr Mapping rgb565{"dsi-rgb565", 6, type, {}, "RGB565_1X16", 16, "MIPI_DSI_FMT_RGB565"};
/// Each colour takes a byte.
inline constexpr Mapping rgb666{"dsi-rgb666", 6, type, {}, "RGB666_1X24_CPADHI", 24, "MIPI_DSI_FMT_RGB666"};
inline constexpr Mapping rgb666Packed{"dsi-rgb666-packed",         6, type, {}, "RGB666_1X18", 18,
                                      "MIPI_DSI_FMT_RGB666_PACKED"};
inline constexpr Mapping rgb888{"dsi-rgb888", 8, type, {}, "RGB888_1X24", 24, "MIPI_DSI_FMT_RGB888"};

inline constexpr Rule laneRate = planned(laneRateKey, "Lane rate", Dimension::BitRate, Topic::Link, RulePage::Lanes)
                                     .breaks(rules::noLock)
                                     .vitalOnSome();
inline constexpr Rule videoMode = derived(videoModeKey, "Video mode", Dimension::Count, Topic::Link, RulePage::Lanes)
                                      .breaks(rules::badTiming)
                                      .editedAtItsKey()
                                      .vitalOnSome();
inline constexpr Rule clockMode = derived(clockModeKey, "Clock lane", Dimension::Count, Topic::Link, RulePage::Lanes)
                                      .breaks(rules::noLock)
                                      .editedAtItsKey();
inline constexpr Rule endOfTransmission = derived(eotKey, "EOT packet", Dimension::Count, Topic::Link, RulePage::Lanes)
                                              .breaks("The module may report errors, or lose lines.")
                                              .editedAtItsKey();

} // namespace pb::dsi
