#include "core/base/quantity.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace pb {
namespace {

struct Unit {
    Dimension dimension;
    std::string_view symbol;
    int exponent;
    std::string_view alias = {};
};

/// Largest first within a dimension.
constexpr std::array units{
    Unit{Dimension::Frequency, "GHz", 9},
    Unit{Dimension::Frequency, "MHz", 6},
    Unit{Dimension::Frequency, "kHz", 3},
    Unit{Dimension::Frequency, "Hz", 0},
    Unit{Dimension::Time, "s", 0, "sec"},
    Unit{Dimension::Time, "ms", -3, "msec"},
    Unit{Dimension::Time, "µs", -6, "us"},
    Unit{Dimension::Time, "ns", -9},
    Unit{Dimension::Time, "ps", -12},
    Unit{Dimension::Voltage, "V", 0},
    Unit{Dimension::Voltage, "mV", -3},
    Unit{Dimension::Voltage, "µV", -6, "uV"},
    Unit{Dimension::Current, "A", 0},
    Unit{Dimension::Current, "mA", -3},
    Unit{Dimension::Current, "µA", -6, "uA"},
    Unit{Dimension::Ratio, "%", -2},
    Unit{Dimension::Length, "mm", -3},
    Unit{Dimension::Power, "W", 0},
    Unit{Dimension::Power, "mW", -3},
    Unit{Dimension::Resistance, "kΩ", 3, "kohm"},
    Unit{Dimension::Resistance, "Ω", 0, "ohm"},
    Unit{Dimension::Temperature, "°C", 0, "C"},
    Unit{Dimension::Luminance, "cd/m²", 0, "cd/m2"},
    Unit{Dimension::Angle, "°", 0, "deg"},
    Unit{Dimension::BitRate, "Gb/s", 9, "Gbps"},
    Unit{Dimension::BitRate, "Mb/s", 6, "Mbps"},
};

Rational powerOfTen(int exponent) {
    std::int64_t power = 1;
    for (int i = 0; i < std::abs(exponent); ++i)
        power *= 10;
    return exponent < 0 ? Rational(1, power) : Rational(power);
}

/// Nothing in a panel or a setup is larger; the bound keeps all later arithmetic inside 64 bits.
Rational largestValue(Dimension dimension) {
    if (dimension == Dimension::Frequency)
        return 10'000'000'000;
    if (dimension == Dimension::BitRate)
        return 100'000'000'000;
    return isCount(dimension) || dimension == Dimension::Number || dimension == Dimension::Luminance ? 1'000'000
                                                                                                     : 10'000;
}

const Unit* displayUnit(Rational value, Dimension dimension) {
    if (value == 0)
        value = dimension == Dimension::Time || dimension == Dimension::Current ? Rational(1, 1000) : 1;
    const Unit* chosen = nullptr;
    for (const Unit& unit : units) {
        if (unit.dimension != dimension)
            continue;
        chosen = &unit;
        // Datasheets write 0.5 ms, not 500 µs.
        if (value.abs() >= powerOfTen(unit.exponent - (unit.symbol == "ms" ? 1 : 0)))
            break;
    }
    return chosen;
}

int unitExponent(std::string_view symbol, Dimension dimension, std::string_view text) {
    if (dimension == Dimension::Number && symbol == "%")
        return -2;
    if (dimension == Dimension::Number && !symbol.empty())
        throw InputError(fmt::format("{} is not a plain number. Leave out the unit.", inQuotes(text)));
    if (dimension == Dimension::Number)
        return 0;
    if (isCount(dimension)) {
        if (!symbol.empty())
            throw InputError(fmt::format("{} is not a count. Write a whole number with no unit.", inQuotes(text)));
        return 0;
    }
    std::vector<std::string> symbols;
    for (const Unit& unit : units) {
        if (unit.dimension != dimension)
            continue;
        symbols.emplace_back(unit.symbol);
        const bool matches = sameIgnoringCase(symbol, unit.symbol) || sameIgnoringCase(symbol, unit.alias);
        if (matches && !symbol.empty() && symbol != "mHz")
            return unit.exponent;
    }
    throw InputError(fmt::format("{} has {}. Use {}.", inQuotes(text), symbol.empty() ? "no unit" : "the wrong unit",
                                 join(symbols)));
}

struct Decimal {
    std::int64_t digits = 0;
    int exponent = 0;
    bool mayBeThousands = false;
};

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

/// Takes the number off the front of `rest`.
Decimal takeDecimal(std::string_view& rest, std::string_view text) {
    const bool negative = rest.starts_with('-');
    if (negative || rest.starts_with('+'))
        rest = trimmed(rest.substr(1));
    const std::string_view number = rest.substr(0, rest.find_first_not_of("0123456789.,"));
    rest.remove_prefix(number.size());
    const auto mark = number.find_first_of(".,");
    if (std::none_of(number.begin(), number.end(), isDigit))
        throw InputError(fmt::format("{} does not start with a number.", inQuotes(text)));
    if (mark != number.find_last_of(".,"))
        throw InputError(fmt::format("{} has several marks. Leave out thousands separators.", inQuotes(text)));

    Decimal result;
    result.mayBeThousands =
        mark >= 1 && mark <= 3 && number.size() == mark + 4 && number[mark] == ',' && number[0] != '0';
    for (std::size_t i = 0; i < number.size(); ++i) {
        if (i == mark)
            continue;
        if (result.digits >= 100'000'000'000'000'000)
            throw InputError(fmt::format("{} has too many digits.", inQuotes(text)));
        result.digits = result.digits * 10 + (number[i] - '0');
        result.exponent -= i > mark ? 1 : 0;
    }
    if (rest.size() > 1 && (rest[0] == 'e' || rest[0] == 'E')) {
        const std::size_t start = rest[1] == '+' ? 2 : 1;
        const auto end = std::min(rest.find_first_not_of("-0123456789", start), rest.size());
        if (const auto power = parseInt(rest.substr(start, end - start))) {
            result.exponent += std::clamp(*power, -1000, 1000);
            rest.remove_prefix(end);
        }
    }
    for (; result.digits != 0 && result.digits % 10 == 0; result.digits /= 10)
        ++result.exponent;
    result.digits *= negative ? -1 : 1;
    return result;
}

std::string withUnit(Rational value, const Unit* unit, int decimals, bool inFull) {
    const Rational scaled = unit ? value / powerOfTen(unit->exponent) : value;
    const bool ends = powerOfTen(12).num() % scaled.den() == 0;
    const std::string number = formatNumber(scaled, inFull && ends ? 12 : decimals);
    return unit ? number + (unit->symbol == "°" ? "" : " ") + std::string(unit->symbol) : number;
}

} // namespace

bool isCount(Dimension dimension) {
    return dimension == Dimension::Count || dimension == Dimension::Pixels || dimension == Dimension::Lines;
}

std::string_view siUnit(Dimension dimension) {
    constexpr std::array names{"",  "px", "lines", "Hz", "s",  "V",     "A", "",
                               "m", "",   "W",     "Ω",  "°C", "cd/m²", "°", "b/s"};
    return names.at(static_cast<std::size_t>(dimension));
}

Rational parseQuantity(std::string_view text, Dimension dimension) {
    std::string plain(text);
    for (const auto& [from, to] : {std::pair{"\u00A0", " "},
                                   {"\u202F", " "},
                                   {"\u2009", " "},
                                   {"\u2212", "-"},
                                   {"\u03BC", "µ"},
                                   {"\u2126", "Ω"},
                                   {"℃", "°C"},
                                   {"bit/s", "b/s"}})
        plain = replaced(plain, from, to);
    if (dimension == Dimension::Ratio)
        plain = replaced(replaced(plain, "±", ""), "+/-", "");
    std::string_view rest = trimmed(plain);
    const Decimal number = takeDecimal(rest, text);
    const int exponent = number.digits == 0 ? 0 : number.exponent;
    const int power = exponent + unitExponent(trimmed(rest), dimension, text);
    if (power < -15)
        throw InputError(fmt::format("{} has too many decimals.", inQuotes(text)));
    const Rational largest = largestValue(dimension);
    const Rational value = Rational(number.digits) * powerOfTen(std::min(power, 12));
    if (value.abs() > largest)
        throw InputError(
            fmt::format("{} is too large; the most is {}.", inQuotes(text), formatQuantity(largest, dimension)));
    if (number.mayBeThousands && value.abs() * 1000 <= largest)
        throw InputError(fmt::format("{} could mean {} or {}. Write one of those.", inQuotes(text),
                                     formatQuantity(value, dimension), formatQuantity(value * 1000, dimension)));
    if (isCount(dimension) && (!value.isWhole() || plain.find_first_of(".,") != std::string::npos))
        throw InputError(fmt::format("{} is not a whole number. Write digits only.", inQuotes(text)));
    return value;
}

std::string formatNumber(Rational value, int decimals) {
    const Rational size = value.abs();
    const std::int64_t scale = powerOfTen(decimals).num();
    const std::int64_t fraction = ((size - size.floor()) * scale).round();
    std::string text =
        fmt::format("{}.{:0{}}", size.floor() + fraction / scale, fraction % scale, std::max(decimals, 1));
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return value < 0 && text != "0" ? "-" + text : text;
}

std::string formatQuantity(Rational value, Dimension dimension, int decimals) {
    return withUnit(value, displayUnit(value, dimension), decimals, true);
}

std::string formatRounded(Rational value, Dimension dimension, int decimals) {
    return withUnit(value, displayUnit(value, dimension), decimals, false);
}

std::string formatRange(Rational low, Rational high, Dimension dimension) {
    const Unit* unit = displayUnit(high, dimension);
    const std::string first = withUnit(low, unit, 3, true);
    return first.substr(0, first.find(' ')) + " – " + withUnit(high, unit, 3, true);
}

Rational niceStep(double size) {
    const int exponent = static_cast<int>(std::floor(std::log10(std::clamp(size, 1e-12, 1e12))));
    for (const int factor : {1, 2, 5})
        if (const Rational step = powerOfTen(exponent) * factor; step.toDouble() >= size * (1 - 1e-9))
            return step;
    return powerOfTen(exponent + 1);
}

Rational decimalStep(double size) {
    return powerOfTen(static_cast<int>(std::floor(std::log10(std::clamp(size, 1.1e-12, 1e12)))));
}

} // namespace pb
