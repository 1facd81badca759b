#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Decodes a serial code as it is typed or scanned, and on Enter picks its module.
QWidget* makeLabelBox(Workbench& bench, const std::function<void(const QString& id)>& named);

} // namespace pb::ui
