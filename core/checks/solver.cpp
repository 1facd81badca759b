#include "core/checks/solver.hpp"

#include "core/checks/timing_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace pb {

namespace {

constexpr double rateTolerance = 0.01;
/// A value that is less centred than this is too near its limit to be offered as a fix.
constexpr double clearCentring = 0.2;

struct Candidate {
    std::array<double, 3> cost;
    int htotal;
    int vtotal;
    std::int64_t clock;
    double centring;
};

/// Calls `visit(htotal, vtotal, band, lowest clock, highest clock)` for all that is legal.
template <typename Visit>
void sweep(const TimingSpace& space, const Job& job, Visit visit) {
    if (!space.obstacles.empty())
        return;
    for (auto h = space.h.total.low; h <= space.h.total.high; h += space.h.totalStep) {
        job.throwIfStopped();
        for (auto v = space.v.total.low; v <= space.v.total.high; ++v) {
            for (const Limit& band : space.rates) {
                auto [low, high] = space.clocksFor(band, h * v);
                if (low <= high && space.clocks) {
                    const auto first = std::lower_bound(space.clocks->begin(), space.clocks->end(), low);
                    if (first == space.clocks->end() || *first > high)
                        continue;
                    low = *first;
                    high = std::upper_bound(first, space.clocks->end(), high)[-1];
                }
                if (low <= high)
                    visit(static_cast<int>(h), static_cast<int>(v), band, low, high);
            }
        }
    }
}

double centrality(double value, double low, double high) {
    return high > low ? std::max(std::min(value - low, high - value), 0.0) * 2 / (high - low) : 1;
}

class Search {
public:
    /// Unless `strict`, the requested rate and clock are only approached.
    Search(const TimingSpace& space, const Timing& present, const TimingRequest& request, bool strict)
        : m_space(space), m_present(present), m_request(request), m_strict(strict),
          m_rate(request.rate.value_or(present.frameRate()).toDouble()) {}

    std::vector<Solution> run(const Job& job) {
        sweep(m_space, job, [this](int h, int v, const Limit& band, std::int64_t low, std::int64_t high) {
            std::optional<Candidate> best;
            const auto consider = [&](std::int64_t clock) {
                if (const auto next = rank(h, v, band, std::clamp(clock, low, high));
                    next && (!best || next->cost < best->cost))
                    best = next;
            };
            const auto approach = [&](std::int64_t wanted) {
                if (!m_space.clocks || wanted <= low || wanted >= high)
                    return consider(wanted);
                const auto above = std::lower_bound(m_space.clocks->begin(), m_space.clocks->end(), wanted);
                consider(*above);
                consider(above[-1]);
            };
            approach(wantedClock(h, v, band, low));
            if (!m_request.rate && !m_request.clock && m_request.goal == Goal::Nearest)
                approach(m_present.clock.count);
            if (best)
                keep(*best);
        });
        std::vector<Solution> solutions;
        solutions.reserve(m_kept.size());
        for (const Candidate& c : m_kept)
            solutions.push_back(
                {{{c.clock}, m_space.h.split(m_present.h, c.htotal), m_space.v.split(m_present.v, c.vtotal)},
                 c.centring});
        return solutions;
    }

private:
    std::int64_t wantedClock(int h, int v, const Limit& band, std::int64_t lowest) const {
        const double area = static_cast<double>(h) * v;
        if (m_request.clock)
            return m_request.clock->count;
        if (m_request.rate || m_request.goal == Goal::Nearest)
            return std::llround(m_rate * area);
        if (m_request.goal == Goal::LowestClock)
            return lowest;
        // Between the middle of the clock range and that of the rate band, where both are equally far off; in whole
        // kHz.
        const double clockWidth = m_space.clock.high - m_space.clock.low + 1;
        const double rateWidth = (band.max->value.toDouble() - band.min->value.toDouble()) * area;
        const double wanted =
            std::lerp((band.max->value.toDouble() + band.min->value.toDouble()) * area / 2,
                      (m_space.clock.low + m_space.clock.high) / 2.0, rateWidth / (rateWidth + clockWidth));
        return std::llround(wanted / 1000) * 1000;
    }

    std::optional<Candidate> rank(int h, int v, const Limit& band, std::int64_t clock) const {
        const double area = static_cast<double>(h) * v;
        const double rate = clock / area;
        const double rateOff = std::abs(rate / m_rate - 1);
        const bool freeClock = !m_space.clocks && !m_request.clock;
        const double clockOff = m_request.clock ? std::abs(static_cast<double>(clock) / m_request.clock->count - 1) : 0;
        const bool exactRate = std::abs(clock - m_rate * area) <= 0.5;
        const bool rateMet = !m_request.rate || exactRate || (!freeClock && rateOff <= rateTolerance);
        if (m_strict && (clockOff > 0 || !rateMet))
            return std::nullopt;
        const std::array centrings{centrality(h, m_space.h.total.low, m_space.h.total.high),
                                   centrality(v, m_space.v.total.low, m_space.v.total.high),
                                   centrality(clock, m_space.clock.low, m_space.clock.high),
                                   centrality(rate, band.min->value.toDouble(), band.max->value.toDouble())};
        const double centring = *std::min_element(centrings.begin(), centrings.end());
        const auto off = [](double value, double from) { return std::abs(value / from - 1); };
        // The rate is what the viewer sees, so it weighs most.
        double crowding = 0;
        for (const double each : centrings)
            crowding += m_request.keepClear ? std::max(clearCentring - each, 0.0) : 0;
        const double distance = crowding + off(h, m_present.h.total()) + off(v, m_present.v.total()) +
                                off(clock, m_present.clock.count) + 4 * rateOff;
        const double miss = 16 * clockOff + (m_request.rate && !exactRate ? rateOff : 0);
        if (m_request.goal == Goal::LowestClock)
            return Candidate{{m_strict ? 0 : miss, static_cast<double>(clock), miss + distance}, h, v, clock, centring};
        if (m_request.goal == Goal::MostMargin)
            return Candidate{
                {m_strict ? 0 : miss, -centring, -std::accumulate(centrings.begin(), centrings.end(), 0.0)},
                h,
                v,
                clock,
                centring};
        return Candidate{{miss, distance, -centring}, h, v, clock, centring};
    }

