#pragma once

#include "ui/state/workbench.hpp"

#include <QDialog>

namespace pb::ui {

/// Other modules on the board of the present setup, and one setup that suits several.
QDialog* showComparison(Workbench& bench, QWidget* parent, const QString& module = {}, const QString& preface = {});

} // namespace pb::ui
