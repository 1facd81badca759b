#include "core/model/panel_parts.hpp"

#include "core/base/text.hpp"

#include <array>

namespace pb {

PinKind kindOfPin(std::string_view pin) {
    if (pin.ends_with('-') || pin.ends_with('+'))
        return PinKind::Pair;
    constexpr std::pair<std::string_view, PinKind> named[] = {
        {"GND", PinKind::Ground},     {"NC", PinKind::Open},   {"VCC", PinKind::Supply},    {"VLED", PinKind::Supply},
        {"HV", PinKind::HighVoltage}, {"LV", PinKind::Return}, {"CATHODE", PinKind::Return}};
    for (const auto& [name, kind] : named)
        if (sameIgnoringCase(pin, name))
            return kind;
    return PinKind::Control;
}

std::vector<RuleRef> ExtraSignal::rules() const {
    std::vector<RuleRef> all{on.rule, off.rule};
    for (const auto& rule : {voltage, toData})
        if (rule)
            all.push_back(*rule);
    return all;
}

std::string Backlight::summary() const {
    const std::array<std::string, 4> byKind{"not known", "none", "LED, " + counted(count, "string"),
                                            "CCFL, " + counted(count, "lamp")};
    return byKind.at(kind);
}

} // namespace pb
