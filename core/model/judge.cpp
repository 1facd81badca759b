
#include "core/model/judge.hpp"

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
    if (!band || !band->bounded())
        return finding;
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
    const bool low = band->tooLow(*value);
    finding.basis = (low ? band->min : band->max)->basis;
    finding.conclude(false);
    finding.consequence = low ? rule->ifLow : rule->ifHigh;
    if (!band->consequence.empty())
        finding.consequence = band->consequence;
    return finding;
}

Finding judge(const Project& project, const RuleRef& rule, std::optional<Rational> value) {
    const Panel& panel = *project.panel;
    Finding finding = judge(panel, rule, project.bands(*rule), value);
    if (!value)
        return finding;
    if (*value < 0 && finding.status != Status::Fail && intervalOf(*rule))
        return judge(panel, rule, {orderOfEvents(panel.limit(*rule))}, value);
    if (const auto per = unitOfLimit(finding.yardstick->bands))
        finding.yardstick->multiple = Multiple{*per, *value / periodOf(*per, panel.link, project.achieved())};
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
