#include "core/paste/imported_timing.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

bool isExternalConnector(std::string_view name) {
    constexpr std::array kinds{"hdmi", "dp", "displayport", "vga", "dvi", "composite", "tv", "svideo", "writeback"};
    const std::string kind = lowered(name.substr(0, name.find_first_of("-0123456789")));
    return std::count(kinds.begin(), kinds.end(), kind) > 0;
}

void Place::fail(const std::string& cause) const {
    throw InputError(file, line, cause);
}

Hertz Place::clock(Rational hertz) const {
    if (hertz < 1'000 || hertz > 10'000'000'000)
        fail(fmt::format("a pixel clock of {} is not possible. Check its unit.",
                         formatRounded(hertz, Dimension::Frequency)));
    return Hertz::nearest(hertz);
}

Hertz Place::megahertz(std::string_view number) const {
    Rational hertz;
    try {
        hertz = parseQuantity(replaced(std::string(number), ",", ".") + "MHz", Dimension::Frequency);
    } catch (const InputError& error) {
        fail(std::string("the clock, in MHz: ") + error.what());
    }
    return clock(hertz);
}

Axis Place::axis(std::int64_t active, std::int64_t front, std::int64_t sync, std::int64_t back) const {
    if (active < 1 || std::min({front, sync, back}) < 0 || std::max({active, front, sync, back}) > Axis::largestTotal ||
        active + front + sync + back > Axis::largestTotal)
        fail(fmt::format("active {}, front porch {}, sync {} and back porch {} are not possible: none may be negative, "
                         "and their sum is at most {}.",
                         active, front, sync, back, Axis::largestTotal));
    return {static_cast<int>(active), static_cast<int>(front), static_cast<int>(sync), static_cast<int>(back)};
}

Axis Place::axisFromEdges(std::int64_t active, std::int64_t syncStart, std::int64_t syncEnd, std::int64_t total) const {
    return axis(active, syncStart - active, syncEnd - syncStart, total - syncEnd);
}

void Place::refuseScan(bool odd) const {
    if (odd)
        fail("an interlaced or double-scanned mode cannot drive a panel.");
}

} // namespace pb
