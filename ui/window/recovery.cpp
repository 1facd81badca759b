#include "ui/window/recovery.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "core/store/project_file.hpp"
#include "ui/look/qt_text.hpp"

#include <QDateTime>
#include <QFileInfo>
#include <QLocale>
#include <QUuid>

namespace pb::ui {
namespace {

/// Beside each copy lie its lock, and the name of the file that it belongs to.
Path companion(Path copy, const char* extension) {
    return copy.replace_extension(extension);
}

void removeCopy(const Path& copy) {
    std::error_code ignored;
    std::filesystem::remove(copy, ignored);
    std::filesystem::remove(companion(copy, ".origin"), ignored);
}

} // namespace

Recovery::Recovery(Workbench& bench)
    : m_bench(bench), m_copy(recoveryFolder() / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ".pbench")),
      m_lock(pathText(companion(m_copy, ".lock"))) {
    m_soon.setSingleShot(true);
    m_soon.setInterval(600);
    connect(&m_soon, &QTimer::timeout, this, &Recovery::update);
    connect(&bench.document, &Document::changed, &m_soon, qOverload<>(&QTimer::start));
    connect(&bench.document, &Document::fileChanged, this, [this] {
        if (!m_bench.document.modified())
            discard();
    });
}

Recovery::~Recovery() {
    discard();
}

void Recovery::discard() {
    removeCopy(m_copy);
}

void Recovery::update() {
    if (!m_bench.document.modified())
        return discard();
    try {
        makeFolder(recoveryFolder());
        if (!m_lock.isLocked())
            m_lock.tryLock();
        writeFile(companion(m_copy, ".origin"), m_bench.document.file().toStdString());
        writeProjectFile(m_copy, m_bench.document.project());
    } catch (const InputError& error) {
        logWarning(error.what());
        if (!std::exchange(m_warned, true))
            emit m_bench.noticed(
                {Status::Warn, "Unsaved work cannot be protected against a crash. " + qs(error.what())});
    }
}

void Recovery::offerLostWork(const std::function<bool()>& mayReplace) {
    for (const Path& copy : filesIn(recoveryFolder(), ".pbench")) {
        QLockFile lock(pathText(companion(copy, ".lock")));
        lock.setStaleLockTime(0);
        if (copy == m_copy || !lock.tryLock())
            continue;
        try {
            const Project project = readProjectFile(copy);
            const QString origin = qs(readText(companion(copy, ".origin"), limits::megabyte));
            const QString when = QLocale().toString(QFileInfo(pathText(copy)).lastModified(), QLocale::ShortFormat);
            emit m_bench.noticed(
                {.status = Status::Warn,
                 .text = QString("PanelBench did not close properly. Unsaved work on %1 from %2 was kept.")
                             .arg(origin.isEmpty() ? qs(project.panel->id) : QFileInfo(origin).fileName(), when),
                 .action = "Restore",
                 .act =
                     [=, this] {
                         if (!mayReplace())
                             return;
                         m_bench.document.reset(project, origin, false);
                         update();
                         removeCopy(copy);
                     },
                 .dismissal = "Discard",
                 .dismissed = [copy] { removeCopy(copy); }});
        } catch (const InputError& error) {
            logWarning(error.what());
        }
    }
}

} // namespace pb::ui
