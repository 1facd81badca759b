#include "ui/window/import_dialog.hpp"

#include "core/base/input_limits.hpp"
#include "core/imports/review.hpp"
#include "ui/editor/editor_starts.hpp"
#include "ui/editor/panel_editor.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/setting_field.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <functional>

namespace pb::ui {

namespace {

class ImportDialog : public QDialog {
public:
    ImportDialog(Workbench& bench, QWidget* parent)
        : QDialog(parent), m_bench(bench), m_text(new QPlainTextEdit), m_which(new ChoiceBox("Imported timing")),
          m_remark(paragraph({})), m_values(new Table("Imported values", {"", "Present", "Imported"})),
          m_findings(new Table("Imported findings", {"", "Against " + qs(bench.document.panel().id)}, 1)),
          m_use(button(
              "Use it", {}, [this] { use(); }, "primary")),
          m_job(bench.workers) {
        setWindowTitle("Import a timing");
        setObjectName("Import");
        setAttribute(Qt::WA_DeleteOnClose);
        m_text->setAccessibleName("Text to import");
        m_text->setTabChangesFocus(true);
        m_text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
        m_text->setPlaceholderText("Paste a device tree or a patch, C source, a modeline, a log, the output of "
                                   "modetest or xrandr, boot settings or an EDID.");
        QVBoxLayout* layout = column(this, 18, 10);
        auto* grid = new QGridLayout;
        grid->setSpacing(12);
        grid->addWidget(m_text, 0, 0);
        grid->addWidget(m_findings, 1, 0);
        grid->addWidget(m_values, 0, 1, 2, 1);
        grid->setColumnStretch(0, 3);
        grid->setColumnStretch(1, 2);
        layout->addLayout(grid, 1);
        layout->addWidget(m_remark);
        layout->addLayout(row(
            {button("Open…", "Read a file of any of these forms, or a binary EDID",
                    [this] {
                        if (const QString file = askToOpen(this, "Import a timing", "All files (*)"); !file.isEmpty())
                            readFile(file);
                    }),
             m_which,
             button("Make a module of it…", "Start a new module from this timing, or from this text of a datasheet",
                    [this] { makeModule(); }),
             nullptr, button("Cancel", {}, [this] { reject(); }), m_use}));
        connect(m_text, &QPlainTextEdit::textChanged, this, [this] {
            m_file.clear();
            read([text = m_text->toPlainText().toStdString(), options = m_bench.library.pasteOptions()] {
                return parseImport(text, "The text", options);
            });
        });
        connect(m_which, &QComboBox::activated, this, &ImportDialog::review);
        clearResult({}, "");
        resize(scaled(1000), scaled(620));
        open();
    }

    void setText(const QString& text) { m_text->setPlainText(text); }

    void readFile(const QString& file) {
        const QSignalBlocker quiet(m_text);
        m_text->clear();
        m_text->setPlaceholderText("Read from " + file + "\nOr paste a text here.");
        m_file = file;
        read([file, options = m_bench.library.pasteOptions()] { return readImport(toPath(file), options); });
    }

private:
    void clearResult(const QString& remark, const char* tone) {
        m_result.reset();
        m_values->setRows({});
        m_findings->setRows({});
        m_use->setEnabled(false);
        m_remark->setText(remark);
        setTone(m_remark, tone);
    }

    void read(const std::function<Import()>& reader) {
        clearResult({}, "");
        m_which->hide();
        m_job.start(
            {},
            [this, reader](const Job&) {
                return [this, import = reader()] {
                    m_import = import;
                    m_which->clear();
                    for (const ImportedTiming& each : import.timings)
                        m_which->addItem(
                            QString("%1×%2, %3  %4")
                                .arg(each.timing.h.active)
                                .arg(each.timing.v.active)
                                .arg(rounded(each.timing.frameRate(), Dimension::Frequency, 2), qs(each.name)));
                    m_which->setVisible(import.timings.size() > 1);
                    review(0);
                };
            },
            [this](const QString& message) { clearResult(message, "bad"); });
    }

