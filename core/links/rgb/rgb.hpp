#pragma once

#include "core/model/link_type.hpp"

/// Parallel RGB: a wire for each colour bit, beside a pixel clock, DE, HS and VS. The bits lie on D0 and up as in
/// Linux's bus formats, blue lowest. Its "lanes" are the control lines and the three bytes of that bus.
namespace pb::rgb {

const LinkType& type();

/// Red and blue have five bits, which stand for the upper five of six.
inline constexpr Mapping rgb565{"rgb565", 6, type, {}, "RGB565_1X16", 16};
inline constexpr Mapping rgb666{"rgb666", 6, type, {}, "RGB666_1X18"};
inline constexpr Mapping rgb888{"rgb888", 8, type, {}, "RGB888_1X24"};

inline constexpr Rule syncMode = derived(syncModeKey, "Sync mode", Dimension::Count, Topic::Link, RulePage::Lanes)
                                     .breaks("The module may not find the picture, and stay white or dark.")
                                     .editedAtItsKey()
                                     .vitalOnSome();
inline constexpr Rule syncEdge = derived(syncEdgeKey, "Sync edge", Dimension::Count, Topic::Link, RulePage::Lanes)
                                     .breaks(rules::wrongEdge)
                                     .editedAtItsKey();
inline constexpr Rule halfPeriod =
    derived("link.half_period", "Half the clock period", Dimension::Time, Topic::Link, RulePage::Lanes)
        .breaks(rules::bitErrors)
        .editedAt(rules::timingClock)
        .mendedByTiming();

} // namespace pb::rgb
