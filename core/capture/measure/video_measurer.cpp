#include "core/capture/measure/measurers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace pb {

namespace {

/// With fewer samples in a period, a clock's edges cannot be counted.
constexpr double leastSamplesPerClock = 2.5;
/// A line that takes this many usual ones holds the vertical blanking.
constexpr double blankingLines = 1.7;
/// DE that would make the picture this many times too wide is counted in a faster clock than the link's.
constexpr double tooWide = 1.5;
/// A capture with samples further apart than this, in seconds, may show an alias of any pixel clock.
constexpr double aliasInterval = 5e-9;
/// Three lines, as rises and falls.
constexpr std::size_t leastDeEdges = 6;

/// Counts clocks on whichever clock edge lies further from the changes of DE, so that sampling cannot move a count.
class ClockCounter {
public:
    ClockCounter(const std::vector<double>& toggles, const std::vector<double>& de) {
        std::array<double, 2> distance{};
        for (std::size_t i = 0; i < std::min<std::size_t>(de.size(), 200); ++i) {
            const auto next = std::lower_bound(toggles.begin(), toggles.end(), de[i]);
            if (next == toggles.begin() || next == toggles.end())
                continue;
            distance.at((next - toggles.begin()) % 2) += *next - de[i];
            distance.at((next - toggles.begin() + 1) % 2) += de[i] - next[-1];
        }
        for (std::size_t i = distance[1] > distance[0] ? 1 : 0; i < toggles.size(); i += 2)
            ticks.push_back(toggles[i]);
    }

    double between(double from, double to) const {
        return static_cast<double>(std::lower_bound(ticks.begin(), ticks.end(), to) -
                                   std::lower_bound(ticks.begin(), ticks.end(), from));
    }

    std::vector<double> ticks;
};

/// Keeps the least and the greatest of many values of one rule; both are judged.
class Spread {
public:
    void add(const Measured& next) {
        m_least = !m_least || next.value < m_least->value ? next : *m_least;
        m_most = !m_most || next.value > m_most->value ? next : *m_most;
    }

    void store(Measurement& result) const {
        if (m_most)
            result.values.push_back(*m_most);
        if (m_most && m_most->value - m_least->value > m_most->uncertainty)
            result.values.push_back(*m_least);
    }