    void review(int index) {
        clearResult({}, "");
        m_job.start(
            {},
            [this, base = m_import.project.value_or(m_bench.document.project()), timing = m_import.timings.at(index)](
                const Job&) { return [this, result = reviewImport(base, timing)] { present(result); }; },
            [this](const QString& message) { clearResult(message, "bad"); });
    }

    void present(const ImportReview& result) {
        m_result = result.usable;
        const Project& now = m_bench.document.project();
        const Project& imported = result.asWritten;
        const auto size = [](const Timing& t) { return QString("%1×%2").arg(t.h.active).arg(t.v.active); };
        Table::Rows rows{{{"Active size", size(now.setup.timing), size(imported.setup.timing)},
                          result.report.worstAt(rules::timingActive.key),
                          2}};
        for (const Setting& setting : settingsOf(*imported.panel)) {
            const bool same = now.panel->id == imported.panel->id;
            const auto before = same ? setting.of(now) : std::nullopt;
            const auto after = setting.of(imported);
            if (before != after || setting.topic == Topic::Timing)
                rows.push_back({{qs(setting.title), same ? textOf(setting, before) : "", textOf(setting, after)},
                                result.report.worstAt(setting.key),
                                2});
        }
        m_values->setRows(rows);
        m_findings->setHeading(1, "Against " + qs(imported.panel->id));
        m_findings->showFindings(result.report, Status::Waived);
        if (m_findings->rowCount() == 0)
            m_findings->setRows({{{wordFor(result.report.verdict().status()),
                                   qs(result.report.verdict().headline() + " " + result.report.leastMargin())},
                                  result.report.verdict().status()}});
        QStringList remarks{"Read as " + qs(m_import.form) + "."};
        for (const std::string& note : result.notes)
            remarks << qs(note);
        m_remark->setText(remarks.join(' '));
        setTone(m_remark, "muted");
        m_use->setText(result.corrected ? qs(result.report.findings.front().fix->label) + " and use it" : "Use it");
        m_use->setEnabled(m_result.has_value());
    }

    void makeModule() {
        if (m_values->rowCount() > 0)
            editDraft(m_bench, parentWidget(),
                      draftFromTiming(m_import.timings.at(m_which->currentIndex()), m_import.form));
        else if (!m_file.isEmpty())
            draftFromFile(m_bench, parentWidget(), m_file);
        else
            draftFromPaste(m_bench, parentWidget(), m_text->toPlainText());
        accept();
    }

    void use() {
        const Project result = m_result.value();
        if (m_import.project && !m_bench.mayDiscard("This replaces the module and the plan. Save the project first?"))
            return;
        // The evidence stays, also any that came while this was open.
        m_bench.document.edit("Import a timing", [&](Project& project) {
            project.panel = result.panel;
            project.setup = result.setup;
            for (const Evidence& piece : m_import.project ? result.evidence : std::vector<Evidence>())
                addEvidence(project, piece);
            if (project.details == Details())
                project.details = result.details;
        });
        emit m_bench.pageRequested("timing");
        accept();
    }

    Workbench& m_bench;
    QPlainTextEdit* m_text;
    ChoiceBox* m_which;
    QLabel* m_remark;
    Table* m_values;
    Table* m_findings;
    QPushButton* m_use;
    Import m_import;
    QString m_file;
    std::optional<Project> m_result;
    JobSlot m_job;
};

} // namespace

void importTimingFile(Workbench& bench, QWidget* parent, const QString& file) {
    (new ImportDialog(bench, parent))->readFile(file);
}

void importTimingText(Workbench& bench, QWidget* parent, const QString& text) {
    auto* dialog = new ImportDialog(bench, parent);
    if (!text.isEmpty())
        dialog->setText(text.left(limits::importBytes + 1));
}

} // namespace pb::ui
