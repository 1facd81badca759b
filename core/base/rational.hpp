#pragma once

#include <compare>
#include <concepts>
#include <cstdint>

namespace pb {

/// An exact fraction, so that a value on a limit's edge is never misjudged by rounding.
/// Comparison is always exact; a sum or product that outgrows 64 bits keeps its sign and 18 digits.
class Rational {
public:
    constexpr Rational() = default;
    template <std::integral Whole>
    constexpr Rational(Whole whole) : m_num(static_cast<std::int64_t>(whole)) {}
    Rational(std::int64_t numerator, std::int64_t denominator);

    std::int64_t num() const { return m_num; }
    std::int64_t den() const { return m_den; }
    bool isWhole() const { return m_den == 1; }
    double toDouble() const { return static_cast<double>(m_num) / static_cast<double>(m_den); }
    std::int64_t floor() const;
    std::int64_t ceil() const;
    /// To the nearest whole number, halves upward.
    std::int64_t round() const;
    Rational abs() const { return m_num < 0 ? -*this : *this; }

    Rational operator-() const { return {-m_num, m_den}; }
    friend Rational operator+(Rational a, Rational b);
    friend Rational operator-(Rational a, Rational b) { return a + -b; }
    friend Rational operator*(Rational a, Rational b);
    friend Rational operator/(Rational a, Rational b) { return a * Rational(b.m_den, b.m_num); }
    friend std::strong_ordering operator<=>(Rational a, Rational b);
    friend bool operator==(const Rational&, const Rational&) = default;

private:
    std::int64_t m_num = 0;
    std::int64_t m_den = 1;
};

/// The multiple of `step` that is nearest to `value`.
Rational roundTo(double value, Rational step);

} // namespace pb
