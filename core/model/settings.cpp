#include "core/model/settings.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/model/link_type.hpp"
#include "core/model/readings.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

using Value = Setting::Value;
constexpr std::int64_t slowestClock = 1'000;
constexpr std::int64_t fastestClock = 10'000'000'000;

constexpr int longestDelay = 3600;
constexpr std::string_view waiverPrefix = "waive.";

template <typename Q>
Setting optionalSetting(const Rule& rule, std::optional<Q> Setup::*member, Rational lowest, Rational highest) {
    Setting setting = ruleSetting(rule, lowest, highest);
    setting.resolution = Q::resolution();
    setting.optional = true;
    setting.get = [member](const Setup& s) { return siOf(s.*member); };
    setting.put = [member](Setup& s, Value v) { s.*member = v ? std::optional(Q::nearest(*v)) : std::nullopt; };
    return setting;
}

void addClocks(std::vector<Setting>& all, int links) {
    Setting clock = ruleSetting(rules::timingClock, slowestClock, fastestClock);
    clock.get = [](const Setup& s) { return s.timing.clock.si(); };
    clock.put = [](Setup& s, Value v) { s.timing.clock = Hertz::nearest(*v); };
    all.push_back(clock);

    all.push_back({.key = "timing.link_clock",
                   .title = "Link clock",
                   .topic = Topic::Timing,
                   .dimension = Dimension::Frequency,
                   .lowest = slowestClock,
                   .highest = fastestClock / links,
                   .resolution = Rational(1, links),
                   .stored = false,
                   .get = [links](const Setup& s) { return s.timing.clock.si() / links; },
                   .put = [links](Setup& s, Value v) { s.timing.clock = Hertz::nearest(*v * links); }});

    Setting rate = ruleSetting(rules::timingRate, 1, 1000);
    rate.resolution = Rational(1, 1'000'000'000'000'000);
    rate.stored = false;
    rate.get = [](const Setup& s) { return s.timing.frameRate(); };
    rate.put = [](Setup& s, Value v) { s.timing.clock = Hertz::nearest(*v * s.timing.pixelsPerFrame()); };
    all.push_back(rate);
}

void addAxis(std::vector<Setting>& all, Axis Timing::*axis, int active, int step) {
    const bool horizontal = axis == &Timing::h;

    Setting total = ruleSetting(axisRules(horizontal).total, active, Axis::largestTotal);
    total.stored = false;
    total.get = [axis](const Setup& s) { return Value((s.timing.*axis).total()); };
    total.put = [axis, step](Setup& s, Value v) {
        s.timing.*axis = (s.timing.*axis).withTotal(static_cast<int>(v->num()), step);
    };
    all.push_back(total);

    for (const Porch& porch : porches) {
        if (porch.axis != axis)
            continue;
        Setting part = ruleSetting(porch.rule, 0, Axis::largestTotal - active);
        part.get = [&porch](const Setup& s) { return Value(porch.of(s.timing)); };
        part.put = [&porch](Setup& s, Value v) { porch.of(s.timing) = static_cast<int>(v->num()); };
        all.push_back(part);
    }
    all.push_back(flagSetting(
        horizontal ? "timing.hsync_polarity" : "timing.vsync_polarity", horizontal ? "HS polarity" : "VS polarity",
        Topic::Timing, {"positive", "negative"}, [axis](auto& s) -> auto& { return (s.timing.*axis).syncPositive; }));
}

void addLink(std::vector<Setting>& all, const Panel& panel) {
    const std::vector<Mapping>& mappings = panel.link.type().facts().mappings;
    Setting mapping{.key = std::string(rules::linkMapping.key),
                    .title = "Source sends",
                    .topic = Topic::Link,
                    .highest = mappings.size() - 1};
    for (const Mapping& each : mappings)
        mapping.choices.emplace_back(each.name);
    mapping.get = [&mappings](const Setup& s) {
        return Value(std::find(mappings.begin(), mappings.end(), s.mapping) - mappings.begin());
    };
    mapping.put = [&mappings](Setup& s, Value v) { s.mapping = mappings.at(v->num()); };
    all.push_back(mapping);
    for (Setting& own : panel.link.type().settings(panel))
        all.push_back(std::move(own));
    if (panel.strap)
        all.push_back(flagSetting(
            panel.strap->key(), panel.strap->name, Topic::Link, {"high", "low"},
            [](auto& s) -> auto& { return s.strapHigh; }));
    for (const Need& need : panel.link.type().facts().needs) {
        if (need.rule->topic == Topic::Link)
            all.push_back(settingFor(need));
        if (need.latches)
            all.back().title =
                need.rule == rules::linkClockEdge ? "Pixels driven on the edge" : "Sync driven on the edge";
    }
    all.push_back(optionalSetting(rules::linkSpread, &Setup::spread, 0, Rational(1, 2)));
    all.push_back(optionalSetting(rules::linkSpreadRate, &Setup::spreadRate, 0, 100'000'000));
}

void addSourceOptions(std::vector<Setting>& all, const Panel& panel) {
    all.push_back(
        {.key = std::string(sourcePllKey),
         .title = "Video PLL",
         .topic = Topic::Source,
         .dimension = Dimension::Frequency,
         .lowest = 1'000'000,
         .highest = fastestClock,
         .optional = true,
         .get = [](const Setup& s) { return siOf(s.sourcePll); },
         .put = [](Setup& s, Value v) { s.sourcePll = v ? std::optional(Hertz::nearest(*v)) : std::nullopt; }});
    // These are the lanes into a bridge, and must not be taken for a module's own.
    if (panel.link.type().facts().carrier == Carrier::Packets)
        return;
    all.push_back({.key = std::string(dsiLanesKey),
                   .title = "DSI lanes",
                   .topic = Topic::Source,
                   .lowest = 1,
                   .highest = 4,
                   .get = [](const Setup& s) { return Value(s.dsiLanes); },
                   .put = [](Setup& s, Value v) { s.dsiLanes = static_cast<int>(v->num()); }});
}

void addPower(std::vector<Setting>& all) {
    for (const Interval interval : intervals) {
        Setting time = ruleSetting(ruleOf(interval), -longestDelay, longestDelay);
        time.resolution = Picoseconds::resolution();
        time.get = [interval](const Setup& s) { return s.power[interval].si(); };
        time.put = [interval](Setup& s, Value v) { s.power[interval] = Picoseconds::nearest(*v); };
        all.push_back(time);
    }
    all.push_back(optionalSetting(rules::supplyVoltage, &Setup::supply, -1000, 1000));
    all.push_back(optionalSetting(rules::supplyRipple, &Setup::ripple, 0, 1000));
    all.push_back(optionalSetting(rules::backlightCurrent, &Setup::backlightCurrent, 0, 100));
}

void requireAccepted(const Panel& panel, const Setting& setting, Rational value) {
    const std::string shown = setting.format(value);
    if (value < setting.lowest || value > setting.highest) {
        const int links = panel.link.links;
        const bool perLink = setting.perLink && value < setting.lowest && value * links >= setting.lowest;
        throw InputError(fmt::format("{} is not possible; use {} to {}.{}", shown, setting.format(setting.lowest),
                                     setting.format(setting.highest),
                                     perLink ? fmt::format(" If it is per {}, the whole-pixel value is {}.",
                                                           panel.link.linkNoun(), setting.format(value * links))
                                             : ""));
    }
    if (!(value / setting.resolution).isWhole())
        throw InputError(fmt::format("{} is finer than the step of {}.", shown, setting.format(setting.resolution)));
}

} // namespace

