#include "ui/editor/panel_editor.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/questions.hpp"
#include "core/links/link_types.hpp"
#include "ui/editor/draft_copy.hpp"
#include "ui/editor/editor_forms.hpp"
#include "ui/editor/limit_row.hpp"
#include "ui/editor/review_form.hpp"
#include "ui/editor/sheet_view.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/manual_dialog.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <utility>

namespace pb::ui {

namespace {

class PanelEditor : public QDialog {
public:
    PanelEditor(Workbench& bench, QWidget* parent, const Drafted& drafted, std::string replaces)
        : QDialog(parent), m_bench(bench), m_draft(drafted.draft), m_replaces(std::move(replaces)),
          m_sheet(drafted.sheet), m_conclusions(drafted.sheet ? drafted.conclusions : std::vector<std::string>()),
          m_remarks(drafted.conclusions),
          m_tabs(new Segments("Editor tab",
                              {"Review", "Module", "Timing", "Power", "Supply", "Pins", "Electrical and optical"})),
          m_area(scrolling(new QWidget)), m_checks(new Table("Editor checks", {"Checks"})),
          m_confirmAll(button({}, "I have checked every value against the datasheet", [this] { confirmAll(); })),
          m_job(bench.workers), m_reading(bench.workers) {
        setWindowTitle("Panel editor");
        setObjectName("Panel editor");
        setAttribute(Qt::WA_DeleteOnClose);
        if (!drafted.missing.empty())
            m_remarks.push_back("Not found: " + join(drafted.missing) + ".");
        m_changed = !m_remarks.empty();
        m_checks->setHeaderHidden(true);
        m_area->setMinimumWidth(scaled(540));
        auto* side = new QWidget;
        (m_side = column(side))->addWidget(m_checks);
        QVBoxLayout* layout = column(this, 18, 12);
        layout->addLayout(
            row({m_tabs, nullptr, m_confirmAll,
                 button("Show a PDF…", "Puts a datasheet beside the values", [this] { askForSheet(); }),
                 m_saveAsFile = button("Save as a file…",
                                       "Keeps the draft as it is, gaps and questions too. Open the file to go on.",
                                       [this] { saveAsFile(); })}));
        layout->addLayout(m_halves = row({m_area, side}), 1);
        addDialogButtons(*this, "Save to my library", [this] { save(); });
        connect(m_tabs, &Segments::chosen, this, &PanelEditor::showForm);
        addAction("Help", QKeySequence("F1"), this, [this] { showManual(this, "datasheets.md#confirming"); });
        const bool pages = m_sheet && m_sheet->pdf;
        resize((pages ? QSize(scaled(1640), scaled(1000)) : QSize(scaled(1320), scaled(820)))
                   .boundedTo(parent->window()->size()));
        m_tabs->setCurrent(m_draft.unconfirmed().empty() && m_draft.count("questions") == 0 ? 1 : 0);
        makeView();
        open();
        showForm();
    }

    /// The forms refer to the draft, so they go first.
    ~PanelEditor() override { delete m_area; }

    void reject() override {
        QMessageBox question(QMessageBox::NoIcon, "Panel editor", "Discard this module?",
                             QMessageBox::Discard | QMessageBox::Cancel, this);
        // Enter is pressed on every row, and so also after a stray Esc.
        question.setDefaultButton(QMessageBox::Cancel);
        if (!m_changed || question.exec() == QMessageBox::Discard)
            QDialog::reject();
    }

private:
    void makeView() {
        delete std::exchange(m_view, nullptr);
        if (m_sheet && m_sheet->pdf && !m_sheet->pages.empty())
            m_side->insertWidget(0, m_view = new SheetView(m_bench.workers, m_sheet), 1);
    }

    void askForSheet() {
        const QString file = askToOpen(this, "Show a datasheet", "Datasheets (*.pdf)");
        if (file.isEmpty())
            return;
        m_reading.start(
            "Reading the datasheet",
            [this, file](const Job& job) {
                const auto sheet = std::make_shared<const Datasheet>(
                    readPdfSheet(readBytes(toPath(file), limits::datasheetBytes), file.toStdString(), job));
                return [this, sheet] {
                    m_sheet = sheet;
                    makeView();
                    m_tabs->setCurrent(0);
                    showForm();
                };
            },
            [this](const QString& message) { complain(message); });
    }

    void saveAsFile() {
        const QString name = qs(m_draft.get("id")).replace(QRegularExpression(R"([^\w.-])"), "_");
        const QString file = askToSave(this, "Save the draft", name + ".toml", "Panel files (*.toml)");
        if (file.isEmpty())
            return;
        try {
            writeFile(toPath(file), withNotes().text());
            m_changed = false;
            m_saveAsFile->setText("Saved");
            QTimer::singleShot(2500, m_saveAsFile, [this] { m_saveAsFile->setText("Save as a file…"); });
        } catch (const InputError& error) {
            complain(qs(error.what()));
        }
    }

    /// What the reader concluded goes into the file's opening comment.
    PanelDraft withNotes() const {
        return m_conclusions.empty() ? m_draft : PanelDraft(Drafted{m_draft, m_conclusions}.text());
    }

    void complain(const QString& message) {
        QMessageBox box(QMessageBox::NoIcon, "Panel editor", {}, QMessageBox::Ok, this);
        box.setTextFormat(Qt::PlainText);
        box.setText(message);
        box.exec();
    }

    /// Beside a page the checks are a strip under it, and else a column.
    void shareRoom(bool page) {
        if (m_view)
            m_view->setVisible(page);
        m_checks->setMaximumHeight(page ? scaled(112) : QWIDGETSIZE_MAX);
        m_checks->parentWidget()->setMinimumWidth(scaled(290));
        m_checks->parentWidget()->setMaximumWidth(page ? QWIDGETSIZE_MAX : scaled(290));
        m_halves->setStretch(0, 9);
        m_halves->setStretch(1, 10);
    }

