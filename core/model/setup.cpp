#include "core/model/setup.hpp"

#include <algorithm>

namespace pb {

std::string_view keyOf(Interval interval) {
    constexpr std::array keys{
        "power.vcc_rise",        "power.vcc_to_data", "power.data_to_backlight", "power.backlight_to_data_off",
        "power.data_off_to_vcc", "power.vcc_fall",    "power.off_time"};
    return keys.at(static_cast<std::size_t>(interval));
}

LinkFormat Project::sent() const {
    LinkFormat format = panel->link;
    format.mapping = setup.mapping;
    if (format.mapping == Mapping::VByOne30)
        format.byteMode = std::max(format.byteMode, 4);
    return format;
}

LinkFormat Project::expected() const {
    LinkFormat format = panel->link;
    if (panel->strap)
        format.mapping = setup.strapHigh ? panel->strap->high : panel->strap->low;
    return format;
}

Timing Project::achieved() const {
    Timing timing = setup.timing;
    if (setup.source)
        timing.clock = setup.source->achieve(timing.clock, panel->link.links, setup.sourcePll);
    return timing;
}

} // namespace pb
