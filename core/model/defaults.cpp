#include "core/model/defaults.hpp"

#include "core/model/settings.hpp"

#include <algorithm>

namespace pb {
namespace {

Axis startingAxis(const Limit* total, int active, int step) {
    const int wanted = static_cast<int>((comfortableValue(total, active + active / 8) / step).round()) * step;
    const int blank = std::max(wanted - active, 0);
    const int quarter = blank / 4 / step * step;
    const int part = quarter > 0 ? quarter : blank / 3;
    return {.active = active, .front = part, .sync = part, .back = blank - 2 * part};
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
    return limit->max && !limit->admits(fallback) ? limit->max->value / 2 : fallback;
}

Project startingProject(std::shared_ptr<const Panel> panel) {
    Project project{std::move(panel), {}};
    const Panel& module = *project.panel;
    Setup& setup = project.setup;

    setup.timing.h = startingAxis(module.limit("timing.htotal"), module.width, module.link.links);
    setup.timing.v = startingAxis(module.limit("timing.vtotal"), module.height, 1);
    const Rational rate = comfortableValue(nearestBand(module.bands("timing.rate"), 60), 60);
    const Limit* clock = module.limit("timing.clock");
    setup.timing.clock = Hertz::nearest(clock && clock->typ ? *clock->typ : rate * setup.timing.pixelsPerFrame());

    constexpr std::array usualMilliseconds{2, 30, 250, 250, 20, 20, 1200};
    for (std::size_t i = 0; i < intervals.size(); ++i)
        setup.power[intervals.at(i)] = Picoseconds::nearest(
            comfortableValue(module.limit(keyOf(intervals.at(i))), Rational(usualMilliseconds.at(i), 1000)));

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
