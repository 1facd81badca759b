#pragma once

#include "core/rules/rule.hpp"

#include <vector>

namespace pb {

/// The keys of the settings that are named in code and are not a rule's.
inline constexpr std::string_view sourceKey = "source";
inline constexpr std::string_view sourcePllKey = "source.pll";
inline constexpr std::string_view dsiLanesKey = "source.dsi_lanes";
inline constexpr std::string_view treeTransmitterKey = "tree.transmitter";
inline constexpr std::string_view treeBacklightKey = "tree.backlight";
inline constexpr std::string_view treeSupplyKey = "tree.supply";
inline constexpr std::string_view treeEnableKey = "tree.enable_gpio";
inline constexpr std::string_view treeUseKey = "tree.use";
inline constexpr std::string_view syncBitsKey = "link.sync_bits";
inline constexpr std::string_view clockEdgeKey = "link.clock_edge";
inline constexpr std::string_view hotPlugKey = "link.hpd";
inline constexpr std::string_view syncEdgeKey = "link.sync_edge";
inline constexpr std::string_view syncModeKey = "link.sync_mode";
inline constexpr std::string_view linkRateKey = "link.rate";
inline constexpr std::string_view laneRateKey = "link.lane_rate";
inline constexpr std::string_view videoModeKey = "link.video_mode";
inline constexpr std::string_view clockModeKey = "link.clock_mode";
inline constexpr std::string_view eotKey = "link.eot";
inline constexpr std::string_view hotPlugDelayKey = "power.hpd";
inline constexpr std::string_view hotPlugWaitKey = "power.hpd_reliable";
inline constexpr std::string_view hotPlugToLightKey = "power.hpd_to_backlight";
inline constexpr std::string_view onToLightKey = "power.on_to_backlight";
inline constexpr std::string_view linkOrderKey = "link.order";

namespace rules {

/// Consequences that several rules share.
inline constexpr std::string_view noLock = "The receiver may not lock, leaving the screen blank or noisy.";
inline constexpr std::string_view badTiming = "The timing controller may reject the signal or show a torn picture.";
inline constexpr std::string_view badRate = "The picture may flicker or be rejected.";
inline constexpr std::string_view unpowered = "Data while Vcc is off can destroy the module.";
inline constexpr std::string_view undriven =
    "The module is powered without a signal, which can leave DC on the liquid crystal.";
inline constexpr std::string_view bitErrors =
    "The receiver may read wrong bits, which shows as sparkles or a lost picture.";
inline constexpr std::string_view outOfSpec = "The module is outside its specification.";
inline constexpr std::string_view ages = "The lamps may flicker, or age fast.";
inline constexpr std::string_view wrongSync = "The module may show a shifted or rolling picture, or none.";
inline constexpr std::string_view wrongEdge =
    "The module then reads the lines while they change, which shows as sparkles or a shifted picture.";
inline constexpr std::string_view wrongSize = "The module shows a shifted or torn picture, or none.";
inline constexpr std::string_view sourceRefuses = "The driver rejects the mode, or the source sends something else.";

using enum Dimension;

#define PB_RULE(name, ...) inline constexpr Rule name = __VA_ARGS__;
#include "core/rules/rules.def"
#undef PB_RULE

} // namespace rules

/// Every rule of rules.def, in its order.
const std::vector<RuleRef>& allRules();

/// Those that light any module or can harm it, the supply first.
const std::vector<RuleRef>& essentialRules();

/// For a key that comes from a file or a user; null if it is unknown.
const Rule* findRule(std::string_view key);

/// The rules on one direction of the raster.
struct AxisRules {
    const Rule& total;
    const Rule& blank;
    const Rule& front;
    const Rule& sync;
    const Rule& back;
    const Rule& start; ///< Sync and back porch together.
};

AxisRules axisRules(bool horizontal);

} // namespace pb
