#pragma once

class QWidget;

namespace pb::ui {

void showLog(QWidget* parent);
void showAbout(QWidget* parent);

} // namespace pb::ui
