#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Shows a timing from a file or a text beside the present setup, checked against the module, and offers to use it.
void importTimingFile(Workbench& bench, QWidget* parent, const QString& file);
void importTimingText(Workbench& bench, QWidget* parent, const QString& text);

} // namespace pb::ui
