#include "core/capture/measure/signal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <tuple>

namespace pb {

namespace {

/// Noise stays within this many deviations of its mean, in captures of any usual length.
constexpr double noiseReach = 4;
/// A swing of fewer deviations than this, or of fewer volts, is no signal.
constexpr double leastSwingInNoise = 10;
constexpr double leastSwingVolts = 0.05;
/// However noisy a signal is, the band around a threshold stays within this share of its level.
constexpr double widestBand = 0.05;
/// Noise is taken from the quietest tenth of the blocks, whose estimates lie a tenth below the mean.
constexpr double quietShare = 0.1;
constexpr double quietBias = 1.12;
/// With fewer steps than this across its swing, a signal's smallest change is not the converter's.
constexpr int fewestConverterSteps = 16;
/// An edge that covers this share of the swing in one sample may lie anywhere between the two.
constexpr double suddenShare = 0.2;
/// The share of samples at either end that count as spikes, and not towards the levels.
constexpr double spikeShare = 0.002;
/// The top level is the median of what lies above these shares of the swing, first roughly and then closely.
constexpr double roughTopShare = 0.6;
constexpr double closeTopShare = 0.9;
/// Ripple keeps a plateau within this share of its level.
constexpr double plateauShare = 0.03;
/// Toggling has at least this many turns, each within so long or so many samples of the last. The time spans a
/// blanking.
constexpr std::size_t fewestTurns = 12;
constexpr double longestTurn = 0.005;
constexpr double longestTurnInSamples = 24;
/// How well a level, and so a threshold that is a share of it, is known.
constexpr double levelError = 0.002;
/// A slope that bends inside the band moves a fitted crossing by up to this share of the stretch.
constexpr double bendError = 0.04;
/// The golden ratio spreads picks so that they do not beat with a periodic signal.
constexpr double goldenShare = 0.6180339887;
/// A flat line above this many volts is high.
constexpr double flatHighVolts = 0.5;
/// Past this many pulses, those that follow each other within the time below are joined at once, to save memory.
constexpr std::size_t mostKeptPulses = 4096;
constexpr double joinAtOnce = 1e-3;
/// Pulses that are usually less than this far apart, in seconds, are a clock or PWM.
constexpr double longestTogglePause = 0.1;
/// Toggling that rests for less than this, a frame at 40 Hz, has not stopped.
constexpr double longestRest = 0.025;
/// A pulse or pause of fewer samples than this is a spike.
constexpr double spikeSamples = 2.5;

double quantile(const std::vector<double>& ascending, double share) {
    return ascending[static_cast<std::size_t>(share * static_cast<double>(ascending.size() - 1))];
}

double middleOf(const std::vector<double>& ascending) {
    return ascending[(ascending.size() - 1) / 2];
}

double medianAbove(const std::vector<double>& ascending, double level) {
    const auto first = std::lower_bound(ascending.begin(), ascending.end(), level);
    return first == ascending.end() ? ascending.back() : first[(ascending.end() - first) / 2];
}

/// The deviation of second differences, which a ramp does not affect, in the quieter blocks.
void estimateNoise(Signal& signal) {
    constexpr std::size_t block = 128;
    const double ceiling = signal.extremes(0, signal.size() - 1).second;
    std::vector<double> deviations;
    double step = std::numeric_limits<double>::infinity();
    for (std::size_t start = 0; start + block + 2 <= signal.size(); start += std::max(block, signal.size() / 200)) {
        double sum = 0;
        std::size_t atCeiling = 0;
        for (std::size_t i = start; i < start + block; ++i) {
            atCeiling += signal[i] == ceiling ? 1 : 0;
            sum += std::pow(signal[i] - 2 * signal[i + 1] + signal[i + 2], 2);
            if (signal[i] != signal[i + 1])
                step = std::min(step, std::abs(signal[i] - signal[i + 1]));
        }
        // A clipped stretch has no noise, and says nothing of the rest.
        if (atCeiling < block / 4)
            deviations.push_back(std::sqrt(sum / block / 6));
    }
    std::sort(deviations.begin(), deviations.end());

    signal.noise = deviations.empty() ? 0 : quantile(deviations, quietShare) * quietBias;
    const auto [least, most] = signal.extremes(0, signal.size() - 1);
    signal.step = step < (most - least) / fewestConverterSteps ? step : 0;
}

/// A signal that never rests has edges in every block. The noise is then no more than the scatter of its two levels.
double mostNoise(const std::vector<double>& ascending) {
    // Half of a normal distribution has 0.6 of its deviation.
    constexpr double halfToWhole = 1.7;
    const auto middle =
        std::upper_bound(ascending.begin(), ascending.end(), (ascending.front() + ascending.back()) / 2);
    const auto deviation = [](std::span<const double> part) {
        const double mean = std::accumulate(part.begin(), part.end(), 0.0) / part.size();
        double sum = 0;
        for (const double value : part)
            sum += (value - mean) * (value - mean);
        return std::sqrt(sum / part.size());
    };
    if (middle - ascending.begin() < 20 || ascending.end() - middle < 20)
        return std::numeric_limits<double>::infinity();
    // The upper one may toggle, but the lower may lie below the screen.
    const double lower = deviation({ascending.begin(), middle});
    const double upper = deviation({middle, ascending.end()});
    return halfToWhole * (lower > upper / 100 ? lower : upper);
}

Instant interpolated(const Signal& signal, std::size_t after, double level) {
    const double gap = signal.timeOf(after) - signal.timeOf(after - 1);
    if (signal.channel->held())
        return {signal.timeOf(after), signal.channel->time->interval, after};
    const double rise = signal[after] - signal[after - 1];
    const double share = rise == 0 ? 0.5 : std::clamp((level - signal[after - 1]) / rise, 0.0, 1.0);

    const bool sudden = std::abs(rise) > suddenShare * (signal.top - signal.low);
    return {signal.timeOf(after - 1) + gap * share, gap * (sudden ? std::max(share, 1 - share) : 0.5), after};
}

/// Joins the pulses of a clock or PWM. An edge of those is only known to within the pauses next to it.
std::vector<Burst> joined(const std::vector<Burst>& pulses, double longestPause) {
    std::vector<Burst> bursts;
    for (std::size_t first = 0, last = 0; first < pulses.size(); first = ++last) {
        const auto pause = [&](std::size_t i) { return pulses[i + 1].on.time - pulses[i].off.time; };
        while (last + 1 < pulses.size() && pause(last) <= longestPause)
            ++last;
        Burst burst{pulses[first].on, pulses[last].off, pulses[first].openStart, pulses[last].openEnd};
        double atStart = 0;
        double atEnd = 0;
        for (std::size_t i = 0; i < std::min<std::size_t>(last - first, 32); ++i) {
            atStart = std::max(atStart, pause(first + i));
            atEnd = std::max(atEnd, pause(last - 1 - i));
        }
        burst.on.uncertainty += atStart;
        burst.off.uncertainty += atEnd;
        bursts.push_back(burst);
    }
    return bursts;
}

} // namespace

Signal::Signal(std::shared_ptr<const Channel> source, double scale) : channel(std::move(source)), factor(scale) {
    std::tie(low, top) = extremes(0, size() - 1);
    high = top;
    if (isLogic())
        return;
    estimateNoise(*this);
    const double peak = top;
    const std::vector<double> all = sorted(0, size() - 1);
    low = quantile(all, spikeShare);
    high = quantile(all, 1 - spikeShare);
    noise = std::min(noise, mostNoise(all) + step / 2);
    top = medianAbove(all, std::lerp(low, high, roughTopShare));
    top = medianAbove(all, std::lerp(low, top, closeTopShare));
    // A slow decay pulls that down, so it moves on to where the values crowd.
    for (int round = 0; round < 4; ++round) {
        const double reach = std::max(plateauShare * (top - low), noiseReach * noise + step);
        const auto first = std::lower_bound(all.begin(), all.end(), top - reach);
        top = first[(std::upper_bound(all.begin(), all.end(), top + reach) - first - 1) / 2];
    }
    // A signal that is on for a moment only.
    if (isFlat() && peak - high > 2 * std::max(std::abs(high), leastSwingInNoise * noise))
        top = peak;
}

bool Signal::isFlat() const {
    return top - low <= std::max(leastSwingInNoise * noise, isLogic() ? 0 : leastSwingVolts);
}

double Signal::band() const {
    return std::min(noiseReach * noise + step / 2, widestBand * std::abs(top));
}

std::pair<double, double> Signal::extremes(std::size_t first, std::size_t last) const {
    const Extremes range = channel->extremes(first, last);
    return std::minmax({range.low * factor, range.high * factor});
}

std::vector<double> Signal::sorted(std::size_t first, std::size_t last, std::size_t most) const {
    const bool even = channel->time->times.empty();
    std::vector<double> values(even ? std::min(last - first + 1, most) : std::min<std::size_t>(most, 20'000));
    for (std::size_t i = 0; i < values.size(); ++i) {

        const double turn = static_cast<double>(i) * goldenShare;
        const double share =
            (static_cast<double>(i) + turn - static_cast<double>(static_cast<std::int64_t>(turn))) / values.size();
        values[i] = (*this)[even ? std::min(first + static_cast<std::size_t>(share * (last - first + 1)), last)
                                 : indexAt(std::lerp(timeOf(first), timeOf(last), share))];
    }
    std::sort(values.begin(), values.end());
    return values;
}

Signal::Held Signal::highestHeld(std::size_t first, std::size_t last, double duration) const {
    if (last <= first)
        return {};
    // The mean that three blocks in a row all reach.
    const auto block = static_cast<std::size_t>(
        std::clamp(duration / 3 / (timeOf(last) - timeOf(first) + 1e-18) * (last - first), 2.0, 1e9));
    Held held{.uncertainty = 3 * noise / std::sqrt(block) + step / 2};
    std::array<double, 3> means{};
    for (std::size_t at = first; at + block <= last + 1; at += block) {
        const auto start = channel->values.begin() + static_cast<std::ptrdiff_t>(at);
        means = {means[1], means[2],
                 std::accumulate(start, start + static_cast<std::ptrdiff_t>(block), 0.0) * factor / block};
        if (const double least = *std::min_element(means.begin(), means.end()); least > held.level)
            held = {least, held.uncertainty, timeOf(at - 2 * block), timeOf(at + block - 1)};
    }
    return held;
}

std::optional<Instant> Signal::crossing(double level, bool rising, std::size_t after) const {
    const auto past = [&](std::size_t i) { return rising ? (*this)[i] - level : level - (*this)[i]; };
    std::size_t first = after;
    while (first > 0 && past(first) >= -band())
        --first;
    if (past(first) >= 0)
        return std::nullopt;
    std::size_t last = first + 1;
    while (last < after && past(last) < band())
        ++last;
    if (last >= size())
        return std::nullopt;
    const double slope = (past(last) - past(first)) / std::max(timeOf(last) - timeOf(first), 1e-18);
    const auto count = static_cast<double>(last - first + 1);
    const double blur =
        slope > 0 ? (3 * noise / std::sqrt(count - 1) + step / 2 + levelError * std::abs(level)) / slope : 0;
    std::size_t firstPast = first + 1;
    while (firstPast < last && past(firstPast) < 0)
        ++firstPast;
    Instant result = interpolated(*this, firstPast, level);
    result.uncertainty += isLogic() ? 0 : blur;
    if (count <= 4)
        return result;
    const double origin = timeOf(first);
    std::array<double, 4> sums{};
    for (std::size_t i = first; i <= last; ++i) {
        const double t = timeOf(i) - origin;
        sums = {sums[0] + t, sums[1] + past(i), sums[2] + t * t, sums[3] + t * past(i)};
    }
    const double fitted = (count * sums[3] - sums[0] * sums[1]) / (count * sums[2] - sums[0] * sums[0]);
    if (fitted > 0)
        result.time = std::clamp(origin + (sums[0] - sums[1] / fitted) / count, origin, timeOf(last));

    result.uncertainty += (timeOf(last) - origin) * bendError;
    return result;
}

std::vector<double> Signal::toggles() const {
    std::vector<double> times;
    const double middle = (low + top) / 2;
    const double margin = (top - low) / 10;
    bool high = (*this)[0] > middle;
    for (std::size_t i = 1; i < size() && !isFlat(); ++i) {
        if (high ? (*this)[i] >= middle - margin : (*this)[i] <= middle + margin)
            continue;
        high = !high;
        if (high || !times.empty())
            times.push_back(interpolated(*this, i, middle).time);
    }
    return times;
}

double Activity::activeTime() const {
    return std::accumulate(bursts.begin(), bursts.end(), 0.0,
                           [](double sum, const Burst& burst) { return sum + burst.off.time - burst.on.time; });
}

Activity togglingOf(const Signal& signal, double swing) {
    const double start = signal.timeOf(0);
    const double end = signal.timeOf(signal.size() - 1);
    const double sample = signal.channel->time->interval;
    const double patience = std::max(longestTurn, longestTurnInSamples * sample);
    Activity result{.level = (signal.low + signal.high) / 2, .toggling = true};
    // The first and the last turns of a burst. Its edge is known to within the longest wait among them.
    std::array<double, fewestTurns> opening{};
    std::array<double, fewestTurns> closing{};
    std::size_t turns = 0;
    const auto edgeAt = [&](double time, std::array<double, fewestTurns> near) {
        std::sort(near.begin(), near.end());
        std::adjacent_difference(near.begin(), near.end(), near.begin());
        return Instant{time, *std::max_element(near.begin() + 1, near.end()) * 2 + 2 * sample, signal.indexAt(time)};
    };
    const auto latest = [&] { return closing.at((turns - 1) % fewestTurns); };
    const auto finish = [&] {
        if (turns >= fewestTurns) {
            const Instant on = edgeAt(opening[0], opening);
            const Instant off = edgeAt(latest(), closing);
            result.bursts.push_back({on, off, on.time - start <= on.uncertainty, end - off.time <= off.uncertainty});
        }
        turns = 0;
    };
    const auto step = static_cast<float>(swing / std::abs(signal.factor));
    const std::vector<float>& values = signal.channel->values;
    float lowest = values[0];
    float highest = values[0];
    int direction = 0;
    for (std::size_t i = 1; i < values.size(); ++i) {
        const float value = values[i];
        lowest = std::min(lowest, value);
        highest = std::max(highest, value);
        const bool rises = direction <= 0 && value - lowest > step;
        if (!rises && !(direction >= 0 && highest - value > step))
            continue;
        direction = rises ? 1 : -1;
        lowest = highest = value;
        const double time = signal.timeOf(i);
        if (turns > 0 && time - latest() > patience)
            finish();
        if (turns < fewestTurns)
            opening.at(turns) = time;
        closing.at(turns++ % fewestTurns) = time;
    }
    finish();
    return result;
}

Activity activityOf(const Signal& signal, std::optional<double> threshold, std::size_t cycles) {
    const Instant start{signal.timeOf(0), 0, 0};
    const Instant end{signal.timeOf(signal.size() - 1), 0, signal.size()};
    if (signal.isFlat() && !threshold) {
        const bool active = (std::abs(signal.top) > flatHighVolts) != (signal.factor < 0);
        return {active ? std::vector{Burst{start, end, true, true}} : std::vector<Burst>(), signal.top};
    }
    // A differential clock rests between its two levels, and is active wherever it leaves that.
    const std::vector<double> opening = signal.sorted(0, std::min<std::size_t>(signal.size() - 1, 100));
    const double rest = middleOf(opening);
    const double swing = signal.top - signal.low;
    const bool centred = !threshold && !signal.isLogic() &&
                         std::abs(rest - (signal.low + signal.top) / 2) < swing / 5 &&
                         opening.back() - opening.front() < swing / 3;
    const double level = threshold.value_or(centred ? swing / 4 : (signal.low + signal.top) / 2);
    const double margin = std::min(noiseReach * signal.noise, swing / 10);
    const auto excess = [&](std::size_t i) { return (centred ? std::abs(signal[i] - rest) : signal[i]) - level; };
    Activity result{.level = centred ? rest + level : level};

    std::vector<Burst> pulses;
    std::vector<double> pauses;
    bool active = excess(0) > 0;
    if (active)
        pulses.push_back({start, end, true, true});
    for (std::size_t i = 1; i < signal.size(); ++i) {
        if (active ? excess(i) >= -margin : excess(i) <= margin)
            continue;
        active = !active;
        std::size_t first = i;
        while (first > 1 && (excess(first - 1) > 0) == active)
            --first;
        Instant edge = interpolated(signal, first, result.level);
        edge.uncertainty += signal.timeOf(i) - signal.timeOf(first);
        if (!active) {
            pulses.back().off = edge;
            pulses.back().openEnd = false;
            continue;
        }

        if (pulses.size() > mostKeptPulses && edge.time - pulses.back().off.time < joinAtOnce) {
            pulses.back().off = end;
            pulses.back().openEnd = true;
            continue;
        }
        if (!pulses.empty())
            pauses.push_back(edge.time - pulses.back().off.time);
        pulses.push_back({edge, end, false, true});
    }
    std::sort(pauses.begin(), pauses.end());
    result.toggling = pulses.size() > 4 * (cycles + 2) && middleOf(pauses) < longestTogglePause;
    const double sample = signal.channel->held() ? 0 : (end.time - start.time) / signal.size();
    const double longestPause =
        result.toggling ? std::max({longestRest, 3 * middleOf(pauses), 20 * sample}) : spikeSamples * sample;
    result.bursts = joined(pulses, longestPause);
    result.glitches = std::erase_if(result.bursts, [&](const Burst& burst) {
        return burst.off.time - burst.on.time < spikeSamples * sample && !burst.openEnd;
    });
    if (result.toggling && !result.bursts.empty()) {
        Burst& first = result.bursts.front();
        Burst& last = result.bursts.back();
        first.openStart = first.openStart || first.on.time - start.time <= first.on.uncertainty;
        last.openEnd = last.openEnd || end.time - last.off.time <= last.off.uncertainty;
    }
    return result;
}

} // namespace pb
