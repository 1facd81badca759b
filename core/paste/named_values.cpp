#include "core/base/text.hpp"
#include "core/paste/c_tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <set>
#include <tuple>

namespace pb {

// A timing as values with telling names: #defines, the fields of any struct, or the rows of a small table.

namespace {

enum Part { Active, Front, Sync, Back, Total, PartCount };
/// The parts of the two directions come first.
enum Field { Clock = 2 * PartCount, Rate };

struct NamedValue {
    std::string prefix; ///< What stands in front of the telling part, such as a panel's name.
    int field;
    std::function<Rational()> value;
    std::size_t line;
};

/// Each is how a name may end, without its underscores; ? stands for h or v.
const std::map<std::string, int>& fieldNames() {
    static const std::map<std::string, int> names = [] {
        constexpr std::array<const char*, PartCount> parts{
            "?active ?act ?res ?display ?disp ?pixels ?lines ?activepixels ?activelines ?displayperiod ?activetime ?w "
            "?ad ?dp",
            "?fp ?frontporch ?syncfrontporch ?front ?fpd t?fp t?f",
            "?sync ?sw ?spw ?sa ?pw ?synclen ?syncwidth ?pulsewidth ?syncpulsewidth ?syncpulse ?synctime t?pw t?w",
            "?bp ?backporch ?syncbackporch ?back ?bpd t?bp t?b", "?total t? ?periodtime ?period ?t"};
        std::map<std::string, int> all{
            {"width", Active}, {"xres", Active}, {"height", PartCount + Active}, {"yres", PartCount + Active}};
        for (int part = 0; part < PartCount; ++part)
            for (const std::string& name : splitAtSpaces(parts.at(part)))
                for (const auto& [letter, word, base] :
                     {std::tuple{"h", "horizontal", 0}, {"v", "vertical", +PartCount}})
                    for (const char* direction : {letter, word, base == 0 ? "hor" : "ver"})
                        all.emplace(replaced(name, "?", direction), base + part);
        for (const std::string& name : splitAtSpaces("clock clk pclk dclk pixelclock pixclock pixelclk pixclk dotclock "
                                                     "dotclk dclkfrequency clockfrequency pclkfreq"))
            all.emplace(name, Clock);
        for (const char* name : {"fps", "framerate", "refresh", "refreshrate", "vrefresh"})
            all.emplace(name, Rate);
        return all;
    }();
    return names;
}

/// The longest end of a name that tells a field, and what is left in front. A unit at the very end is set apart.
std::optional<NamedValue> classified(const Words& name, std::string& unit) {
    const std::string& last = name[name.size() - 1];
    const std::size_t end = name.size() - (last == "hz" || last == "khz" || last == "mhz" ? 1 : 0);
    unit = end < name.size() ? last : "";
    std::string prefix;
    for (std::size_t first = 0; first < end && end < 12; prefix += name[first++] + "_") {
        std::string rest;
        for (std::size_t i = first; i < end; ++i)
            rest += name[i];
        if (const auto found = fieldNames().find(rest); found != fieldNames().end())
            return NamedValue{prefix, found->second};
    }
    return std::nullopt;
}

Rational hertzIn(const std::string& unit) {
    return unit == "mhz" ? 1'000'000 : unit == "khz" ? 1000 : unit == "hz" ? 1 : 0;
}

void addFromC(const CText& code, std::vector<NamedValue>& values) {
    const auto add = [&](const Token& name, const Tokens& expression) {
        std::string unit;
        auto value = classified(Words(name.text, "_"), unit);
        if (!value || expression.empty() || expression.front().text.starts_with('"') || expression.front().text == "{")
            return;
        const bool clock = value->field == Clock;
        value->line = name.line;
        value->value = [&code, expression, unit, clock] {
            const std::int64_t number = code.evaluate(expression, 0);
            // Without a unit it is negative, and the totals must show that it counts hertz.
            return !clock ? Rational(number) : unit.empty() ? Rational(-number) : hertzIn(unit) * number;
        };
        values.push_back(*value);
    };
    for (const auto& [name, body] : code.macros())
        add({name, body.empty() ? 0 : body.front().line}, body);
    const Tokens& tokens = code.tokens();
    for (std::size_t i = 1; i + 2 < tokens.size(); ++i)
        if (tokens[i + 1].text == "=" && (tokens[i - 1].text == "." || tokens[i - 1].text == ">"))
            add(tokens[i], {tokens.begin() + i + 2, tokens.begin() + endOfExpression(tokens, i + 2)});
}

/// "Back Porch 43 DCLK" under a line "HSYNC", or "clock = 25 MHz". A row with several numbers is a datasheet's.
void addFromRows(const Paste& paste, std::vector<NamedValue>& values) {
    std::string direction;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const Words words(replaced(replaced(lowered(paste.lines[i]), "mhz", " mhz"), "khz", " khz"), "-=:|;_");
        if (words.size() == 1)
            direction = words[0] == "hsync" || words[0] == "horizontal" ? "h "
                        : words[0] == "vsync" || words[0] == "vertical" ? "v "
                                                                        : direction;
        const std::size_t at = words.size() - (isDecimal(words[words.size() - 1]) ? 1 : 2);
        std::string name;
        for (std::size_t n = 0; n < at && at < 6; ++n)
            name += isDecimal(words[n]) || words[n][0] == '#' || words[n][0] == '.' ? "! ! " : words[n] + " ";
        std::string unit;
        auto value = name.empty() || !isDecimal(words[at]) || holds(name, "!")
                         ? std::nullopt
                         : classified(Words(direction + name), unit);
        if (!value ||
            (value->field == Clock ? hertzIn(words[at + 1]) == 0 : value->field != Rate && !wholeNumber(words[at])))
            continue;
        const Rational scale = value->field == Clock ? hertzIn(words[at + 1]) : 1;
        values.push_back(
            {"", value->field,
             [scale, number = words[at]] { return parseQuantity(number + "Hz", Dimension::Frequency) * scale; },
             i + 1});
    }
}

using Fields = std::map<int, Rational>;

Axis namedAxis(const Fields& fields, int base, const Place& place, ImportedTiming& result) {
    std::array<std::int64_t, PartCount> parts{};
    std::vector<int> absent;
    for (int part = 0; part < PartCount; ++part) {
        if (fields.contains(base + part))
            parts.at(part) = fields.at(base + part).round();
        else
            absent.push_back(part);
    }
    const std::int64_t rest = parts[Total] - parts[Active] - parts[Front] - parts[Sync] - parts[Back];
    const char* direction = base == 0 ? "horizontal" : "vertical";
    if (absent.size() > 1 || (absent.size() == 1 && absent[0] == Active))
        place.fail(fmt::format(
            "the {} timing needs its active size, and three of front porch, sync, back porch and total.", direction));
    if (absent.empty() && rest == -parts[Sync] && rest != 0) {
        parts[Back] -= parts[Sync];
        result.notes.push_back(
            fmt::format("By the total, the {} back porch includes the sync, which was taken off.", direction));
    } else if (absent.empty() && rest != 0) {
        place.fail(fmt::format("the {} parts do not add up to their total of {}.", direction, parts[Total]));
    } else if (!absent.empty() && absent[0] != Total) {
        parts.at(absent[0]) = rest;
    }
    return place.axis(parts[Active], parts[Front], parts[Sync], parts[Back]);
}

ImportedTiming namedTiming(const std::vector<NamedValue>& values, const std::string& name, const std::string& file) {
    const Place place{file, values.front().line};
    Fields fields;
    for (const NamedValue& each : values)
        if (const Rational value = each.value(); fields.emplace(each.field, value).first->second != value)
            Place{file, each.line}.fail(
                "this is a second, different value for the same part of the timing. Keep the one that applies.");
    ImportedTiming result{
        .name = name, .notes = {"The values were told by their names; polarities are not read."}, .line = place.line};
    result.timing.h = namedAxis(fields, 0, place, result);
    result.timing.v = namedAxis(fields, PartCount, place, result);
    const Rational clock = fields[Clock].abs();
    const Rational rate = clock / result.timing.pixelsPerFrame();
    if (fields[Clock] > 0 || (rate >= 10 && rate <= 300))
        result.timing.clock = place.clock(clock);
    else if (clock != 0)
        result.notes.push_back(
            fmt::format("The clock of {} has no unit, and is not one in Hz, so it was not used.", formatNumber(clock)));
    else if (fields[Rate] > 0)
        result.timing.clock = place.clock(fields[Rate] * result.timing.pixelsPerFrame());
    if (result.timing.clock.count > 0)
        compareRate(result, fields[Rate]);
    return result;
}

/// Both directions have enough to tell that a timing is meant.
bool isTiming(const std::vector<NamedValue>& values) {
    std::set<int> fields;
    for (const NamedValue& each : values)
        fields.insert(each.field);
    const auto count = [&](int base) {
        return std::distance(fields.lower_bound(base + Front), fields.lower_bound(base + PartCount));
    };
    return count(0) >= 2 && count(PartCount) >= 2;
}

} // namespace

