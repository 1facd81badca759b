#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

namespace pb::ui {

/// Other modules on the board of the present setup, and one setup that suits several.
void showComparison(Workbench& bench, QWidget* parent, const QString& module = {}, const QString& preface = {});

} // namespace pb::ui
