#include "core/base/text.hpp"
#include "core/store/panel_sections.hpp"

#include <algorithm>
#include <map>

namespace pb {

namespace {

LabelCode::Field readLabelField(TomlTable& table,
                                const std::map<std::string, std::map<std::string, std::string>>& tables) {
    LabelCode::Field field{.name = table.text("name"), .days = uppered(table.text("days", ""))};
    if (table.has("is"))
        field.fixed = table.texts("is");
    if (!field.days.empty())
        field.width = 3; // Year, month and day.
    else
        field.width = field.fixed.empty() ? table.integer("width", 1, 32, 1) : static_cast<int>(field.fixed[0].size());
    if (std::any_of(field.fixed.begin(), field.fixed.end(),
                    [&](const std::string& code) { return std::ssize(code) != field.width; }))
        table.fail("is", "all codes of a field have the same length.");
    if (!field.days.empty() && field.days.size() != 31)
        table.fail("days", "give one letter for each of 31 days.");
    if (table.has("names") && !tables.contains(table.text("names")))
        table.fail("names", "there is no such table under [label.names].");
    if (table.has("names"))
        field.names = tables.at(table.text("names"));
    table.finish();
    return field;
}

} // namespace

Connector readConnector(TomlTable table) {
    Connector connector{table.has("pins") ? table.texts("pins") : std::vector<std::string>(), table.text("part", ""),
                        table.text("mates", ""), table.text("section", "")};
    connector.basis = impliedBasis(table, connector.section);
    table.text("quote", "");
    if (connector.pins.size() > 200)
        table.fail("pins", "a connector has at most 200 pins.");
    table.finish();
    return connector;
}

void readBacklight(TomlTable& table, Panel& panel) {
    if (table.has("kind"))
        panel.backlight.kind = static_cast<Backlight::Kind>(table.choice("kind", {"unknown", "none", "led", "ccfl"}));
    panel.backlight.count = table.integer("count", 1, 1000, 1);
    panel.backlight.warmFrom = table.quantity("warm_from", Dimension::Temperature);
    if (table.has("connector"))
        panel.backlight.connector = readConnector(table.table("connector"));
}

void readEyeMask(TomlTable& link, Panel& panel) {
    for (TomlTable& corner : link.tables("eye_mask")) {
        panel.eyeMask.emplace_back(corner.requiredQuantity("ui", Dimension::Number),
                                   corner.requiredQuantity("level", Dimension::Voltage));
        corner.finish();
    }
}

void readOpticalMethod(TomlTable& table, Panel& panel) {
    OpticalMethod& method = panel.optical;
    method.conditions = table.text("conditions", "");
    method.minOverMax = table.has("variation") && table.choice("variation", {"max/min", "min/max"}) == 1;
    std::vector<std::pair<double, double>> points;
    for (TomlTable& point : table.tables("points")) {
        points.emplace_back(point.integer("x", 0, 100) / 100.0, point.integer("y", 0, 100) / 100.0);
        point.finish();
    }
    if (points.size() > 99)
        table.fail("points", "give at most 99 points.");
    method.points = points.empty() ? method.points : points;
    method.centre = table.integer("centre", 1, static_cast<int>(method.points.size()), 1);
}

void readLabels(TomlTable table, Panel& panel) {
    std::map<std::string, std::map<std::string, std::string>> tables;
    for (TomlTable& all : table.tables("names")) {
        for (const std::string& name : all.keys()) {
            TomlTable entries = all.table(name);
            for (const std::string& code : entries.keys())
                tables[name][uppered(code)] = entries.text(code);
        }
    }
    const int since = table.integer("since", 1970, 2200);
    for (TomlTable& layout : table.tables("codes")) {
        LabelCode code{layout.text("name"), since};
        for (TomlTable& field : layout.tables("fields"))
            code.fields.push_back(readLabelField(field, tables));
        layout.finish();
        panel.labels.push_back(code);
    }
    table.text("section", "");
    table.finish();
}

} // namespace pb
