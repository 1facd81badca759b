#include "core/links/link_rates.hpp"

#include "core/base/text.hpp"
#include "core/model/link_type.hpp"

namespace pb {

std::string LinkRates::laneRateText() const {
    return replaced(formatRounded(laneRate, Dimension::Frequency), "Hz", "b/s");
}

LinkRates ratesOf(const LinkFormat& format, Hertz clock) {
    const Rational linkClock = clock.si() / format.links;
    return {linkClock, linkClock * format.type().wireBitsPerClock(format)};
}

} // namespace pb
