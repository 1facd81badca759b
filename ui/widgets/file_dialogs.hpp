#pragma once

#include <QString>
#include <QStringList>
#include <QWidget>

#include <string>
#include <vector>

namespace pb::ui {

/// Asks for a file, starting in the folder last used. Empty if the user cancels.
QString askToOpen(QWidget* parent, const QString& title, const QString& filter);
QStringList askToOpenMany(QWidget* parent, const QString& title, const QString& filter);
QString askToSave(QWidget* parent, const QString& title, const QString& name, const QString& filter);
QString askForFolder(QWidget* parent, const QString& title);
/// Asks before files of these names are replaced; true if there are none.
bool mayReplace(QWidget* parent, const QString& folder, const std::vector<std::string>& names);

bool isImageName(const QString& file);
QString askForImage(QWidget* parent, const QString& title);

} // namespace pb::ui
