#pragma once

#include "core/model/setup.hpp"
#include "ui/plots/scene.hpp"

namespace pb::ui {

/// The clock and a wire of a parallel bus over two pixels, with the set-up and hold times around the edge that is read.
Scene setUpAndHold(const Project& project);
/// How full each way of setting up a link that sends packets would be.
Scene linkLoads(const Project& project);

} // namespace pb::ui
