#include "core/capture/measure/measurers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace pb {

namespace {

/// What `spreadOf` gives for pure noise, in deviations.
constexpr double noiseSpread = 6.2;
/// Noise makes the most extreme sample more extreme than the signal: by 1.5 deviations, give or take three.
constexpr double peakBias = 1.5;
/// A stretch with Vcc off must have this many samples to tell the probe's own noise.
constexpr std::size_t quietSamples = 400;
/// The share of its threshold of detection by which a rebound's height is uncertain.
constexpr double reboundError = 0.7;
/// The inrush is looked for over at least this long after the ramp, in seconds.
constexpr double inrushWindow = 0.01;
/// A ramp that falls back by this share of its level has collapsed.
constexpr double collapseShare = 0.05;
/// An overshoot is over within this many seconds. What lasts longer is the operating voltage.
constexpr double longestOvershoot = 0.01;

/// From the 0.1st to the 99.9th percentile.
double spreadOf(const std::vector<double>& ascending) {
    const std::size_t cut = ascending.size() / 1000;
    return ascending[ascending.size() - 1 - cut] - ascending[cut];
}

Measured peakOf(const Signal& signal, const Rule& rule, std::size_t first, std::size_t last, bool highest, int cycle) {
    const auto [least, most] = signal.extremes(first, last);
    std::size_t at = first;
    while (signal[at] != (highest ? most : least) && at < last)
        ++at;
    const bool clipped =
        signal.channel->overRange > 0 && signal[at] == (highest ? signal.extremes(0, signal.size() - 1).second
                                                                : signal.extremes(0, signal.size() - 1).first);
    return {rule,
            signal[at] + (highest ? -peakBias : peakBias) * signal.noise,
            3 * signal.noise + signal.step / 2,
            signal.timeOf(at - std::min<std::size_t>(at, 10)),
            signal.timeOf(std::min(at + 10, signal.size() - 1)),
            cycle,
            clipped};
}

class SupplyMeasurer {
public:
    SupplyMeasurer(const Signal& vcc, const Panel& panel, Measurement& result)
        : m_vcc(vcc), m_panel(panel), m_result(result) {}

    /// What the probe shows of a quiet signal, taken from just before Vcc first rises or long after it fell.
    void findFloor(const std::vector<PowerCycle>& cycles) {
        for (std::size_t i = 0; i <= cycles.size(); ++i) {
            const std::size_t from = i == 0 ? 0 : m_vcc.indexAt(cycles[i - 1].to);
            const std::size_t to = i == cycles.size() ? m_vcc.size() - 1 : m_vcc.indexAt(cycles[i].from);
            if (to > from + quietSamples) {
                m_floor = std::min(m_floor, spreadOf(m_vcc.sorted(from + (to - from) / 2, to - (to - from) / 10)));
            }
        }
    }

