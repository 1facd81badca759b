#include "core/model/defaults.hpp"

#include "core/model/link_type.hpp"
#include "core/model/settings.hpp"

#include <algorithm>

namespace pb {
namespace {

Axis startingAxis(const Panel& panel, bool horizontal) {
    const AxisRules of = axisRules(horizontal);
    const int active = horizontal ? panel.width : panel.height;
    const int step = horizontal ? panel.link.links : 1;
    const Limit* total = panel.limit(of.total);
    const Limit* blanking = panel.limit(of.blank);
    const Rational usual = comfortableValue(total, active + comfortableValue(blanking, active / 8));
    const int wanted = static_cast<int>((usual / step).round()) * step;
    const int blank = std::max(wanted - active, 0);
    const int quarter = blank / 4 / step * step;
    const int part = quarter > 0 ? quarter : blank / 3;
    const auto porch = [&](const Rule& rule, int fallback) {
        return static_cast<int>(comfortableValue(panel.limit(rule), fallback).round());
    };
    Axis axis{active, porch(of.front, part), porch(of.sync, part), porch(of.back, blank - 2 * part)};
    const Limit* start = panel.limit(of.start);
    if (start) {
        const int sum = porch(of.start, axis.sync + axis.back);
        const Limit* sync = panel.limit(of.sync);
        if (!(sync && sync->typ))
            axis.sync =
                std::min(axis.sync, std::max(sum / 2 / step * step,
                                             sync && sync->min ? static_cast<int>(sync->min->value.ceil()) : 1));
        axis.back = std::max(sum - axis.sync, 0);
    }
    // The total decides, and a part without a typical value takes up the difference.
    for (const auto& [rule, size] : {std::pair{&of.back, &axis.back}, {&of.front, &axis.front}, {&of.sync, &axis.sync}})
        if (const Limit* own = panel.limit(*rule);
            (total || blanking) && !(own && own->typ) && (!start || size == &axis.front))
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

void lengthenFor(Project& project, const Rule& rule, Rational value, Interval interval) {
    if (const std::vector<Limit> bands = project.bands(rule); !bands.empty() && bands[0].tooLow(value))
        project.setup.power[interval] =
            Picoseconds::nearest(project.setup.power[interval].si() + comfortableValue(bands.data(), value) - value);
}

Project startingProject(std::shared_ptr<const Panel> panel) {
    Project project{std::move(panel), {}};
    const Panel& module = *project.panel;
    Setup& setup = project.setup;

    setup.timing.h = startingAxis(module, true);
    setup.timing.v = startingAxis(module, false);
    const Rational rate = comfortableValue(nearestBand(module.bands(rules::timingRate), 60), 60);
    const Limit* clock = module.limit(rules::timingClock);
    const Rational forRate = rate * setup.timing.pixelsPerFrame();
    setup.timing.clock =
        Hertz::nearest(std::max<Rational>(!clock ? forRate : clock->typ.value_or(clock->snap(forRate, 1000)), 1));

    constexpr std::array usualMilliseconds{2, 30, 250, 250, 20, 20, 1200};
    for (std::size_t i = 0; i < intervals.size(); ++i)
        setup.power[intervals.at(i)] = Picoseconds::nearest(
            comfortableValue(module.limit(ruleOf(intervals.at(i))), Rational(usualMilliseconds.at(i), 1000)));

    for (const auto& [rule, ramp, rest] : rampsAndRests)
        if (const Limit* sum = module.limit(rule); sum && sum->tooLow(setup.power[ramp].si() + setup.power[rest].si()))
            setup.power[rest] = Picoseconds::nearest(sum->min->value);
    for (const ExtraSignal& signal : module.extraSignals)
        for (const ExtraSignal::Edge& edge : {signal.on, signal.off})
            setup.values[edge.key()] =
                Picoseconds::nearest(comfortableValue(module.limit(*edge.rule), Rational(1, 100))).si();
    for (const ExtraSignal& signal : module.extraSignals) {
        if (const Limit* volts = signal.voltage ? module.limit(**signal.voltage) : nullptr; volts && volts->typ)
            setup.values[std::string((*signal.voltage)->key)] = Microvolts::nearest(*volts->typ).si();
        if (signal.toData)
            lengthenFor(project, **signal.toData, project.timeToData(signal), Interval::VccToData);
    }
    // A guessed supply voltage could destroy the module, so without a typical value none is set.
    if (const Limit* supply = module.limit(rules::supplyVoltage); supply && supply->typ)
        setup.supply = Microvolts::nearest(*supply->typ);
    if (const Limit* current = module.limit(rules::backlightCurrent); current && current->typ)
        setup.backlightCurrent = Microamps::nearest(*current->typ);
    setup.mapping = module.link.mapping;
    setup.syncLow = module.needsSyncLow;
    setup.strapHigh = !module.strap || module.strap->openIsHigh;
    setup.spread = Ppm{0};

    for (const auto& [key, needed] : module.needs)
        if (needed.choice)
            settingOf(module, key).put(setup, *needed.choice);
    module.link.type().start(project);
    for (const auto& [key, value] : module.defaults)
        assign(project, {key, value});
    // A panel file cannot bring a measurement of its own.
    project.evidence.clear();
    return project;
}

} // namespace pb
