#include "ui/pages/export/export_page.hpp"

#include "core/checks/check.hpp"
#include "core/exports/export.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/export/report_document.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/two_line_items.hpp"

#include <QByteArray>
#include <QCheckBox>
#include <QClipboard>
#include <QFileInfo>
#include <QFontDatabase>
#include <QGuiApplication>
#include <QListWidget>
#include <QListWidgetItem>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QSyntaxHighlighter>
#include <QTextBrowser>
#include <QTimer>

#include <algorithm>
#include <utility>

namespace pb::ui {
namespace {

/// Dims comments and marks the line that says an export was forced.
class ExportHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        static const QRegularExpression comment(R"(^\s*(/?\*|//|#( |$)))");
        static const QRegularExpression value(R"re("[^"]*"(?!:)|\b(0x[0-9a-f]+|\d[\d.]*u?)\b)re");
        const int length = static_cast<int>(text.size());
        if (text.contains("FORCED EXPORT"))
            return setFormat(0, length, theme().bad);
        if (comment.match(text).hasMatch())
            return setFormat(0, length, theme().muted);
        for (auto matches = value.globalMatch(text.left(400)); matches.hasNext();) {
            const auto match = matches.next();
            setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                      match.captured().startsWith('"') ? theme().good : theme().accent);
        }
    }
};

QString hexDump(const std::string& bytes) {
    QString text;
    constexpr std::size_t mostShown = 2048;
    for (std::size_t at = 0; at < std::min(bytes.size(), mostShown); at += 16)
        text += QByteArray::fromStdString(bytes.substr(at, 16)).toHex(' ') + "\n";
    return bytes.size() > mostShown ? text + QString("… %1 bytes in all").arg(bytes.size()) : text;
}

class ExportPage : public Page {
public:
    explicit ExportPage(Workbench& bench)
        : Page(bench, {}), m_formats(new QListWidget), m_preview(new QPlainTextEdit),
          m_highlighter(new ExportHighlighter(m_preview->document())), m_remark(paragraph({})),
          m_force(new QCheckBox("Export although a limit is broken")),
          m_copy(button("Copy", "Copy the text to the clipboard", [this] { copy(); })),
          m_save(button(
              "Save…", "Save to a file", [this] { save(); }, "primary")),
          m_page(new QTextBrowser), m_pdf(button("Save PDF…", "Save the report as A4 pages", [this] { savePdf(); })),
          m_job(bench.workers) {
        m_formats->setObjectName("Formats");
        m_formats->setAccessibleName("Formats");
        useTwoLineItems(m_formats);
        for (const ExportFormat& format : exportFormats()) {
            auto* item = new QListWidgetItem(qs(format.title));
            item->setStatusTip(qs(format.purpose));
            item->setData(Qt::UserRole, qs(format.name));
            // The report is wanted too often to stand where the list must be scrolled.
            m_formats->insertItem(format.name == "html" ? 1 : m_formats->count(), item);
        }
        m_formats->setCurrentRow(0);
        m_preview->setReadOnly(true);
        m_preview->setAccessibleName("Export preview");
        m_preview->setTabChangesFocus(true);
        m_preview->setLineWrapMode(QPlainTextEdit::NoWrap);
        m_preview->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        m_preview->setTabStopDistance(32);
        m_force->setToolTip("The file will say that it was forced, and which limits it breaks");
        for (QWidget* tool : std::initializer_list<QWidget*>{
                 m_force, m_copy, m_pdf,
                 button("Export all…", "Write every format that applies into a folder", [this] { saveAll(); }), m_save})
            addTool(tool);
        m_main->addWidget(m_remark);
        m_main->addWidget(m_preview, 1);
        m_main->addWidget(m_page, 1);
        m_page->setAccessibleName("Report preview");
        m_page->setStyleSheet("QTextBrowser { background: white; }");
        m_page->hide();
        m_side->addWidget(label("Format", Text::Strong));
        m_side->addWidget(m_formats, 1);

        connect(m_formats, &QListWidget::currentRowChanged, this, &ExportPage::refreshIfShown);
        connect(&bench, &Workbench::pageRequested, this, [this](const QString& name) {
            if (const auto found = m_formats->findItems(name, Qt::MatchFixedString); !found.isEmpty())
                m_formats->setCurrentItem(found.front());
            if (name == "export" || name == "report")
                QTimer::singleShot(0, m_formats, qOverload<>(&QWidget::setFocus));
        });
        connect(m_force, &QCheckBox::clicked, this, &ExportPage::refreshIfShown);
        connect(&bench, &Workbench::themeChanged, m_highlighter, &QSyntaxHighlighter::rehighlight);
    }

private:
    const ExportFormat& formatAt(int row) const {
        return exportFormatNamed(m_formats->item(row)->data(Qt::UserRole).toString().toStdString());
    }
    const ExportFormat& format() const { return formatAt(std::max(m_formats->currentRow(), 0)); }

