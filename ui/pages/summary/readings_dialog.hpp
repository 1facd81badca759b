#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Takes what was read off an instrument or the board for the essential rules, starting at the setting `key`.
void askForReadings(Workbench& bench, QWidget* parent, const std::string& key = {});

} // namespace pb::ui