std::optional<std::string> waivedBy(std::string_view key) {
    if (!sameIgnoringCase(key.substr(0, waiverPrefix.size()), waiverPrefix))
        return std::nullopt;
    return std::string(key.substr(waiverPrefix.size()));
}

std::string waiverEntry(std::string_view rule) {
    return std::string(waiverPrefix).append(rule);
}

std::vector<Assignment> treeChoices(const BoardTree& board) {
    return {{std::string(treeTransmitterKey), board.transmitter},
            {std::string(treeBacklightKey), board.backlight},
            {std::string(treeSupplyKey), board.supply},
            {std::string(treeEnableKey), board.keepEnable ? "keep" : "drop"},
            {std::string(treeUseKey), board.asWritten ? "as-written" : "overlay"}};
}

bool isTreeKey(std::string_view key) {
    const std::vector<Assignment> all = treeChoices({});
    return std::any_of(all.begin(), all.end(), [&](const Assignment& each) { return each.key == key; });
}

void setTreeChoice(BoardTree& board, const Assignment& choice) {
    const auto isFirst = [&](const std::string& first, const std::string& second) {
        if (!sameIgnoringCase(choice.value, first) && !sameIgnoringCase(choice.value, second))
            throw InputError(fmt::format("{}: use {} or {}.", choice.key, first, second));
        return sameIgnoringCase(choice.value, first);
    };
    if (choice.key == treeEnableKey)
        board.keepEnable = isFirst("keep", "drop");
    else if (choice.key == treeUseKey)
        board.asWritten = isFirst("as-written", "overlay");
    else
        (choice.key == treeTransmitterKey ? board.transmitter
         : choice.key == treeSupplyKey    ? board.supply
                                          : board.backlight) = choice.value;
}

std::vector<Setting> settingsOf(const Panel& panel) {
    std::vector<Setting> all;
    all.reserve(32);
    addClocks(all, panel.link.links);
    addAxis(all, &Timing::h, panel.width, panel.link.links);
    addAxis(all, &Timing::v, panel.height, 1);
    addLink(all, panel);
    addPower(all);
    addSourceOptions(all, panel);
    for (const ExtraSignal& signal : panel.extraSignals) {
        for (const ExtraSignal::Edge* edge : {&signal.on, &signal.off}) {
            all.push_back(keptByKey(ruleSetting(edge->rule, -longestDelay, longestDelay)));
            all.back().optional = false;
        }
        if (signal.voltage)
            all.push_back(keptByKey(ruleSetting(*signal.voltage, -1000, 1000)));
    }
    return all;
}

