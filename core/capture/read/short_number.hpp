#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace pb {

/// How many bytes `readShortNumber` may look at.
inline constexpr std::ptrdiff_t shortNumberRoom = 32;

/// The numbers that scopes print, without the branches that a general parser spends on all others: up to 5 digits, a
/// mark, up to 10 more, and an exponent of one or two. Digits and power of ten are then both exact as doubles, so one
/// division or product rounds correctly. Returns where it ends; null for a number of any other shape.
[[gnu::always_inline]] inline const char* readShortNumber(const char* at, char mark, double& number) {
    static constexpr std::array<double, 23> powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    static constexpr std::array<std::uint64_t, 9> shifts{1,       10,        100,        1000,       10'000,
                                                         100'000, 1'000'000, 10'000'000, 100'000'000};
    const auto digitOf = [](char c) { return static_cast<unsigned char>(c - '0'); };
    const bool negative = *at == '-';
    at += negative ? 1 : 0;
    const char* const first = at;
    std::uint64_t digits = 0;
    while (digitOf(*at) < 10 && at - first < 5)
        digits = digits * 10 + digitOf(*at++);
    if (at == first || *at != mark)
        return nullptr;

    // Eight bytes at once: how many of them are digits, and their value.
    std::uint64_t word = 0;
    std::memcpy(&word, ++at, sizeof word);
    word ^= 0x3030303030303030;
    const int count = std::countr_zero(((word + 0x7676767676767676) | word) & 0x8080808080808080) / 8;
    if (count == 0)
        return nullptr;
    word <<= 8 * (8 - count);
    word = word * 10 + (word >> 8);
    word =
        ((word & 0x000000FF000000FF) * 0x000F424000000064 + (word >> 16 & 0x000000FF000000FF) * 0x0000271000000001) >>
        32;
    digits = digits * shifts[count] + word;
    int exponent = -count;
    for (at += count; digitOf(*at) < 10; --exponent) {
        if (exponent == -10)
            return nullptr;
        digits = digits * 10 + digitOf(*at++);
    }
    if ((*at | 0x20) == 'e') {
        if ((at[1] != '-' && at[1] != '+') || digitOf(at[2]) > 9)
            return nullptr;
        const bool two = digitOf(at[3]) < 10;
        const int stated = two ? digitOf(at[2]) * 10 + digitOf(at[3]) : digitOf(at[2]);
        exponent += at[1] == '-' ? -stated : stated;
        at += two ? 4 : 3;
        if (digitOf(*at) < 10 || exponent < -22 || exponent > 10)
            return nullptr;
    }
    const auto whole = static_cast<double>(static_cast<std::int64_t>(digits));
    const double size = exponent < 0 ? whole / powers[-exponent] : whole * powers[exponent];
    number = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) | static_cast<std::uint64_t>(negative) << 63);
    return at;
}

} // namespace pb
