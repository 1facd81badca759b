#include "core/model/panel_parts.hpp"

#include "core/base/text.hpp"

namespace pb {

PinKind kindOfPin(std::string_view pin) {
    if (pin.ends_with('-') || pin.ends_with('+'))
        return PinKind::Pair;
    const std::string name = uppered(pin);
    if (name == "GND" || name == "NC")
        return name == "GND" ? PinKind::Ground : PinKind::Open;
    if (name == "VCC" || name == "VLED")
        return PinKind::Supply;
    return name == "HV" ? PinKind::HighVoltage : name == "LV" || name == "CATHODE" ? PinKind::Return : PinKind::Control;
}

std::string Backlight::summary() const {
    return kind == Led    ? "LED, " + counted(count, "string")
           : kind == Ccfl ? "CCFL, " + counted(count, "lamp")
           : kind == None ? "none"
                          : "not known";
}

} // namespace pb
