#pragma once

#include "core/rules/rules.hpp"

#include <array>

namespace pb {

/// The seven power intervals, in the order in which they happen.
enum class Interval { VccRise, VccToData, DataToBacklight, BacklightToDataOff, DataOffToVcc, VccFall, OffTime };

inline constexpr std::array intervals{
    Interval::VccRise,      Interval::VccToData, Interval::DataToBacklight, Interval::BacklightToDataOff,
    Interval::DataOffToVcc, Interval::VccFall,   Interval::OffTime};

/// Its key is also that of the setting.
const Rule& ruleOf(Interval interval);
/// Empty for any other rule.
std::optional<Interval> intervalOf(const Rule& rule);

/// A delay of Linux's panels that spans a ramp of Vcc and the interval after it.
struct RampAndRest {
    const Rule& rule;
    Interval ramp;
    Interval rest;
};

inline constexpr std::array rampsAndRests{RampAndRest{rules::powerPrepare, Interval::VccRise, Interval::VccToData},
                                          RampAndRest{rules::powerUnprepare, Interval::VccFall, Interval::OffTime}};

/// An interval is negative when its events have crossed.
struct PowerSequence {
    std::array<Picoseconds, intervals.size()> times;

    Picoseconds& operator[](Interval interval) { return times.at(static_cast<std::size_t>(interval)); }
    Picoseconds operator[](Interval interval) const { return times.at(static_cast<std::size_t>(interval)); }

    friend bool operator==(const PowerSequence&, const PowerSequence&) = default;
};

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
