#include "core/model/readings.hpp"

#include "core/base/text.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

Setting readingFor(const Rule& rule) {
    const Dimension dimension = rule.dimension;
    const bool signedValue = rule.key.ends_with("skew") || rule.key.ends_with("jitter") ||
                             rule.key.ends_with("_level") || rule.key.starts_with("logic.") ||
                             dimension == Dimension::Temperature;
    const bool share = dimension == Dimension::Ratio || rule.key.ends_with("_x") || rule.key.ends_with("_y");
    const Rational highest = share                                 ? 1
                             : dimension == Dimension::Angle       ? 90
                             : dimension == Dimension::Temperature ? 99
                             : dimension == Dimension::Frequency   ? 10'000'000
                                                                   : 10'000;
    return keyedSetting(std::string(rule.key), std::string(rule.title), dimension, signedValue ? -highest : 0, highest);
}

} // namespace

Setting keyedSetting(std::string key, std::string title, Dimension dimension, Rational lowest, Rational highest) {
    Setting setting{.key = std::move(key),
                    .title = std::move(title),
                    .dimension = dimension,
                    .lowest = lowest,
                    .highest = highest,
                    .resolution = dimension == Dimension::Time ? Picoseconds::resolution() : Rational(1, 1'000'000),
                    .optional = true};
    setting.get = [name = setting.key](const Setup& setup) { return setup.value(name); };
    setting.put = [name = setting.key](Setup& setup, Setting::Value value) {
        if (value)
            setup.values[name] = *value;
        else
            setup.values.erase(name);
    };
    return setting;
}

std::vector<Setting> electricalReadings(const Panel& panel) {
    std::vector<Setting> all;
    for (const Rule& rule : benchRules()) {
        const auto needsIt = [&](const Rule& other) { return other.field == rule.key && panel.limit(other.key); };
        if (rule.use == Rule::Entered && !rule.key.starts_with("optical.") &&
            (panel.limit(rule.key) || std::any_of(benchRules().begin(), benchRules().end(), needsIt)))
            all.push_back(readingFor(rule));
    }
    return all;
}

std::optional<Setting> opticalReading(const Panel& panel, std::string_view key) {
    const std::vector<std::string> parts = split(key, '.');
    if (parts.size() < 2 || parts[0] != "optical")
        return std::nullopt;
    if (const Rule* rule = findRule(key))
        return rule->use == Rule::Entered ? std::optional(readingFor(*rule)) : std::nullopt;
    const auto number = [&](std::size_t i) {
        return i < parts.size() && std::to_string(parseInt(parts[i]).value_or(-1)) == parts[i] ? *parseInt(parts[i])
                                                                                               : -1;
    };
    const auto luminance = [&](const std::string& title) {
        return keyedSetting(std::string(key), title, Dimension::Luminance, 0, 1'000'000);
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
        return keyedSetting(std::string(key), fmt::format("Gray {} to {}", parts[2], parts[3]), Dimension::Time, 0, 10);
    return std::nullopt;
}

} // namespace pb