    void plateau(const PowerCycle& cycle, int number) {
        std::size_t first = cycle.rise90 ? cycle.rise90->index : m_vcc.indexAt(cycle.from);
        std::size_t last = cycle.fall90 ? cycle.fall90->index : m_vcc.size() - 1;
        if (last < first + 10 || last >= m_vcc.size())
            return;
        const std::vector<double> all = m_vcc.sorted(first, last);
        // A slow fall would pull the median down.
        const double median = all[all.size() / 2];
        const double level = std::abs(median - m_vcc.top) < m_vcc.top / 10 && all[all.size() * 19 / 20] >= m_vcc.top
                                 ? std::max(median, m_vcc.top)
                                 : median;
        const std::size_t ramped = first;
        while (first < last && m_vcc[first] < level - m_vcc.noise)
            ++first;
        while (first < last && m_vcc[last] < level - m_vcc.noise)
            --last;
        // A collapse may come before the ramp has quite arrived.
        for (std::size_t i = ramped, highest = ramped; i < first; ++i) {
            highest = m_vcc[i] > m_vcc[highest] ? i : highest;
            if (m_vcc[highest] - m_vcc[i] > collapseShare * level + 2 * m_vcc.band())
                first = highest;
        }
        // Ringing belongs to the overshoot, and the last samples may already be falling.
        const std::size_t settling = cycle.rise90 ? (last - first) / 20 : 0;
        const std::vector<bool> inDip = dips(first, last, level, number);
        std::vector<double> steady;
        const std::size_t stride = (last - first) / 200'000 * 2 + 1;
        for (std::size_t i = first + settling; i <= last - (last - first) / 100; i += stride)
            if (!inDip[i - first])
                steady.push_back(m_vcc[i]);
        if (steady.size() < 8)
            return;
        std::sort(steady.begin(), steady.end());
        const double from = m_vcc.timeOf(first);
        const double to = m_vcc.timeOf(last);
        const double mean = std::accumulate(steady.begin(), steady.end(), 0.0) / steady.size();
        add({rules::supplyVoltage, mean, 3 * m_vcc.noise / std::sqrt(steady.size()) + m_vcc.step / 2, from, to, number,
             m_vcc.channel->overRange > steady.size() / 10});
        // Ripple and the probe's noise add up to somewhere between their sum and their root sum square.
        const double seen = spreadOf(steady);
        const double floor = std::min(std::isfinite(m_floor) ? m_floor : noiseSpread * m_vcc.noise, seen);
        const double least = std::max(seen - floor - m_vcc.step, 0.0);
        const double most = std::isfinite(m_floor) ? std::sqrt(seen * seen - floor * floor) + m_vcc.noise : seen;
        add({rules::supplyRipple, (least + most) / 2, (most - least) / 2 + m_vcc.step / 2, from, to, number});
    }

    /// The most that Vcc climbs again on its way down, from means over a few samples.
    void rebound(const PowerCycle& cycle, double until, int number) {
        if (!cycle.fall90)
            return;
        const double fall = cycle.to - cycle.fall90->time;
        const std::size_t last = m_vcc.indexAt(std::min((cycle.to + until) / 2, cycle.to + 10 * fall));
        const std::size_t block =
            m_vcc.noise > 0
                ? std::max<std::size_t>(
                      (m_vcc.indexAt(cycle.to) - std::min(cycle.fall90->index, m_vcc.indexAt(cycle.to))) / 100, 2)
                : 1;
        Measured worst{rules::supplyRebound, 0, 0, cycle.fall90->time, cycle.to, number};
        const double blur = 8 * m_vcc.noise / std::sqrt(block) + m_vcc.step;
        double lowest = m_vcc.top;
        for (std::size_t i = cycle.fall90->index; i + block <= last; i += block) {
            double mean = 0;
            for (std::size_t j = i; j < i + block; ++j)
                mean += m_vcc[j] / block;
            lowest = std::min(lowest, mean);
            if (mean - lowest > std::max({blur, worst.value, m_vcc.top / 200})) {
                worst.value = mean - lowest;
                worst.uncertainty = blur * reboundError;
            }
        }
        add(worst);
    }

private:
    void add(const Measured& value) { m_result.values.push_back(value); }

