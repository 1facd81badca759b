#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/measurers.hpp"

#include <fmt/format.h>

#include <cmath>

namespace pb {
namespace {

/// A supply whose level is lower, in volts or in deviations of its noise, never came on.
constexpr double leastSupplyVolts = 0.2;
constexpr double leastSupplyInNoise = 10;
/// Vcc has rebounded, or left a level, if it stays beyond it for this many samples.
constexpr std::size_t reboundSamples = 5;
/// Below this share of its level for so long, in seconds, Vcc was switched off, even if it never gets to zero.
constexpr double offShare = 0.4;
constexpr double shortestOff = 0.005;

/// A rebound comes within this many fall times; what comes later is a false start.
constexpr double reboundReach = 5;
/// An unpowered rail that rests above this many volts is fed from somewhere.
constexpr double backFedVolts = 0.5;
constexpr std::size_t mostFalseStarts = 20;

/// The off time starts when Vcc stays low, so a rebound through the threshold puts it off.
std::optional<Instant> lastFall(const Signal& vcc, double level, std::size_t firstLow, std::size_t end,
                                const std::optional<Instant>& fall90) {
    std::size_t settled = firstLow;
    const double reach = reboundReach * (vcc.timeOf(firstLow) - (fall90 ? fall90->time : vcc.timeOf(0))) + shortestOff;
    for (std::size_t i = firstLow, run = 0; i < end && (run > 0 || vcc.timeOf(i) < vcc.timeOf(settled) + reach); ++i) {
        if (vcc[i] < level - vcc.band() && std::exchange(run, 0) >= reboundSamples)
            settled = i;
        run += vcc[i] > level + vcc.band() ? 1 : 0;
    }
    return vcc.crossing(level, false, settled);
}

class CycleFinder {
public:
    CycleFinder(const Signal& vcc, const MeasureOptions& options, double base)
        : m_vcc(vcc), m_low(std::lerp(base, vcc.top, options.lowShare)),
          m_high(std::lerp(base, vcc.top, options.highShare)),
          m_off(std::max(std::lerp(base, vcc.top, offShare), m_low)), m_band(vcc.band()) {}

    std::vector<PowerCycle> find() {
        std::size_t at = opening();
        while (at < m_vcc.size() && m_cycles.size() <= limits::powerCycles) {
            const std::size_t down = m_cycles.empty() ? at : endOfPlateau(at);
            const double reached = m_high + std::min(m_band, (m_vcc.top - m_high) / 2);
            for (at = down; at < m_vcc.size() && m_vcc[at] < reached;)
                ++at;
            const std::optional<Instant> rise10 = at < m_vcc.size() ? m_vcc.crossing(m_low, true, at) : std::nullopt;
            const bool fromZero = rise10 && rise10->index >= down;
            if (!m_cycles.empty() && down < m_vcc.size())
                close(down, fromZero ? rise10->index : at);
            if (at < m_vcc.size())
                open(down, at, fromZero ? rise10 : std::nullopt);
        }
        if (!m_cycles.empty() && !m_cycles.back().fall90 && !m_cycles.back().tail)
            catchLastFall();
        return m_cycles;
    }

private:
    double end() const { return m_vcc.timeOf(m_vcc.size() - 1); }

    /// Makes the cycle that the capture starts in, if it does.
    std::size_t opening() {
        std::size_t decided = 0;
        while (decided + 1 < m_vcc.size() && m_vcc[decided] > m_low - m_band && m_vcc[decided] < m_high - m_band)
            ++decided;
        const bool tail = m_vcc[0] > m_low + 2 * m_band && m_vcc[decided] <= m_low - m_band;
        if (tail || m_vcc[0] >= m_high - m_band)
            m_cycles.push_back({.from = m_vcc.timeOf(0), .to = end(), .tail = tail});
        return 0;
    }

    /// The first sample at which Vcc is off for good; the size if there is none.
    std::size_t endOfPlateau(std::size_t from) const {
        for (std::size_t i = from, run = 0; i < m_vcc.size(); ++i) {
            const double value = m_vcc[i];
            run = value < m_off ? run + 1 : 0;
            if (value <= m_low - m_band ||
                (run >= reboundSamples && m_vcc.timeOf(i) - m_vcc.timeOf(i + 1 - run) >= shortestOff))
                return i;
        }
        return m_vcc.size();
    }

    void close(std::size_t down, std::size_t next) {
        PowerCycle& cycle = m_cycles.back();
        cycle.fall90 = m_vcc.crossing(m_high, false, down);
        std::size_t firstLow = down;
        while (firstLow < next && m_vcc[firstLow] > m_low - m_band)
            ++firstLow;
        if (firstLow < next)
            cycle.fall10 = lastFall(m_vcc, m_low, firstLow, next, cycle.fall90);
        cycle.to = cycle.fall10 ? cycle.fall10->time : m_vcc.timeOf(std::min(next, m_vcc.size() - 1));
    }

