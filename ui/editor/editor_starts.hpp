#pragma once

#include "ui/state/workbench.hpp"

class QMenu;
class QWidget;

/// The ways into the panel editor.
namespace pb::ui {

void editPanel(Workbench& bench, QWidget* parent);
void copyPanel(Workbench& bench, QWidget* parent);
void createPanel(Workbench& bench, QWidget* parent);
/// A datasheet, an EDID or a timing.
void draftFromFile(Workbench& bench, QWidget* parent, const QString& file);
void draftFromPaste(Workbench& bench, QWidget* parent, const QString& pasted);

/// A PDF, or a panel file that was begun and cannot be used yet.
bool opensInEditor(const QString& file);

void addNewModuleActions(QMenu& menu, Workbench& bench, QWidget* parent);

} // namespace pb::ui