    std::optional<Measured> variation(const Rule& rule) const {
        return m_most ? std::optional(Measured{rule, m_most->value - m_least->value, 0, m_most->from, m_most->to})
                      : std::nullopt;
    }

private:
    std::optional<Measured> m_least;
    std::optional<Measured> m_most;
};

double medianOf(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// The mean over the stretches in which the clock runs.
void addClock(const std::vector<double>& ticks, double resolution, int pixelsPerClock, Measurement& result) {
    std::vector<double> periods;
    for (std::size_t i = 1; i < std::min<std::size_t>(ticks.size(), 5000); ++i)
        periods.push_back(ticks[i] - ticks[i - 1]);
    const double usual = medianOf(periods);
    if (usual < leastSamplesPerClock * resolution) {
        result.notes.emplace_back("The clock has fewer than 2.5 samples in a period, so it is not measured.");
        return;
    }
    double time = 0;
    double count = 0;
    double stretches = 1;
    for (std::size_t i = 1; i < ticks.size(); ++i) {
        const bool running = ticks[i] - ticks[i - 1] < 3 * usual;
        time += running ? ticks[i] - ticks[i - 1] : 0;
        ++(running ? count : stretches);
    }
    const double clock = count / time * pixelsPerClock;
    result.values.push_back({rules::timingClock, clock, clock * 2 * resolution * stretches / time, ticks[0],
                             ticks[std::min<std::size_t>(20, ticks.size() - 1)]});
}

/// `starts` are the lines that begin a frame, as indices into `de`, whose even entries are rising edges.
void addFrames(const std::vector<double>& de, const std::vector<std::size_t>& starts, double linePeriod,
               double resolution, Measurement& result) {
    Spread rate;
    Spread total;
    Spread active;
    std::optional<Measured> jitter;
    for (std::size_t i = 1; i < starts.size(); ++i) {
        const double from = de[starts[i - 1]];
        const double to = de[starts[i]];
        const double period = to - from;
        rate.add({rules::timingRate, 1 / period, resolution / period / period, from, to});
        total.add({rules::timingVtotal, std::round(period / linePeriod), 0, from, to});
        active.add({rules::timingVactive, static_cast<double>(starts[i] - starts[i - 1]) / 2, 0, from, to});
        const double change = i < 2 ? -1 : std::abs((from - de[starts[i - 2]]) / period - 1);
        if (change >= 0 && (!jitter || change > jitter->value))
            jitter = Measured{rules::timingFrameJitter, change, 2 * resolution / period, from, to};
    }
    for (const Spread* spread : {&rate, &total, &active})
        spread->store(result);
    if (jitter)
        result.values.push_back(*jitter);
    if (starts.size() < 2)
        result.notes.emplace_back(
            "The capture holds no whole frame from one start to the next, so the vertical timing is not measured.");
}

} // namespace

void measureVideo(const Signal* de, const Signal* clock, const Panel& panel, Measurement& result) {
    const std::vector<double> edges = de ? de->toggles() : std::vector<double>();
    const ClockCounter counter(clock ? clock->toggles() : std::vector<double>(), edges);
    int pixelsPerClock = panel.link.links;
    const auto resolutionOf = [](const Signal& signal) { return signal.channel->time->interval; };
    if (edges.size() >= leastDeEdges) {
        std::vector<double> periods;
        std::vector<double> widths;
        for (std::size_t i = 2; i < edges.size(); i += 2) {
            periods.push_back(edges[i] - edges[i - 2]);
            widths.push_back(counter.between(edges[i - 2], edges[i - 1]));
        }
        const double usual = medianOf(periods);
        const double width = medianOf(widths);
        const bool counts = width > 0 && width * leastSamplesPerClock * resolutionOf(*clock) < usual;
        if (width * pixelsPerClock > tooWide * panel.width)
            pixelsPerClock = std::max(static_cast<int>(std::lround(panel.width / width)), 1);
        if (counts)
            result.notes.push_back(fmt::format(
                "DE is high for {} clocks, so each clock was taken to carry {} of the pixels.", width, pixelsPerClock));
        Spread total;
        Spread active;
        std::vector<std::size_t> starts;
        double lineTime = 0;
        double lines = 0;
        for (std::size_t i = 2; i < edges.size(); i += 2) {
            if (counts)
                active.add({rules::timingHactive, widths[i / 2 - 1] * pixelsPerClock, 0, edges[i - 2], edges[i - 1]});
            if (periods[i / 2 - 1] > blankingLines * usual) {
                starts.push_back(i);
                continue;
            }
            lineTime += periods[i / 2 - 1];
            ++lines;
            if (counts)
                total.add({rules::timingHtotal, counter.between(edges[i - 2], edges[i]) * pixelsPerClock, 0,
                           edges[i - 2], edges[i]});
        }
        // The first line starts a frame if blanking came before it, or if a whole picture follows.
        if (edges[0] - de->timeOf(0) > blankingLines * usual ||
            (!starts.empty() && std::cmp_equal(starts[0], 2 * panel.height)))
            starts.insert(starts.begin(), 0);
        total.store(result);
        active.store(result);
        if (const auto variation = total.variation(rules::timingLineJitter))
            result.values.push_back(*variation);
        addFrames(edges, starts, lineTime / lines, resolutionOf(*de), result);
    }
    // A sampled clock with no DE to check it against may be an alias of a faster one.
    const bool mayAlias = clock && edges.size() < leastDeEdges && resolutionOf(*clock) > aliasInterval;
    if (mayAlias)
        result.notes.emplace_back("The sample rate is too low to measure a pixel clock.");
    else if (counter.ticks.size() > 8)
        addClock(counter.ticks, resolutionOf(*clock), pixelsPerClock, result);
}

} // namespace pb
