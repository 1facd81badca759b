#pragma once

#include "core/links/recording.hpp"
#include "ui/plots/scene.hpp"

namespace pb::ui {

/// Draws the part of a recording that `scene.x` spans, in clocks, at the detail that `pixelsPerClock` allows:
/// labelled bits, bytes, or how busy each lane is. Sets `scene.y`.
void drawLanes(Scene& scene, const Recording& recording, const Panel& panel, double pixelsPerClock);

} // namespace pb::ui
