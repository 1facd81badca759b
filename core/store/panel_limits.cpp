#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/model/power_events.hpp"
#include "core/model/setup.hpp"
#include "core/store/panel_sections.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

/// A value, which for a time may be a multiple of a period of the usual timing.
std::optional<Bound> readValue(TomlTable& table, std::string_view key, Dimension dimension, const Panel& panel,
                               const Timing& usual) {
    if (!table.has(key))
        return std::nullopt;
    const std::string text = table.text(key);
    try {
        if (const auto multiple = dimension == Dimension::Time ? parseMultiple(text) : std::nullopt)
            return Bound{.value = multiple->count * periodOf(multiple->per, panel.link, usual), .multiple = multiple};
        return Bound{parseQuantity(text, dimension)};
    } catch (const InputError& error) {
        table.fail(key, error.what());
    }
}

std::optional<Bound> readBound(TomlTable& table, const std::string& key, const char* exclusiveKey, Dimension dimension,
                               Basis basis, const Panel& panel, const Timing& usual) {
    const auto inclusive = readValue(table, key, dimension, panel, usual);
    const auto exclusive = readValue(table, exclusiveKey, dimension, panel, usual);
    if (inclusive && exclusive)
        table.fail(exclusiveKey, fmt::format("{} is given too. Keep one of them.", key));
    if (table.has(key + "_basis"))
        basis = readBasis(table, key + "_basis");
    if (!inclusive && !exclusive)
        return std::nullopt;
    const Bound& given = inclusive ? *inclusive : *exclusive;
    return Bound{given.value, basis, exclusive.has_value(), given.multiple};
}

void requireOrdered(const TomlTable& table, const Limit& limit, const Rule& rule, const Panel& panel) {
    const auto shown = [&](Rational value) { return formatQuantity(value, rule.dimension); };
    const char* minKey = limit.min && limit.min->exclusive ? "above" : "min";
    if (limit.min && limit.max && !limit.admits((limit.min->value + limit.max->value) / 2))
        table.fail(minKey,
                   fmt::format("the minimum {} is above the maximum {}, or leaves no room. Correct one of them.",
                               shown(limit.min->value), shown(limit.max->value)));
    if (limit.typ && !limit.admits(*limit.typ))
        table.fail("typ", fmt::format("{} is outside the limit of {}. Correct one of them.", shown(*limit.typ),
                                      describe({&limit, 1}, rule.dimension)));
    if (!rule.ofTiming)
        return;
    const bool part = isCount(rule.dimension) && !panel.activeOf(rule);
    for (const auto& [key, value] : {std::pair{"typ", limit.typ.value_or(1)},
                                     {"max", limit.max ? limit.max->value : 1},
                                     {minKey, limit.min && limit.min->value != 0 ? limit.min->value : 1}})
        if (value < 0 || (value == 0 && !part))
            table.fail(key, "a timing value must be above zero.");
}

