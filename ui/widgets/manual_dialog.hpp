#pragma once

#include <QWidget>

namespace pb::ui {

/// Opens the manual, or turns the open one, at a place such as "window.md#keys".
void showManual(QWidget* parent, const QString& place);

} // namespace pb::ui
