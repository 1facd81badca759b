#pragma once

#include "core/model/setup.hpp"

#include <functional>
#include <string>
#include <vector>

namespace pb {

/// What stays put when a total or a porch changes.
enum class Hold { Clock, Rate };

/// One key of `--set`, one field of the window, one entry of a project file.
struct Setting {
    using Value = std::optional<Rational>; ///< SI units, or the index of a choice; empty when not given.

    std::string key;
    std::string title;
    Dimension dimension = Dimension::Count;
    std::vector<std::string> choices; ///< Empty for a number.
    Rational lowest;                  ///< The range of input that is taken at all, legal or not.
    Rational highest;
    Rational resolution = 1;
    bool stored = true;    ///< False if it follows from other settings.
    bool optional = false; ///< "none" clears it.
    bool perLink = false;  ///< Datasheets print it divided by the number of links.
    std::function<Value(const Setup&)> get;
    std::function<void(Setup&, Value)> put;

    Value parse(std::string_view text) const;
    /// Text that `parse` reads back.
    std::string format(Value value) const;
};

struct Assignment {
    std::string key;
    std::string value;
    friend bool operator==(const Assignment&, const Assignment&) = default;
};

/// "waive.RULE=reason" waives a rule.
inline constexpr std::string_view waiverPrefix = "waive.";

/// The settings that a module has, readings aside.
std::vector<Setting> settingsOf(const Panel& panel);

/// Readings too. Empty for an unknown key.
std::optional<Setting> findSetting(const Panel& panel, std::string_view key);
/// Keys match in any letter case. Throws InputError for an unknown one.
Setting settingOf(const Panel& panel, std::string_view key);

/// Like Setting::parse, but a time may also be in Tc, UI or frames.
Setting::Value parseFor(const Project& project, const Setting& setting, std::string_view text);

/// Both throw InputError and then leave the project as it was.
void assign(Project& project, const Setting& setting, Setting::Value value, Hold hold = Hold::Clock);
void assign(Project& project, const Assignment& assignment, Hold hold = Hold::Clock);

/// Splits "KEY=VALUE".
Assignment parseAssignment(std::string_view text);

/// Assignments that rebuild the setup exactly.
std::vector<Assignment> storedSettings(const Project& project);

/// The stored timing settings that turn one timing into another.
std::vector<Assignment> timingChanges(const Project& project, const Timing& timing);

} // namespace pb
