#include "core/capture/measure/measurers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace pb {
namespace {

/// Toggling swings by more than this share of the line's level, and this many deviations of its noise.
constexpr double leastToggleShare = 0.1;
constexpr double leastToggleInNoise = 10;
/// It is told from noise if this much more swing finds nearly the same.
constexpr double clearerSwing = 1.3;
constexpr double nearlyAll = 0.9;
/// Less than a frame of it, in seconds, is ringing.
constexpr double shortestToggling = 0.016;
/// With samples further apart than this, in seconds, a pause of a frame or two looks like chance.
constexpr double slowestForToggling = 0.00105;
/// No enable is this high, in volts: it is the LED string, which is dark a little below its working voltage.
constexpr double stringVolts = 15;
constexpr double stringOnShare = 0.9;
/// A backlight that is on for less than this, in seconds, is more likely the beat of PWM with the sample rate.
constexpr double shortestLight = 0.05;

std::vector<RuleRef> rulesOfLight() {
    return {rules::powerDataToBacklight, rules::powerBacklightToDataOff, rules::powerVccToLight,
            rules::powerLightToVcc,      rules::powerLightUnpowered,     rules::powerLightUndriven};
}

/// From the upper threshold of one cycle's fall to that of the next one's rise.
std::vector<std::pair<double, double>> unpoweredStretches(const std::vector<PowerCycle>& cycles, double from,
                                                          double to) {
    std::vector<std::pair<double, double>> stretches;
    for (const PowerCycle& cycle : cycles) {
        if (cycle.rise90)
            stretches.emplace_back(from, cycle.rise90->time + cycle.rise90->uncertainty);
        from = cycle.fall90 ? cycle.fall90->time - cycle.fall90->uncertainty : cycle.tail ? from : to;
    }
    if (from < to)
        stretches.emplace_back(from, to);
    return stretches;
}

/// Of the time in which Vcc is wholly off; 0 if there is none.
double shareWhileOff(const Activity& activity, const std::vector<PowerCycle>& cycles, double start, double end) {
    double off = 0;
    double active = 0;
    for (std::size_t i = 0; i <= cycles.size(); ++i) {
        const double from = i == 0 ? start : cycles[i - 1].to;
        const double to = i == cycles.size() ? end : cycles[i].from;
        off += std::max(to - from, 0.0);
        for (const Burst& burst : activity.bursts)
            active += std::max(std::min(burst.off.time, to) - std::max(burst.on.time, from), 0.0);
    }
    return off > 0 ? active / off : 0;
}

/// A line that is active low and pulled up to Vcc is low without power too, which enables nothing.
void dropUnpowered(Activity& activity, const Signal& light, const std::vector<PowerCycle>& cycles) {
    const double start = light.timeOf(0);
    const double end = light.timeOf(light.size() - 1);
    if (cycles.empty() || shareWhileOff(activity, cycles, start, end) < nearlyAll)
        return;
    const auto stretches = unpoweredStretches(cycles, start, end);
    std::erase_if(activity.bursts, [&](const Burst& burst) {
        return std::any_of(stretches.begin(), stretches.end(), [&](const auto& off) {
            return burst.on.time + burst.on.uncertainty >= off.first &&
                   burst.off.time - burst.off.uncertainty <= off.second;
        });
    });
}

/// It is high whenever nothing is driven, or it rises with Vcc itself.
bool idlesHigh(const Activity& asItIs, const Signal& light, const Signal& vcc, const std::vector<PowerCycle>& cycles) {
    if (shareWhileOff(asItIs, cycles, light.timeOf(0), light.timeOf(light.size() - 1)) > nearlyAll)
        return true;
    const PowerCycle& first = cycles.front();
    if (asItIs.bursts.empty() || !first.rise10 || !first.rise90 || std::abs(light.top - vcc.top) > vcc.top / 10)
        return false;
    const Instant& on = asItIs.bursts.front().on;
    return on.time + on.uncertainty >= first.rise10->time && on.time - on.uncertainty <= first.rise90->time;
}

/// A level below the threshold may still light it: a weak high of an enable, or a string that is driven gently.
void doubtHalfLevel(const Signal& light, const Activity& activity, bool string, Measurement& result) {
    constexpr double weakestHigh = 1.4;
    constexpr double glowingShare = 0.75;
    constexpr double shortestLevel = 0.016;
    const auto& bursts = activity.bursts;
    // A string stays high while it bleeds, so only the time before it is first lit tells.
    for (std::size_t i = 0; i <= (string ? 0 : bursts.size()) && !light.isLogic(); ++i) {
        const Signal::Held held =
            light.highestHeld(i == 0 ? 0 : light.indexAt(bursts[i - 1].off.time),
                              i == bursts.size() ? light.size() - 1 : light.indexAt(bursts[i].on.time), shortestLevel);
        if (held.level > (string ? glowingShare * light.high : weakestHigh))
            return result.caveats.push_back({fmt::format("{} stands at {:.3g} V at {:.4g} ms, which was taken as dark "
                                                         "but may light it. If it does, give a lower threshold.",
                                                         light.channel->name, held.level, held.from * 1e3),
                                             rulesOfLight()});
    }
}

void doubtAliasing(const Activity& activity, const std::string& name, const std::vector<PowerCycle>& cycles,
                   Measurement& result) {
    const auto brief = [](const Burst& burst) {
        return !burst.openStart && !burst.openEnd && burst.off.time - burst.on.time < shortestLight;
    };
    const auto repeats = [&](const PowerCycle& cycle) {
        return std::count_if(activity.bursts.begin(), activity.bursts.end(), [&](const Burst& burst) {
                   return burst.off.time > cycle.from && burst.on.time < cycle.to;
               }) > 1;
    };
    if (std::any_of(activity.bursts.begin(), activity.bursts.end(), brief) ||
        std::any_of(cycles.begin(), cycles.end(), repeats))
        result.caveats.push_back(
            {fmt::format("{} comes and goes, as PWM does when it is sampled too slowly, so the backlight may be on "
                         "earlier and longer than it shows. Capture again with peak detect, or probe the enable.",
                         name),
             rulesOfLight()});
}

} // namespace

