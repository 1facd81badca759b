#include "ui/window/project_files.hpp"

#include "core/base/error.hpp"
#include "core/base/log.hpp"
#include "core/model/defaults.hpp"
#include "core/store/project_file.hpp"
#include "ui/editor/panel_editor.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/window/import_dialog.hpp"

#include <QFileInfo>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>

namespace pb::ui {
namespace {

void rememberRecent(const QString& file) {
    QSettings settings;
    QStringList recent = settings.value("recent").toStringList();
    recent.removeAll(file);
    recent.prepend(file);
    settings.setValue("recent", recent.mid(0, 8));
}

} // namespace

ProjectFiles::ProjectFiles(Workbench& bench, QWidget* window) : m_bench(bench), m_window(window) {
    connect(&bench.document, &Document::changed, this, [this] {
        if (m_compared != m_bench.document.project().panel)
            reportDrift();
    });
}

void ProjectFiles::reportDrift() {
    const Project& project = m_bench.document.project();
    m_compared = project.panel;
    emit m_bench.noticed({Status::Warn, qs(m_bench.library.driftOf(project)), "Use the library's",
                          [this] {
                              if (const Library::Entry* entry = m_bench.library.find(m_bench.document.panel().id))
                                  m_bench.document.edit("Use the library's definition",
                                                        [&](Project& next) { next = rebased(next, entry->panel); });
                          },
                          "drift"});
}

void ProjectFiles::open(const QString& file) {
    const QString suffix = QFileInfo(file).suffix().toLower();
    if (suffix == "pbench" || suffix == "toml") {
        openProject(file);
    } else if (isImageName(file)) {
        m_bench.picture.loadImage(file, false);
        emit m_bench.pageRequested("patterns");
    } else if (suffix == "pdf") {
        draftFromFile(m_bench, m_window, file);
    } else {
        importTimingFile(m_bench, m_window, file);
    }
}

void ProjectFiles::openProject(const QString& file) {
    if (!mayDiscard())
        return;
    try {
        const QString full = QFileInfo(file).absoluteFilePath();
        m_bench.document.reset(m_bench.library.open(full.toStdString()),
                               full.endsWith(".pbench", Qt::CaseInsensitive) ? full : QString());
        emit m_bench.noticed({.topic = "outcome"});
        rememberRecent(full);
        logInfo("Opened " + full.toStdString());
    } catch (const InputError& error) {
        m_bench.fail(qs(error.what()));
    }
}

void ProjectFiles::startNew() {
    if (mayDiscard())
        m_bench.document.reset(startingProject(m_bench.document.project().panel), {});
}

void ProjectFiles::commitTyping() {
    if (QWidget* typing = m_window->focusWidget()) {
        typing->clearFocus();
        typing->setFocus();
    }
}

bool ProjectFiles::save() {
    commitTyping();
    return m_bench.document.fileFits() ? saveTo(m_bench.document.file()) : saveAs();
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
    m_bench.document.markSaved(file);
    rememberRecent(file);
    emit m_bench.noticed({.topic = "outcome"});
    logInfo("Saved " + file.toStdString());
    return true;
}

bool ProjectFiles::mayDiscard() {
    commitTyping();
    const Document& document = m_bench.document;
    // Only looking at another module is not work that could be lost.
    const bool untouched = document.file().isEmpty() && document.project() == startingProject(document.project().panel);
    if (!document.modified() || untouched)
        return true;
    QMessageBox question(QMessageBox::NoIcon, "Unsaved work", "Save the changes to this setup?",
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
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
