#pragma once

#include "core/imports/import.hpp"

#include <array>

namespace pb {

/// The readers behind `parseImport`. Each returns nothing if the text is not of its form, and throws InputError if it
/// is but cannot be used.
using Timings = std::vector<ImportedTiming>;

Timings readEdid(std::string_view bytes, const std::string& file);
Timings readEdidDump(const std::string& text, const std::string& file);
Timings readDeviceTree(const std::string& text, const std::string& file);
Timings readInitialisers(const std::string& text, const std::string& file);
Timings readAllwinner(const std::string& text, const std::string& file);
Timings readFbset(const std::string& text, const std::string& file);
Timings readModelines(const std::string& text, const std::string& file);

inline constexpr std::array delayNames{"prepare", "enable", "disable", "unprepare"};

/// Where a timing stands, and the checks that every reader needs.
struct Place {
    std::string file;
    std::size_t line = 0;

    [[noreturn]] void fail(const std::string& cause) const;
    Hertz clock(Rational hertz) const;
    Axis axis(std::int64_t active, std::int64_t front, std::int64_t sync, std::int64_t back) const;
    /// From the positions that a modeline gives.
    Axis axisFromEdges(std::int64_t active, std::int64_t syncStart, std::int64_t syncEnd, std::int64_t total) const;
};

} // namespace pb
