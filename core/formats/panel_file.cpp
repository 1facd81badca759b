#include "core/formats/panel_file.hpp"

#include "core/formats/toml_table.hpp"
#include "core/model/defaults.hpp"
#include "core/model/error.hpp"
#include "core/model/rules.hpp"
#include "core/model/settings.hpp"
#include "core/model/text.hpp"
#include "core/system/input_limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

constexpr int panelFormat = 1;

/// Reads `basis` and `section`. Only an assumed value may do without a section.
void readProvenance(TomlTable& table, Basis& basis, std::string& section) {
    basis = table.basis("basis");
    section = basis == Basis::Assumed ? table.text("section", "") : table.text("section");
}

std::optional<Bound> readBound(TomlTable& table, const std::string& key, const char* exclusiveKey, Dimension dimension,
                               Basis basis) {
    const auto inclusive = table.quantity(key, dimension);
    const auto exclusive = table.quantity(exclusiveKey, dimension);
    if (inclusive && exclusive)
        table.fail(exclusiveKey, fmt::format("{} is given too. Keep one of them.", key));
    if (table.has(key + "_basis"))
        basis = table.basis(key + "_basis");
    if (!inclusive && !exclusive)
        return std::nullopt;
    return Bound{inclusive ? *inclusive : *exclusive, basis, exclusive.has_value()};
}

void requireOrdered(const TomlTable& table, const Limit& limit, const Rule& rule) {
    const auto shown = [&](Rational value) { return formatQuantity(value, rule.dimension); };
    const char* minKey = limit.min && limit.min->exclusive ? "above" : "min";
    if (limit.min && limit.max && !limit.admits((limit.min->value + limit.max->value) / 2))
        table.fail(minKey,
                   fmt::format("the minimum {} is above the maximum {}, or leaves no room. Correct one of them.",
                               shown(limit.min->value), shown(limit.max->value)));
    if (limit.typ && !limit.admits(*limit.typ))
        table.fail("typ", fmt::format("{} is outside the limit of {}. Correct one of them.", shown(*limit.typ),
                                      describe({&limit, 1}, rule.dimension)));
    if (!rule.key.starts_with("timing."))
        return;
    for (const auto& [key, value] : {std::pair{"typ", limit.typ.value_or(1)},
                                     {"max", limit.max ? limit.max->value : 1},
                                     {minKey, limit.min && limit.min->value != 0 ? limit.min->value : 1}})
        if (value <= 0)
            table.fail(key, "a timing value must be above zero.");
}

Limit readLimit(TomlTable& table, const Rule& rule, int links) {
    Limit limit;
    readProvenance(table, limit.basis, limit.section);
    limit.min = readBound(table, "min", "above", rule.dimension, limit.basis);
    limit.max = readBound(table, "max", "below", rule.dimension, limit.basis);
    limit.typ = table.quantity("typ", rule.dimension);
    limit.tentative = table.flag("tentative");
    limit.symbol = table.text("symbol", "");
    limit.consequence = table.text("consequence", "");
    const int scale = rule.perLink && table.flag("per_link") ? links : 1;
    table.finish();
    requireOrdered(table, limit, rule);

    if (limit.bounded())
        limit.basis =
            std::max(limit.min ? limit.min->basis : Basis::Datasheet, limit.max ? limit.max->basis : Basis::Datasheet);
    if (limit.typ)
        limit.typ = *limit.typ * scale;
    for (auto* bound : {&limit.min, &limit.max})
        if (*bound)
            (*bound)->value = (*bound)->value * scale;
    return limit;
}

void requireRoomForPicture(const TomlTable& table, const Limit& limit, const Rule& rule, const Panel& panel) {
    const int active = rule.key == "timing.htotal" ? panel.width : rule.key == "timing.vtotal" ? panel.height : 0;
    if (active == 0)
        return;
    for (const auto& [key, value] : {std::pair{"min", limit.min ? limit.min->value : active},
                                     {"typ", limit.typ.value_or(active)},
                                     {"max", limit.max ? limit.max->value : active}})
        if (value < active || value > Axis::largestTotal)
            table.fail(key,
                       fmt::format("a total lies between the active size, {}, and {}.{}", active, Axis::largestTotal,
                                   rule.perLink ? " If the sheet counts per link, add per_link = true." : ""));
}

