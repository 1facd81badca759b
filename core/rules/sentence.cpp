#include "core/rules/sentence.hpp"

#include "core/base/text.hpp"
#include "core/rules/finding.hpp"

#include <fmt/format.h>

namespace pb {

// The one place in which a finding becomes words.
namespace {

/// Enough decimals that a value past its bound never reads as the bound itself.
int decimalsToTellApart(Rational value, const Limit* band, Dimension dimension) {
    constexpr int usual = 3;
    constexpr int most = 12;
    int decimals = usual;
    const auto looksLike = [&](const std::optional<Bound>& bound) {
        return bound && bound->value != value &&
               formatRounded(bound->value, dimension, decimals) == formatRounded(value, dimension, decimals);
    };
    while (band && decimals < most && (looksLike(band->min) || looksLike(band->max)))
        ++decimals;
    return decimals;
}

std::string subjectOf(const Finding& finding) {
    const std::vector<Limit>& bands = finding.yardstick->bands;
    if (bands.size() != 1 || bands[0].symbol.empty())
        return finding.title();
    return finding.rule->events.empty() ? finding.title() + " " + bands[0].symbol : bands[0].symbol;
}

std::string valueClause(const Finding& finding, const Limit* band) {
    if (!finding.value)
        return finding.origin == Origin::Capture ? "not in the capture"
               : finding.origin == Origin::Board ? "not seen on the board"
                                                 : "not given";
    const Yardstick& yardstick = *finding.yardstick;
    std::string text = finding.rule->perLink
                           ? withPerLink(*finding.value, finding.dimension, yardstick.links, yardstick.linkNoun)
                           : formatQuantity(*finding.value, finding.dimension,
                                            decimalsToTellApart(*finding.value, band, finding.dimension));
    if (yardstick.multiple)
        text += " (" + describe(*yardstick.multiple) + ")";
    if (!finding.instances.empty() && finding.instances.front().uncertainty > 0)
        text += " ± " + formatQuantity(finding.instances.front().uncertainty, finding.dimension);
    return text;
}

std::string limitText(const Finding& finding, std::span<const Limit> bands) {
    const Yardstick& yardstick = *finding.yardstick;
    std::string text = describe(bands, finding.dimension);
    if (finding.rule->perLink && yardstick.links > 1) {
        const std::string each = describe(bands, finding.dimension, yardstick.links);
        text +=
            fmt::format(" ({} per {})", replaced(replaced(each, "at least ", ""), "at most ", ""), yardstick.linkNoun);
    }
    return finding.rule->events.empty() ? text : fmt::format("{} {}", text, finding.rule->events);
}

/// Says who sets the limit, so that no guess reads as the maker's word.
std::string demand(const Finding& finding, const std::string& limit, bool needs) {
    if (finding.basis == Basis::Assumed)
        return fmt::format("the assumed limit, which is not the maker's, is {}", limit);
    std::string source = finding.reference.empty() ? "the limit" : finding.reference;
    if (finding.basis == Basis::Derived || finding.basis == Basis::Unconfirmed)
        source += fmt::format(" ({})", nameOf(*finding.basis));
    if (finding.tentative)
        source += " (tentative)";
    return fmt::format("{} {} {}", source, needs ? "needs" : "allows", replaced(limit, "below ", "less than "));
}

/// Of a single range that is broken, only the broken side is named.
std::string limitClause(const Finding& finding, const Limit* band) {
    const std::vector<Limit>& bands = finding.yardstick->bands;
    if (finding.excused)
        return (finding.reference.empty() ? "the datasheet" : finding.reference) + " sets no limit";
    if (!band || !band->bounded())
        return "no limit is known";
    if (!finding.value || band->admits(*finding.value))
        return demand(finding, limitText(finding, bands), !band->max);
    if (bands.size() > 1 || finding.min == finding.max)
        return demand(finding, limitText(finding, bands), false);
    const bool low = band->tooLow(*finding.value);
    const Limit side = low ? Limit{.min = band->min} : Limit{.max = band->max};
    return demand(finding, limitText(finding, {&side, 1}), low);
}

} // namespace

std::string withPerLink(Rational value, Dimension dimension, int links, std::string_view linkNoun) {
    if (links == 1)
        return formatQuantity(value, dimension);
    return fmt::format("{} ({} per {})", formatQuantity(value, dimension), formatQuantity(value / links, dimension),
                       linkNoun);
}

std::string authorityOf(const Finding& finding) {
    if (finding.basis == Basis::Assumed)
        return "assumed";
    return finding.reference + (finding.basis == Basis::Unconfirmed ? ", unconfirmed" : "");
}

std::string Finding::message() const {
    std::vector<std::string> parts{besidePlan ? "Measured:" : "", statement};
    if (yardstick) {
        const Limit* band = nearestBand(yardstick->bands, value.value_or(0));
        parts.push_back(
            fmt::format("{} is {}; {}.", subjectOf(*this), valueClause(*this, band), limitClause(*this, band)));
    }
    parts.push_back(consequence);
    parts.insert(parts.end(), remarks.begin(), remarks.end());
    if (besidePlan && value && !evidence.empty())
        parts.push_back("From " + inQuotes(evidence) + ".");
    if (!waiver.empty())
        parts.push_back("Waived: " + waiver);
    std::erase(parts, "");
    return join(parts, " ");
}

} // namespace pb
