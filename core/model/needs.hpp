#pragma once

#include "core/model/setting.hpp"
#include "core/model/setup.hpp"
#include "core/rules/finding.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// A choice of the setup, such as a polarity, that a module can prescribe in the `[link]` of its file.
struct Need {
    std::string_view fileKey;
    RuleRef rule;                     ///< Its key is that of the setting.
    std::vector<std::string> choices; ///< As the file names them, in the order of the setting's.
    bool latches = false;             ///< The file names the edge that the module reads on, and the setting the other.
};

/// The polarities of HS and VS; with `clocked` also that of DE, and the clock's edge.
std::vector<Need> signalNeeds(bool clocked);
/// The optional setting that a need is held against.
Setting settingFor(const Need& need);
/// Holds the choice with that index, if one is given, against what the module needs.
Finding judgeNeed(const Panel& panel, const Need& need, Setting::Value sent);
/// The same for the setup's choice. DE is active high unless it is said to be low.
Finding judgeNeed(const Project& project, const Need& need);
/// What the panel file prescribes, as "latch_edge" and "rising".
std::vector<Assignment> statedNeeds(const Panel& panel);

} // namespace pb
