#include "core/store/panel_file.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"
#include "core/links/link_types.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/rules/rules.hpp"
#include "core/store/panel_sections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

constexpr int panelFormat = 1;

void readDisplay(TomlTable table, Panel& panel) {
    panel.width = table.integer("width", 16, limits::panelSide);
    panel.height = table.integer("height", 16, limits::panelSide);
    panel.diagonal = table.text("diagonal", "");
    for (const auto& [key, size] :
         {std::pair{"active_width", &panel.activeWidth}, {"active_height", &panel.activeHeight}}) {
        *size = table.quantity(key, Dimension::Length).value_or(0);
        if (*size < 0)
            table.fail(key, "a size cannot be negative.");
    }
    panel.horizontalPowerStripes =
        table.has("power_stripes") && table.choice("power_stripes", {"vertical", "horizontal"}) == 1;
    int axis = 0;
    for (const char* key : {"outline_width", "outline_height", "outline_depth"})
        panel.outline.at(axis++) = table.quantity(key, Dimension::Length).value_or(0);
    table.text("quote", "");
    readProvenance(table, panel.displayBasis, panel.displaySection);
    table.finish();
}

Mapping readMapping(TomlTable& table, const char* key, const std::vector<Mapping>& allowed) {
    std::vector<std::string> names;
    names.reserve(allowed.size());
    for (const Mapping& mapping : allowed)
        names.emplace_back(mapping.name);
    return allowed[table.choice(key, names)];
}

void readStrap(TomlTable table, Panel& panel) {
    const auto allowed = panel.link.type().facts().mappings;
    Strap strap{table.identifier("name"), readMapping(table, "high", allowed), readMapping(table, "low", allowed)};
    strap.openIsHigh = strap.high == panel.link.mapping;
    if (!strap.openIsHigh && strap.low != panel.link.mapping)
        table.fail("high", "neither level selects link.mapping, which must be what an open pin selects.");
    if (strap.high.depth != strap.low.depth)
        table.fail("low", "both levels must select the same colour depth.");
    table.finish();
    panel.strap = strap;
}

Basis basisOf(TomlTable& table, std::string_view key, Basis usual) {
    const std::string own = std::string(key) + "_basis";
    return table.has(own) ? readBasis(table, own) : usual;
}

void readNeeds(TomlTable& table, Panel& panel) {
    for (const Need& need : panel.link.type().facts().needs) {
        if (!table.has(need.fileKey))
            continue;
        std::vector<std::string> choices = need.choices;
        choices.emplace_back("any");
        const std::size_t index = table.choice(need.fileKey, choices);
        panel.needs[std::string(need.rule->key)] = {index < need.choices.size() ? std::optional<int>(index)
                                                                                : std::nullopt,
                                                    basisOf(table, need.fileKey, panel.linkBasis)};
    }
}

void readLink(TomlTable& table, Panel& panel) {
    LinkFormat& link = panel.link;
    std::vector<std::string> ids;
    for (const LinkType* each : linkTypes())
        ids.emplace_back(each->facts().id);
    const LinkType& type = *linkTypes()[table.choice("type", ids)];
    const LinkFacts& facts = type.facts();
    const bool single = facts.mostLinks == 1;
    panel.mappingKnown = !single || table.has("mapping");
    link.mapping = panel.mappingKnown ? readMapping(table, "mapping", facts.mappings) : mappingsFor(type, 8).front();
    link.links = single && !table.has("count") ? 1 : table.integer("count", 1, facts.mostLinks);
    type.readKeys(table, panel);
    readProvenance(table, panel.linkBasis, panel.linkSection);
    // The kernel does not record the number of links.
    panel.countBasis =
        basisOf(table, "count", panel.linkBasis == Basis::Driver && !single ? Basis::Assumed : panel.linkBasis);
    panel.mappingBasis = basisOf(table, "mapping", panel.linkBasis);
    if (link.packetLanes > 0)
        panel.lanesBasis = basisOf(table, "lanes", panel.linkBasis);
    readNeeds(table, panel);
    if (table.has("strap"))
        readStrap(table.table("strap"), panel);
    readEyeMask(table, panel);
    table.text("quote", "");
}

