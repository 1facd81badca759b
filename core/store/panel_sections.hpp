#pragma once

#include "core/base/toml_table.hpp"
#include "core/model/panel.hpp"
#include "core/model/timing.hpp"

namespace pb {

/// The parts of a panel file, behind `parsePanel`.

Basis readBasis(TomlTable& table, std::string_view key = "basis");

/// For a remark or a connector: without `basis`, it is the datasheet's if it names a section, else assumed.
Basis impliedBasis(TomlTable& table, const std::string& section);

/// Reads `basis` and `section`. Only an assumed value may do without a section.
void readProvenance(TomlTable& table, Basis& basis, std::string& section);

/// Reads the limits of one topic. Bounds in Tc, UI or frames are worked out for `usual`.
void readLimits(TomlTable& group, Topic topic, Panel& panel, const Timing& usual);
/// The differential high and low levels are the swing's two signs, so its limit holds for them too.
void holdLevelsToSwing(Panel& panel);
void readSignals(TomlTable& root, Panel& panel, const Timing& usual);

Connector readConnector(TomlTable table);
void readBacklight(TomlTable& table, Panel& panel);
void readEyeMask(TomlTable& link, Panel& panel);
void readOpticalMethod(TomlTable& table, Panel& panel);
void readLabels(TomlTable table, Panel& panel);

} // namespace pb