std::optional<Setting> findSetting(const Panel& panel, std::string_view key) {
    if (auto optical = opticalReading(panel, lowered(key)))
        return optical;
    for (const auto list : {settingsOf, electricalReadings, essentialReadings})
        for (Setting& setting : list(panel))
            if (sameIgnoringCase(setting.key, key))
                return std::move(setting);
    return std::nullopt;
}

Value parseFor(const Project& project, const Setting& setting, std::string_view text) {
    const auto multiple = setting.dimension == Dimension::Time ? parseMultiple(text) : std::nullopt;
    if (!multiple)
        return setting.parse(text);
    // To whole picoseconds, and toward the inside of a limit that is given in the same unit.
    const Rational exact = multiple->count * periodOf(multiple->per, project.panel->link, project.achieved());
    const Rational down = setting.resolution * (exact / setting.resolution).floor();
    const std::vector<Limit> bands = setting.bands(project);
    return !bands.empty() && bands[0].admits(exact) && !bands[0].admits(down) ? down + setting.resolution : down;
}

Setting settingOf(const Panel& panel, std::string_view key) {
    if (auto setting = findSetting(panel, key))
        return std::move(*setting);
    std::vector<std::string> keys;
    for (const auto list : {settingsOf, electricalReadings, essentialReadings})
        for (const Setting& setting : list(panel))
            keys.push_back(setting.key);
    for (const DetailField& field : detailFields)
        keys.emplace_back(field.key);
    for (const Assignment& choice : treeChoices({}))
        keys.push_back(choice.key);
    throw InputError(fmt::format("{} has no setting {}. {}", panel.id, inQuotes(key), suggestion(key, keys)));
}

void assign(Project& project, const Setting& setting, Value value, Hold hold) {
    if (value)
        requireAccepted(*project.panel, setting, *value);
    else if (!setting.optional)
        throw InputError("a value is needed.");
    if (setting.reading)
        return putReading(project, setting.key, value);
    Setup setup = project.setup;
    setting.put(setup, value);
    Timing& timing = setup.timing;
    if (std::max(timing.h.total(), timing.v.total()) > Axis::largestTotal)
        throw InputError(fmt::format("the total would pass {}. Use less blanking.", Axis::largestTotal));
    if (hold == Hold::Rate && timing.clock == project.setup.timing.clock)
        timing.clock = Hertz::nearest(project.setup.timing.frameRate() * timing.pixelsPerFrame());
    if (timing.clock.count < slowestClock || timing.clock.count > fastestClock)
        throw InputError("the clock would leave the range of 1 kHz to 10 GHz.");
    project.setup = setup;
}

void assign(Project& project, const Assignment& assignment, Hold hold) {
    const Setting setting = settingOf(*project.panel, assignment.key);
    try {
        assign(project, setting, parseFor(project, setting, assignment.value), hold);
    } catch (const InputError& error) {
        throw InputError(setting.key + ": " + error.what());
    }
}

void setDetail(Project& project, const DetailField& field, const std::string& text) {
    if (text.size() > limits::notesBytes)
        throw InputError(fmt::format("{}: use at most {} characters.", field.title, limits::notesBytes));
    project.details.*field.text = text;
}

void applyFix(Project& project, const Fix& fix) {
    for (const Assignment& change : fix.changes)
        assign(project, change);
}

std::string choiceOf(const Project& project, std::string_view key) {
    const auto setting = findSetting(*project.panel, key);
    return setting && setting->of(project) ? setting->format(setting->of(project)) : "";
}

Assignment parseAssignment(std::string_view text) {
    const auto equals = text.find('=');
    if (equals == std::string_view::npos)
        throw InputError(fmt::format("{} has no value. Write KEY=VALUE, such as timing.rate=60Hz.", inQuotes(text)));
    return {std::string(trimmed(text.substr(0, equals))), std::string(trimmed(text.substr(equals + 1)))};
}

std::vector<Assignment> storedSettings(const Project& project) {
    std::vector<Assignment> result;
    for (const Setting& setting : settingsOf(*project.panel))
        if (setting.stored)
            result.push_back({setting.key, setting.format(setting.of(project))});

    return result;
}

std::vector<Assignment> timingChanges(const Project& project, const Timing& timing) {
    Setup target = project.setup;
    target.timing = timing;
    std::vector<Assignment> result;
    for (const Setting& setting : settingsOf(*project.panel))
        if (setting.stored && setting.get(target) != setting.of(project))
            result.push_back({setting.key, setting.format(setting.get(target))});
    return result;
}

} // namespace pb