Limit readLimit(TomlTable& table, const Rule& rule, const Panel& panel, const Timing& usual) {
    Limit limit;
    readProvenance(table, limit.basis, limit.section);
    limit.min = readBound(table, "min", "above", rule.dimension, limit.basis, panel, usual);
    limit.max = readBound(table, "max", "below", rule.dimension, limit.basis, panel, usual);
    if (const auto typical = readValue(table, "typ", rule.dimension, panel, usual))
        limit.typ = typical->value;
    if (const auto tolerance = table.quantity("tolerance", rule.dimension)) {
        if (!limit.typ || limit.bounded())
            table.fail("tolerance", "this goes with typ, in place of min and max.");
        limit.min = Bound{*limit.typ - *tolerance, limit.basis};
        limit.max = Bound{*limit.typ + *tolerance, limit.basis};
    }
    limit.openBasis = limit.basis;
    limit.none = table.flag("none");
    if (limit.none && limit.bounded())
        table.fail("none", "this says that the sheet sets no limit, so it goes without min and max.");
    if (limit.none && rule.essential && rule.topic == Topic::Supply)
        table.fail("none", "every module has a limit for its supply. If the sheet does not print it, leave it out.");
    if (limit.none && rule.dimension == Dimension::BitRate)
        table.fail("none", "every receiver has a highest rate. If the sheet does not print it, leave it out.");
    limit.quote = table.text("quote", "");
    limit.tentative = table.flag("tentative");
    limit.symbol = table.text("symbol", "");
    limit.consequence = table.text("consequence", "");
    const int scale = rule.perLink && table.flag("per_link") ? panel.link.links : 1;
    table.finish();
    requireOrdered(table, limit, rule, panel);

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
    const int active = panel.activeOf(rule).value_or(0);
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

RuleRef readSignalLimit(TomlTable& signal, TomlTable table, const Rule& rule, Panel& panel, const Timing& usual) {
    if (!panel.limits.try_emplace(std::string(rule.key), 1, readLimit(table, rule, panel, usual)).second)
        signal.fail("name", "another signal has this name.");
    return RuleRef::madeUp(rule);
}

ExtraSignal::Edge readSignalEdge(TomlTable& signal, const std::string& name, bool on, Panel& panel,
                                 const Timing& usual) {
    TomlTable table = signal.table(on ? "on" : "off");
    std::vector<std::string> anchors{"vcc", "data", "backlight"};
    const int fixed = static_cast<int>(anchors.size());
    for (const ExtraSignal& earlier : panel.extraSignals)
        anchors.push_back(earlier.name);
    const int anchor = static_cast<int>(table.choice(on ? "after" : "before", anchors));
    ExtraSignal::Edge edge;
    std::string event = anchors[anchor] + (on ? " on" : " off");
    if (anchor < fixed) {
        event = on ? std::array{"Vcc at 90 %", "valid data", "backlight on"}.at(anchor)
                   : std::array{"Vcc falls through 90 %", "data off", "backlight off"}.at(anchor);
        edge.anchor =
            on ? std::array{Rise90, DataOn, LightOn}.at(anchor) : std::array{Fall90, DataOff, LightOff}.at(anchor);
    } else {
        edge.via = anchor - fixed;
        edge.anchor = (on ? panel.extraSignals[edge.via].on : panel.extraSignals[edge.via].off).anchor;
    }
    const std::string key = fmt::format("signal.{}.{}", lowered(name), on ? "on" : "off");
    const std::string title = name + (on ? " on" : " off");
    const std::string events = fmt::format("{} {}", on ? "after" : "before", event);
    edge.rule = readSignalLimit(signal, table,
                                planned(key, title, Dimension::Time, Topic::Signal, RulePage::Power)
                                    .breaks("The module may not start, or may be stressed.")
                                    .between(events),
                                panel, usual);
    return edge;
}

ExtraSignal readSignal(TomlTable& table, Panel& panel, const Timing& usual) {
    const std::string name = table.identifier("name");
    const std::string prefix = "signal." + lowered(name);
    ExtraSignal signal{name, readSignalEdge(table, name, true, panel, usual),
                       readSignalEdge(table, name, false, panel, usual)};
    if (table.has("voltage")) {
        signal.voltage = readSignalLimit(
            table, table.table("voltage"),
            planned(prefix + ".voltage", name + " voltage", Dimension::Voltage, Topic::Signal, RulePage::Power)
                .breaks("The module may not start, or may be overstressed.")
                .vitalOnSome(),
            panel, usual);
        if (panel.limit(**signal.voltage)->none)
            table.fail("voltage", "every rail has a limit. If the sheet does not print it, leave out none.");
    }
    if (table.has("to_data"))
        signal.toData = readSignalLimit(
            table, table.table("to_data"),
            planned(prefix + ".to_data", name + " to data", Dimension::Time, Topic::Signal, RulePage::Power)
                .breaks("The module may not be ready for data.", rules::undriven)
                .between("from " + name + " on to valid data")
                .editedAt(rules::powerVccToData),
            panel, usual);
    table.finish();
    return signal;
}

} // namespace

Basis readBasis(TomlTable& table, std::string_view key) {
    std::vector<std::string> names;
    for (int i = 0; i <= static_cast<int>(Basis::Assumed); ++i)
        names.emplace_back(nameOf(static_cast<Basis>(i)));
    return static_cast<Basis>(table.choice(key, names));
}

Basis impliedBasis(TomlTable& table, const std::string& section) {
    if (table.has("basis"))
        return readBasis(table);
    return section.empty() ? Basis::Assumed : Basis::Datasheet;
}

void readProvenance(TomlTable& table, Basis& basis, std::string& section) {
    basis = readBasis(table);
    section = basis == Basis::Assumed ? table.text("section", "") : table.text("section");
}

void readSignals(TomlTable& root, Panel& panel, const Timing& usual) {
    for (TomlTable& table : root.tables("signals")) {
        if (panel.extraSignals.size() == 6)
            table.fail("name", "a module has at most 6 extra signals.");
        panel.extraSignals.push_back(readSignal(table, panel, usual));
    }
}

void holdLevelsToSwing(Panel& panel) {
    const Limit* found = panel.limit(rules::linkSwing);
    if (!found || !found->bounded())
        return;
    Limit high{.min = found->min,
               .max = found->max,
               .basis = std::max(found->basis, Basis::Derived),
               .section = found->section};
    Limit low = high;
    std::swap(low.min, low.max);
    for (auto* bound : {&high.min, &high.max, &low.min, &low.max})
        if (*bound)
            **bound = {(*bound)->value * (bound == &low.min || bound == &low.max ? -1 : 1),
                       std::max((*bound)->basis, Basis::Derived), (*bound)->exclusive};
    for (const auto& [rule, bySwing] : {std::pair{&rules::linkHighLevel, high}, {&rules::linkLowLevel, low}}) {
        const Limit* own = panel.limit(*rule);
        panel.limits[std::string(rule->key)] = {own ? intersection(*own, bySwing).value_or(*own) : bySwing};
    }
}

void readLimits(TomlTable& group, Topic topic, Panel& panel, const Timing& usual) {
    for (const RuleRef& each : rulesOf(panel)) {
        const Rule& rule = *each;
        if (rule.topic != topic)
            continue;
        std::vector<TomlTable> bands = group.tables(rule.name());
        if (bands.size() > 1 && !rule.severalBands)
            bands[1].fail("", "only timing.rate may have several bands. Keep one.");
        for (TomlTable& band : bands) {
            const Limit limit = readLimit(band, rule, panel, usual);
            if (bands.size() > 1 && !limit.bounded())
                band.fail("", "one band of several needs a min or a max.");
            requireRoomForPicture(band, limit, rule, panel);
            panel.limits[std::string(rule.key)].push_back(limit);
        }
    }
}

} // namespace pb
