#include "ui/state/stepping.hpp"

#include "core/model/defaults.hpp"

#include <algorithm>

namespace pb::ui {
namespace {

Rational countStep(const Project& project, const Setting& setting) {
    return setting.perLink ? project.panel->link.links : 1;
}

Rational settle(const Project& project, const Setting& setting, Rational value, Rational step, bool snap) {
    const std::vector<Limit> bands = setting.bands(project);
    if (const Limit* band = nearestBand(bands, value); snap && band) {
        // Onto the printed edge itself, unless that is excluded or the value must stay aligned.
        const auto& bound = band->tooLow(value) ? band->min : band->max;
        const bool onEdge = !band->admits(value) && !bound->exclusive && !isCount(setting.dimension);
        value = onEdge && (bound->value / setting.resolution).isWhole() ? bound->value : band->snap(value, step);
    }
    return std::clamp(value, setting.lowest, setting.highest);
}

/// From the limit and not from the value, so that one key undoes the other.
Rational usualSize(const Project& project, const Setting& setting) {
    if (const Rational start = setting.of(startingProject(project.panel)).value_or(0); start != 0)
        return start.abs();
    const Limit* limit = setting.rule ? project.panel->limit(**setting.rule) : nullptr;
    const Rational edge = limit && limit->bounded() ? (limit->max ? limit->max : limit->min)->value : 0;
    return edge != 0 ? edge.abs() : setting.highest / 100;
}

/// Clocks have narrow limits and delays wide ones.
double nudgeShare(const Setting& setting) {
    if (setting.topic == Topic::Timing)
        return 0.001;
    return setting.dimension == Dimension::Time ? 0.025 : 0.008;
}

} // namespace

Rational draggedValue(const Project& project, const Setting& setting, double value, double perPixel, bool snap) {
    const Rational step =
        isCount(setting.dimension) ? countStep(project, setting) : std::max(niceStep(perPixel), setting.resolution);
    return settle(project, setting, roundTo(value, step), step, snap);
}

Rational nudgedValue(const Project& project, const Setting& setting, int steps, bool snap) {

    const Rational value = setting.of(project).value_or(0);
    Rational step = countStep(project, setting);
    if (!isCount(setting.dimension)) {
        step = std::max(niceStep(usualSize(project, setting).toDouble() * nudgeShare(setting)), setting.resolution);
    }
    const Rational from = steps > 0 ? (value / step).floor() : (value / step).ceil();
    return settle(project, setting, (from + steps) * step, step, snap);
}

} // namespace pb::ui
