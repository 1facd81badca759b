#include "core/model/defaults.hpp"

#include "core/model/settings.hpp"

#include <algorithm>

namespace pb {
namespace {

Axis startingAxis(const Panel& panel, bool horizontal) {
    const std::string prefix = horizontal ? "timing.h" : "timing.v";
    const int active = horizontal ? panel.width : panel.height;
    const int step = horizontal ? panel.link.links : 1;
    const Limit* total = panel.limit(prefix + "total");
    const Limit* blanking = panel.limit(prefix + "blank");
    const Rational usual = comfortableValue(total, active + comfortableValue(blanking, active / 8));
    const int wanted = static_cast<int>((usual / step).round()) * step;
    const int blank = std::max(wanted - active, 0);
    const int quarter = blank / 4 / step * step;
    const int part = quarter > 0 ? quarter : blank / 3;
    const auto porch = [&](const char* name, int fallback) {
        return static_cast<int>(comfortableValue(panel.limit(prefix + name), fallback).round());
    };
    Axis axis{active, porch("front", part), porch("sync", part), porch("back", blank - 2 * part)};
    // The total decides, and a part without a typical value takes up the difference.
    for (const auto& [name, size] : {std::pair{"back", &axis.back}, {"front", &axis.front}, {"sync", &axis.sync}})
        if (const Limit* own = panel.limit(prefix + name); (total || blanking) && !(own && own->typ))
            *size = std::max(*size + active + blank - axis.total(), std::min(*size, 1));
    return axis;
}

} // namespace

Rational comfortableValue(const Limit* limit, Rational fallback) {
    if (!limit)
        return fallback;
    if (limit->typ)
        return *limit->typ;
    if (limit->min && limit->max)
        return (limit->min->value + limit->max->value) / 2;
    if (limit->min)
        return std::max(limit->min->value * Rational(6, 5), limit->admits(fallback) ? fallback : 0);
    return limit->max && !limit->admits(fallback) ? limit->max->value - limit->max->value.abs() / 2 : fallback;
}

Project startingProject(std::shared_ptr<const Panel> panel) {
    Project project{std::move(panel), {}};
    const Panel& module = *project.panel;
    Setup& setup = project.setup;

    setup.timing.h = startingAxis(module, true);
    setup.timing.v = startingAxis(module, false);
    const Rational rate = comfortableValue(nearestBand(module.bands("timing.rate"), 60), 60);
    const Limit* clock = module.limit("timing.clock");
    const Rational forRate = rate * setup.timing.pixelsPerFrame();
    setup.timing.clock =
        Hertz::nearest(std::max<Rational>(!clock ? forRate : clock->typ.value_or(clock->snap(forRate, 1000)), 1));

    constexpr std::array usualMilliseconds{2, 30, 250, 250, 20, 20, 1200};
    for (std::size_t i = 0; i < intervals.size(); ++i)
        setup.power[intervals.at(i)] = Picoseconds::nearest(
            comfortableValue(module.limit(keyOf(intervals.at(i))), Rational(usualMilliseconds.at(i), 1000)));

    using enum Interval;
    for (const auto& [rule, ramp, rest] :
         {std::tuple{"power.prepare", VccRise, VccToData}, {"power.unprepare", VccFall, OffTime}})
        if (const Limit* sum = module.limit(rule); sum && sum->tooLow(setup.power[ramp].si() + setup.power[rest].si()))
            setup.power[rest] = Picoseconds::nearest(sum->min->value);
    for (const ExtraSignal& signal : module.extraSignals)
        for (const std::string& key : {signal.on.key, signal.off.key})
            setup.values[key] = Picoseconds::nearest(comfortableValue(module.limit(key), Rational(1, 100))).si();
    // A guessed supply voltage could destroy the module, so without a typical value none is set.
    if (const Limit* supply = module.limit("supply.voltage"); supply && supply->typ)
        setup.supply = Microvolts::nearest(*supply->typ);
    if (const Limit* current = module.limit("backlight.current"); current && current->typ)
        setup.backlightCurrent = Microamps::nearest(*current->typ);
    setup.mapping = module.link.mapping;
    setup.syncLow = module.needsSyncLow;
    setup.strapHigh = !module.strap || module.strap->openIsHigh;
    setup.spread = Ppm{0};

    for (const auto& [key, value] : module.defaults)
        assign(project, {key, value});
    return project;
}

} // namespace pb
