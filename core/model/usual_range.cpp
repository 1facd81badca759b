
#include "core/model/usual_range.hpp"

#include "core/rules/rules.hpp"

#include <algorithm>

namespace pb {
namespace {

/// Sheets that print a range allow clock and rate about this much either way, and a supply this much.
const Rational timingShare(1, 4);
const Rational supplyShare(1, 10);
/// Blanking and delays vary more: by this factor.
constexpr int blankingFactor = 3;
/// A porch or sync may also grow by this share of the active size, since a typical one can be a single pixel.
const Rational porchShare(1, 8);

bool isBounded(const Panel& panel, const Rule& rule) {
    return panel.limit(rule) && panel.limit(rule)->bounded();
}

bool hasMaximum(const Panel& panel, const Rule& rule) {
    return panel.limit(rule) && panel.limit(rule)->max;
}

std::optional<Rational> printedTypical(const Panel& panel, const Rule& rule) {
    return panel.limit(rule) ? panel.limit(rule)->typ : std::nullopt;
}

std::optional<Rational> typicalTotal(const Panel& panel, const AxisRules& axis) {
    const int active = *panel.activeOf(axis.total);
    if (const auto total = printedTypical(panel, axis.total))
        return total;
    if (const auto blank = printedTypical(panel, axis.blank))
        return *blank + active;
    const auto front = printedTypical(panel, axis.front);
    const auto sync = printedTypical(panel, axis.sync);
    const auto back = printedTypical(panel, axis.back);
    return front && sync && back ? std::optional(*front + *sync + *back + active) : std::nullopt;
}

/// The least and the most; empty where the module's other limits already hold the value in.
std::optional<std::pair<Rational, Rational>> usualEnds(const Panel& panel, const Rule& rule) {
    const auto typical = typicalOf(panel, rule);
    for (const AxisRules& axis : {axisRules(true), axisRules(false)}) {
        const int active = *panel.activeOf(axis.total);
        const bool part = rule == axis.front || rule == axis.sync || rule == axis.back;
        if (part && !hasMaximum(panel, axis.total) && !hasMaximum(panel, axis.blank))
            return std::pair<Rational, Rational>(
                0, typical ? std::max(*typical * blankingFactor, *typical + active * porchShare).floor() : active);
        const bool byParts =
            hasMaximum(panel, axis.front) && hasMaximum(panel, axis.sync) && hasMaximum(panel, axis.back);
        if (rule == axis.total && typical && !byParts && !isBounded(panel, axis.blank))
            return std::pair(active + (*typical - active) / blankingFactor,
                             std::max(active + (*typical - active) * blankingFactor, *typical + active * porchShare));
        if (part || rule == axis.total || rule == axis.blank)
            return std::nullopt;
    }
    if (!typical || *typical <= 0 || rule == rules::timingPeriod ||
        (rule == rules::timingClock && isBounded(panel, rules::timingPeriod)))
        return std::nullopt;
    if (rule.dimension == Dimension::Time)
        return isBounded(panel, rule) ? std::nullopt
                                      : std::optional(std::pair(*typical / blankingFactor, *typical * blankingFactor));
    const Rational share = rule.topic == Topic::Timing ? timingShare : supplyShare;
    // Less ripple, spread or backlight current than is typical does no harm.
    const bool lowMatters = rule.topic == Topic::Timing || rule == rules::supplyVoltage;
    return std::pair(lowMatters ? *typical * (1 - share) : 0, *typical * (1 + share));
}

} // namespace

std::optional<Rational> typicalOf(const Panel& panel, const Rule& rule) {
    if (panel.activeOf(rule))
        return typicalTotal(panel, axisRules(rule == rules::timingHtotal));
    if (rule != rules::timingRate || printedTypical(panel, rule))
        return printedTypical(panel, rule);
    const auto clock = printedTypical(panel, rules::timingClock);
    const auto h = typicalTotal(panel, axisRules(true));
    const auto v = typicalTotal(panel, axisRules(false));
    return clock && h && v ? std::optional(*clock / (*h * *v)) : std::nullopt;
}

std::optional<Limit> usualRange(const Panel& panel, const Rule& rule) {
    const Limit* own = panel.limit(rule);
    if (rule.use != Rule::Planned || panel.bands(rule).size() > 1 || (own && own->min && own->max))
        return std::nullopt;
    const auto ends = usualEnds(panel, rule);
    if (!ends)
        return std::nullopt;
    Limit range{.basis = Basis::Assumed};
    if (!own || !own->min)
        range.min = Bound{roundTo(ends->first.toDouble(), Rational(1, 1'000'000)), Basis::Assumed};
    if (!own || !own->max)
        range.max = Bound{roundTo(ends->second.toDouble(), Rational(1, 1'000'000)), Basis::Assumed};
    return range;
}

} // namespace pb
