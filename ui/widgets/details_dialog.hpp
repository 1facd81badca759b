#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Board, serial number, engineer, date and notes: what the report is headed with.
void askForDetails(Workbench& bench, QWidget* parent);

} // namespace pb::ui
