#pragma once

#include "core/model/setting.hpp"

/// How drags and arrow keys move a setting: in round steps, within what it accepts, and onto the legal range if asked.
namespace pb::ui {

/// The value for a drag to `value`, where one pixel is worth `perPixel`.
Rational draggedValue(const Project& project, const Setting& setting, double value, double perPixel, bool snap);

/// The value `steps` key presses away from the present one.
Rational nudgedValue(const Project& project, const Setting& setting, int steps, bool snap);

} // namespace pb::ui
