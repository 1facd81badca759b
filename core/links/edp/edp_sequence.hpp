#pragma once

#include "core/model/setting.hpp"
#include "core/model/setup.hpp"
#include "core/rules/report.hpp"

#include <string_view>
#include <vector>

/// Hot-plug and training in the power sequence. The module raises HPD when it is ready, and the source then trains the
/// link, so Vcc to data has no limit of its own: it must outlast both.
namespace pb::edp {

inline constexpr std::string_view flashes = "The screen may flash at start-up.";

inline constexpr Rule hotPlug =
    entered(hotPlugDelayKey, "Vcc to hot-plug", Dimension::Time, Topic::Power, RulePage::Electrical)
        .breaks(rules::outOfSpec)
        .between("from Vcc at 90 % to HPD high")
        .ownToTheModule();
inline constexpr Rule hotPlugReliable =
    planned(hotPlugWaitKey, "Wait before HPD counts", Dimension::Time, Topic::Power, RulePage::Power)
        .breaks("A glitch on HPD may start the training too early.", rules::undriven)
        .between("from Vcc switching on to the first look at HPD");
inline constexpr Rule training = planned("power.training", "Training", Dimension::Time, Topic::Power, RulePage::Power)
                                     .breaks("Link training may not have finished.", rules::undriven)
                                     .between("from HPD high to valid data")
                                     .editedAt(rules::powerVccToData);
inline constexpr Rule hotPlugToLight =
    planned(hotPlugToLightKey, "Hot-plug to backlight", Dimension::Time, Topic::Power, RulePage::Power)
        .breaks(flashes, "")
        .between("from HPD high to backlight on")
        .editedAt(rules::powerDataToBacklight);
inline constexpr Rule onToLight =
    planned(onToLightKey, "Power-on to backlight", Dimension::Time, Topic::Power, RulePage::Power)
        .breaks(flashes, "")
        .between("from Vcc switching on to backlight on")
        .editedAt(rules::powerDataToBacklight);

void deriveVccToData(Panel& panel);
std::vector<Setting> sequenceSettings(const Panel& panel);
void startSequence(Project& project);
void checkSequence(const Project& project, Report& report);
/// A source that reads HPD may send as soon as it has risen, which is usually long before its limit.
void allowEarlyHotPlug(const Project& project, Finding& vccToData);

} // namespace pb::edp