    void showReview() {
        auto* form = new ReviewForm(m_draft, m_sheet);
        m_form = nullptr;
        m_area->setWidget(form);
        connect(form, &ReviewForm::edited, this, [this] {
            m_changed = true;
            review();
        });
        connect(form, &ReviewForm::moved, this, [this](QWidget* top, QWidget* bottom) {
            // Its place is known once the layout has run.
            QTimer::singleShot(0, bottom, [this, top, bottom] {
                m_area->ensureWidgetVisible(bottom, 0, scaled(40));
                m_area->ensureWidgetVisible(top, 0, scaled(40));
            });
        });
        connect(form, &ReviewForm::finished, this, [this] {
            for (QPushButton* each : findChildren<QPushButton*>(Qt::FindDirectChildrenOnly))
                if (each->isDefault())
                    each->setFocus();
        });
        if (m_view) {
            connect(form, &ReviewForm::sourceChanged, m_view, &SheetView::light);
            connect(m_view, &SheetView::clicked, form, &ReviewForm::takeCell);
            connect(m_view, &SheetView::dragged, form, &ReviewForm::takeRegion);
        }
        form->start();
        review();
    }

    void showForm() {
        const int position =
            std::exchange(m_tab, m_tabs->current()) == m_tabs->current() ? m_area->verticalScrollBar()->value() : 0;
        m_area->takeWidget()->deleteLater();
        shareRoom(m_tab == 0 && m_view);
        if (m_tab == 0)
            return showReview();
        m_area->setWidget(m_form = new EditorForm(m_bench, m_draft, static_cast<EditorForm::Tab>(m_tab - 1)));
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
        if (m_changed)
            m_copy.keep(m_draft, m_replaces);
        const std::size_t open = m_draft.unconfirmed().size();
        m_confirmAll->setText(QString("Confirm all %1").arg(open));
        m_confirmAll->setVisible(open > 0);
        m_job.start({}, [this, snapshot = m_draft](const Job& job) {
            return [this, result = reviewDraft(snapshot, job)] { present(result); };
        });
    }

    void present(const DraftReview& result) {
        Table::Rows rows;
        if (m_form)
            m_form->markError(result.errorPath);
        if (!result.panel)
            rows.push_back({{qs(result.error)}, Status::Fail});
        for (const std::string& doubt : result.doubts)
            rows.push_back({{qs(doubt)}, Status::Warn});
        const std::vector<Question> questions = openQuestions(m_draft);
        const auto isLimited = [&](const Rule& rule) {
            return result.panel->limit(rule) && result.panel->limit(rule)->bounded();
        };
        if (result.panel && result.doubts.empty() && questions.empty())
            rows.push_back(
                isLimited(rules::timingClock) && isLimited(rules::timingHtotal) && isLimited(rules::timingVtotal)
                    ? Table::Rows::value_type{{"The values agree with each other, and legal timings exist."},
                                              Status::Pass}
                    : Table::Rows::value_type{
                          {"Nothing disagrees, but the clock or a total has no limit to hold the others against."},
                          Status::Unchecked});
        for (const Question& question : questions)
            rows.push_back({{qs(question.sentence())}, Status::Warn});
        for (const std::string& remark : m_remarks)
            rows.push_back({{qs(remark)}, Status::Unchecked});
        m_checks->setRows(rows);
    }

    void confirmAll() {
        for (const std::string& path : m_draft.unconfirmed())
            m_draft.set(path + ".basis", "datasheet");
        m_changed = true;
        showForm();
    }

    void save() {
        parseDraft(m_draft);
        const std::string id = m_draft.get("id");
        if (!sameIgnoringCase(id, m_replaces) && m_bench.library.find(id))
            throw InputError(
                "the library has a module of this name. Give it another, or pick that module and edit it.");
        dropAnswered(m_draft);
        PanelDraft saved = withNotes();
        // Serial codes and the place on the opening page are those of the module that this was copied from.
        for (const char* key : {"label", "example"})
            if (!sameIgnoringCase(id, m_replaces))
                saved.erase(key);
        saveAndPick(m_bench, saved);
    }

    Workbench& m_bench;
    PanelDraft m_draft;
    std::string m_replaces;
    std::shared_ptr<const Datasheet> m_sheet;
    std::vector<std::string> m_conclusions;
    std::vector<std::string> m_remarks;
    Segments* m_tabs;
    QScrollArea* m_area;
    Table* m_checks;
    QPushButton* m_confirmAll;
    QPushButton* m_saveAsFile = nullptr;
    QHBoxLayout* m_halves = nullptr;
    QVBoxLayout* m_side = nullptr;
    SheetView* m_view = nullptr;  ///< Null without a PDF.
    EditorForm* m_form = nullptr; ///< Null on the Review tab.
    int m_tab = 0;
    bool m_changed = false;
    DraftCopy m_copy;
    JobSlot m_job;
    JobSlot m_reading;
};

} // namespace

void saveAndPick(Workbench& bench, const PanelDraft& draft) {
    const Path file = saveToUserFolder(draft, bench.library);
    bench.library = Library::load();
    emit bench.libraryChanged();
    const Library::Entry* entry = bench.library.find(draft.get("id"));
    if (entry && entry->panel->id == bench.document.panel().id)
        bench.takeLibraryDefinitions("Use the edited module");
    else
        bench.pickModule(draft.get("id"));
    bench.confirm("Saved " + pathText(file));
}

void editDraft(Workbench& bench, QWidget* parent, const Drafted& drafted, const std::string& replaces) {
    new PanelEditor(bench, parent, drafted, replaces);
}

} // namespace pb::ui
