#include "core/model/power_events.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace pb {

const Rule& ruleOf(Interval interval) {
    using namespace rules;
    constexpr std::array all{&powerVccRise,      &powerVccToData, &powerDataToBacklight, &powerBacklightToDataOff,
                             &powerDataOffToVcc, &powerVccFall,   &powerOffTime};
    return *all.at(static_cast<std::size_t>(interval));
}

std::optional<Interval> intervalOf(const Rule& rule) {
    for (const Interval interval : intervals)
        if (ruleOf(interval) == rule)
            return interval;
    return std::nullopt;
}

IntervalEvents eventsOf(Interval interval) {
    constexpr std::array<IntervalEvents, intervals.size()> table{{{Rise10, Rise90, Rise90},
                                                                  {Rise90, DataOn, DataOn},
                                                                  {DataOn, LightOn, LightOn},
                                                                  {LightOff, DataOff, LightOff},
                                                                  {DataOff, Fall90, DataOff},
                                                                  {Fall90, Fall10, Fall10},
                                                                  {Fall10, NextRise10, NextRise10}}};
    return table.at(static_cast<std::size_t>(interval));
}

std::array<Rational, PowerEventCount> eventTimes(const PowerSequence& power) {
    using enum Interval;
    std::array<Rational, PowerEventCount> times;
    for (const Interval interval :
         {VccRise, VccToData, DataToBacklight, VccFall, OffTime, DataOffToVcc, BacklightToDataOff}) {
        const auto [from, to, placed] = eventsOf(interval);
        times.at(placed) = placed == to ? times.at(from) + power[interval].si() : times.at(to) - power[interval].si();
    }
    return times;
}

std::array<PowerEvent, PowerEventCount> eventOrder(const PowerSequence& power) {
    const auto times = eventTimes(power);
    std::array order{Rise10, Rise90, DataOn, LightOn, LightOff, DataOff, Fall90, Fall10, NextRise10};
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
        return std::pair(a >= LightOff, times.at(a)) < std::pair(b >= LightOff, times.at(b));
    });
    return order;
}

} // namespace pb
