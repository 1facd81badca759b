#include "core/store/source_file.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"
#include "core/links/link_types.hpp"
#include "core/store/panel_sections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

constexpr int sourceFormat = 1;

Hertz readFrequency(TomlTable& table, const char* key) {
    const Rational value = table.requiredQuantity(key, Dimension::Frequency);
    if (value < 1000)
        table.fail(key, "use a frequency of at least 1 kHz.");
    return Hertz::nearest(value);
}

Limit readSourceLimit(TomlTable table, Dimension dimension, const Source& source) {
    Limit limit{.basis = table.has("basis") ? readBasis(table) : source.basis,
                .section = table.text("driver", source.driver)};
    for (const auto& [key, bound] : {std::pair{"min", &limit.min}, {"max", &limit.max}}) {
        if (const auto value = table.quantity(key, dimension))
            *bound = Bound{*value, limit.basis};
        if (*bound && (*bound)->value < 0)
            table.fail(key, "this cannot be negative.");
    }
    if (const auto below = table.quantity("below", dimension))
        limit.max = Bound{*below, limit.basis, true};
    table.finish();
    if (!limit.bounded() || (limit.min && limit.max && limit.min->value > limit.max->value))
        table.fail("min", "give a min, a max, or a min that is not above the max.");
    return limit;
}

void readSourceLimits(TomlTable table, Source& source) {
    for (const char* key : {"clock", "single_clock", "dual_clock", "dsi_clock"})
        if (table.has(key))
            source.limits[key] = readSourceLimit(table.table(key), Dimension::Frequency, source);
    if (table.has("link_rate"))
        source.limits["link_rate"] = readSourceLimit(table.table("link_rate"), Dimension::BitRate, source);
    for (const char* key : {"width", "hfront", "hsync", "hback", "vfront", "vsync", "vback"})
        if (table.has(key))
            source.limits[key] = readSourceLimit(table.table(key), Dimension::Count, source);
    table.finish();
}

void readSourceLink(TomlTable table, Source& source) {
    source.links = table.integer("count", 1, 16);
    for (const std::string& name : table.texts("mappings")) {
        if (!mappingNamed(name))
            table.fail("mappings", fmt::format("{} is not a mapping, such as vesa-24.", inQuotes(name)));
        source.mappings.push_back(*mappingNamed(name));
    }
    if (table.has("swap"))
        source.swapsLinks = table.flag("swap");
    if (table.has("logic"))
        source.logic = table.quantity("logic", Dimension::Voltage);
    source.oneEdge = table.flag("one_edge");
    source.widthStep = table.integer("width_step", 1, 256, 1);
    source.perLinkRegisters = table.flag("per_link_registers");
    source.firstPort = table.integer("first_port", 0, 64, 1);
    table.finish();
}

std::pair<int, int> readFactors(TomlTable& parent, const char* key) {
    if (!parent.has(key))
        return {1, 1};
    TomlTable table = parent.table(key);
    const int lowest = table.integer("min", 1, 65536);
    const int highest = table.integer("max", lowest, 65536);
    table.finish();
    return {lowest, highest};
}

/// Lists every output: input / pre_divider × multiplier, within the VCO's range, / divider / fixed_divider.
void readPll(TomlTable& table, Source& source) {
    const Hertz input = readFrequency(table, "input");
    const auto [preLow, preHigh] = readFactors(table, "pre_divider");
    const auto [low, high] = readFactors(table, "multiplier");
    const auto [postLow, postHigh] = readFactors(table, "divider");
    const int fixed = table.integer("fixed_divider", 1, 1024, 1);
    const Limit vco = table.has("vco") ? readSourceLimit(table.table("vco"), Dimension::Frequency, source) : Limit{};
    source.clock.outputPerLink = table.flag("per_link");
    if (std::int64_t{preHigh - preLow + 1} * (high - low + 1) * (postHigh - postLow + 1) > limits::pllSettings)
        table.fail("multiplier",
                   fmt::format("the ranges give more than {} settings. Narrow them.", limits::pllSettings));
    auto& outputs = source.clock.outputs;
    for (int pre = preLow; pre <= preHigh; ++pre) {
        for (int multiplier = low; multiplier <= high; ++multiplier) {
            const Rational oscillator(input.count * multiplier, pre);
            for (int post = postLow; post <= postHigh && vco.admits(oscillator); ++post)
                if (const double output = oscillator.toDouble() / post / fixed; output >= 1e3 && output <= 1e10)
                    outputs.push_back(output);
        }
    }
    std::sort(outputs.begin(), outputs.end());
    outputs.erase(std::unique(outputs.begin(), outputs.end()), outputs.end());
    if (outputs.empty())
        table.fail("vco", "no multiplier brings the VCO into this range and the output to 1 kHz – 10 GHz.");
}

