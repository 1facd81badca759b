#include "core/checks/timing_space.hpp"

#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/solver.hpp"
#include "core/model/link_type.hpp"
#include "core/model/usual_range.hpp"
#include "core/rules/rules.hpp"

#include <boost/multiprecision/cpp_int.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace pb {

namespace {

std::string citing(const Panel& panel, const Rule& rule) {
    const Limit* limit = panel.limit(rule);
    return fmt::format("{} of {}, {}", midSentence(std::string(rule.title)), panel.id,
                       !limit || limit->basis == Basis::Assumed ? "assumed" : referenceOf(limit->section));
}

/// Where a module has only a typical value, nothing far from that is offered.
void narrowToUsual(WholeRange& range, const Panel& panel, const Rule& rule) {
    if (const auto usual = usualRange(panel, rule))
        range.narrow(&*usual, fmt::format("near the typical {} of {}", midSentence(std::string(rule.title)), panel.id));
}

void narrowAxis(AxisSpace& space, const Project& project, bool horizontal) {
    const Panel& panel = *project.panel;
    const Source* source = project.setup.source.get();
    const int links = panel.link.links;
    const AxisRules of = axisRules(horizontal);
    space.total.narrow(panel.limit(of.total), citing(panel, of.total));
    space.total.narrow(panel.limit(of.blank), citing(panel, of.blank), 1, horizontal ? panel.width : panel.height);
    narrowToUsual(space.total, panel, of.total);
    for (std::size_t i = 0; i < space.parts.size(); ++i) {
        const Porch& porch = porches.at(horizontal ? i : i + 3);
        narrowToUsual(space.parts.at(i), panel, porch.rule);
        space.parts.at(i).narrow(panel.limit(porch.rule), citing(panel, porch.rule));
        if (const auto limit = source ? source->porchLimit(porch, links) : std::nullopt)
            space.parts.at(i).narrow(&*limit,
                                     fmt::format("{} of {}", midSentence(std::string(porch.rule.title)), source->name));
    }
    // The totals do not depend on how that sum is parted, so the sync stays as it is, if the sum has room for it.
    if (const Limit* start = panel.limit(of.start); start && start->bounded()) {
        WholeRange& sync = space.parts[1];
        const std::int64_t room = (start->min ? start->min : start->max)->value.floor() - space.parts[2].low;
        const int present = (horizontal ? project.setup.timing.h : project.setup.timing.v).sync;
        const std::int64_t width = std::max(std::min({std::int64_t{present}, room, sync.high}), sync.low);
        sync = {width, std::min(width, sync.high), sync.lowBy, sync.highBy};
        space.parts[2].narrow(start, citing(panel, of.start), 1, static_cast<int>(-width));
    }
    if (horizontal) {
        space.totalStep = std::lcm(space.totalStep, links);
        space.partStep = std::lcm(space.partStep, source ? source->porchStep(links) : 1);
    }
}

void alignRange(WholeRange& range, int step) {
    range.low = Rational(range.low, step).ceil() * step;
    range.high = Rational(range.high, step).floor() * step;
}

/// Makes the total agree with its parts. Where nothing limits it, twice the active size does.
void closeAxis(AxisSpace& space, int active) {
    WholeRange sum{active, active, "the smallest porches", "the largest porches"};
    for (WholeRange& part : space.parts) {
        alignRange(part, space.partStep);
        sum.low += part.low;
        sum.high += part.high;
        sum.highBy += part.highBy.empty() ? "" : "; " + part.highBy;
    }
    if (space.total.highBy.empty() && sum.high > Axis::largestTotal)
        space.total.high =
            std::min(space.total.high, std::max({std::int64_t{2} * active, sum.low + 16, space.total.low + 16}));
    const Limit low{.min = Bound{sum.low}};
    const Limit high{.max = Bound{sum.high}};
    space.total.narrow(&low, sum.lowBy);
    space.total.narrow(&high, sum.highBy);
    alignRange(space.total, space.totalStep);
}

std::vector<Limit> commonBands(const std::vector<Limit>& ours, std::span<const Limit> theirs) {
    if (theirs.empty())
        return ours;
    std::vector<Limit> result;
    for (const Limit& band : ours)
        for (const Limit& other : theirs)
            if (const auto both = intersection(band, other))
                result.push_back(*both);
    return result;
}

void narrowClock(TimingSpace& space, const Project& project) {
    const Panel& panel = *project.panel;
    const int links = panel.link.links;
    space.clock.narrow(panel.limit(rules::timingClock), citing(panel, rules::timingClock));
    narrowToUsual(space.clock, panel, rules::timingClock);
    // Where a sheet has both rows, the frequency row decides.
    if (const Limit* period = panel.limit(rules::timingPeriod);
        period && !(panel.limit(rules::timingClock) && panel.limit(rules::timingClock)->bounded())) {
        const auto inverse = [&](const std::optional<Bound>& bound) {
            return bound && bound->value > 0
                       ? std::optional(Bound{links / bound->value, bound->basis, bound->exclusive})
                       : std::nullopt;
        };
        const Limit asClock{.min = inverse(period->max), .max = inverse(period->min)};
        space.clock.narrow(&asClock, citing(panel, rules::timingPeriod));
    }
    if (const auto carried = panel.link.type().clockRange(project))
        space.clock.narrow(&*carried, fmt::format("what the link of {} takes", panel.id));
    const Source* source = project.setup.source.get();
    if (!source)
        return;
    const Limit lowest{.min = Bound{source->clock.lowest.value_or(Hertz{}).si()}};
    space.clock.narrow(&lowest, "the lowest clock of " + source->name);
    space.clock.narrow(source->clockLimit(links), "the clock range of " + source->name);
    space.clock.narrow(source->limit("dsi_clock"),
                       fmt::format("the DSI clock of {} on {}", source->name, counted(project.setup.dsiLanes, "lane")),
                       dsiClockRatio(project.setup.dsiLanes));
    if (!space.clocks)
        space.clocks = source->exactClocks(links, project.setup.sourcePll);
}

void noteIfEmpty(TimingSpace& space, const WholeRange& range, std::string_view what, Dimension dimension) {
    const auto by = [](const std::string& text) { return text.empty() ? text : " (" + text + ")"; };
    if (range.empty())
        space.obstacles.push_back(fmt::format("The {} must be at least {}{} and at most {}{}.", what,
                                              formatQuantity(range.low, dimension), by(range.lowBy),
                                              formatQuantity(range.high, dimension), by(range.highBy)));
}

} // namespace

