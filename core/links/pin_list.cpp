#include "core/links/pin_list.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/model/link_type.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace pb {

namespace {

void describePair(const LinkFormat& link, PinRow& row) {
    const std::string pair = row.name.substr(0, row.name.size() - 1);
    for (int lane = 0; lane < link.lanes(); ++lane) {
        row.lane = link.laneName(lane) == pair ? lane : row.lane;
        if (const int index = lane / link.lanesPerLink(); link.laneName(lane) == pair || link.clockName(index) == pair)
            row.link = index;
    }
    const std::vector<std::string>& others = link.type().facts().otherPairs;
    std::string what = row.lane < 0 ? "Clock" : "Lane " + pair;
    if (row.link < 0)
        what = std::count(others.begin(), others.end(), pair) > 0 ? pair : "Pair";
    const std::string pixels = row.link < 0 ? "" : link.type().pixelsOf(link, row.link);
    row.use = fmt::format("{} {}{}", what, row.name.ends_with('-') ? "negative" : "positive",
                          pixels.empty() ? "" : ", " + pixels);
}

std::string useOf(const Panel& panel, const PinRow& row) {
    const Limit* volts = panel.limit(row.backlight ? rules::backlightVoltage : rules::supplyVoltage);
    for (const ExtraSignal& signal : panel.extraSignals)
        if (const Limit* rail = signal.voltage && signal.name == row.name ? panel.limit(**signal.voltage) : nullptr)
            return "Further rail" + (rail->typ ? ", " + formatQuantity(*rail->typ, Dimension::Voltage) : "");
    if (row.kind == PinKind::Supply)
        return (row.backlight ? "LED anodes" : "Supply") +
               (volts && volts->typ ? ", " + formatQuantity(*volts->typ, Dimension::Voltage) : "");
    if (panel.strap && panel.strap->name == row.name)
        return fmt::format("Strap: high for {}, low for {}; open is {}", panel.strap->high.name, panel.strap->low.name,
                           panel.strap->openIsHigh ? "high" : "low");
    if (std::string own = panel.link.type().useOfPin(row.name); !own.empty())
        return own;
    constexpr std::array uses{"", "Ground", "", "Do not connect", "Control", "Lamp, high voltage", "Return"};
    return row.name == "CATHODE" ? "Cathode of an LED string" : uses.at(static_cast<std::size_t>(row.kind));
}

} // namespace

PinKind kindOfPin(const Panel& panel, std::string_view pin) {
    const bool rail = std::any_of(panel.extraSignals.begin(), panel.extraSignals.end(),
                                  [&](const ExtraSignal& signal) { return signal.voltage && signal.name == pin; });
    return rail ? PinKind::Supply : kindOfPin(pin);
}

std::vector<PinRow> pinList(const Panel& panel) {
    std::vector<PinRow> rows;
    for (const Connector* connector : {&panel.connector, &panel.backlight.connector}) {
        int number = 0;
        for (const std::string& pin : connector->pins) {
            PinRow& row =
                rows.emplace_back(PinRow{connector != &panel.connector, ++number, pin, kindOfPin(panel, pin)});
            if (row.kind == PinKind::Pair)
                describePair(panel.link, row);
            else
                row.use = useOf(panel, row);
        }
    }
    return rows;
}

std::string pinListCsv(const Panel& panel) {
    std::string csv = csvLine({"module", "connector", "pin", "name", "use", "part", "mates with", "basis"});
    for (const PinRow& row : pinList(panel)) {
        const Connector& connector = row.backlight ? panel.backlight.connector : panel.connector;
        csv += csvLine({panel.id, row.backlight ? "backlight" : "signal", std::to_string(row.number), row.name, row.use,
                        connector.part, connector.mates, std::string(nameOf(connector.basis))});
    }
    return csv;
}

std::vector<std::string> pinProblems(const Panel& panel) {
    const std::vector<std::string>& pins = panel.connector.pins;
    std::set<std::string> pairs;
    for (int lane = 0;
         lane < panel.link.lanes() && !pins.empty() && panel.link.type().facts().carrier != Carrier::Wires; ++lane) {
        pairs.insert(panel.link.laneName(lane));
        if (const std::string clock = panel.link.clockName(lane / panel.link.lanesPerLink()); !clock.empty())
            pairs.insert(clock);
    }
    std::vector<std::string> spare;
    for (const std::string& pin : pins)
        if (kindOfPin(pin) == PinKind::Pair && pairs.insert(pin.substr(0, pin.size() - 1)).second)
            spare.push_back(pin.substr(0, pin.size() - 1));
    std::vector<std::string> problems;
    if (!spare.empty() && panel.link.type().facts().carrier == Carrier::Pairs)
        problems.push_back(
            fmt::format("The pin list has {}, which {} does not use. Check the depth and the number of links.",
                        listed(spare), panel.link.summary()));
    if (panel.link.type().facts().carrier == Carrier::Wires && !pins.empty()) {
        // Sheets number the bits of a narrow bus from 0, or from the top down.
        for (const char colour : {'R', 'G', 'B'})
            if (const auto count = std::count_if(pins.begin(), pins.end(),
                                                 [&](const std::string& pin) {
                                                     return pin.size() == 2 && pin[0] == colour &&
                                                            parseInt(pin.substr(1));
                                                 });
                count < panel.link.mapping.bitsPerPixel() / 3)
                problems.push_back(fmt::format("The pin list has {} of {}, which is too few for {}.",
                                               counted(count, "bit"), colour, panel.link.mapping.name));
    }
    for (const std::string& pair : pairs)
        for (const char* sign : {"-", "+"})
            if (const auto count = std::count(pins.begin(), pins.end(), pair + sign); count != 1)
                problems.push_back(
                    fmt::format("The pin list has {}{} {}.", pair, sign, count == 0 ? "nowhere" : "more than once"));
    return problems;
}

} // namespace pb
