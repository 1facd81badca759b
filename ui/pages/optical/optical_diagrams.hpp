#pragma once

#include "core/optical/optical_readings.hpp"
#include "ui/plots/scene.hpp"

#include <QSize>

namespace pb::ui {

/// The glass showing a step's colour, with its measuring points.
Scene measuringPoints(const Project& project, const OpticalStep& step, QSize size);

/// The CIE 1931 diagram with NTSC, sRGB, the sheet's tolerance boxes and the entered colours.
Scene chromaticityDiagram(const Project& project, QSize size);

} // namespace pb::ui