Activity drivenOf(const Signal& data, const ChannelUse& use, std::size_t cycles) {
    if (use.threshold)
        return activityOf(data, use.inverted ? -*use.threshold : *use.threshold, cycles);
    Activity found = activityOf(data, std::nullopt, cycles);
    // A short pulse far above the working level would put the threshold above that too.
    constexpr double lowestWorkingVolts = 0.8;
    constexpr double muchLonger = 10;
    if (data.isLogic() || use.inverted || found.toggling || found.level < lowestWorkingVolts * 1.25)
        return found;
    Activity lower = activityOf(data, (data.low + lowestWorkingVolts) * 0.75, cycles);
    return data.low < lowestWorkingVolts / 4 && lower.activeTime() > muchLonger * found.activeTime() ? lower : found;
}

Activity validDataOf(const Signal& data, const Activity& driven, const ChannelUse& use, Measurement& result) {
    if (use.threshold || data.isFlat())
        return driven;
    const double swing = std::max(leastToggleInNoise * data.noise + 2 * data.step,
                                  leastToggleShare * std::max(std::abs(data.high), std::abs(data.low)));
    Activity toggling = togglingOf(data, swing);
    if (std::none_of(toggling.bursts.begin(), toggling.bursts.end(),
                     [](const Burst& burst) { return burst.off.time - burst.on.time > shortestToggling; }))
        return driven;
    toggling.level = driven.level;
    if (data.channel->time->interval > slowestForToggling)
        result.caveats.push_back({fmt::format("{} is sampled too slowly to show a short pause in its toggling. Capture "
                                              "again with at least 1000 samples a second.",
                                              use.name),
                                  {rules::powerDataToBacklight, rules::powerBacklightToDataOff}});
    // Where the level already tells the same, its edges are the sharper.
    const auto same = [](const Burst& a, const Burst& b) {
        return std::abs(a.on.time - b.on.time) <= a.on.uncertainty + b.on.uncertainty &&
               std::abs(a.off.time - b.off.time) <= a.off.uncertainty + b.off.uncertainty;
    };
    if (std::equal(toggling.bursts.begin(), toggling.bursts.end(), driven.bursts.begin(), driven.bursts.end(), same))
        return driven;
    if (togglingOf(data, swing * clearerSwing).activeTime() > nearlyAll * toggling.activeTime())
        return toggling;
    result.caveats.push_back(
        {fmt::format("{} seems to toggle for part of the time, but hardly more than its noise, so it was taken by its "
                     "level. Capture again with fewer volts per division and no bandwidth limit.",
                     use.name),
         {rules::powerVccToData, rules::powerDataToBacklight, rules::powerBacklightToDataOff,
          rules::powerDataOffToVcc}});
    return driven;
}

Activity lightOf(const Signal& light, const Signal* vcc, const std::vector<PowerCycle>& cycles, const ChannelUse& use,
                 Measurement& result) {
    std::optional<double> threshold = use.threshold && use.inverted ? -*use.threshold : use.threshold;
    const bool string = !threshold && !use.inverted && light.high > stringVolts && !light.isFlat();
    if (string)
        threshold = std::lerp(light.low, light.high, stringOnShare);
    Activity found = activityOf(light, threshold, cycles.size());
    if (string)
        result.notes.push_back(
            fmt::format("{} was taken as the LED string's voltage, and as lit above {:.3g} V.", use.name, *threshold));
    if (!use.inverted && !use.threshold)
        doubtHalfLevel(light, found, string, result);
    if (use.inverted) {
        dropUnpowered(found, light, cycles);
        if (cycles.empty() && found.bursts.size() > 1 &&
            (found.bursts.front().openStart || found.bursts.back().openEnd))
            result.caveats.push_back({fmt::format("{} is active low, and may be low only because its pull-up has no "
                                                  "power. Capture it together with Vcc, DC coupled.",
                                                  use.name),
                                      rulesOfLight(), true});
    } else if (vcc && !cycles.empty() && !threshold && !light.isFlat() && !found.toggling &&
               idlesHigh(found, light, *vcc, cycles)) {
        Activity flipped = activityOf(Signal(light.channel, -light.factor), std::nullopt, cycles.size());
        dropUnpowered(flipped, light, cycles);
        const auto stretches = unpoweredStretches(cycles, light.timeOf(0), light.timeOf(light.size() - 1));
        const auto startsPowered = [&](const Burst& burst) {
            return std::none_of(stretches.begin(), stretches.end(), [&](const auto& off) {
                return burst.on.time >= off.first && burst.on.time <= off.second;
            });
        };
        if (!flipped.bursts.empty() && std::all_of(flipped.bursts.begin(), flipped.bursts.end(), startsPowered)) {
            result.caveats.push_back(
                {fmt::format("{0} idles high, so it was taken as active low. If it is, say so with Inverted, or "
                             "--invert {0}; if not, the backlight is on before the module.",
                             use.name),
                 rulesOfLight()});
            found = std::move(flipped);
            found.level = -found.level;
        }
    }
    doubtAliasing(found, use.name, cycles, result);
    return found;
}

} // namespace pb
