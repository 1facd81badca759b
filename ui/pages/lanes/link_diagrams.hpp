#pragma once

#include "core/links/link_codec.hpp"
#include "core/model/setup.hpp"
#include "core/pictures/frame.hpp"
#include "ui/plots/scene.hpp"

#include <QSize>

namespace pb::ui {

/// The bits of the basic colours and of each scale's ends, and the bytes that carry them. `chosen` heads the table.
Scene colourTable(const Project& project, Pixel chosen, QSize size);

/// What a scope shows on each pair of a serial link while a flat colour is sent.
Scene scopeTraces(const Project& project, Pixel colour);

/// The order in which a link starts.
Scene startUpOrder(const Panel& panel, const StartUp& order);

} // namespace pb::ui