    /// Marks the samples that belong to a dip below the least supply voltage, slopes included.
    std::vector<bool> dips(std::size_t first, std::size_t last, double level, int number) {
        std::vector<bool> marks(last - first + 1);
        const Limit* supply = m_panel.limit(rules::supplyVoltage);
        if (!supply || !supply->min || level <= supply->min->value.toDouble() + m_vcc.band())
            return marks;
        const double least = supply->min->value.toDouble();
        Measured longest{rules::supplyDip, 0, 0, m_vcc.timeOf(first), m_vcc.timeOf(last), number};
        Measured deepest = peakOf(m_vcc, rules::supplyDipLevel, first, last, false, number);
        for (std::size_t i = first; i < last; ++i) {
            if (m_vcc[i] >= least - m_vcc.band())
                continue;
            std::size_t end = i;
            while (end < last && m_vcc[end] < std::min(least + m_vcc.band(), level - m_vcc.noise))
                ++end;
            const auto down = m_vcc.crossing(least, false, i);
            const auto up = m_vcc.crossing(least, true, end);
            if (down && up && up->time - down->time > longest.value)
                longest = {
                    longest.rule, up->time - down->time, up->uncertainty + down->uncertainty, down->time, up->time,
                    number};
            while (i > first && m_vcc[i] < level - m_vcc.noise && !marks[i - first])
                --i;
            while (end < last && m_vcc[end] < level - m_vcc.noise)
                ++end;
            std::fill(marks.begin() + (i - first), marks.begin() + (end - first), true);
            i = end;
        }
        add(deepest);
        add(longest);
        return marks;
    }

    const Signal& m_vcc;
    const Panel& m_panel;
    Measurement& m_result;
    double m_floor = std::numeric_limits<double>::infinity(); ///< Until a quiet stretch is found.
};

} // namespace

void measureSupply(const std::vector<PowerCycle>& cycles, const Signal& vcc, const Signal* current, const Panel& panel,
                   Measurement& result) {
    if (cycles.empty())
        return;
    SupplyMeasurer supply(vcc, panel, result);
    supply.findFloor(cycles);

    for (std::size_t i = 0; i < cycles.size(); ++i) {
        const PowerCycle& cycle = cycles[i];
        const int number = static_cast<int>(i) + 1;
        const std::size_t first = vcc.indexAt(cycle.from);
        result.values.push_back(
            peakOf(vcc, rules::supplyAbsolute, first, std::max(vcc.indexAt(cycle.to), first), true, number));
        if (!cycle.tail)
            supply.plateau(cycle, number);
        supply.rebound(cycle, i + 1 < cycles.size() ? cycles[i + 1].from : vcc.timeOf(vcc.size() - 1), number);
        if (current && cycle.rise90) {
            const double rise = std::abs(cycle.rise90->time - cycle.from);
            result.values.push_back(peakOf(*current, rules::supplyInrush, current->indexAt(cycle.from - rise),
                                           current->indexAt(cycle.from + rise + std::max(5 * rise, inrushWindow)), true,
                                           number));
        }
    }
}

void measureExtremes(const Signal& vcc, const Panel& panel, bool hasCycles, Measurement& result) {
    const std::size_t last = vcc.size() - 1;
    const Measured peak = peakOf(vcc, rules::supplyAbsolute, 0, last, true, 0);
    const Measured lowest = peakOf(vcc, rules::supplyUndershoot, 0, last, false, 0);
    // That an idle probe stays within the ratings says nothing of the board.
    const auto stirs = [&](const Measured& value) {
        return std::abs(value.value) > std::max(0.25, 3 * value.uncertainty);
    };
    if (hasCycles || stirs(lowest))
        result.values.push_back(lowest);
    const bool known = std::any_of(result.values.begin(), result.values.end(), [&](const Measured& value) {
        return value.rule == peak.rule && value.value >= peak.value;
    });
    if (!known && stirs(peak))
        result.values.push_back(peak);

    const Limit* supply = panel.limit(rules::supplyVoltage);
    if (!supply || !supply->max || peak.value <= supply->max->value.toDouble())
        return;
    const Signal::Held highest = vcc.highestHeld(0, last, longestOvershoot);
    const Measured held{rules::supplyVoltage, highest.level, highest.uncertainty, highest.from, highest.to};
    const bool told = std::any_of(result.values.begin(), result.values.end(), [&](const Measured& value) {
        return value.rule == held.rule && value.value + value.uncertainty >= held.value - held.uncertainty;
    });
    if (!told && held.value > supply->max->value.toDouble())
        result.values.push_back(held);
}

} // namespace pb
