#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Asks for the reason to waive a finding, or to change or lift its waiver.
void askForWaiver(Workbench& bench, QWidget* parent, const Finding& finding);

} // namespace pb::ui