    void refresh() override {
        // Consent to force is for one setup only.
        if (std::exchange(m_exported, project()) != project())
            m_force->setChecked(false);
        for (int i = 0; i < m_formats->count(); ++i)
            m_formats->setRowHidden(i, !formatAt(i).suits(*project().panel));
        if (!format().suits(*project().panel))
            return m_formats->setCurrentRow(0);
        m_title->setText(qs(format().title));
        present(std::nullopt, {}, "");
        m_job.start(
            {},
            [this, snapshot = project(), &chosen = format(),
             force = m_force->isChecked()](const Job&) -> JobSlot::Finish {
                try {
                    return [this, result = exportProject(snapshot, chosen, force)] {
                        m_force->setVisible(result.forced);
                        QStringList notes;
                        for (const std::string& note : format().binary ? result.notes : std::vector<std::string>())
                            notes << qs(note);
                        const Verdict plan = result.report.plan();
                        if (result.forced)
                            notes.prepend("This setup breaks a limit, and the file says so.");
                        else if (plan.status() != Status::Pass && format().name != "html")
                            notes.prepend(qs(plan.headline()));
                        present(result, notes.join('\n'),
                                result.forced                   ? "bad"
                                : plan.status() == Status::Pass ? "muted"
                                                                : "warn");
                    };
                } catch (const ExportRefused& refusal) {
                    return [this, message = qs(refusal.what())] {
                        m_force->show();
                        present(std::nullopt, message.split('\n').mid(0, 6).join('\n'), "bad");
                    };
                }
            },
            [this](const QString& message) {
                m_force->hide();
                present(std::nullopt, message, "warn");
            });
    }

    void present(std::optional<Exported> result, const QString& remark, const char* tone) {
        m_result = std::move(result);
        const std::string content = m_result ? m_result->content : "";
        m_preview->setPlainText(format().binary ? hexDump(content) : qs(content));
        m_remark->setText(remark);
        m_remark->setVisible(!remark.isEmpty());
        setTone(m_remark, tone);
        m_copy->setEnabled(m_result && !(format().binary && format().needsTree));
        m_save->setEnabled(m_result.has_value());
        const bool report = m_result && format().name == "html" && m_bench.document.report();
        m_pdf->setVisible(format().name == "html");
        m_preview->setVisible(!report);
        m_page->setVisible(report);
        if (report)
            layOutReport(*m_page->document(), project(), *m_bench.document.report(),
                         std::min(m_main->geometry().width() - 90, 860));
    }

    void copy() {
        QGuiApplication::clipboard()->setText(m_preview->toPlainText());
        m_bench.confirm("Copied to the clipboard.");
    }

    void save() {
        const Exported result = m_result.value();
        const QString name = qs(result.fileName);
        const QString file =
            askToSave(this, "Save the export", name,
                      QString("%1 (*.%2);;All files (*)").arg(qs(format().title), name.section('.', -1)));
        if (file.isEmpty())
            return;
        if (format().name == "html" && file.endsWith(".pdf", Qt::CaseInsensitive))
            return writePdf(file);
        m_bench.save(file, result.content);
    }

    void savePdf() {
        const QString file = askToSave(this, "Save the report", qs(project().panel->id) + "-report.pdf", "PDF (*.pdf)");
        if (!file.isEmpty())
            writePdf(file);
    }

    void writePdf(const QString& file) {
        m_bench.workers.keep(
            Workers::Stake::File, "Making the PDF", this, [this, file, snapshot = project()](const Job&) {
                return [this, file, pdf = reportPdf(snapshot, check(snapshot))] { m_bench.save(file, pdf); };
            });
    }

    void saveAll() {
        const QString folder = askForFolder(this, "Export every format into");
        if (folder.isEmpty())
            return;
        m_bench.workers.keep(Workers::Stake::File, "Exporting", this,
                             [this, folder, snapshot = project(), force = m_force->isChecked()](const Job& job) {
                                 const auto entries = exportAll(snapshot, toPath(folder), force, job);
                                 return [this, folder, entries, atRisk = filesAtRisk(entries, toPath(folder))] {
                                     if (mayReplace(this, folder, atRisk))
                                         writeFolder(folder, entries);
                                 };
                             });
    }

    void writeFolder(const QString& folder, const std::vector<FolderEntry>& entries) {
        m_bench.workers.keep(Workers::Stake::File, "Exporting", this, [this, folder, entries](const Job& job) {
            writeAll(entries, toPath(folder), job);
            QStringList skipped;
            for (const FolderEntry& entry : entries)
                if (!entry.result)
                    skipped << QString("Skipped %1: %2").arg(qs(entry.format), qs(entry.skipped));
            skipped.prepend(QString("Saved %1 files in %2.").arg(std::ssize(entries) - skipped.size()).arg(folder));
            return [this, skipped] {
                emit m_bench.noticed({.status = skipped.size() > 1 ? Status::Unchecked : Status::Pass,
                                      .text = skipped.join('\n'),
                                      .topic = "outcome"});
            };
        });
    }

    QListWidget* m_formats;
    QPlainTextEdit* m_preview;
    ExportHighlighter* m_highlighter;
    QLabel* m_remark;
    QCheckBox* m_force;
    QPushButton* m_copy;
    QPushButton* m_save;
    QTextBrowser* m_page;
    QPushButton* m_pdf;
    Project m_exported;
    std::optional<Exported> m_result;
    JobSlot m_job;
};

} // namespace

Page* makeExportPage(Workbench& bench) {
    return new ExportPage(bench);
}

} // namespace pb::ui
