#pragma once

#include "core/base/quantity.hpp"
#include "core/rules/rules.hpp"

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
    const Rule& rule; ///< The module's. Its name, such as "hfront", is also the key in a source's profile.
    const Rule& sourceRule;
    Axis Timing::*axis;
    int Axis::*part;

    std::string key() const { return std::string(rule.key); }
    bool horizontal() const { return axis == &Timing::h; }
    int of(const Timing& timing) const { return timing.*axis.*part; }
    int& of(Timing& timing) const { return timing.*axis.*part; }
};

inline constexpr std::array porches{Porch{rules::timingHfront, rules::sourceHfront, &Timing::h, &Axis::front},
                                    Porch{rules::timingHsync, rules::sourceHsync, &Timing::h, &Axis::sync},
                                    Porch{rules::timingHback, rules::sourceHback, &Timing::h, &Axis::back},
                                    Porch{rules::timingVfront, rules::sourceVfront, &Timing::v, &Axis::front},
                                    Porch{rules::timingVsync, rules::sourceVsync, &Timing::v, &Axis::sync},
                                    Porch{rules::timingVback, rules::sourceVback, &Timing::v, &Axis::back}};

} // namespace pb
