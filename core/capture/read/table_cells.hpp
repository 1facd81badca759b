#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// How the cells of a table are written.
struct Dialect {
    char separator = ','; ///< A space stands for any run of blanks.
    char decimal = '.';
    bool decimalSeen = false; ///< If not, the other mark is taken too.

    /// Takes the first cell off `line`, without quotes or blanks. `more` says whether another follows.
    std::string_view takeCell(std::string_view& line, bool& more) const;
    std::vector<std::string_view> cells(std::string_view line) const;
    /// Also hex and binary buses and logic words. Over-range is an infinity; empty, X and NaN are NaN.
    std::optional<double> value(std::string_view cell) const;
    /// It has a value that is not unknown.
    bool isNumber(std::string_view cell) const;
};

/// Scopes print values beyond this for a sample that was over range; it also still fits a float.
inline constexpr double overRangeMark = 1e37;
/// In seconds: no capture of a module is longer, so a longer one has its time in another unit.
inline constexpr double longestCapture = 1e6;

/// What k, M or G in front of a unit multiplies it by; empty for any other letter.
std::optional<double> largePrefix(char letter);

/// "12,000" and "1.250", whose mark may separate thousands.
bool hasThousandsShape(std::string_view cell);

struct ColumnUnit {
    enum Kind { Seconds, Volts, Amperes, Logic, Index, Hertz };
    Kind kind = Volts;
    double scale = 1;
};

/// "ms", "(mV)", "Volt", "logic".
std::optional<ColumnUnit> unitNamed(std::string_view text);
/// Takes a unit off a heading such as "Time [s]", "CH1(mV)" or "C1 in V".
std::optional<ColumnUnit> takeUnit(std::string& heading);

} // namespace pb
