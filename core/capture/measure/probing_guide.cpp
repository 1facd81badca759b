#include "core/capture/measure/probing_guide.hpp"

#include "core/base/text.hpp"
#include "core/links/pin_list.hpp"
#include "core/model/link_type.hpp"

#include <fmt/format.h>

#include <cmath>

namespace pb {
namespace {

/// The next of 1, 2, 5, 10 and so on.
Rational knobSetting(double least) {
    const double decade = std::pow(10, std::floor(std::log10(least)));
    const auto steps = {1, 2, 5, 10};
    return roundTo(decade *
                       *std::find_if(steps.begin(), steps.end() - 1, [&](int step) { return decade * step >= least; }),
                   Rational(1, 1'000'000'000));
}

std::string pinsOfKind(const std::vector<PinRow>& pins, PinKind kind, std::size_t most) {
    std::vector<std::string> found;
    for (const PinRow& pin : pins)
        if (!pin.backlight && pin.kind == kind && kindOfPin(pin.name) == kind && found.size() < most)
            found.push_back(fmt::format("pin {} ({})", pin.number, pin.name));
    return found.empty() ? "" : " at " + join(found, " or ");
}

std::string dataProbe(const Panel& panel, std::vector<PinRow> pins) {
    const Carrier carrier = panel.link.type().facts().carrier;
    if (carrier == Carrier::Wires) {
        const std::string pin = panel.pinsOf(panel.link.clockName(0));
        return fmt::format("The pixel clock{}, against ground. DC coupling, 1 V per division, peak detect.",
                           pin.empty() ? "" : " at pin " + pin);
    }
    if (carrier == Carrier::Pairs)
        return fmt::format(
            "One wire of a pair{}, against ground. DC coupling, 500 mV per division, no bandwidth limit.",
            pinsOfKind(pins, PinKind::Pair, 1));
    // The first lane is in use however many are.
    std::erase_if(pins, [](const PinRow& pin) { return pin.lane != 0; });
    return fmt::format("One wire of the first lane{}, against ground. DC coupling, 200 mV per division, peak detect. "
                       "It is active before the video starts.",
                       pinsOfKind(pins, PinKind::Pair, 1));
}

} // namespace

std::vector<std::pair<std::string, std::string>> probingGuide(const Project& project) {
    std::vector<PinRow> pins = pinList(*project.panel);
    // A clock pair toggles whatever the picture is.
    std::stable_partition(pins.begin(), pins.end(),
                          [](const PinRow& pin) { return pin.kind == PinKind::Pair && pin.lane < 0; });
    const Limit* rating = project.panel->limit(rules::supplyAbsolute);
    const double volts = std::max(rating && rating->max  ? rating->max->value.toDouble()
                                  : project.setup.supply ? project.setup.supply->si().toDouble() * 1.2
                                                         : 12,
                                  1.0);
    double cycle = 1;
    for (const Interval interval : intervals)
        cycle += std::abs(project.setup.power[interval].si().toDouble());
    const double rise = std::max(project.setup.power[Interval::VccRise].si().toDouble(), 1e-4);
    const auto inVolts = [](double least) { return formatQuantity(knobSetting(least), Dimension::Voltage); };
    return {{"Vcc", fmt::format("The supply{}, with ground{}. DC coupling, {} per division, and zero near the bottom, "
                                "so that {:.3g} V is still on the screen.",
                                pinsOfKind(pins, PinKind::Supply, 1), pinsOfKind(pins, PinKind::Ground, 1),
                                inVolts(volts / 7), volts)},
            {"Data", dataProbe(*project.panel, pins)},
            {"Backlight", "The enable of the backlight's driver, on your board. With PWM, use peak detect."},
            {"Time base", fmt::format("{} per division, and at least {:g} thousand samples a second.",
                                      formatQuantity(knobSetting(cycle / 9), Dimension::Time),
                                      knobSetting(20 / rise).toDouble() / 1000)},
            {"Trigger", "Single, on Vcc rising through half its level, one division from the left. Switch on, off and "
                        "on again; or save power-on and power-off apart, which leaves the off time unseen."}};
}

} // namespace pb