void WholeRange::narrow(const Limit* limit, const std::string& by, Rational scale, int offset) {
    if (limit && limit->min) {
        const Rational edge = (limit->min->value + offset) / scale;
        if (const auto whole = limit->min->exclusive ? edge.floor() + 1 : edge.ceil(); whole > low) {
            low = whole;
            lowBy = by;
        }
    }
    if (limit && limit->max) {
        const Rational edge = (limit->max->value + offset) / scale;
        if (const auto whole = limit->max->exclusive ? edge.ceil() - 1 : edge.floor(); whole < high) {
            high = whole;
            highBy = by;
        }
    }
}

Axis AxisSpace::split(const Axis& axis, int wanted) const {
    Axis result = axis.withTotal(wanted, totalStep);
    const std::array sizes{&result.front, &result.sync, &result.back};
    for (std::size_t i = 0; i < sizes.size(); ++i)
        *sizes.at(i) = static_cast<int>(
            std::clamp<std::int64_t>(*sizes.at(i) / partStep * partStep, parts.at(i).low, parts.at(i).high));
    for (const std::size_t i : {2, 0, 1})
        *sizes.at(i) = static_cast<int>(
            std::clamp<std::int64_t>(*sizes.at(i) + wanted - result.total(), parts.at(i).low, parts.at(i).high));
    return result;
}

