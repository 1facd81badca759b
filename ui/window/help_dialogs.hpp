#pragma once

class QWidget;

namespace pb::ui {

void showManual(QWidget* parent);
void showKeys(QWidget* parent);
void showLog(QWidget* parent);
void showAbout(QWidget* parent);

} // namespace pb::ui
