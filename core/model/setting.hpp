#pragma once

#include "core/model/setup.hpp"
#include "core/rules/rule.hpp"

#include <functional>

namespace pb {

/// One key of `--set`, one field of the window, one entry of a project file.
struct Setting {
    using Value = std::optional<Rational>; ///< SI units, or the index of a choice; empty when not given.

    std::string key;
    std::string title;
    Topic topic = Topic::Other;
    std::optional<RuleRef> rule; ///< The rule whose limit applies to it as it stands, if there is one.
    Dimension dimension = Dimension::Count;
    std::vector<std::string> choices; ///< Empty for a number.
    Rational lowest;                  ///< The range of input that is taken at all, legal or not.
    Rational highest;
    Rational resolution = 1;
    bool stored = true;    ///< False if it follows from other settings.
    bool optional = false; ///< "none" clears it.
    bool perLink = false;  ///< Datasheets print it divided by the number of links.
    bool reading = false;  ///< It is evidence and no part of the setup, so it has no `get` and `put`.
    std::function<Value(const Setup&)> get;
    std::function<void(Setup&, Value)> put;

    Value of(const Project& project) const { return reading ? project.readings().value(key) : get(project.setup); }
    Value parse(std::string_view text) const;
    /// Text that `parse` reads back.
    std::string format(Value value) const;
    /// Its rule's limit in a project; none without a rule.
    std::vector<Limit> bands(const Project& project) const {
        return rule ? project.bands(**rule) : std::vector<Limit>();
    }
};

/// A rule's value, still without `get` and `put`.
Setting ruleSetting(const RuleRef& rule, Rational lowest, Rational highest);

/// Has a setting kept in `Setup::values`, where it may be absent.
Setting keptByKey(Setting setting);

/// Makes it a reading.
Setting asReading(Setting setting);

/// A two-way choice; `flag` yields the bool of a Setup that is true for the first.
template <typename Flag>
Setting flagSetting(std::string_view key, std::string_view title, Topic topic, const std::vector<std::string>& choices,
                    Flag flag) {
    return {.key = std::string(key),
            .title = std::string(title),
            .topic = topic,
            .choices = choices,
            .highest = 1,
            .get = [flag](const Setup& s) { return Setting::Value(flag(s) ? 0 : 1); },
            .put = [flag](Setup& s, Setting::Value v) { flag(s) = v == 0; }};
}

} // namespace pb
