#include "core/base/rational.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace pb {
namespace {

using Wide = boost::multiprecision::int128_t;

Rational narrowed(Wide num, Wide den) {
    const Wide largest = std::numeric_limits<std::int64_t>::max();
    const auto fits = [&] { return abs(num) <= largest && den <= largest; };
    if (!fits()) {
        const Wide common = gcd(num, den);
        num /= common;
        den /= common;
    }
    const int sign = num.sign();
    while (!fits()) {
        num /= 2;
        den /= 2;
    }
    return {num == 0 ? sign : num.convert_to<std::int64_t>(),
            std::max<std::int64_t>(den.convert_to<std::int64_t>(), 1)};
}

} // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator) {
    if (denominator == 0)
        throw std::domain_error("division by zero");
    const std::int64_t common = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    m_num = numerator / common;
    m_den = denominator / common;
}

std::int64_t Rational::floor() const {
    return m_num / m_den - (m_num % m_den < 0 ? 1 : 0);
}

std::int64_t Rational::ceil() const {
    return -(-*this).floor();
}

std::int64_t Rational::round() const {
    return (*this + Rational(1, 2)).floor();
}

Rational operator+(Rational a, Rational b) {
    return narrowed(Wide(a.m_num) * b.m_den + Wide(b.m_num) * a.m_den, Wide(a.m_den) * b.m_den);
}

Rational operator*(Rational a, Rational b) {
    return narrowed(Wide(a.m_num) * b.m_num, Wide(a.m_den) * b.m_den);
}

std::strong_ordering operator<=>(Rational a, Rational b) {
    return (Wide(a.m_num) * b.m_den).compare(Wide(b.m_num) * a.m_den) <=> 0;
}

Rational roundTo(double value, Rational step) {
    return Rational(std::llround(std::clamp(value / step.toDouble(), -1e15, 1e15))) * step;
}

} // namespace pb
