#pragma once

#include "core/base/quantity.hpp"
#include <array>

namespace pb {

/// One direction of a raster in sending order: whole pixels, or lines. Never per link.
struct Axis {
    static constexpr int largestTotal = 32767;

    int active = 0;
    int front = 0;
    int sync = 0;
    int back = 0;
    bool syncPositive = true;

    int blank() const { return front + sync + back; }
    int total() const { return active + blank(); }
    int syncStart() const { return active + front; }
    int syncEnd() const { return active + front + sync; }

    /// The back porch takes the change. If nothing would be left of it, the blanking is split anew in its
    /// present proportions, in multiples of `step` where there is room. `total` is at least `active`.
    Axis withTotal(int total, int step = 1) const;
    friend bool operator==(const Axis&, const Axis&) = default;
};

struct Timing {
    Hertz clock; ///< Whole pixels per second.
    Axis h;
    Axis v;

    std::int64_t pixelsPerFrame() const { return std::int64_t{h.total()} * v.total(); }
    Rational frameRate() const { return clock.si() / pixelsPerFrame(); }
    Rational lineRate() const { return clock.si() / h.total(); }
    /// The part of a frame that is not picture.
    Rational blankingShare() const { return 1 - Rational(std::int64_t{h.active} * v.active, pixelsPerFrame()); }
    friend bool operator==(const Timing&, const Timing&) = default;
};

/// One of the six porches and syncs.
struct Porch {
    std::string_view name; ///< "hfront" and so on.
    Axis Timing::*axis;
    int Axis::*part;

    std::string key() const { return "timing." + std::string(name); }
    int of(const Timing& timing) const { return timing.*axis.*part; }
    int& of(Timing& timing) const { return timing.*axis.*part; }
};

inline constexpr std::array porches{
    Porch{"hfront", &Timing::h, &Axis::front}, Porch{"hsync", &Timing::h, &Axis::sync},
    Porch{"hback", &Timing::h, &Axis::back},   Porch{"vfront", &Timing::v, &Axis::front},
    Porch{"vsync", &Timing::v, &Axis::sync},   Porch{"vback", &Timing::v, &Axis::back}};

} // namespace pb
