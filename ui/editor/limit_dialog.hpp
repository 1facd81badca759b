#pragma once

#include "ui/state/workbench.hpp"

class QWidget;

namespace pb::ui {

/// One limit of the present module, to be replaced by that of the user's datasheet, or confirmed.
void editLimit(Workbench& bench, QWidget* parent, const Rule& rule);

} // namespace pb::ui
