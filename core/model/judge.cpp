#include "core/model/judge.hpp"

#include "core/base/text.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

/// Enough decimals that a value past its bound never reads as the bound itself.
int decimalsToTellApart(Rational value, const Limit* band, Dimension dimension) {
    int decimals = 3;
    const auto looksLike = [&](const std::optional<Bound>& bound) {
        return bound && bound->value != value &&
               formatRounded(bound->value, dimension, decimals) == formatRounded(value, dimension, decimals);
    };
    while (band && decimals < 12 && (looksLike(band->min) || looksLike(band->max)))
        ++decimals;
    return decimals;
}

std::string subjectOf(const Rule& rule, const std::string& symbol) {
    if (symbol.empty())
        return std::string(rule.title);
    return rule.events.empty() ? fmt::format("{} {}", rule.title, symbol) : symbol;
}

std::string limitText(const Panel& panel, const Rule& rule, std::span<const Limit> bands) {
    std::string text = describe(bands, rule.dimension);
    if (rule.perLink && panel.link.links > 1) {
        const std::string each = describe(bands, rule.dimension, panel.link.links);
        text += fmt::format(" ({} per {})", replaced(replaced(each, "at least ", ""), "at most ", ""),
                            panel.link.linkNoun());
    }
    return rule.events.empty() ? text : fmt::format("{} {}", text, rule.events);
}

/// Says who sets the limit, so that no guess reads as the maker's word.
std::string demand(const Finding& finding, const std::string& limit, bool needs) {
    if (finding.basis == Basis::Assumed)
        return fmt::format("the assumed limit, which is not the maker's, is {}", limit);
    const std::string source = finding.reference.empty() ? "the limit" : finding.reference;
    return fmt::format("{}{}{} {} {}", source,
                       finding.basis == Basis::Derived       ? " (derived)"
                       : finding.basis == Basis::Unconfirmed ? " (unconfirmed)"
                                                             : "",
                       finding.tentative ? " (tentative)" : "", needs ? "needs" : "allows",
                       replaced(limit, "below ", "less than "));
}

} // namespace

std::string withPerLink(const Panel& panel, Rational value, Dimension dimension) {
    if (panel.link.links == 1)
        return formatQuantity(value, dimension);
    return fmt::format("{} ({} per {})", formatQuantity(value, dimension),
                       formatQuantity(value / panel.link.links, dimension), panel.link.linkNoun());
}

void conclude(Finding& finding, bool holds, std::string_view consequence) {
    finding.status = holds ? Status::Pass : finding.basis == Basis::Assumed ? Status::Warn : Status::Fail;
    if (holds || consequence.empty())
        return;
    finding.consequence = consequence;
    finding.message += " " + finding.consequence;
}

Finding judge(const Panel& panel, const Rule& rule, std::span<const Limit> bands, std::optional<Rational> value) {
    Finding finding{.rule = std::string(rule.key),
                    .title = std::string(rule.title),
                    .field = std::string(rule.field.empty() ? rule.key : rule.field),
                    .dimension = rule.dimension,
                    .value = value,
                    .absolute = rule.absolute};
    const Limit* band = nearestBand(bands, value.value_or(0));
    const std::string subject = subjectOf(rule, bands.size() == 1 ? band->symbol : "");
    const std::string state =
        !value ? subject + " is not given"
        : rule.perLink
            ? fmt::format("{} is {}", subject, withPerLink(panel, *value, rule.dimension))
            : fmt::format("{} is {}", subject,
                          formatQuantity(*value, rule.dimension, decimalsToTellApart(*value, band, rule.dimension)));
    if (!band || !band->bounded()) {
        finding.message = state + "; no limit is known.";
        return finding;
    }

    finding.min = band->min ? std::optional(band->min->value) : std::nullopt;
    finding.max = band->max ? std::optional(band->max->value) : std::nullopt;
    finding.basis = band->basis;
    finding.tentative = band->tentative;
    finding.reference = referenceOf(band->section);
    if (value)
        finding.margin = band->margin(*value);
    if (!value || band->admits(*value)) {
        finding.status = value ? Status::Pass : Status::Unchecked;
        finding.message = fmt::format("{}; {}.", state, demand(finding, limitText(panel, rule, bands), !band->max));
        return finding;
    }

    const bool low = band->tooLow(*value);
    finding.basis = (low ? band->min : band->max)->basis;
    const Limit side = low ? Limit{.min = band->min} : Limit{.max = band->max};
    const bool single = bands.size() == 1 && finding.min != finding.max;
    finding.message = fmt::format(
        "{}; {}.", state, demand(finding, limitText(panel, rule, single ? std::span(&side, 1) : bands), low && single));
    conclude(finding, false, band->consequence.empty() ? (low ? rule.ifLow : rule.ifHigh) : band->consequence);
    return finding;
}

Finding judge(const Panel& panel, std::string_view rule, std::optional<Rational> value) {
    return judge(panel, *findRule(rule), panel.bands(rule), value);
}

Finding judge(const Project& project, const Rule& rule, std::optional<Rational> value) {
    const std::vector<Limit> bands = project.bands(rule.key);
    Finding finding = judge(*project.panel, rule, bands, value);
    const auto bound = bands.empty()                            ? std::nullopt
                       : bands[0].min && bands[0].min->multiple ? bands[0].min
                                                                : bands[0].max;
    if (value && bound && bound->multiple) {
        const Per per = bound->multiple->per;
        finding.message.insert(finding.message.find(';'),
                               " (" + describe({per, *value / periodOf(per, project.panel->link, project.achieved())}) +
                                   ")");
    }
    return finding;
}

Finding judgeInterval(const Project& project, Interval interval, std::optional<Rational> value) {
    const Panel& panel = *project.panel;
    Finding finding = judge(project, *findRule(keyOf(interval)), value);
    if (!value || *value >= 0 || finding.status == Status::Fail)
        return finding;
    const Limit* limit = panel.limit(keyOf(interval));
    const Limit order{.min = Bound{0, Basis::Derived},
                      .basis = Basis::Derived,
                      .symbol = limit ? limit->symbol : "",
                      .section = limit && !limit->section.empty() ? limit->section : "the order of events"};
    return judge(panel, *findRule(keyOf(interval)), std::span(&order, 1), value);
}

Finding derivedFinding(const char* rule, const char* title, Status status, std::string message) {
    return {.rule = rule, .title = title, .status = status, .basis = Basis::Derived, .message = std::move(message)};
}

} // namespace pb
