#pragma once

#include "core/base/rational.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace pb {

/// What a number measures. A Rational that has a dimension is in SI base units; a ratio of 1 % is 0.01.
enum class Dimension {
    Count,
    Pixels,
    Lines,
    Frequency,
    Time,
    Voltage,
    Current,
    Ratio,
    Length,
    Number,
    Power,
    Resistance,
    Temperature,
    Luminance,
    Angle,
    BitRate
};

/// A whole number of the smallest step of one dimension. Different dimensions do not mix.
template <Dimension D, std::int64_t StepsPerUnit>
struct Quantity {
    static constexpr Dimension dimension = D;
    std::int64_t count = 0;

    static Quantity nearest(Rational si) { return {(si * StepsPerUnit).round()}; }
    static Rational resolution() { return {1, StepsPerUnit}; }
    Rational si() const { return {count, StepsPerUnit}; }
    friend bool operator==(const Quantity&, const Quantity&) = default;
};

using Hertz = Quantity<Dimension::Frequency, 1>;
using Picoseconds = Quantity<Dimension::Time, 1'000'000'000'000>;
using Microvolts = Quantity<Dimension::Voltage, 1'000'000>;
using Microamps = Quantity<Dimension::Current, 1'000'000>;
using Ppm = Quantity<Dimension::Ratio, 1'000'000>;

template <typename Q>
std::optional<Rational> siOf(const std::optional<Q>& quantity) {
    return quantity ? std::optional(quantity->si()) : std::nullopt;
}

bool isCount(Dimension dimension);

/// The unit of JSON numbers: "Hz", "s", "V", "A", "m", "px", "lines" and so on, or "" for counts and ratios.
std::string_view siUnit(Dimension dimension);

/// Reads "148.5MHz", "0,5 ms" or "±1 %" exactly. Throws InputError if the unit is missing or wrong,
/// or if a comma could be a decimal mark as well as a thousands separator.
Rational parseQuantity(std::string_view text, Dimension dimension);

/// A decimal with at most `decimals` places and no trailing zeros.
std::string formatNumber(Rational value, int decimals = 3);

/// "148.5 MHz". A value that ends within 12 decimals is written in full, any other with `decimals`.
std::string formatQuantity(Rational value, Dimension dimension, int decimals = 3);

/// Like formatQuantity, but always cut to `decimals`.
std::string formatRounded(Rational value, Dimension dimension, int decimals = 3);

/// "0.5 – 10 ms": both ends in one unit.
std::string formatRange(Rational low, Rational high, Dimension dimension);

/// The smallest of 1, 2 or 5 times a power of ten that is at least `size`.
Rational niceStep(double size);

/// The largest power of ten that is at most `size`, and no less than 1e-12.
Rational decimalStep(double size);

} // namespace pb