std::vector<Remark> readRemarks(TomlTable& root, const char* key, const char* nameKey, const char* textKey) {
    std::vector<Remark> remarks;
    for (TomlTable& table : root.tables(key)) {
        Remark remark{.name = table.text(nameKey), .text = table.text(textKey), .section = table.text("section", "")};
        remark.basis = impliedBasis(table, remark.section);
        if (const Rule* rule = findRule(remark.name);
            std::string_view(nameKey) == "rule" && rule && rule->hasOwnLimit())
            table.fail(nameKey, "this is the name of a checked rule. Choose another.");
        table.finish();
        remarks.push_back(remark);
    }
    return remarks;
}

/// The timing limits come first, since others may count in clocks or frames.
void readLimitGroups(TomlTable& root, const std::shared_ptr<Panel>& panel) {
    TomlTable link = root.table("link");
    readLink(link, *panel);
    Timing usual = startingProject(panel).setup.timing;
    for (const Topic topic : {Topic::Timing, Topic::Power, Topic::Supply, Topic::Logic, Topic::Backlight,
                              Topic::Environment, Topic::Optical}) {
        const std::string_view name = nameOf(topic);
        for (TomlTable& group : root.has(name) ? std::vector{root.table(name)} : std::vector<TomlTable>()) {
            readLimits(group, topic, *panel, usual);
            if (topic == Topic::Backlight)
                readBacklight(group, *panel);
            if (topic == Topic::Optical)
                readOpticalMethod(group, *panel);
            group.finish();
            if (topic == Topic::Timing)
                usual = startingProject(panel).setup.timing;
        }
    }
    readLimits(link, Topic::Link, *panel, usual);
    link.finish();
    holdLevelsToSwing(*panel);
    panel->link.type().complete(*panel);
    readSignals(root, *panel, usual);
}

/// Tries each starting value, so that a bad one is reported at its line.
void readDefaults(TomlTable table, const std::shared_ptr<Panel>& panel) {
    for (const std::string& key : table.keys()) {
        panel->defaults[key] = table.text(key);
        try {
            startingProject(panel);
        } catch (const InputError& error) {
            table.fail(key, error.what());
        }
    }
}

} // namespace

std::shared_ptr<const Panel> parsePanel(const std::string& text, const std::string& file) {
    const toml::table document = parseToml(text, file);
    TomlTable root(document, file);
    root.requireFormat(panelFormat);
    const auto panel = std::make_shared<Panel>();
    panel->definition = text;
    panel->id = root.text("id");
    if (panel->id.empty() || panel->id.size() > 120)
        root.fail("id", "use 1 to 120 characters.");
    panel->maker = root.text("maker", "");
    panel->vendor = root.has("vendor") ? lowered(root.identifier("vendor")) : "";
    panel->datasheet = root.text("datasheet", "");
    panel->example = root.flag("example");
    readDisplay(root.table("display"), *panel);
    const bool known = panel->displayBasis == Basis::Driver && !panel->vendor.empty();
    panel->compatible = root.text("compatible", known ? panel->vendor + "," + lowered(panel->id) : "");
    readLimitGroups(root, panel);
    if (root.has("connector"))
        panel->connector = readConnector(root.table("connector"));
    if (root.has("label"))
        readLabels(root.table("label"), *panel);
    // What a draft's datasheet left in doubt; only the editor reads it.
    root.tables("questions");
    panel->mechanics = readRemarks(root, "mechanics", "name", "value");
    panel->tests = readRemarks(root, "tests", "name", "value");
    panel->figures = readRemarks(root, "figures", "name", "value");
    panel->errata = readRemarks(root, "errata", "topic", "text");
    panel->notes = readRemarks(root, "notes", "rule", "text");
    std::vector<std::string> unassigned;
    for (TomlTable& row : root.tables("unassigned"))
        unassigned.push_back(row.text("symbol", "a row"));
    if (!unassigned.empty())
        panel->notes.push_back({.name = std::string(unassignedNote),
                                .text = "The datasheet's power sequence also has " + listed(unassigned) +
                                        ", which no rule checks. Hold the board against its figure yourself.",
                                .basis = Basis::Unconfirmed});
    if (root.has("defaults"))
        readDefaults(root.table("defaults"), panel);
    root.finish();

    // A project stores its setup as settings, so the starting one must be made of values that they accept.
    try {
        Project start = startingProject(panel);
        for (const Assignment& assignment : storedSettings(start))
            assign(start, assignment);
    } catch (const InputError& error) {
        throw InputError(file, 0, fmt::format("its typical values give no usable setup: {}", error.what()));
    }
    return panel;
}

std::shared_ptr<const Panel> readPanelFile(const Path& path) {
    return parsePanel(readText(path, limits::panelBytes), toUtf8(path));
}

} // namespace pb
