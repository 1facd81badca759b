#include "ui/window/project_files.hpp"

#include "core/base/error.hpp"
#include "core/base/log.hpp"
#include "core/model/defaults.hpp"
#include "core/store/project_file.hpp"
#include "ui/editor/editor_starts.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/window/import_dialog.hpp"

#include <QAbstractButton>
#include <QCryptographicHash>
#include <QFile>
#include <QFileInfo>
#include <QIODevice>
#include <QMenu>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QSettings>

namespace pb::ui {
namespace {

/// Empty if it cannot be read.
QByteArray hashOfFile(const QString& name) {
    QFile file(name);
    QCryptographicHash hash(QCryptographicHash::Sha1);
    return !name.isEmpty() && file.open(QIODevice::ReadOnly) && hash.addData(&file) ? hash.result() : QByteArray();
}

void rememberRecent(const QString& file) {
    QSettings settings;
    QStringList recent = settings.value("recent").toStringList();
    recent.removeAll(file);
    recent.prepend(file);
    settings.setValue("recent", recent.mid(0, 8));
}

} // namespace

ProjectFiles::ProjectFiles(Workbench& bench, QWidget* window)
    : m_bench(bench), m_window(window), m_onDisk(hashOfFile(bench.document.file())) {
    connect(&bench.document, &Document::restarted, this, [this] { m_onDisk = hashOfFile(m_bench.document.file()); });
    bench.mayDiscard = [self = QPointer(this)](const QString& question) {
        return !self || self->maySaveOrDiscard(question);
    };
    connect(&bench.document, &Document::changed, this, [this] {
        if (m_compared != m_bench.document.project().panel || m_comparedSource != m_bench.document.setup().source)
            reportDrift();
    });
}

void ProjectFiles::reportDrift() {
    const Project& project = m_bench.document.project();
    m_compared = project.panel;
    m_comparedSource = project.setup.source;
    emit m_bench.noticed({Status::Warn, qs(m_bench.library.driftOf(project)), "Use the library's",
                          [this] { m_bench.takeLibraryDefinitions("Use the library's definition"); }, "drift"});
}

bool ProjectFiles::open(const QString& file) {
    const QString suffix = QFileInfo(file).suffix().toLower();
    if (opensInEditor(file)) {
        draftFromFile(m_bench, m_window, file);
    } else if (suffix == "pbench" || suffix == "toml") {
        return openProject(file);
    } else if (isImageName(file)) {
        m_bench.picture.loadImage(file, false);
        emit m_bench.pageRequested("patterns");
    } else {
        importTimingFile(m_bench, m_window, file);
    }
    return true;
}

bool ProjectFiles::openProject(const QString& file) {
    if (!mayDiscard())
        return false;
    try {
        const QString full = QFileInfo(file).absoluteFilePath();
        m_bench.document.reset(m_bench.library.open(full.toStdString()),
                               full.endsWith(".pbench", Qt::CaseInsensitive) ? full : QString());
        rememberRecent(full);
        logInfo("Opened " + full.toStdString());
        return true;
    } catch (const InputError& error) {
        m_bench.fail(qs(error.what()));
        return false;
    }
}

void ProjectFiles::startNew() {
    if (mayDiscard())
        m_bench.document.reset(startingProject(m_bench.document.project().panel), {});
}

void ProjectFiles::commitTyping() {
    m_bench.document.endGesture();
    if (QWidget* typing = m_window->focusWidget()) {
        typing->clearFocus();
        typing->setFocus();
    }
}

bool ProjectFiles::save() {
    commitTyping();
    const QString file = m_bench.document.file();
    if (!m_bench.document.fileFits())
        return saveAs();
    if (const QByteArray now = hashOfFile(file); now.isEmpty() || now == m_onDisk)
        return saveTo(file);
    QMessageBox question(
        QMessageBox::NoIcon, "Changed by another program",
        QFileInfo(file).fileName() +
            " has changed since it was opened here. Saving over it loses that change, and any evidence that it added.",
        QMessageBox::Cancel, m_window);
    question.setTextFormat(Qt::PlainText);
    const QAbstractButton* replace = question.addButton("Save over it", QMessageBox::DestructiveRole);
    QPushButton* beside = question.addButton("Save as…", QMessageBox::AcceptRole);
    question.setDefaultButton(beside);
    question.exec();
    return question.clickedButton() == replace ? saveTo(file) : question.clickedButton() == beside && saveAs();
}

bool ProjectFiles::saveAs() {
    commitTyping();
    const QString present = m_bench.document.fileFits() ? m_bench.document.file() : QString();
    QString file = askToSave(m_window, "Save the project",
                             present.isEmpty() ? qs(m_bench.document.panel().id) + ".pbench" : present,
                             "PanelBench project (*.pbench)");
    if (file.isEmpty())
        return false;
    // A project is opened by its extension. The dialog has not asked about replacing a file of the longer name.
    if (!file.endsWith(".pbench", Qt::CaseInsensitive) && QFileInfo::exists(file += ".pbench")) {
        m_bench.fail(file + " exists. Choose it by its full name to replace it.");
        return false;
    }
    return saveTo(file);
}

bool ProjectFiles::saveTo(const QString& file) {
    try {
        writeProjectFile(toPath(file), m_bench.document.project());
    } catch (const InputError& error) {
        m_bench.fail(qs(error.what()));
        return false;
    }
    m_onDisk = hashOfFile(file);
    m_bench.document.markSaved(file);
    rememberRecent(file);
    emit m_bench.noticed({.topic = "outcome"});
    logInfo("Saved " + file.toStdString());
    return true;
}

bool ProjectFiles::mayDiscard(bool quitting) {
    auto jobs = m_bench.workers.kept();
    std::erase_if(jobs, [quitting](const auto& job) { return !quitting && job->stake != Workers::Stake::Evidence; });
    if (!jobs.empty()) {
        QStringList titles;
        for (const auto& job : jobs)
            titles << job->title;
        QMessageBox question(QMessageBox::NoIcon, "Still at work", "Not finished yet:\n\n" + titles.join('\n'),
                             QMessageBox::NoButton, m_window);
        question.setTextFormat(Qt::PlainText);
        const QAbstractButton* stop = question.addButton("Give it up", QMessageBox::DestructiveRole);
        question.setDefaultButton(question.addButton("Wait", QMessageBox::RejectRole));
        question.exec();
        if (question.clickedButton() != stop)
            return false;
        for (const auto& job : jobs)
            job->stop.request_stop();
    }
    return maySaveOrDiscard("Save the changes to this project?");
}

bool ProjectFiles::maySaveOrDiscard(const QString& words) {
    commitTyping();
    const Document& document = m_bench.document;
    // Only choosing a module is not work that could be lost.
    const bool untouched = document.file().isEmpty() && m_bench.story.isEmpty() &&
                           document.project() == startingProject(document.project().panel);
    if (!document.modified() || untouched)
        return true;
    QMessageBox question(QMessageBox::NoIcon, "Unsaved work", words,
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    question.setTextFormat(Qt::PlainText);
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

void ProjectFiles::fillRecent(QMenu* menu) {
    menu->clear();
    for (const QString& file : QSettings().value("recent").toStringList())
        menu->addAction(QString(file).replace('&', "&&"), this, [this, file] { open(file); });
    if (menu->isEmpty())
        menu->addAction("No recent files")->setEnabled(false);
}

} // namespace pb::ui
