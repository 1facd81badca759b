#include "ui/pages/power/power_layout.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace pb::ui {
namespace {

struct Knot {
    double time;
    double x;
};

/// Adds an event to those already placed: between two of them in proportion, or beyond them at its own scale.
double placeKnot(std::vector<Knot>& knots, double time, double usual) {
    const auto width = [usual](double length) { return std::asinh(2 * length / usual) / std::asinh(2); };
    const auto after =
        std::upper_bound(knots.begin(), knots.end(), time, [](double t, const Knot& knot) { return t < knot.time; });
    double x = 0;
    if (after == knots.end())
        x = knots.back().x + width(time - knots.back().time);
    else if (after == knots.begin())
        x = after->x - width(after->time - time);
    else
        x = std::lerp(after[-1].x, after->x, (time - after[-1].time) / (after->time - after[-1].time));
    knots.insert(after, {time, x});
    return x;
}

} // namespace

PowerLayout::Seconds secondsOf(const PowerSequence& power) {
    PowerLayout::Seconds seconds{};
    std::transform(power.times.begin(), power.times.end(), seconds.begin(),
                   [](Picoseconds time) { return time.si().toDouble(); });
    return seconds;
}

PowerLayout::Places PowerLayout::place(const Seconds& times) const {
    Places at{};
    Places when{};
    const auto half = [&](PowerEvent origin, double x, std::initializer_list<Interval> order) {
        at[origin] = x;
        std::vector<Knot> knots{{0, 0}};
        for (const Interval interval : order) {
            const auto index = static_cast<std::size_t>(interval);
            const auto [from, to, placed] = eventsOf(interval);
            when[placed] = placed == to ? when[from] + times[index] : when[to] - times[index];
            at[placed] = x + (trueScale ? when[placed] : placeKnot(knots, when[placed], usual[index]));
        }
    };
    using enum Interval;
    half(Rise10, onOrigin, {VccRise, VccToData, DataToBacklight});
    half(Fall90, offOrigin, {VccFall, OffTime, DataOffToVcc, BacklightToDataOff});
    return at;
}

PowerLayout::Places PowerLayout::placeWith(Seconds times, Interval interval, double time) const {
    times.at(static_cast<std::size_t>(interval)) = time;
    return place(times);
}

double PowerLayout::timeFor(const Seconds& times, Interval interval, double width) const {
    const IntervalEvents events = eventsOf(interval);
    double low = -3600;
    double high = 3600;
    for (int i = 0; i < 56; ++i) {
        const double middle = (low + high) / 2;
        const Places at = placeWith(times, interval, middle);
        (at[events.to] - at[events.from] < width ? low : high) = middle;
    }
    return high;
}

double PowerLayout::placeAfter(const Seconds& times, PowerEvent event, double seconds) const {
    PowerSequence power;
    std::transform(times.begin(), times.end(), power.times.begin(),
                   [](double time) { return Picoseconds{std::llround(time * 1e12)}; });
    const auto when = eventTimes(power);
    const Places at = place(times);
    if (trueScale)
        return at[event] + seconds;
    std::vector<Knot> knots;
    for (const PowerEvent each : eventOrder(power))
        if ((each < LightOff) == (event < LightOff))
            knots.push_back({when.at(each).toDouble(), at[each]});
    constexpr double usualBeyondTheEnds = 0.1;
    return placeKnot(knots, when.at(event).toDouble() + seconds, usualBeyondTheEnds);
}

double PowerLayout::secondsAfter(const Seconds& times, PowerEvent event, double x) const {
    double low = -3600;
    double high = 3600;
    for (int i = 0; i < 40; ++i)
        (placeAfter(times, event, (low + high) / 2) < x ? low : high) = (low + high) / 2;
    return high;
}

} // namespace pb::ui
