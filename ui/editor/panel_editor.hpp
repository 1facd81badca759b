#pragma once

#include "core/draft/drafting.hpp"
#include "ui/state/workbench.hpp"

class QMenu;
class QWidget;

namespace pb::ui {

/// The ways into the panel editor. Saving puts the module into the user's folder and picks it.
void editPanel(Workbench& bench, QWidget* parent);
void copyPanel(Workbench& bench, QWidget* parent);
void createPanel(Workbench& bench, QWidget* parent);
void editDraft(Workbench& bench, QWidget* parent, const Drafted& drafted);
/// A datasheet, an EDID or a timing.
void draftFromFile(Workbench& bench, QWidget* parent, const QString& file);
void draftFromPaste(Workbench& bench, QWidget* parent, const QString& pasted);

/// One limit of the present module, to be replaced by that of the user's datasheet, or confirmed.
void editLimit(Workbench& bench, QWidget* parent, const Rule& rule);

/// A PDF, or a panel file that was begun and cannot be used yet.
bool opensInEditor(const QString& file);

void addNewModuleActions(QMenu& menu, Workbench& bench, QWidget* parent);

} // namespace pb::ui
