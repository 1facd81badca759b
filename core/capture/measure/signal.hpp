#pragma once

#include "core/capture/capture.hpp"

#include <algorithm>
#include <optional>

namespace pb {

/// A point in time, and how far off it may be.
struct Instant {
    double time = 0;
    double uncertainty = 0;
    std::size_t index = 0; ///< The first sample after it.
};

/// A stretch in which a signal is active. An end that lies outside the capture is open.
struct Burst {
    Instant on;
    Instant off;
    bool openStart = false;
    bool openEnd = false;
};

/// A channel behind its probe factor, with the statistics that finding edges needs.
class Signal {
public:
    Signal(std::shared_ptr<const Channel> source, double scale);

    std::shared_ptr<const Channel> channel;
    double factor;
    double low = 0; ///< The levels, spikes and overshoot aside.
    double top = 0;
    double high = 0;  ///< The highest that it stays at for more than a spike.
    double noise = 0; ///< Standard deviation where the signal is quiet.
    double step = 0;  ///< Of the converter.

    std::size_t size() const { return channel->values.size(); }
    double operator[](std::size_t i) const { return channel->values[i] * factor; }
    double timeOf(std::size_t i) const { return channel->time->at(i); }
    std::size_t indexAt(double time) const { return channel->time->indexAt(time); }
    bool isLogic() const { return channel->unit.empty(); }
    /// Nothing but noise around one level.
    bool isFlat() const;
    std::pair<double, double> extremes(std::size_t first, std::size_t last) const;
    /// Values at up to `most` even times from one sample to another, sorted.
    std::vector<double> sorted(std::size_t first, std::size_t last, std::size_t most = 30'000) const;

    /// The highest level that it keeps for about `duration`, and where; zero if there is no such stretch above zero.
    struct Held {
        double level = 0;
        double uncertainty = 0;
        double from = 0;
        double to = 0;
    };
    Held highestHeld(std::size_t first, std::size_t last, double duration) const;

    /// Where the edge that has passed `level` by sample `after` crossed it. A line is fitted where noise blurs the
    /// place; with ringing it is the first crossing. Empty if the capture starts past the level.
    std::optional<Instant> crossing(double level, bool rising, std::size_t after) const;
    /// How far beyond a level a sample must be to count as past it.
    double band() const;
    /// The times at which it passes the middle of its levels, alternately up and down from the first rise.
    std::vector<double> toggles() const;
};

struct Activity {
    std::vector<Burst> bursts;
    double level = 0; ///< The threshold.
    bool toggling = false;
    std::size_t glitches = 0; ///< Of one or two samples, which are left out.
    double activeTime() const;
};

/// When it swings to and fro by more than `swing`, whatever its level.
Activity togglingOf(const Signal& signal, double swing);

/// When a level, a logic line, a clock or PWM is active. `cycles` is how often it is expected to switch on.
Activity activityOf(const Signal& signal, std::optional<double> threshold, std::size_t cycles);

} // namespace pb
