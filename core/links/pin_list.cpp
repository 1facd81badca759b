#include "core/links/pin_list.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <array>
#include <set>

namespace pb {

namespace {

void describePair(const LinkFormat& link, PinRow& row) {
    const std::string pair = row.name.substr(0, row.name.size() - 1);
    for (int lane = 0; lane < link.lanes(); ++lane) {
        row.lane = link.laneName(lane) == pair ? lane : row.lane;
        if (const int index = lane / link.lanesPerLink();
            link.laneName(lane) == pair || link.linkName(index) + "CLK" == pair)
            row.link = index;
    }
    const std::string pixels = !link.lvds() || link.links != 2 || row.link < 0 ? ""
                               : row.link == 0                                 ? ", odd pixels"
                                                                               : ", even pixels";
    row.use = fmt::format("{} {}{}",
                          row.link < 0   ? "Pair"
                          : row.lane < 0 ? "Clock"
                                         : "Lane " + pair,
                          row.name.ends_with('-') ? "negative" : "positive", pixels);
}

std::string useOf(const Panel& panel, const PinRow& row) {
    const Limit* volts = panel.limit(row.backlight ? "backlight.voltage" : "supply.voltage");
    if (row.kind == PinKind::Supply)
        return (row.backlight ? "LED anodes" : "Supply") +
               (volts && volts->typ ? ", " + formatQuantity(*volts->typ, Dimension::Voltage) : "");
    if (panel.strap && panel.strap->name == row.name)
        return fmt::format("Strap: high for {}, low for {}; open is {}", nameOf(panel.strap->high),
                           nameOf(panel.strap->low), panel.strap->openIsHigh ? "high" : "low");
    if (row.name == "HTPDN" || row.name == "LOCKN")
        return row.name == "HTPDN" ? "Hot-plug detect, open-drain output" : "Lock, open-drain output";
    constexpr std::array uses{"", "Ground", "", "Do not connect", "Control", "Lamp, high voltage", "Return"};
    return row.name == "CATHODE" ? "Cathode of an LED string" : uses.at(static_cast<std::size_t>(row.kind));
}

} // namespace

std::vector<PinRow> pinList(const Panel& panel) {
    std::vector<PinRow> rows;
    for (const Connector* connector : {&panel.connector, &panel.backlight.connector}) {
        int number = 0;
        for (const std::string& pin : connector->pins) {
            PinRow& row = rows.emplace_back(PinRow{connector != &panel.connector, ++number, pin, kindOfPin(pin)});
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
    for (int lane = 0; lane < panel.link.lanes() && !pins.empty(); ++lane) {
        pairs.insert(panel.link.laneName(lane));
        if (panel.link.lvds())
            pairs.insert(panel.link.linkName(lane / panel.link.lanesPerLink()) + "CLK");
    }
    for (const std::string& pin : pins)
        if (kindOfPin(pin) == PinKind::Pair)
            pairs.insert(pin.substr(0, pin.size() - 1));
    std::vector<std::string> problems;
    for (const std::string& pair : pairs)
        for (const char* sign : {"-", "+"})
            if (const auto count = std::count(pins.begin(), pins.end(), pair + sign); count != 1)
                problems.push_back(
                    fmt::format("The pin list has {}{} {}.", pair, sign, count == 0 ? "nowhere" : "more than once"));
    return problems;
}

} // namespace pb
