#pragma once

#include "core/model/setup.hpp"

#include <array>

namespace pb {

/// The events of one power cycle. The first four are power-on, the rest power-off.
enum PowerEvent { Rise10, Rise90, DataOn, LightOn, LightOff, DataOff, Fall90, Fall10, NextRise10, PowerEventCount };

struct IntervalEvents {
    PowerEvent from;
    PowerEvent to;
    PowerEvent placed; ///< The one of the two whose place this interval decides.
};

IntervalEvents eventsOf(Interval interval);

/// Seconds from Rise10 for the events of power-on, and from Fall90 for those of power-off.
std::array<Rational, PowerEventCount> eventTimes(const PowerSequence& power);

/// The events in the order in which they happen, power-on first.
std::array<PowerEvent, PowerEventCount> eventOrder(const PowerSequence& power);

} // namespace pb
