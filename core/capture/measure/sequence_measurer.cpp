#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/capture/measure/measurers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <tuple>
#include <utility>

namespace pb {

namespace {

/// One frame at 60 Hz, in seconds: less is no valid data.
constexpr double shortestData = 0.016;
/// Above this an input's protection diode starts to feed the module, in volts.
constexpr double diodeVolts = 0.3;

/// More doubts than this would tell nothing new.
constexpr std::size_t mostDoubts = 20;

/// The bursts that reach into a stretch of time.
std::vector<Burst> burstsWithin(const std::vector<Burst>& bursts, double from, double to) {
    const auto first =
        std::partition_point(bursts.begin(), bursts.end(), [&](const Burst& burst) { return burst.off.time <= from; });
    return {first, std::partition_point(first, bursts.end(), [&](const Burst& burst) { return burst.on.time < to; })};
}

std::optional<Burst> asOne(const std::vector<Burst>& bursts) {
    if (bursts.empty())
        return std::nullopt;
    return Burst{bursts.front().on, bursts.back().off, bursts.front().openStart, bursts.back().openEnd};
}

/// Less than a frame is no valid data, if there is more at another time.
std::vector<Burst> validData(std::vector<Burst> bursts, int cycle, Measurement& result) {
    if (bursts.size() > 1)
        result.doubts.push_back(fmt::format("In cycle {} the data pauses {} while Vcc is on, first for {:.3g} ms.",
                                            cycle, counted(bursts.size() - 1, "time"),
                                            (bursts[1].on.time - bursts[0].off.time) * 1e3));
    const auto brief = [](const Burst& burst) {
        return burst.off.time - burst.on.time < shortestData && !burst.openStart && !burst.openEnd;
    };
    if (!std::all_of(bursts.begin(), bursts.end(), brief))
        std::erase_if(bursts, brief);
    return bursts;
}

/// An edge outside the capture is known only to lie beyond its end.
struct Event {
    Instant at;
    bool bound = false;
};
using Events = std::array<std::optional<Event>, PowerEventCount>;

void addEnds(Events& events, const std::optional<Burst>& burst, PowerEvent on, PowerEvent off) {
    if (!burst)
        return;
    events.at(on) = Event{burst->on, burst->openStart};
    events.at(off) = Event{burst->off, burst->openEnd};
}

void addInterval(Interval interval, const Events& events, int cycle, Measurement& result) {
    const auto& from = events.at(eventsOf(interval).from);
    const auto& to = events.at(eventsOf(interval).to);
    if (!from || !to || (from->bound && to->bound))
        return;
    const double length = to->at.time - from->at.time;
    const bool open = from->bound || to->bound;
    if (open && length < 0)
        result.notes.push_back(
            fmt::format("In cycle {}, {} has an edge outside the capture, so it is even more negative.", cycle,
                        midSentence(std::string(ruleOf(interval).title))));
    result.values.push_back({ruleOf(interval), length, from->at.uncertainty + to->at.uncertainty, from->at.time,
                             to->at.time, cycle, false, open && length >= 0});
}

/// Each stretch of light is held against each stretch of data that it meets, so that a gap in the data cannot hide.
void addLightIntervals(const std::vector<Burst>& data, const std::vector<Burst>& lights, int cycle,
                       Measurement& result) {
    constexpr std::size_t most = 20;
    for (const Burst& light : std::span(lights).first(std::min(lights.size(), most))) {
        std::vector<Burst> met = burstsWithin(data, light.on.time, light.off.time);
        if (met.empty() && !data.empty())
            met = {data.back().off.time <= light.on.time
                       ? data.back()
                       : burstsWithin(data, light.on.time, data.back().off.time).front()};
        for (const Burst& burst : std::span(met).first(std::min(met.size(), most))) {
            Events events;
            addEnds(events, burst, DataOn, DataOff);
            addEnds(events, light, LightOn, LightOff);
            addInterval(Interval::DataToBacklight, events, cycle, result);
            addInterval(Interval::BacklightToDataOff, events, cycle, result);
        }
    }
}

/// An event that has not come by the end of the cycle lies beyond that.
void addSupplyIntervals(Events events, const PowerCycle& frame, bool hasData, bool hasRamps, int cycle,
                        Measurement& result) {
    const Event end{{frame.to}, true};
    // A capture is often ended with a bare power-on, only to show the off time.
    const bool closing = cycle > 1 && !frame.fall90 && !events[LightOn];
    if (hasData && !events[DataOn] && closing)
        result.notes.push_back(
            fmt::format("The capture ends {:.3g} ms into cycle {}, before any data, so only its start is judged.",
                        (frame.to - frame.from) * 1e3, cycle));
    else if (hasData && !events[DataOn])
        events[DataOn] = frame.fall90 ? Event{*frame.fall90, true} : end;
    for (const PowerEvent event : {Fall90, Fall10})
        if (!events.at(event) && !frame.tail)
            events.at(event) = end;
    for (const Interval interval :
         {Interval::VccRise, Interval::VccToData, Interval::DataOffToVcc, Interval::VccFall, Interval::OffTime})
        if (hasRamps || (interval != Interval::VccRise && interval != Interval::VccFall))
            addInterval(interval, events, cycle, result);
}

/// Too low to count as data, but enough to feed the module through its inputs.
void doubtIdleLevel(const Signal& data, const Activity& activity, double from, double to, Measurement& result) {
    if (data.isLogic() || data.factor < 0 || !burstsWithin(activity.bursts, from, to).empty())
        return;
    const double level = data.highestHeld(data.indexAt(from), data.indexAt(to), shortestData).level;
    if (level > diodeVolts + 3 * data.noise && result.doubts.size() < mostDoubts)
        result.doubts.push_back(fmt::format("{} stands at {:.2f} V while Vcc is off, which can feed the module through "
                                            "its inputs. Have the source hold it at 0 V, or check the probe's offset.",
                                            data.channel->name, level));
}

void addUnpoweredData(const std::vector<PowerCycle>& cycles, const Signal& vcc, const Signal& line,
                      const Activity& data, Measurement& result) {
    std::optional<Measured> worst;
    for (std::size_t i = 0; i <= cycles.size(); ++i) {
        const double from = i == 0 ? vcc.timeOf(0) : cycles[i - 1].to;
        const double to = i == cycles.size() ? vcc.timeOf(vcc.size() - 1) : cycles[i].from;
        if (from >= to)
            continue;
        doubtIdleLevel(line, data, from, to, result);
        worst = worst.value_or(Measured{rules::powerDataUnpowered, 0, 0, from, to});
        const double blur = (i > 0 ? cycles[i - 1].fall10.value_or(Instant{}).uncertainty : 0) +
                            (i < cycles.size() ? cycles[i].rise10.value_or(Instant{}).uncertainty : 0);
        for (const Burst& burst : data.bursts) {
            const double start = std::max(burst.on.time, from);
            const double end = std::min(burst.off.time, to);
            if (end - start > worst->value)
                worst = Measured{worst->rule, end - start, blur + std::max(burst.on.uncertainty, burst.off.uncertainty),
                                 start, end};
        }
    }
    // That there was no data without Vcc says nothing if Vcc never came.
    if (worst && (worst->value > 0 || !cycles.empty()))
        result.values.push_back(*worst);
}

/// The longest that the backlight is on outside the cycles, and each time that it is on and meets no data at all.
void addStrayLight(const std::vector<PowerCycle>& cycles, const Signal* vcc, const Activity& light,
                   const Activity& data, Measurement& result) {
    Measured unpowered{rules::powerLightUnpowered};
    Measured undriven{rules::powerLightUndriven};
    const auto keepWorse = [](Measured& worst, double from, double to, double blur) {
        if (to - from > worst.value)
            worst = Measured{worst.rule, to - from, blur, from, to};
    };
    for (const Burst& burst : light.bursts) {
        const double blur = burst.on.uncertainty + burst.off.uncertainty;
        for (std::size_t i = 0; vcc && !cycles.empty() && i <= cycles.size(); ++i)
            keepWorse(unpowered, std::max(burst.on.time, i == 0 ? vcc->timeOf(0) : cycles[i - 1].to),
                      std::min(burst.off.time, i == cycles.size() ? vcc->timeOf(vcc->size() - 1) : cycles[i].from),
                      blur);
        if (!data.bursts.empty() && burstsWithin(data.bursts, burst.on.time, burst.off.time).empty())
            keepWorse(undriven, burst.on.time, burst.off.time, blur);
    }
    for (const Measured* worst : {&unpowered, &undriven})
        if (worst->value > 0)
            result.values.push_back(*worst);
}

/// Without the data, two intervals still have their sum.
void addSums(const Events& events, int cycle, Measurement& result) {
    for (const auto& [rule, first, last] :
         {std::tuple{&rules::powerVccToLight, Rise90, LightOn}, {&rules::powerLightToVcc, LightOff, Fall90}}) {
        const auto& from = events.at(first);
        const auto& to = events.at(last);
        if (from && to && (to->at.time < from->at.time || !(from->bound || to->bound)))
            result.values.push_back({*rule, to->at.time - from->at.time, from->at.uncertainty + to->at.uncertainty,
                                     from->at.time, to->at.time, cycle});
    }
}

} // namespace

void measureSequence(const std::vector<PowerCycle>& cycles, const Signal* vcc, const Signal* data, const Signal* light,
                     const MeasureOptions& options, Measurement& result) {
    const ChannelUse& dataUse = options[Role::Data];
    const Activity driven = data ? drivenOf(*data, dataUse, cycles.size()) : Activity();
    const Activity dataActivity = data ? validDataOf(*data, driven, dataUse, result) : Activity();
    const Activity lightActivity = light ? lightOf(*light, vcc, cycles, options[Role::Backlight], result) : Activity();
    for (const auto& [signal, found] : {std::pair{data, &dataActivity}, {light, &lightActivity}}) {
        if (found->glitches > 0)
            result.doubts.push_back(fmt::format("{} has {} of one or two samples, which were not taken for edges. "
                                                "Capture again with a faster sample rate.",
                                                signal->channel->name, counted(found->glitches, "spike")));
        if (signal && found->bursts.empty())
            result.caveats.push_back({fmt::format("{} is never active. Check its probe, and capture for longer, with "
                                                  "peak detect if it is PWM or a clock.",
                                                  signal->channel->name)});
    }
    addStrayLight(cycles, vcc, lightActivity, dataActivity, result);
    if (vcc && cycles.empty())
        result.notes.push_back(fmt::format("{} never comes on.", vcc->channel->name));
    if (vcc && data)
        addUnpoweredData(cycles, *vcc, *data, driven, result);

    std::vector<PowerCycle> frames = cycles;
    for (std::size_t i = 0; !vcc && i < std::min<std::size_t>(dataActivity.bursts.size(), limits::powerCycles); ++i)
        frames.push_back({.from = dataActivity.bursts[i].on.time, .to = dataActivity.bursts[i].off.time});
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const PowerCycle& cycle = frames[i];
        Events events;
        for (const auto& [event, instant] : {std::pair{Rise10, cycle.rise10},
                                             {Rise90, cycle.rise90},
                                             {Fall90, cycle.fall90},
                                             {Fall10, cycle.fall10},
                                             {NextRise10, i + 1 < frames.size() ? frames[i + 1].rise10 : std::nullopt}})
            if (instant)
                events.at(event) = Event{*instant};
        const int number = static_cast<int>(i) + 1;
        const std::vector<Burst> valid =
            validData(burstsWithin(dataActivity.bursts, cycle.from, cycle.to), number, result);
        const std::vector<Burst> lights = burstsWithin(lightActivity.bursts, cycle.from, cycle.to);
        addEnds(events, asOne(valid), DataOn, DataOff);
        addEnds(events, asOne(lights), LightOn, LightOff);
        if (data && events[LightOn] && !events[DataOn])
            result.doubts.push_back(fmt::format("In cycle {} the backlight is on, but there is no data.", i + 1));
        addLightIntervals(valid, lights, number, result);
        if (dataActivity.bursts.empty())
            addSums(events, number, result);
        if (vcc)
            addSupplyIntervals(events, cycle, data != nullptr, !vcc->isLogic(), number, result);
        for (int event = 0; event < NextRise10; ++event) {
            if (!events.at(event) || events.at(event)->bound)
                continue;
            const double top = vcc ? vcc->top : 0;
            const double low = top * options.lowShare;
            const double high = top * options.highShare;
            const double level =
                std::array{low,  high, dataActivity.level, lightActivity.level, lightActivity.level, dataActivity.level,
                           high, low}
                    .at(event);
            result.edges.push_back({static_cast<PowerEvent>(event), events.at(event)->at.time, level, number});
        }
    }
}

} // namespace pb
