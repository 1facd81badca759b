#pragma once

#include "core/base/quantity.hpp"

#include <optional>
#include <span>
#include <string>

namespace pb {

/// Where a number comes from, most trusted first.
enum class Basis {
    Datasheet,   ///< Printed in the datasheet.
    Derived,     ///< Follows from what is printed.
    Driver,      ///< Read from a Linux driver.
    Unconfirmed, ///< Drafted from a datasheet by the program, and not yet confirmed by a person.
    Assumed,     ///< Not the maker's. Breaking it warns and never fails.
};

std::string_view nameOf(Basis basis);

/// What a time is counted in: seconds, link clocks (Tc), bits on a lane (UI) or frames.
enum class Per { Second, Clock, Bit, Frame };

struct Multiple {
    Per per = Per::Second;
    Rational count;
    friend bool operator==(const Multiple&, const Multiple&) = default;
};

/// Reads "0.02 Tc", "5 UI" or "2 frames"; empty for any other unit. Throws InputError.
std::optional<Multiple> parseMultiple(std::string_view text);
std::string describe(Multiple multiple);

struct Bound {
    Rational value;
    Basis basis = Basis::Datasheet;
    bool exclusive = false; ///< The value itself is already outside.
    /// If set, `value` is for the typical timing, and `Project::bands` gives the one that applies.
    std::optional<Multiple> multiple = {};
    friend bool operator==(const Bound&, const Bound&) = default;
};

/// One row of a datasheet table, in SI units and whole pixels.
struct Limit {
    std::optional<Bound> min;
    std::optional<Rational> typ;
    std::optional<Bound> max;
    Basis basis = Basis::Datasheet;     ///< The least trusted basis in the row.
    Basis openBasis = Basis::Datasheet; ///< Who says that a side without a bound has none.
    bool none = false;                  ///< The panel file says that the sheet sets no limit.
    bool tentative = false;             ///< Printed in brackets.
    std::string symbol;                 ///< The sheet's own name, such as T3.
    std::string section;
    std::string consequence; ///< Replaces the rule's usual wording.
    std::string quote;       ///< The line of the datasheet that a draft took it from.

    bool bounded() const { return min || max; }
    bool tooLow(Rational value) const { return min && (min->exclusive ? value <= min->value : value < min->value); }
    bool tooHigh(Rational value) const { return max && (max->exclusive ? value >= max->value : value > max->value); }
    bool admits(Rational value) const { return !tooLow(value) && !tooHigh(value); }
    /// The distance to the nearer bound, negative outside. Needs a bound.
    Rational margin(Rational value) const;
    /// The admitted multiple of `step` nearest to `value`; `value` itself if it is admitted.
    Rational snap(Rational value, Rational step) const;
    friend bool operator==(const Limit&, const Limit&) = default;
};

/// The band that holds `value`, else the nearest one; null if there are none.
const Limit* nearestBand(std::span<const Limit> bands, Rational value);
/// What both admit; empty if that is nothing.
std::optional<Limit> intersection(const Limit& a, const Limit& b);

/// "0.5 – 10 ms", "at least 200 ms" or "47 – 53 Hz or 57 – 63 Hz", with every value divided by `divisor`.
std::string describe(std::span<const Limit> bands, Dimension dimension, int divisor = 1);

/// "§4.6" for a section number; other references stay as they are.
std::string referenceOf(std::string_view section);

} // namespace pb
