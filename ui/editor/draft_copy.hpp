#pragma once

#include "core/draft/panel_draft.hpp"
#include "ui/state/workbench.hpp"

#include <QLockFile>
#include <QTimer>

namespace pb::ui {

/// A copy of what is in the editor, against a crash. It goes when the editor closes.
class DraftCopy {
public:
    DraftCopy();
    ~DraftCopy();

    /// Writes it once the typing pauses. `replaces` is as for `editDraft`.
    void keep(const PanelDraft& draft, const std::string& replaces);

private:
    Path m_file;
    QLockFile m_lock; ///< A copy whose lock is free has lost its editor.
    QTimer m_soon;
    std::string m_text;
};

void offerLostDrafts(Workbench& bench, QWidget* parent);

} // namespace pb::ui
