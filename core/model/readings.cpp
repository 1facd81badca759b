#include "core/model/readings.hpp"

#include "core/base/text.hpp"
#include "core/model/settings.hpp"
#include "core/rules/report.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

/// Far above anything real, yet low enough to catch a wrong unit.
Rational highestReading(const Rule& rule) {
    switch (rule.fraction ? Dimension::Ratio : rule.dimension) {
    case Dimension::Ratio:
        return 1;
    case Dimension::Angle:
        return 90;
    case Dimension::Temperature:
        return 99;
    case Dimension::Frequency:
        return 10'000'000;
    default:
        return 10'000;
    }
}

Setting readingFor(const RuleRef& rule) {
    const Rational highest = highestReading(*rule);
    return asReading(ruleSetting(rule, rule->signedValue ? -highest : 0, highest));
}

Setting opticalSetting(std::string_view key, const std::string& title, Dimension dimension, Rational highest) {
    return asReading(
        {.key = std::string(key), .title = title, .topic = Topic::Optical, .dimension = dimension, .highest = highest});
}

} // namespace

std::string whiteKey(int point) {
    return fmt::format("optical.white.{}", point);
}

std::string grayKey(int code) {
    return fmt::format("optical.gray.{}", code);
}

std::string transitionKey(int from, int to) {
    return fmt::format("optical.gtg.{}.{}", from, to);
}

std::vector<std::string> whiteKeys(const Panel& panel) {
    std::vector<std::string> keys;
    for (int point = 1; point <= std::ssize(panel.optical.points); ++point)
        keys.push_back(whiteKey(point));
    return keys;
}

std::vector<std::string> transitionKeys() {
    std::vector<std::string> keys;
    for (const int from : grayToGrayLevels)
        for (const int to : grayToGrayLevels)
            if (from != to)
                keys.push_back(transitionKey(from, to));
    return keys;
}

std::vector<Setting> electricalReadings(const Panel& panel) {
    const std::vector<RuleRef> known = rulesOf(panel);
    std::vector<Setting> all;
    for (const RuleRef& rule : known) {
        const auto needsIt = [&](const RuleRef& other) { return other->field == rule->key && panel.limit(*other); };
        if (rule->use == Rule::Entered && rule->topic != Topic::Optical &&
            std::any_of(known.begin(), known.end(), needsIt))
            all.push_back(readingFor(rule));
    }
    return all;
}

std::vector<Setting> essentialReadings(const Panel& panel) {
    std::vector<Setting> all;
    const std::vector<Setting> planned = settingsOf(panel);
    for (const RuleRef& rule : Report{.alsoEssential = essentialsOf(panel)}.vital(true)) {
        const auto same =
            std::find_if(planned.begin(), planned.end(), [&](const Setting& each) { return each.key == rule->field; });
        Setting setting = ruleSetting(rule, 1, LinkFormat::maxLanes);
        if (same != planned.end()) {
            // What was found on a board may be anything, also a total below the active size.
            setting.lowest = std::min<Rational>(same->lowest, 0);
            setting.highest = same->highest;
            setting.choices = same->choices;
        }
        setting.key = measuredKey(*rule);
        setting.perLink = false;
        all.push_back(asReading(setting));
    }
    return all;
}

std::optional<Setting> opticalReading(const Panel& panel, std::string_view key) {
    const std::vector<std::string> parts = split(key, '.');
    if (parts.size() < 2 || topicNamed(parts[0]) != Topic::Optical)
        return std::nullopt;
    if (const Rule* rule = findRule(key))
        return rule->use == Rule::Entered ? std::optional(readingFor(*rule)) : std::nullopt;
    const auto number = [&](std::size_t i) {
        return i < parts.size() && std::to_string(parseInt(parts[i]).value_or(-1)) == parts[i] ? *parseInt(parts[i])
                                                                                               : -1;
    };
    const auto luminance = [&](const std::string& title) {
        return opticalSetting(key, title, Dimension::Luminance, 1'000'000);
    };
    const auto isLevel = [](int code) {
        return std::find(grayToGrayLevels.begin(), grayToGrayLevels.end(), code) != grayToGrayLevels.end();
    };
    if (parts.size() == 2 && (parts[1] == "black" || parts[1] == "backlight"))
        return luminance(capitalised(parts[1]));
    if (parts.size() == 3 && parts[1] == "white" && number(2) >= 1 && number(2) <= std::ssize(panel.optical.points))
        return luminance("Point " + parts[2]);
    if (parts.size() == 3 && parts[1] == "gray" && number(2) >= 1 && number(2) < (1 << panel.bits()) - 1)
        return luminance("Gray " + parts[2]);
    if (parts.size() == 4 && parts[1] == "gtg" && isLevel(number(2)) && isLevel(number(3)) && number(2) != number(3))
        return opticalSetting(key, fmt::format("Gray {} to {}", parts[2], parts[3]), Dimension::Time, 10);
    return std::nullopt;
}

} // namespace pb
