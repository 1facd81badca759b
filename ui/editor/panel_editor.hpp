#pragma once

#include "core/draft/drafting.hpp"
#include "ui/state/workbench.hpp"

class QWidget;

namespace pb::ui {

/// Opens the panel editor. `replaces` is the id that the draft may be saved under although the library has it.
void editDraft(Workbench& bench, QWidget* parent, const Drafted& drafted, const std::string& replaces = {});

/// Puts a module into the user's folder and picks it. A corrected module keeps the present setup; another one starts at
/// its typical values. Throws InputError.
void saveAndPick(Workbench& bench, const PanelDraft& draft);

} // namespace pb::ui
