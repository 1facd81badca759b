#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pb {

/// When the samples of a channel were taken: evenly, or at listed times.
struct TimeBase {
    std::size_t count = 0;
    double start = 0;
    double interval = 0;       ///< The mean step; with listed times, how finely a change can be placed.
    std::vector<double> times; ///< Empty if even.

    double at(std::size_t i) const { return times.empty() ? start + interval * static_cast<double>(i) : times[i]; }
    double end() const { return at(count - 1); }
    /// The last sample at or before `time`; the first if there is none.
    std::size_t indexAt(double time) const;
};

struct Extremes {
    float low = 0;
    float high = 0;
};

/// One signal. Immutable, and shared between threads.
class Channel {
public:
    /// `samples` has one finite value for each time, and at least one.
    Channel(std::string title, std::string unitName, std::shared_ptr<const TimeBase> base, std::vector<float> samples);

    std::string name;
    std::string unit; ///< "V", "A", or "" for logic levels and buses.
    std::shared_ptr<const TimeBase> time;
    std::vector<float> values;
    std::size_t overRange = 0; ///< Samples that the instrument could not measure; they hold the channel's extreme.

    /// Each value stands until the next, as in a list of changes.
    bool held() const { return unit.empty() && !time->times.empty(); }
    /// Of the samples `first` to `last`, both included, in nearly constant time.
    Extremes extremes(std::size_t first, std::size_t last) const;
    Extremes extremes() const { return extremes(0, values.size() - 1); }
    /// Points to draw between two times, about two for each of `columns`, which leave out no extreme.
    std::vector<std::pair<double, float>> outline(double from, double to, int columns) const;

private:
    std::vector<std::vector<Extremes>> m_pyramid;
};

struct Capture {
    std::string name;
    std::vector<std::shared_ptr<const Channel>> channels;
    std::vector<std::string> notes;
    std::vector<std::string> doubts; ///< What could not be confirmed about its file's format.
    std::size_t samples = 0;         ///< These three are of the first file.
    double start = 0;
    double interval = 0; ///< Negative if its time ran backwards.

    /// Every channel, then the single bits of narrow buses as NAME[BIT].
    std::vector<std::string> choices() const;
    /// By one of those names in any letter case, or by its number from 1. Throws InputError.
    std::shared_ptr<const Channel> find(std::string_view wanted) const;
};

} // namespace pb
