#include "core/checks/legal_totals.hpp"

#include <algorithm>
#include <cmath>

namespace pb {
namespace {

struct AreaRange {
    Rational least;
    Rational most;
};

/// Clock = rate × htotal × vtotal, so holding one of the two bounds the product of the totals.
std::vector<AreaRange> areaRanges(const Project& project, Hold hold) {
    const Timing timing = hold == Hold::Clock ? project.achieved() : project.setup.timing;
    const Rational unbounded = std::int64_t{Axis::largestTotal} * Axis::largestTotal;
    const auto bands = project.panel->bands(hold == Hold::Clock ? rules::timingRate : rules::timingClock);
    std::vector<AreaRange> ranges;
    for (const Limit& band : bands) {
        const auto area = [&](const std::optional<Bound>& bound, Rational otherwise) {
            if (!bound || bound->value <= 0)
                return otherwise;
            return hold == Hold::Clock ? timing.clock.si() / bound->value : bound->value / timing.frameRate();
        };
        ranges.push_back(hold == Hold::Clock ? AreaRange{area(band.max, 0), area(band.min, unbounded)}
                                             : AreaRange{area(band.min, 0), area(band.max, unbounded)});
    }
    if (bands.empty())
        ranges.push_back({0, unbounded});
    return ranges;
}

} // namespace

Limit totalRange(const Panel& panel, bool horizontal) {
    const int active = horizontal ? panel.width : panel.height;
    std::optional<Bound> low;
    std::optional<Bound> high;
    for (const auto& [rule, offset] :
         {std::pair{&axisRules(horizontal).total, 0}, {&axisRules(horizontal).blank, active}}) {
        const Limit* limit = panel.limit(*rule);
        if (limit && limit->min) {
            const Rational edge = limit->min->value + offset + (limit->min->exclusive ? 1 : 0);
            low = !low || edge > low->value ? Bound{edge, limit->min->basis} : low;
        }
        if (limit && limit->max) {
            const Rational edge = limit->max->value + offset - (limit->max->exclusive ? 1 : 0);
            high = !high || edge < high->value ? Bound{edge, limit->max->basis} : high;
        }
    }
    // Without a limit on the total, those on all three of its parts make one.
    for (const auto end : {&Limit::min, &Limit::max}) {
        std::optional<Bound> sum = Bound{active};
        for (const Porch& porch : std::span(porches).subspan(horizontal ? 0 : 3, 3)) {
            const Limit* part = panel.limit(porch.rule);
            sum = sum && part && part->*end
                      ? std::optional(Bound{sum->value + (part->*end)->value, (part->*end)->basis})
                      : std::nullopt;
        }
        if (auto& own = end == &Limit::min ? low : high; !own)
            own = sum;
    }
    Limit range{.min = low.value_or(Bound{active + 3, Basis::Assumed})};
    range.max =
        high.value_or(Bound{std::clamp<Rational>(active * 2, range.min->value, Axis::largestTotal), Basis::Assumed});
    range.basis = std::max(range.min->basis, range.max->basis);
    return range;
}

std::vector<TotalsRegion> legalTotals(const Project& project, Hold hold) {
    const Limit h = totalRange(*project.panel, true);
    const Limit v = totalRange(*project.panel, false);
    const double top = v.max->value.toDouble();
    const double bottom = v.min->value.toDouble();
    std::vector<TotalsRegion> regions;
    const auto held = project.panel->bands(hold == Hold::Clock ? rules::timingClock : rules::timingRate);
    const Rational value = hold == Hold::Clock ? project.achieved().clock.si() : project.setup.timing.frameRate();
    if (!held.empty() && std::none_of(held.begin(), held.end(), [&](const Limit& band) { return band.admits(value); }))
        return regions;
    for (const AreaRange& range : areaRanges(project, hold)) {
        const double least = range.least.toDouble();
        const double most = range.most.toDouble();
        const double left = std::max(h.min->value.toDouble(), least / top);
        const double right = std::min(h.max->value.toDouble(), most / bottom);
        if (left > right)
            continue;
        constexpr int steps = 48;
        std::vector<double> columns{std::clamp(most / top, left, right), std::clamp(least / bottom, left, right)};
        for (int i = 0; i <= steps; ++i)
            columns.push_back(std::lerp(left, right, static_cast<double>(i) / steps));
        std::sort(columns.begin(), columns.end());
        TotalsRegion region;
        for (const double x : columns)
            region.outline.push_back({x, std::min(top, most / x)});
        for (auto x = columns.rbegin(); x != columns.rend(); ++x)
            region.outline.push_back({*x, std::max(bottom, least / *x)});
        regions.push_back(region);
    }
    return regions;
}

std::optional<std::pair<int, int>> nearestLegalTotals(const Project& project, Hold hold, int htotal, int vtotal) {
    const Limit h = totalRange(*project.panel, true);
    const Limit v = totalRange(*project.panel, false);
    const int links = project.panel->link.links;
    const double width = (h.max->value - h.min->value).toDouble() + 1;
    const double height = (v.max->value - v.min->value).toDouble() + 1;
    std::optional<std::pair<int, int>> best;
    double bestDistance = 0;
    for (const AreaRange& range : areaRanges(project, hold)) {
        for (std::int64_t x = (h.min->value / links).ceil() * links; x <= h.max->value; x += links) {
            const std::int64_t low = std::max(v.min->value, range.least / x).ceil();
            const std::int64_t high = std::min(v.max->value, range.most / x).floor();
            if (low > high)
                continue;
            const std::int64_t y = std::clamp<std::int64_t>(vtotal, low, high);
            const double distance =
                std::hypot(static_cast<double>(x - htotal) / width, static_cast<double>(y - vtotal) / height);
            if (!best || distance < bestDistance) {
                best = {x, y};
                bestDistance = distance;
            }
        }
    }
    return best;
}

} // namespace pb
