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

std::optional<Rational> Setup::value(std::string_view key) const {
    const auto found = values.find(key);
    return found == values.end() ? std::nullopt : std::optional(found->second);
}

std::vector<Limit> Project::bands(std::string_view rule) const {
    std::vector<Limit> result(panel->bands(rule).begin(), panel->bands(rule).end());
    for (Limit& band : result)
        for (auto* bound : {&band.min, &band.max})
            if (*bound && (*bound)->multiple)
                (*bound)->value =
                    (*bound)->multiple->count * periodOf((*bound)->multiple->per, panel->link, achieved());
    return result;
}

Rational periodOf(Per per, const LinkFormat& link, const Timing& timing) {
    const Rational clock = link.links / timing.clock.si();
    return per == Per::Clock   ? clock
           : per == Per::Bit   ? clock / link.wireBitsPerClock()
           : per == Per::Frame ? 1 / timing.frameRate()
                               : 1;
}

} // namespace pb
