#include "ui/editor/editor_starts.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/editing.hpp"
#include "core/links/link_types.hpp"
#include "ui/editor/panel_editor.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QtWidgets>

namespace pb::ui {
namespace {

void draftOnWorker(Workbench& bench, QWidget* parent, const std::function<Drafted(const Job&)>& read) {
    bench.workers.keep(Workers::Stake::File, "Reading the datasheet", parent->window(),
                       [&bench, parent = QPointer(parent->window()), read](const Job& job) {
                           return [&bench, parent, drafted = read(job)] {
                               if (parent)
                                   editDraft(bench, parent, drafted);
                           };
                       });
}

} // namespace

void editPanel(Workbench& bench, QWidget* parent) {
    editDraft(bench, parent, {PanelDraft(bench.document.panel().definition)}, bench.document.panel().id);
}

void copyPanel(Workbench& bench, QWidget* parent) {
    PanelDraft draft(bench.document.panel().definition);
    draft.set("id", bench.document.panel().id + "-copy");
    editDraft(bench, parent,
              {draft,
               {"The limits are those of " + bench.document.panel().id +
                ". Check each against the new module's datasheet."}});
}

void createPanel(Workbench& bench, QWidget* parent) {
    PanelDraft draft("format = 1\nid = ''\ndisplay.basis = 'assumed'\nlink = { type = '', count = 1, mapping = '', "
                     "basis = 'assumed' }");
    setMapping(draft, usualMapping());
    editDraft(bench, parent, {draft});
}

bool opensInEditor(const QString& file) {
    QFile text(file);
    return file.endsWith(".pdf", Qt::CaseInsensitive)
               ? text.exists()
               : file.endsWith(".toml", Qt::CaseInsensitive) && text.open(QIODevice::ReadOnly) &&
                     isUnfinishedDraft(decodeText(text.read(limits::panelBytes + 1).toStdString()));
}

void draftFromFile(Workbench& bench, QWidget* parent, const QString& file) {
    draftOnWorker(bench, parent, [file](const Job& job) {
        return draftFromBytes(readBytes(toPath(file), limits::datasheetBytes), file.toStdString(), job);
    });
}

void draftFromPaste(Workbench& bench, QWidget* parent, const QString& pasted) {
    draftOnWorker(bench, parent, [text = pasted.toStdString()](const Job& job) {
        return draftFromBytes(text, "the pasted text", job);
    });
}

void addNewModuleActions(QMenu& menu, Workbench& bench, QWidget* parent) {
    menu.addAction("Draft a Module from a &Datasheet or EDID…", parent, [&bench, parent] {
        if (const QString chosen =
                askToOpen(parent, "Open a datasheet", "Datasheets (*.pdf *.txt *.md);;All files (*)");
            !chosen.isEmpty())
            draftFromFile(bench, parent, chosen);
    });
    menu.addAction("Draft a Module from &Pasted Tables", parent,
                   [&bench, parent] { draftFromPaste(bench, parent, QGuiApplication::clipboard()->text()); });
    menu.addAction("&New Module…", parent, [&bench, parent] { createPanel(bench, parent); });
}

} // namespace pb::ui