TimingSpace::TimingSpace(std::span<const Project> projects)
    : clock{1'000, 10'000'000'000}, rates{{.min = Bound{1}, .max = Bound{TimingRequest::fastestRate}}} {
    const Panel& first = *projects.front().panel;
    for (AxisSpace* axis : {&h, &v}) {
        axis->total = {0, Axis::largestTotal};
        axis->parts.fill({1, Axis::largestTotal});
    }
    std::vector<std::string> rateTexts;
    for (const Project& project : projects) {
        const Panel& panel = *project.panel;
        if (panel.width != first.width || panel.height != first.height)
            obstacles.push_back(fmt::format("{} has {}×{} pixels and {} has {}×{}, so no timing fits both.", first.id,
                                            first.width, first.height, panel.id, panel.width, panel.height));
        Report report;
        checkSource(project, report);
        for (const Finding& finding : report.findings)
            if (finding.status == Status::Fail && finding.field == sourceKey)
                obstacles.push_back(finding.message());
        narrowAxis(h, project, true);
        narrowAxis(v, project, false);
        narrowClock(*this, project);
        rates = commonBands(rates, panel.bands(rules::timingRate));
        if (const auto usual = usualRange(panel, rules::timingRate)) {
            rates = commonBands(rates, {&*usual, 1});
            rateTexts.push_back(fmt::format(
                "what is near the typical {} of {}",
                formatRounded(typicalOf(panel, rules::timingRate).value(), Dimension::Frequency, 2), panel.id));
        }
        if (panel.limit(rules::timingRate) && panel.limit(rules::timingRate)->bounded())
            rateTexts.push_back(fmt::format("{} ({})", describe(panel.bands(rules::timingRate), Dimension::Frequency),
                                            citing(panel, rules::timingRate)));
    }
    ratesBy = join(rateTexts, " and ");
    if (!obstacles.empty())
        return;
    closeAxis(h, first.width);
    closeAxis(v, first.height);
    noteIfEmpty(*this, h.total, "horizontal total", Dimension::Pixels);
    noteIfEmpty(*this, v.total, "vertical total", Dimension::Lines);
    noteIfEmpty(*this, clock, "pixel clock", Dimension::Frequency);
    for (std::size_t i = 0; i < porches.size(); ++i)
        noteIfEmpty(*this, (i < 3 ? h : v).parts.at(i % 3), midSentence(std::string(porches.at(i).rule.title)),
                    Dimension::Count);
    if (rates.empty())
        obstacles.push_back(fmt::format("No frame rate is within {}.", ratesBy));
    if (!clocks || clock.empty())
        return;
    std::erase_if(*clocks, [this](std::int64_t each) { return each < clock.low || each > clock.high; });
    if (clocks->empty())
        obstacles.push_back(fmt::format("The source makes no clock within {} ({}).",
                                        formatRange(clock.low, clock.high, Dimension::Frequency), clock.lowBy));
}

std::pair<std::int64_t, std::int64_t> TimingSpace::clocksFor(const Limit& band, std::int64_t area) const {
    // The floor of bound × area, and whether nothing was cut. This runs for every pair of totals, so it avoids
    // Rational.
    const auto times = [area](const Bound& bound) -> std::pair<std::int64_t, bool> {
        if (bound.value.num() < (std::int64_t{1} << 32))
            return {bound.value.num() * area / bound.value.den(), bound.value.num() * area % bound.value.den() == 0};
        const auto product = boost::multiprecision::int128_t(bound.value.num()) * area;
        return {(product / bound.value.den()).convert_to<std::int64_t>(), product % bound.value.den() == 0};
    };
    const auto [low, lowExact] = times(*band.min);
    const auto [high, highExact] = times(*band.max);
    return {std::max(clock.low, lowExact && !band.min->exclusive ? low : low + 1),
            std::min(clock.high, highExact && band.max->exclusive ? high - 1 : high)};
}

} // namespace pb