/// Reads the limits whose keys are `group.name`.
void readLimits(TomlTable& group, std::string_view name, Panel& panel) {
    const std::string prefix = std::string(name) + ".";
    for (const Rule& rule : limitRules()) {
        if (!rule.key.starts_with(prefix))
            continue;
        std::vector<TomlTable> bands = group.tables(rule.key.substr(prefix.size()));
        if (bands.size() > 1 && rule.key != "timing.rate")
            bands[1].fail("", "only timing.rate may have several bands. Keep one.");
        for (TomlTable& band : bands) {
            const Limit limit = readLimit(band, rule, panel.link.links);
            if (bands.size() > 1 && !limit.bounded())
                band.fail("", "one band of several needs a min or a max.");
            requireRoomForPicture(band, limit, rule, panel);
            panel.limits[std::string(rule.key)].push_back(limit);
        }
    }
}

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
    readProvenance(table, panel.displayBasis, panel.displaySection);
    table.finish();
}

Mapping readMapping(TomlTable& table, const char* key, const std::vector<Mapping>& allowed) {
    std::vector<std::string> names;
    names.reserve(allowed.size());
    for (const Mapping mapping : allowed)
        names.emplace_back(nameOf(mapping));
    return allowed[table.choice(key, names)];
}

void readStrap(TomlTable table, Panel& panel) {
    const auto allowed = mappingsLike(panel.link.mapping);
    Strap strap{table.identifier("name"), readMapping(table, "high", allowed), readMapping(table, "low", allowed)};
    strap.openIsHigh = strap.high == panel.link.mapping;
    if (!strap.openIsHigh && strap.low != panel.link.mapping)
        table.fail("high", "neither level selects link.mapping, which must be what an open pin selects.");
    if (depthOf(strap.high) != depthOf(strap.low))
        table.fail("low", "both levels must select the same colour depth.");
    table.finish();
    panel.strap = strap;
}

void readLink(TomlTable table, Panel& panel) {
    LinkFormat& link = panel.link;
    const bool lvds = table.choice("type", {"lvds", "v-by-one"}) == 0;
    link.mapping = readMapping(table, "mapping", mappingsLike(lvds ? Mapping::Vesa24 : Mapping::VByOne30));
    link.links = table.integer("count", 1, lvds ? 4 : 16);
    if (lvds && link.links == 3)
        table.fail("count", "LVDS has 1, 2 or 4 links.");
    if (lvds) {
        panel.needsSyncLow = table.has("sync_bits") && table.choice("sync_bits", {"ignored", "low"}) == 1;
    } else {
        link.byteMode = table.integer("byte_mode", panel.bits() > 8 ? 4 : 3, 5, 4);
        link.sections = table.integer("sections", 1, link.links, 1);
        if (link.links % link.sections != 0 || panel.width % link.sections != 0)
            table.fail("sections", "the lanes and the width must both divide by this.");
    }
    readProvenance(table, panel.linkBasis, panel.linkSection);
    if (table.has("strap"))
        readStrap(table.table("strap"), panel);
    readLimits(table, "link", panel);
    table.finish();
}

std::vector<Remark> readRemarks(TomlTable& root, const char* key, const char* nameKey, const char* textKey) {
    std::vector<Remark> remarks;
    for (TomlTable& table : root.tables(key)) {
        Remark remark{.name = table.text(nameKey), .text = table.text(textKey), .section = table.text("section", "")};
        remark.basis = table.has("basis")       ? table.basis("basis")
                       : remark.section.empty() ? Basis::Assumed
                                                : Basis::Datasheet;
        if (std::string_view(nameKey) == "rule" && findRule(remark.name))
            table.fail(nameKey, "this is the name of a checked rule. Choose another.");
        table.finish();
        remarks.push_back(remark);
    }
    return remarks;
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
    readLink(root.table("link"), *panel);
    for (const char* name : {"timing", "power", "supply", "backlight"}) {
        if (!root.has(name))
            continue;
        TomlTable group = root.table(name);
        readLimits(group, name, *panel);
        group.finish();
    }
    if (root.has("connector")) {
        TomlTable connector = root.table("connector");
        panel->pins = connector.texts("pins");
        panel->pinSection = connector.text("section", "");
        connector.finish();
    }
    panel->figures = readRemarks(root, "figures", "name", "value");
    panel->errata = readRemarks(root, "errata", "topic", "text");
    panel->notes = readRemarks(root, "notes", "rule", "text");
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
