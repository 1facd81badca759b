#include "core/rules/limit.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace pb {

std::string_view nameOf(Basis basis) {
    constexpr std::array names{"datasheet", "derived", "driver", "unconfirmed", "assumed"};
    return names.at(static_cast<std::size_t>(basis));
}

std::optional<Multiple> parseMultiple(std::string_view text) {
    const std::string plain = lowered(trimmed(text));
    for (const auto& [unit, per] : {std::pair<std::string, Per>{"tc", Per::Clock},
                                    {"ui", Per::Bit},
                                    {"frame", Per::Frame},
                                    {"frames", Per::Frame}})
        if (plain.ends_with(unit))
            return Multiple{per, parseQuantity(plain.substr(0, plain.size() - unit.size()), Dimension::Number)};
    return std::nullopt;
}

std::string describe(Multiple multiple) {
    constexpr std::array units{" s", " Tc", " UI", " frames"};
    return formatNumber(multiple.count) +
           (multiple == Multiple{Per::Frame, 1} ? " frame" : units.at(static_cast<std::size_t>(multiple.per)));
}

Rational Limit::margin(Rational value) const {
    if (min && max)
        return std::min(value - min->value, max->value - value);
    return min ? value - min->value : max.value().value - value;
}

Rational Limit::snap(Rational value, Rational step) const {
    if (tooLow(value)) {
        const Rational edge = step * (min->value / step).ceil();
        value = tooLow(edge) ? edge + step : edge;
    } else if (tooHigh(value)) {
        const Rational edge = step * (max->value / step).floor();
        value = tooHigh(edge) ? edge - step : edge;
    }
    // A step wider than the range has jumped across it.
    return admits(value) ? value : (min->value + max->value) / 2;
}

const Limit* nearestBand(std::span<const Limit> bands, Rational value) {
    const Limit* best = nullptr;
    for (const Limit& band : bands) {
        if (band.admits(value))
            return &band;
        if (!best || band.margin(value) > best->margin(value))
            best = &band;
    }
    return best;
}

std::optional<Limit> intersection(const Limit& a, const Limit& b) {
    Limit both = a;
    if (b.min && (!a.min || b.tooLow(a.min->value)))
        both.min = b.min;
    if (b.max && (!a.max || b.tooHigh(a.max->value)))
        both.max = b.max;
    if (both.min && both.max && !both.admits((both.min->value + both.max->value) / 2))
        return std::nullopt;
    both.basis = std::max(a.basis, b.basis);
    if (!both.typ || !both.admits(*both.typ))
        both.typ = b.typ && both.admits(*b.typ) ? b.typ : std::nullopt;
    return both;
}

std::string describe(std::span<const Limit> bands, Dimension dimension, int divisor) {
    std::vector<std::string> texts;
    for (const Limit& band : bands) {
        if (band.min && band.max && !band.min->exclusive && !band.max->exclusive) {
            texts.push_back(band.min->value == band.max->value
                                ? "exactly " + formatQuantity(band.min->value / divisor, dimension)
                                : formatRange(band.min->value / divisor, band.max->value / divisor, dimension));
            continue;
        }
        std::vector<std::string> ends;
        if (band.min)
            ends.push_back((band.min->exclusive ? "above " : "at least ") +
                           formatQuantity(band.min->value / divisor, dimension));
        if (band.max)
            ends.push_back((band.max->exclusive ? "below " : "at most ") +
                           formatQuantity(band.max->value / divisor, dimension));
        if (!ends.empty())
            texts.push_back(join(ends));
    }
    std::vector<std::string> multiples;
    for (const Limit& band : bands)
        for (const auto& bound : {band.min, band.max})
            if (bound && bound->multiple)
                multiples.push_back(describe(*bound->multiple));
    return texts.empty() ? "no limit"
                         : join(texts, " or ") + (multiples.empty() ? "" : " (" + join(multiples, " to ") + ")");
}

std::string referenceOf(std::string_view section) {
    const bool numbered = !section.empty() && section.front() >= '0' && section.front() <= '9';
    return (numbered ? "§" : "") + std::string(section);
}

} // namespace pb