    void open(std::size_t down, std::size_t up, const std::optional<Instant>& rise10) {
        PowerCycle cycle{rise10, m_vcc.crossing(m_high, true, up),           {},
                         {},     rise10 ? rise10->time : m_vcc.timeOf(down), end()};
        if (!rise10) {
            cycle.bias = m_vcc.extremes(down, up).first + m_band;
            std::size_t last = up;
            while (last > down && m_vcc[last] > cycle.bias + m_band)
                --last;
            cycle.liftOff = Instant{m_vcc.timeOf(last), m_vcc.channel->time->interval, last};
            cycle.from = cycle.liftOff->time;
            if (!m_cycles.empty())
                m_cycles.back().to = std::min(m_cycles.back().to, cycle.from);
        }
        m_cycles.push_back(cycle);
    }

    /// A capture that ends clearly below the upper threshold has caught the start of the fall.
    void catchLastFall() {
        const std::size_t last = m_vcc.size() - 1;
        if (m_vcc.extremes(last - std::min(last, reboundSamples - 1), last).second < m_high - m_band / 2 ||
            m_vcc[last] < m_off)
            m_cycles.back().fall90 = m_vcc.crossing(m_high, false, last);
    }

    const Signal& m_vcc;
    double m_low;
    double m_high;
    double m_off;
    double m_band;
    std::vector<PowerCycle> m_cycles;
};

/// The stretches between two samples in which Vcc starts to rise and falls back.
std::vector<Burst> falseStarts(const Signal& vcc, double low, std::size_t first, std::size_t last) {
    std::vector<Burst> found;
    const double reach = low + vcc.band();
    if (first >= last || vcc.extremes(first, last).second < reach)
        return found;
    for (std::size_t i = first, run = 0; i < last && found.size() < mostFalseStarts; ++i) {
        run = vcc[i] > reach ? run + 1 : 0;
        if (run < 3)
            continue;
        const auto on = vcc.crossing(low, true, i);
        while (i < last && vcc[i] > low - vcc.band())
            ++i;
        if (const auto off = vcc.crossing(low, false, i); on && off && on->index >= first && i < last)
            found.push_back({*on, *off});
        run = 0;
    }
    return found;
}

} // namespace

std::vector<PowerCycle> findCycles(const Signal& vcc, const MeasureOptions& options) {
    // An inverted logic line lies below zero; a voltage counts from zero.
    const double base = vcc.isLogic() ? std::min(vcc.factor, 0.0) : 0;
    if (vcc.top - base < std::max(leastSupplyInNoise * vcc.noise, leastSupplyVolts))
        return {};
    return CycleFinder(vcc, options, base).find();
}

void measureOffTimes(const std::vector<PowerCycle>& cycles, const Signal& vcc, const MeasureOptions& options,
                     Measurement& result) {
    if (cycles.empty() || vcc.isLogic())
        return;
    const std::string& name = vcc.channel->name;
    std::size_t starts = 0;
    double bias = vcc.isFlat() || vcc.low > offShare * vcc.top || !cycles.front().rise10 ? 0 : vcc.low;
    for (std::size_t i = 0; i <= cycles.size(); ++i) {
        const PowerCycle* before = i > 0 ? &cycles[i - 1] : nullptr;
        const PowerCycle* after = i < cycles.size() ? &cycles[i] : nullptr;
        const int number = static_cast<int>(std::max<std::size_t>(i, 1));
        if (after && after->liftOff) {
            if (after->rise90)
                result.values.push_back({rules::powerVccRise, after->rise90->time - after->from,
                                         after->rise90->uncertainty + after->liftOff->uncertainty, after->from,
                                         after->rise90->time, static_cast<int>(i) + 1, false, true});
            if (before && !before->fall10)
                result.values.push_back({rules::powerOffTime, 0, 0, before->fall90 ? before->fall90->time : before->to,
                                         after->from, number});
            // Otherwise the capture only starts on the ramp.
            if (before || after->liftOff->index > 4 * reboundSamples)
                bias = std::max({bias, after->bias, backFedVolts * 1.01});
        }
        if (before && !before->fall10)
            continue;
        bool wasOn = before != nullptr;
        Instant since = before ? *before->fall10 : Instant();
        const auto addOffTime = [&](const Instant& until) {
            if (wasOn)
                result.values.push_back({rules::powerOffTime, until.time - since.time,
                                         until.uncertainty + since.uncertainty, since.time, until.time, number});
        };
        const std::vector<Burst> found = falseStarts(vcc, options.lowShare * vcc.top, since.index,
                                                     after ? vcc.indexAt(after->from) : vcc.size() - 1);
        for (const Burst& start : found) {
            addOffTime(start.on);
            since = start.off;
            wasOn = true;
        }
        if (!found.empty() && after && after->rise10)
            addOffTime(*after->rise10);
        starts += found.size();
    }
    if (starts > 0)
        result.caveats.push_back({fmt::format("{} makes {}: it rises part of the way and falls back. Look at the "
                                              "regulator's current limit and its enable.",
                                              name, counted(starts, "false start")),
                                  {rules::powerVccRise, rules::powerOffTime}});
    if (bias > backFedVolts)
        result.caveats.push_back(
            {fmt::format(
                 "{} does not get below about {:.2g} V while it is off: the rail is back-fed through another line or "
                 "is not discharged, or the scope has an offset. Find what feeds it, and capture again.",
                 name, bias),
             {rules::powerVccRise, rules::powerVccFall, rules::powerOffTime}});
}

} // namespace pb
