#pragma once

#include "core/model/power_events.hpp"

#include <algorithm>
#include <array>

namespace pb {

/// What a channel of a capture shows.
enum class Role { Vcc, Data, Backlight, Current, De, Clock };
inline constexpr std::array roles{Role::Vcc, Role::Data, Role::Backlight, Role::Current, Role::De, Role::Clock};
inline constexpr std::array roleNames{"vcc", "data", "backlight", "current", "de", "clock"};
inline constexpr std::array roleTitles{"Vcc", "Data", "Backlight", "Current", "DE", "Clock"};

/// One value read off a capture, in SI units and whole pixels. Not yet judged, so it outlives a change of limits.
struct Measured {
    /// Anything larger is no measurement, and would not fit an exact number.
    static constexpr double largest = 1e13;
    RuleRef rule;
    double value = 0;
    double uncertainty = 0;
    double from = 0; ///< Where in the capture, in seconds.
    double to = 0;
    int cycle = 0;        ///< From 1; 0 if it belongs to no power cycle.
    bool clipped = false; ///< The instrument was over range, so the true value may be anything beyond.
    bool atLeast = false; ///< One of its edges is not in the capture, so it can break a maximum but meet no limit.

    friend bool operator==(const Measured&, const Measured&) = default;
};

struct MeasuredEdge {
    PowerEvent event = Rise10;
    double time = 0;
    double level = 0;
    int cycle = 0;
    double moved = 0; ///< How far a user has moved it from where it was found.

    friend bool operator==(const MeasuredEdge&, const MeasuredEdge&) = default;
};

/// A channel cut down to a few thousand points that keep its extremes, finest around the edges.
struct ReducedTrace {
    Role role = Role::Vcc;
    std::string name;
    std::string unit;
    double factor = 1; ///< The probe factor, negative if inverted. It is not applied to `values`.
    std::vector<double> times;
    std::vector<float> values;

    friend bool operator==(const ReducedTrace&, const ReducedTrace&) = default;
};

/// A doubt about a capture that touches only some rules, and keeps those from counting as proven.
struct Caveat {
    std::string text; ///< Its cause, and how to capture again.
    std::vector<RuleRef> rules = {};
    bool undermines = false; ///< A failure of those rules may be the capture's own, and so only warns.

    friend bool operator==(const Caveat&, const Caveat&) = default;
};

/// What a project keeps of a capture.
struct Measurement {
    std::string name;
    std::vector<Measured> values;
    std::vector<MeasuredEdge> edges;
    std::vector<ReducedTrace> traces;
    std::vector<std::string> notes;
    std::vector<std::string> doubts; ///< Guesses that could turn any failure into a pass.
    std::vector<Caveat> caveats = {};
    std::vector<ReducedTrace> spare = {}; ///< Channels without a role.

    /// The doubts, the caveats, and one for the edges that were moved.
    std::vector<Caveat> allCaveats() const;
    /// With an edge at another time, and the intervals that start or end there changed to suit.
    Measurement withEdgeAt(std::size_t edge, double time) const;

    bool has(Role role) const {
        return std::any_of(traces.begin(), traces.end(),
                           [role](const ReducedTrace& trace) { return trace.role == role; });
    }

    friend bool operator==(const Measurement&, const Measurement&) = default;
};

} // namespace pb
