#pragma once

#include "ui/look/theme.hpp"

#include <QAbstractButton>
#include <QBoxLayout>
#include <QComboBox>
#include <QDialog>
#include <QFrame>
#include <QHBoxLayout>
#include <QLabel>
#include <QLayout>
#include <QLineEdit>
#include <QPaintEvent>
#include <QPushButton>
#include <QSize>
#include <QSpinBox>
#include <QStringList>
#include <QVBoxLayout>
#include <QWheelEvent>
#include <QWidget>

#include <functional>
#include <utility>

namespace pb::ui {

/// Labels hold plain text, so nothing from a file is ever taken for markup.
QLabel* label(const QString& text, Text role = Text::Normal, const char* tone = "");
QLabel* paragraph(const QString& text, Text role = Text::Normal, const char* tone = "");

/// "", "muted", "good", "warn" or "bad".
void setTone(QWidget* widget, const char* tone);
const char* toneOf(std::optional<Status> status);

QPushButton* button(const QString& text, const QString& tip, std::function<void()> clicked, const char* role = "");
QSpinBox* numberBox(const QString& name, int lowest, int highest);
QLineEdit* textBox(const QString& name, const QString& text = {}, const QString& hint = {});
/// Ends a dialog's layout with Cancel and `accept`. If `act` throws InputError, that is shown and the dialog stays.
void addDialogButtons(QDialog& dialog, const QString& accept, const std::function<void()>& act);
/// Gives a dialog this width, and the height that its wrapped texts need there.
void fitDialog(QDialog& dialog, int width);

} // namespace pb::ui
