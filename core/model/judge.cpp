
#include "core/model/judge.hpp"

#include "core/base/text.hpp"
#include "core/model/link_type.hpp"
#include "core/model/usual_range.hpp"
#include "core/rules/sentence.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

/// The unit that a limit counts in, if it is not seconds.
std::optional<Per> unitOfLimit(const std::vector<Limit>& bands) {
    for (const Limit& band : bands)
        for (const auto& bound : {band.min, band.max})
            if (bound && bound->multiple)
                return bound->multiple->per;
    return std::nullopt;
}

/// A side without a bound is only as sure as whoever left it open, and too much voltage or speed is never allowed.
std::optional<Gap> flawOfLimit(const Rule& rule, const Limit& limit) {
    const bool needsMaximum =
        rule.essential && (rule.topic == Topic::Supply || rule.topic == Topic::Timing ||
                           rule.dimension == Dimension::Voltage || rule.dimension == Dimension::BitRate);
    if (needsMaximum && !limit.max)
        return Gap::NoLimit;
    if ((limit.min && limit.max) || limit.openBasis < Basis::Unconfirmed)
        return std::nullopt;
    return limit.openBasis == Basis::Assumed ? Gap::Assumed : Gap::Unconfirmed;
}

void warnIfUnusual(const Panel& panel, Finding& finding) {
    const Rule& rule = *finding.rule;
    const auto range = finding.broken() ? std::nullopt : usualRange(panel, rule);
    if (!range || range->admits(*finding.value))
        return;
    const auto typical = typicalOf(panel, rule);
    finding.status = Status::Warn;
    finding.remarks.push_back(
        typical ? fmt::format("That is far from the typical {}.", formatRounded(*typical, rule.dimension))
                : "That is longer than the picture itself.");
}

Limit orderOfEvents(const Limit* own) {
    return {.min = Bound{0, Basis::Derived},
            .basis = Basis::Derived,
            .symbol = own ? own->symbol : "",
            .section = own && !own->section.empty() ? own->section : "the order of events"};
}

} // namespace

Finding judge(const Panel& panel, const RuleRef& rule, std::vector<Limit> bands, std::optional<Rational> value) {
    Finding finding = findingOn(rule);
    finding.value = value;
    finding.yardstick = Yardstick{std::move(bands), panel.link.links, panel.link.linkNoun()};
    const Limit* band = nearestBand(finding.yardstick->bands, value.value_or(0));
    if (band && band->none && band->basis < Basis::Unconfirmed) {
        finding.excused = true;
        finding.reference = referenceOf(band->section);
    }
    if (!band || !band->bounded())
        return finding;
    finding.flaw = flawOfLimit(*rule, *band);
    // Totals mean little around a size that nobody has checked.
    if (rule->ofTiming && isCount(rule->dimension) && panel.displayBasis == Basis::Unconfirmed)
        finding.flaw = Gap::Unconfirmed;
    finding.min = band->min ? std::optional(band->min->value) : std::nullopt;
    finding.max = band->max ? std::optional(band->max->value) : std::nullopt;
    finding.basis = band->basis;
    finding.tentative = band->tentative;
    finding.reference = referenceOf(band->section);
    if (!value)
        return finding;
    finding.margin = band->margin(*value);
    if (band->admits(*value)) {
        finding.conclude(true);
        return finding;
    }
    // The bound that is broken may be the maker's while the other is not; the rule is no surer for that.
    if (band->basis >= Basis::Unconfirmed)
        finding.flaw = finding.gap();
    const bool low = band->tooLow(*value);
    finding.basis = (low ? band->min : band->max)->basis;
    finding.conclude(false);
    finding.consequence = low ? rule->ifLow : rule->ifHigh;
    // An interval that is only short keeps the order of events.
    if (low && *value >= 0 && rule->ifLow == rules::unpowered)
        finding.consequence = "The module may not start or stop cleanly.";
    if (!band->consequence.empty())
        finding.consequence = band->consequence;
    return finding;
}

Finding judge(const Project& project, const RuleRef& rule, std::optional<Rational> value) {
    const Panel& panel = *project.panel;
    Finding finding = judge(panel, rule, project.bands(*rule), value);
    if (!value)
        return finding;
    if (*value < 0 && finding.status != Status::Fail && intervalOf(*rule)) {
        Finding crossed = judge(panel, rule, {orderOfEvents(panel.limit(*rule))}, value);
        crossed.flaw = finding.gap();
        return crossed;
    }
    warnIfUnusual(panel, finding);
    panel.link.type().amend(project, finding);
    if (const auto per = unitOfLimit(finding.yardstick->bands))
        finding.yardstick->multiple = Multiple{*per, *value / periodOf(*per, panel.link, project.achieved())};
    return finding;
}

Finding judgeLinkCount(const Panel& panel, int links) {
    LinkFormat sent = panel.link;
    sent.links = links;
    Finding finding = linkFinding(panel, rules::linkCount, {});
    finding.value = links;
    finding.wanted = panel.link.summary();
    finding.basis = panel.countBasis;
    finding.statement = fmt::format("The source drives {}; the module needs {} ({}).", sent.summary(), finding.wanted,
                                    authorityOf(finding));
    if (const LinkFacts& facts = panel.link.type().facts(); facts.mostLinks == 1) {
        finding.wanted = "1";
        finding.statement = fmt::format("The source drives {}; the module has one {} link ({}).",
                                        counted(links, "link"), facts.title, authorityOf(finding));
    }
    finding.conclude(links == panel.link.links);
    return finding;
}

Finding linkFinding(const Panel& panel, const Rule& rule, std::string_view choice) {
    Finding finding = findingOn(rule);
    finding.choice = choice;
    finding.basis = panel.linkBasis;
    finding.reference = referenceOf(panel.linkSection);
    return finding;
}

} // namespace pb
