#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/exports/export_context.hpp"
#include "core/model/power_events.hpp"
#include "core/store/json_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace pb {

std::string writeWaveDrom(ExportContext& context) {

    // One column for each event, in the order in which they happen, and a gap between power-on and power-off.
    const auto order = eventOrder(context.project.setup.power);
    constexpr std::array rows{0, 0, 1, 2, 2, 1, 0, 0, 0};
    constexpr std::string_view levels = "u12100d0u";
    std::array<std::string, 3> waves{"0", "0", "0"};
    // Neighbouring intervals stand in two rows, so that each label has the room of two columns.
    std::array<std::string, 2> nodes{".", "."};
    const auto nodeOf = [](std::size_t row, int event) {
        return static_cast<char>('A' + row * PowerEventCount + event);
    };
    for (const int event : order) {
        if (event == order.at(LightOff)) {
            for (std::string& wave : waves)
                wave += '|';
            for (std::string& row : nodes)
                row += '.';
        }
        for (int row = 0; row < 3; ++row)
            waves.at(row) += row != rows.at(event) ? '.' : levels[event];
        for (const std::size_t row : {0, 1})
            nodes.at(row) += nodeOf(row, event);
    }
    // WaveDrom reads tags in its texts.
    const auto plain = [](const std::string& text) {
        return replaced(replaced(commentSafe(text), "<", "‹"), "&", "＆");
    };
    Json edges = Json::array();
    for (const Interval interval : intervals) {
        const std::string symbol = context.panel().symbol(ruleOf(interval));
        edges.push_back(fmt::format("{:c}+{:c} {} {}", nodeOf(edges.size() % 2, eventsOf(interval).from),
                                    nodeOf(edges.size() % 2, eventsOf(interval).to),
                                    plain(symbol.empty() ? std::string(ruleOf(interval).title) : symbol),
                                    formatQuantity(context.time(interval), Dimension::Time)));
    }
    context.note("This shows the power sequence only, and not to scale.");
    context.noteUnlimitedIntervals();
    std::vector<std::string> notes = context.remarks();
    const std::string verdict = plain(notes.front());
    context.carryAll();
    for (const std::string& note : context.notes())
        notes.push_back(note);
    return printed({{"signal",
                     {{{"name", "Vcc"}, {"wave", waves[0] + '.'}},
                      {{"name", "Data"}, {"wave", waves[1] + '.'}, {"data", {"valid"}}},
                      {{"name", "Backlight"}, {"wave", waves[2] + '.'}},
                      {{"node", nodes[0]}},
                      {{"node", nodes[1]}}}},
                    {"edge", edges},
                    {"head", {{"text", plain(context.panel().id + " power sequence")}}},
                    {"foot", {{"text", verdict}}},
                    {"config", {{"hscale", 3}}},
                    {"notes", notes}});
}

} // namespace pb
