
#include "core/model/setting.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

namespace pb {

Setting::Value Setting::parse(std::string_view text) const {
    text = trimmed(text);
    if (optional && (text.empty() || sameIgnoringCase(text, "none")))
        return std::nullopt;
    if (choices.empty())
        return parseQuantity(text, dimension);
    for (std::size_t i = 0; i < choices.size(); ++i)
        if (sameIgnoringCase(text, choices[i]))
            return i;
    throw InputError(fmt::format("{} is not a choice. Use one of: {}.", inQuotes(text), join(choices)));
}

std::string Setting::format(Value value) const {
    if (!value)
        return "none";
    return choices.empty() ? formatQuantity(*value, dimension) : choices.at(value->num());
}

Setting ruleSetting(const RuleRef& rule, Rational lowest, Rational highest) {
    return {.key = std::string(rule->key),
            .title = std::string(rule->title),
            .topic = rule->topic,
            .rule = rule,
            .dimension = rule->dimension,
            .lowest = lowest,
            .highest = highest,
            .perLink = rule->perLink};
}

Setting keptByKey(Setting setting) {
    if (!isCount(setting.dimension))
        setting.resolution = setting.dimension == Dimension::Time ? Picoseconds::resolution() : Rational(1, 1'000'000);
    setting.optional = true;
    setting.get = [key = setting.key](const Setup& setup) { return setup.value(key); };
    setting.put = [key = setting.key](Setup& setup, Setting::Value value) {
        if (value)
            setup.values[key] = *value;
        else
            setup.values.erase(key);
    };
    return setting;
}

Setting asReading(Setting setting) {
    setting = keptByKey(std::move(setting));
    setting.reading = true;
    setting.get = {};
    setting.put = {};
    return setting;
}

} // namespace pb