    void keep(const Candidate& next) {
        if (m_kept.size() >= m_request.count && !(next.cost < m_kept.back().cost))
            return;
        m_kept.insert(std::upper_bound(m_kept.begin(), m_kept.end(), next,
                                       [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; }),
                      next);
        m_kept.resize(std::min(m_kept.size(), m_request.count));
    }

    const TimingSpace& m_space;
    const Timing& m_present;
    const TimingRequest& m_request;
    bool m_strict;
    double m_rate;
    std::vector<Candidate> m_kept;
};

std::string hertzText(Rational value) {
    return formatRounded(value, Dimension::Frequency);
}

std::vector<std::string> collisionsOf(const TimingSpace& space, const TimingRequest& request) {
    if (!space.obstacles.empty())
        return space.obstacles;
    const Limit* band = request.rate ? nearestBand(space.rates, *request.rate) : nullptr;
    if (band && !band->admits(*request.rate))
        return {fmt::format("{} is outside {}.", hertzText(*request.rate), space.ratesBy)};
    if (const auto clock = request.clock) {
        const bool low = clock->count < space.clock.low;
        if (low || clock->count > space.clock.high)
            return {fmt::format("{} is {} {} ({}).", hertzText(clock->si()), low ? "below" : "above",
                                hertzText(low ? space.clock.low : space.clock.high),
                                low ? space.clock.lowBy : space.clock.highBy)};
        if (space.clocks && !std::binary_search(space.clocks->begin(), space.clocks->end(), clock->count))
            return {fmt::format("The source cannot make {}.", hertzText(clock->si()))};
    }
    const auto range = [](Rational low, Rational high) {
        return low == high ? hertzText(low) : hertzText(low) + " to " + hertzText(high);
    };
    const auto cited = [](const WholeRange& of) {
        return of.lowBy == of.highBy || of.highBy.empty() ? of.lowBy : of.lowBy + "; " + of.highBy;
    };
    std::pair<Rational, Rational> clocks{space.clock.low, space.clock.high};
    std::string why = " (" + cited(space.clock) + ")";
    if (request.clock) {
        clocks = {request.clock->count, request.clock->count};
        why.clear();
    } else if (space.clocks) {
        clocks = {space.clocks->front(), space.clocks->back()};
        why = ", in the steps that the source makes";
    }
    const auto [slowest, fastest] = clocks;
    return {fmt::format("The clock is {}{}.", range(slowest, fastest), why),
            fmt::format("The totals are {} to {} ({}) by {} to {} ({}).", space.h.total.low, space.h.total.high,
                        cited(space.h.total), space.v.total.low, space.v.total.high, cited(space.v.total)),
            fmt::format("Together they give {}, and never {}.",
                        range(slowest / (space.h.total.high * space.v.total.high),
                              fastest / (space.h.total.low * space.v.total.low)),
                        request.rate ? hertzText(*request.rate) : space.ratesBy)};
}

} // namespace

Solutions solve(std::span<const Project> projects, const TimingRequest& request, const Job& job) {
    const TimingSpace space(projects);
    const Timing& present = projects.front().setup.timing;
    Solutions result;
    if (!request.rate || space.rates.empty() || nearestBand(space.rates, *request.rate)->admits(*request.rate))
        result.best = Search(space, present, request, true).run(job);
    if (!result.best.empty())
        return result;
    result.collisions = collisionsOf(space, request);
    if (const auto near = Search(space, present, request, false).run(job); !near.empty())
        result.nearest = near.front();
    return result;
}

Reach reachOf(const Project& project, const Job& job) {
    // Each entry is a fraction, compared as a double, which tells apart any two that print differently.
    using Fraction = std::pair<std::int64_t, std::int64_t>;
    std::array<std::pair<Fraction, Fraction>, 4> ends{};
    const auto less = [](Fraction a, Fraction b) {
        return static_cast<double>(a.first) * b.second < static_cast<double>(b.first) * a.second;
    };
    const auto widen = [&](std::size_t i, Fraction low, Fraction high) {
        auto& [least, most] = ends.at(i);
        least = least.second == 0 || less(low, least) ? low : least;
        most = most.second == 0 || less(most, high) ? high : most;
    };
    sweep(TimingSpace({&project, 1}), job, [&](int h, int v, const Limit&, std::int64_t low, std::int64_t high) {
        widen(0, {h, 1}, {h, 1});
        widen(1, {v, 1}, {v, 1});
        widen(2, {low, 1}, {high, 1});
        widen(3, {low, std::int64_t{h} * v}, {high, std::int64_t{h} * v});
    });
    Reach reach;
    constexpr std::array keys{rules::timingHtotal.key, rules::timingVtotal.key, rules::timingClock.key,
                              rules::timingRate.key};
    for (std::size_t i = 0; i < keys.size(); ++i)
        if (const auto& [low, high] = ends.at(i); low.second != 0)
            reach[keys.at(i)] = {Rational(low.first, low.second), Rational(high.first, high.second)};
    return reach;
}

std::string describe(const Timing& timing) {
    return fmt::format("{} × {} at {}, {}", timing.h.total(), timing.v.total(), hertzText(timing.clock.si()),
                       formatRounded(timing.frameRate(), Dimension::Frequency, 2));
}

} // namespace pb