void readNamedValues(Paste& paste) {
    if (paste.count() > 0)
        return;
    const bool isC = holds(paste.lower, "#define") ||
                     (holds(paste.lower, "=") && (holds(paste.lower, "{") || holds(paste.lower, ";")));
    const CText code(isC ? paste.text : "", paste.file);
    std::vector<NamedValue> values;
    addFromC(code, values);
    addFromRows(paste, values);
    std::map<std::string, std::vector<NamedValue>> groups;
    for (const NamedValue& each : values)
        groups[each.prefix].push_back(each);
    std::erase_if(groups, [](const auto& group) { return !isTiming(group.second); });
    // With one panel in the text, its size and clock may have another prefix than its porches.
    for (const NamedValue& each : groups.size() == 1 ? values : std::vector<NamedValue>()) {
        auto& [prefix, own] = *groups.begin();
        const auto hasIt = [&, &name = prefix](const NamedValue& other) {
            return other.field == each.field && other.prefix == name;
        };
        if (std::none_of(own.begin(), own.end(), hasIt) && (each.field >= Clock || each.field % PartCount == Active))
            own.push_back(each);
    }
    for (const auto& group : groups)
        paste.attempt("named values", ImportedTiming::Listed, [&] {
            return namedTiming(group.second, group.first.substr(0, group.first.size() - 1), paste.file);
        });
}

} // namespace pb
