#include "ui/state/stepping.hpp"

#include "core/model/defaults.hpp"

#include <algorithm>

namespace pb::ui {
namespace {

Rational countStep(const Project& project, const Setting& setting) {
    return setting.perLink ? project.panel->link.links : 1;
}

Rational settle(const Project& project, const Setting& setting, Rational value, Rational step, bool snap) {
    const std::vector<Limit> bands = project.bands(setting.key);
    if (const Limit* band = nearestBand(bands, value); snap && band) {
        // Onto the printed edge itself, unless that is excluded or the value must stay aligned.
        const auto& bound = band->tooLow(value) ? band->min : band->max;
        const bool onEdge = !band->admits(value) && !bound->exclusive && !isCount(setting.dimension);
        value = onEdge && (bound->value / setting.resolution).isWhole() ? bound->value : band->snap(value, step);
    }
    return std::clamp(value, setting.lowest, setting.highest);
}

} // namespace

Rational draggedValue(const Project& project, const Setting& setting, double value, double perPixel, bool snap) {
    const Rational step =
        isCount(setting.dimension) ? countStep(project, setting) : std::max(niceStep(perPixel), setting.resolution);
    return settle(project, setting, roundTo(value, step), step, snap);
}

Rational nudgedValue(const Project& project, const Setting& setting, int steps, bool snap) {
    const Limit* limit = project.panel->limit(setting.key);
    const Rational value = setting.get(project.setup).value_or(0);
    Rational step = countStep(project, setting);
    if (!isCount(setting.dimension)) {
        // A step that depends on the limit and not on the value, so that one key undoes the other.
        const Rational usual = setting.get(startingProject(project.panel).setup).value_or(0);
        const Rational scale = usual != 0 ? usual.abs()
                               : limit && limit->bounded() && (limit->max ? limit->max : limit->min)->value != 0
                                   ? (limit->max ? limit->max : limit->min)->value.abs()
                                   : setting.highest / 100;
        const double share = setting.key.starts_with("timing.")     ? 0.001
                             : setting.dimension == Dimension::Time ? 0.025
                                                                    : 0.008;
        step = std::max(niceStep(scale.toDouble() * share), setting.resolution);
    }
    const Rational from = steps > 0 ? (value / step).floor() : (value / step).ceil();
    return settle(project, setting, (from + steps) * step, step, snap);
}

} // namespace pb::ui
