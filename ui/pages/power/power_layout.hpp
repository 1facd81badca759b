#pragma once

#include "core/model/power_events.hpp"
#include "core/model/setup.hpp"

#include <array>

namespace pb::ui {

/// Places the events along x. At true scale x is seconds. Otherwise each interval has a scale of its own, on which
/// its usual length takes one unit; events always keep their true order, also when an interval is negative.
struct PowerLayout {
    using Seconds = std::array<double, intervals.size()>;
    using Places = std::array<double, PowerEventCount>;

    bool trueScale = false;
    Seconds usual{};
    double onOrigin = 0;  ///< The place of Rise10.
    double offOrigin = 0; ///< The place of Fall90.

    Places place(const Seconds& times) const;
    /// The same with one interval changed.
    Places placeWith(Seconds times, Interval interval, double time) const;
    /// The length of an interval at which its arrow, from its first event to its second, spans `width`.
    double timeFor(const Seconds& times, Interval interval, double width) const;
    /// The place of any moment, given as seconds after an event, and the way back.
    double placeAfter(const Seconds& times, PowerEvent event, double seconds) const;
    double secondsAfter(const Seconds& times, PowerEvent event, double x) const;
};

PowerLayout::Seconds secondsOf(const PowerSequence& power);

} // namespace pb::ui