void readClockTree(TomlTable table, Source& source) {
    ClockTree& clock = source.clock;
    clock.kind = static_cast<ClockTree::Kind>(table.choice("kind", {"unknown", "divided", "forced", "pll"}));
    if (table.has("lowest"))
        clock.lowest = readFrequency(table, "lowest");
    if (clock.kind == ClockTree::Divided) {
        clock.pll = readFrequency(table, "pll");
        clock.step = table.integer("step", 1, 1024, 1);
        clock.separate = table.flag("separate");
    } else if (clock.kind == ClockTree::Pll) {
        readPll(table, source);
    } else if (clock.kind == ClockTree::Forced) {
        for (TomlTable& entry : table.tables("forced")) {
            clock.forced.push_back({entry.integer("links", 1, 16),
                                    entry.has("above") ? readFrequency(entry, "above") : Hertz{},
                                    readFrequency(entry, "clock")});
            entry.finish();
        }
        if (clock.forced.empty())
            table.fail("forced", "list the clocks that the driver forces.");
    }
    table.finish();
}

void readTreeShape(TomlTable table, TreeShape& shape) {
    for (const auto& [key, list] : {std::pair{"compatible", &shape.compatibles},
                                    {"single", &shape.single},
                                    {"dual", &shape.dual},
                                    {"second", &shape.second},
                                    {"feeder", &shape.feeder},
                                    {"enable", &shape.enables},
                                    {"needs", &shape.needs}})
        *list = table.has(key) ? table.texts(key) : std::vector<std::string>();
    if (shape.compatibles.empty())
        table.fail("compatible", "list the compatible strings of its node.");
    for (const auto& [key, flag] : {std::pair{"bare_ports", &shape.barePorts},
                                    {"either_port", &shape.eitherPort},
                                    {"mapping_on_output", &shape.mappingOnOutput},
                                    {"mapping_on_panel", &shape.mappingOnPanel},
                                    {"generic_panel", &shape.genericPanel},
                                    {"controller", &shape.controller},
                                    {"bus_format", &shape.busFormat},
                                    {"dsi", &shape.dsi}})
        *flag = table.flag(key);
    for (const auto& [key, text] : {std::pair{"channel", &shape.channel},
                                    {"companion", &shape.companion},
                                    {"pins", &shape.pins},
                                    {"outline", &shape.outline}})
        *text = table.text(key, "");
    for (const auto& [key, names] : {std::pair{"single", shape.single},
                                     {"dual", shape.dual},
                                     {"second", shape.second},
                                     {"companion", {"a" + shape.companion}}})
        for (const std::string& name : names)
            if (const auto end = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789,._+-");
                name.empty() || (end < name.size() && (end == 0 || name[end] != '=')))
                table.fail(key, fmt::format("{} is no name of a property.", inQuotes(name)));
    if (table.has("second_link"))
        shape.secondLink = static_cast<TreeShape::SecondLink>(
            table.choice("second_link", {"port", "internal", "companion", "channel"}));
    if (table.has("pll_clock"))
        shape.pllClock = table.integer("pll_clock", 0, 65535);
    if (table.has("pll_output"))
        shape.pllOutput = table.integer("pll_output", 0, 65535);
    for (TomlTable& each : table.tables("from_pll")) {
        shape.fromPll.push_back(each.integer("clock", 0, 65535));
        each.finish();
    }
    for (TomlTable& mux : table.tables("mux")) {
        shape.muxes.emplace_back(mux.integer("clock", 0, 65535), mux.integer("parent", 0, 65535));
        mux.finish();
    }
    table.finish();
}

void readSourceDelays(TomlTable table, SourceDelays& delays) {
    for (const auto& [key, time] : {std::pair{"start", &delays.start}, {"stop", &delays.stop}})
        if (*time = table.quantity(key, Dimension::Time).value_or(0); *time < 0 || *time > 60)
            table.fail(key, "use 0 to 60 s.");
    delays.dataFirst = table.flag("data_first");
    delays.dataLast = table.flag("data_last");
    table.finish();
}

} // namespace

std::shared_ptr<const Source> parseSource(const std::string& text, const std::string& file) {
    const toml::table document = parseToml(text, file);
    TomlTable root(document, file);
    root.requireFormat(sourceFormat);
    const auto source = std::make_shared<Source>();
    source->definition = text;
    source->id = lowered(root.identifier("id"));
    if (source->id == "none")
        root.fail("id", "'none' stands for no source. Choose another id.");
    source->name = root.text("name", source->id);
    source->basis = readBasis(root);
    source->driver = source->basis == Basis::Assumed ? root.text("driver", "the profile") : root.text("driver");
    source->registers = root.text("registers", "");
    if (root.has("notes"))
        source->notes = root.texts("notes");
    readSourceLink(root.table("link"), *source);
    if (root.has("limits"))
        readSourceLimits(root.table("limits"), *source);
    if (root.has("clock"))
        readClockTree(root.table("clock"), *source);
    if (root.has("tree"))
        readTreeShape(root.table("tree"), source->tree);
    if (root.has("delays"))
        readSourceDelays(root.table("delays"), source->delays);
    root.finish();
    return source;
}

} // namespace pb
