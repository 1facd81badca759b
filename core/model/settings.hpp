#pragma once

#include "core/model/setting.hpp"
#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"

#include <functional>
#include <string>
#include <vector>

namespace pb {

/// What stays put when a total or a porch changes.
enum class Hold { Clock, Rate };

/// "waive.RULE=reason" waives a rule: the rule that a key names, if it is such a key, and the way back.
std::optional<std::string> waivedBy(std::string_view key);
std::string waiverEntry(std::string_view rule);

/// The `tree.` settings, which are texts and no part of `settingsOf`. Keys are in lower case.
std::vector<Assignment> treeChoices(const BoardTree& board);
bool isTreeKey(std::string_view key);
/// Throws InputError.
void setTreeChoice(BoardTree& board, const Assignment& choice);

/// The settings that a module has, readings aside.
std::vector<Setting> settingsOf(const Panel& panel);

/// Readings too. Empty for an unknown key.
std::optional<Setting> findSetting(const Panel& panel, std::string_view key);
/// Keys match in any letter case. Throws InputError for an unknown one.
Setting settingOf(const Panel& panel, std::string_view key);
inline Setting settingOf(const Panel& panel, const Rule& rule) {
    return settingOf(panel, rule.key);
}

/// Like Setting::parse, but a time may also be in Tc, UI or frames.
Setting::Value parseFor(const Project& project, const Setting& setting, std::string_view text);

/// Both throw InputError and then leave the project as it was.
void assign(Project& project, const Setting& setting, Setting::Value value, Hold hold = Hold::Clock);
void assign(Project& project, const Assignment& assignment, Hold hold = Hold::Clock);

/// Throws InputError for a text past the limit.
void setDetail(Project& project, const DetailField& field, const std::string& text);

void applyFix(Project& project, const Fix& fix);

/// A setting's value as text; "" if it is not given, or the module has no such setting.
std::string choiceOf(const Project& project, std::string_view key);
/// Splits "KEY=VALUE".
Assignment parseAssignment(std::string_view text);

/// Assignments that rebuild the setup exactly.
std::vector<Assignment> storedSettings(const Project& project);

/// The stored timing settings that turn one timing into another.
std::vector<Assignment> timingChanges(const Project& project, const Timing& timing);

} // namespace pb
