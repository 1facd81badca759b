#pragma once

#include "core/model/setup.hpp"
#include "ui/plots/scene.hpp"

namespace pb::ui {

/// The drawings of the Electrical page.
Scene budgetBars(const Panel& panel);
/// The eye mask where the module has one, else the levels of an LVDS pair.
Scene linkLevels(const Project& project);
/// A lamp's frequency among the line rate's harmonics, or an LED driver's range against the strings'.
Scene backlightRanges(const Project& project);
Scene climateRegions(const Project& project);

} // namespace pb::ui
