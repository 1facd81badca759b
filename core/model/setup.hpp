#pragma once

#include "core/model/panel.hpp"
#include "core/model/source.hpp"
#include "core/model/timing.hpp"

#include <array>
#include <memory>
#include <optional>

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

struct Measurement;

/// What the engineer chose. A value that was not given leaves its rule unchecked.
struct Setup {
    Timing timing;
    PowerSequence power;
    std::optional<Microvolts> supply;
    std::optional<Microvolts> ripple;
    std::optional<Microamps> backlightCurrent; ///< Per LED string or lamp.
    Mapping mapping;                           ///< What the source sends.
    bool syncLow = false;                      ///< The source holds the HS and VS bits low.
    bool strapHigh = true;
    std::optional<Ppm> spread; ///< Each way from the centre.
    std::optional<Hertz> spreadRate;
    bool linksSwapped = false; ///< The source's first output carries the even pixels.

    std::shared_ptr<const Source> source; ///< Null for an ideal one.
    std::optional<Hertz> sourcePll;       ///< Replaces the PLL frequency of the source's profile.
    int dsiLanes = 4;

    /// By setting key: the readings that were entered, and the delays of extra signals.
    std::map<std::string, Rational, std::less<>> values;
    std::map<std::string, std::string> waivers;     ///< Reasons by rule.
    std::shared_ptr<const Measurement> measurement; ///< Of a real board; may be null.

    std::optional<Rational> value(std::string_view key) const;
    std::optional<Rational> value(const Rule& rule) const { return value(rule.key); }
    friend bool operator==(const Setup&, const Setup&) = default;
};

/// A module and a setup for it. Cheap to copy, so a job can take a snapshot.
struct Project {
    std::shared_ptr<const Panel> panel;
    Setup setup;

    /// The link as the source drives it.
    LinkFormat sent() const;
    /// The link as the module reads it, given the strap.
    LinkFormat expected() const;
    /// The timing with the clock that the source really makes.
    Timing achieved() const;
    /// A rule's limit, with bounds in Tc, UI or frames worked out for the achieved timing.
    std::vector<Limit> bands(const Rule& rule) const;
    friend bool operator==(const Project&, const Project&) = default;
};

/// In seconds.
Rational periodOf(Per per, const LinkFormat& link, const Timing& timing);

} // namespace pb
