#include "ui/editor/panel_editor.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/editing.hpp"
#include "core/links/link_types.hpp"
#include "ui/editor/editor_forms.hpp"
#include "ui/editor/limit_row.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <utility>

namespace pb::ui {

namespace {

/// A corrected module keeps the present setup; another one starts at its typical values.
void saveAndPick(Workbench& bench, const PanelDraft& draft) {
    const Path file = saveToUserFolder(draft, bench.library);
    bench.library = Library::load();
    emit bench.libraryChanged();
    const Library::Entry* entry = bench.library.find(draft.get("id"));
    if (entry && entry->panel->id == bench.document.panel().id)
        bench.redefine("Use the edited module", entry->panel);
    else
        bench.pickModule(draft.get("id"));
    bench.confirm("Saved " + pathText(file));
}

class PanelEditor : public QDialog {
public:
    /// `replaces` is the id that it may be saved under although the library has it.
    PanelEditor(Workbench& bench, QWidget* parent, const Drafted& drafted, std::string replaces)
        : QDialog(parent), m_bench(bench), m_draft(drafted.draft), m_replaces(std::move(replaces)),
          m_tabs(new Segments("Editor tab", {"Module", "Timing", "Power", "Supply", "Pins", "Electrical and optical"})),
          m_area(scrolling(new QWidget)), m_checks(new Table("Editor checks", {"Checks"})),
          m_confirmAll(button({}, "I have checked every value against the datasheet", [this] { confirmAll(); })),
          m_job(bench.workers) {
        setWindowTitle("Panel editor");
        setObjectName("Panel editor");
        setAttribute(Qt::WA_DeleteOnClose);
        m_remarks = drafted.remarks();
        m_changed = !m_remarks.empty();
        m_checks->setFixedWidth(scaled(290));
        m_checks->setHeaderHidden(true);
        QVBoxLayout* layout = column(this, 18, 12);
        layout->addLayout(row({m_tabs, nullptr, m_confirmAll}));
        layout->addLayout(row({m_area, m_checks}), 1);
        addDialogButtons(*this, "Save to my library", [this] { save(); });
        connect(m_tabs, &Segments::chosen, this, &PanelEditor::showForm);
        resize(QSize(scaled(1240), scaled(690)).boundedTo(parent->window()->size()));
        showForm();
        open();
    }

    /// The forms refer to the draft, so they go first.
    ~PanelEditor() override { delete m_area; }

    void reject() override {
        if (!m_changed || QMessageBox(QMessageBox::NoIcon, "Panel editor", "Discard this module?",
                                      QMessageBox::Discard | QMessageBox::Cancel, this)
                                  .exec() == QMessageBox::Discard)
            QDialog::reject();
    }

private:
    void showForm() {
        const int position =
            std::exchange(m_tab, m_tabs->current()) == m_tabs->current() ? m_area->verticalScrollBar()->value() : 0;
        m_area->takeWidget()->deleteLater();
        m_area->setWidget(m_form = new EditorForm(m_bench, m_draft, static_cast<EditorForm::Tab>(m_tab)));
        m_area->verticalScrollBar()->setValue(position);
        connect(m_form, &EditorForm::edited, this, [this] {
            m_changed = true;
            review();
        });
        connect(
            m_form, &EditorForm::outdated, this,
            [this] {
                m_changed = true;
                showForm();
            },
            Qt::QueuedConnection);
        review();
    }

    void review() {
        const std::size_t open = m_draft.unconfirmed().size();
        m_confirmAll->setText(QString("Confirm all %1").arg(open));
        m_confirmAll->setVisible(open > 0);
        m_job.start({}, [this, snapshot = m_draft](const Job& job) {
            return [this, result = reviewDraft(snapshot, job)] { present(result); };
        });
    }

    void present(const DraftReview& result) {
        Table::Rows rows;
        m_form->markError(result.errorPath);
        if (!result.panel)
            rows.push_back({{qs(result.error)}, Status::Fail});
        for (const std::string& doubt : result.doubts)
            rows.push_back({{qs(doubt)}, Status::Warn});
        if (result.panel && result.doubts.empty())
            rows.push_back({{"The values agree with each other, and legal timings exist."}, Status::Pass});
        for (const std::string& remark : m_remarks)
            rows.push_back({{qs(remark)}, Status::Unchecked});
        m_checks->setRows(rows);
    }

    void confirmAll() {
        for (const std::string& path : m_draft.unconfirmed())
            m_draft.set(path + ".basis", "datasheet");
        showForm();
    }

    void save() {
        parseDraft(m_draft);
        const std::string id = m_draft.get("id");
        if (!sameIgnoringCase(id, m_replaces) && m_bench.library.find(id))
            throw InputError(
                "the library has a module of this name. Give it another, or pick that module and edit it.");
        PanelDraft saved = m_draft;
        // Serial codes and the place on the opening page are those of the module that this was copied from.
        for (const char* key : {"label", "example"})
            if (!sameIgnoringCase(id, m_replaces))
                saved.erase(key);
        saveAndPick(m_bench, saved);
    }

    Workbench& m_bench;
    PanelDraft m_draft;
    std::string m_replaces;
    std::vector<std::string> m_remarks;
    Segments* m_tabs;
    QScrollArea* m_area;
    Table* m_checks;
    QPushButton* m_confirmAll;
    EditorForm* m_form = nullptr;
    int m_tab = 0;
    bool m_changed = false;
    JobSlot m_job;
};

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
    new PanelEditor(bench, parent, {PanelDraft(bench.document.panel().definition)}, bench.document.panel().id);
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

void editDraft(Workbench& bench, QWidget* parent, const Drafted& drafted) {
    new PanelEditor(bench, parent, drafted, {});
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

void editLimit(Workbench& bench, QWidget* parent, const Rule& rule) {
    PanelDraft draft(bench.document.panel().definition);
    QDialog dialog(parent);
    dialog.setWindowTitle("The limit from your datasheet");
    QVBoxLayout* layout = column(&dialog, 18, 12);
    layout->addWidget(paragraph("Enter the values that your datasheet prints. They are saved in your own copy of " +
                                    qs(bench.document.panel().id) + " and from then on count as the maker's.",
                                Text::Normal, "muted"));
    auto* grid = new QGridLayout;
    layout->addLayout(grid);
    LimitRow::addHeadings(*grid);
    auto* limit = new LimitRow(*grid, draft, std::string(rule.key), qs(rule.title), rule.perLink);
    limit->confirm();
    addDialogButtons(dialog, "Save as the datasheet's", [&] {
        parseDraft(draft);
        saveAndPick(bench, draft);
    });
    limit->takeFocus();
    fitDialog(dialog, 820);
    dialog.exec();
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
