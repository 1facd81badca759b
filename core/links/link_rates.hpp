#pragma once

#include "core/base/quantity.hpp"
#include "core/model/link_format.hpp"

namespace pb {

/// What follows from the pixel clock and the link, in SI units.
struct LinkRates {
    Rational linkClock;
    Rational laneRate; ///< Bits per second on one pair.

    Rational bitTime() const { return 1 / laneRate; }
    /// "519.75 Mb/s", "2.97 Gb/s".
    std::string laneRateText() const;
};

LinkRates ratesOf(const LinkFormat& format, Hertz clock);

} // namespace pb
