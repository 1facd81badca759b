#include "ui/editor/draft_copy.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/log.hpp"
#include "core/base/places.hpp"
#include "ui/editor/panel_editor.hpp"
#include "ui/look/qt_text.hpp"

#include <QFile>
#include <QUuid>

namespace pb::ui {

DraftCopy::DraftCopy()
    : m_file(recoveryFolder() / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ".draft")),
      m_lock(pathText(m_file) + ".lock") {
    m_soon.setSingleShot(true);
    m_soon.setInterval(600);
    m_soon.callOnTimeout([this] {
        try {
            makeFolder(recoveryFolder());
            if (!m_lock.isLocked())
                m_lock.tryLock();
            writeFile(m_file, m_text);
        } catch (const InputError& error) {
            logWarning(error.what());
        }
    });
}

DraftCopy::~DraftCopy() {
    QFile::remove(pathText(m_file));
}

void DraftCopy::keep(const PanelDraft& draft, const std::string& replaces) {
    m_text = replaces + '\0' + draft.text();
    m_soon.start();
}

void offerLostDrafts(Workbench& bench, QWidget* parent) {
    for (const Path& file : filesIn(recoveryFolder(), ".draft")) {
        QLockFile lock(pathText(file) + ".lock");
        lock.setStaleLockTime(0);
        if (!lock.tryLock())
            continue;
        try {
            const std::string bytes = readBytes(file, 2 * limits::panelBytes);
            const std::string replaces = bytes.substr(0, bytes.find('\0'));
            const PanelDraft draft(bytes.substr(bytes.find('\0') + 1));
            const auto remove = [file] { QFile::remove(pathText(file)); };
            emit bench.noticed(
                {.status = Status::Warn,
                 .text =
                     "PanelBench did not close properly. The draft of the module " + qs(draft.get("id")) + " was kept.",
                 .action = "Restore",
                 .act =
                     [=, &bench] {
                         editDraft(bench, parent, {draft, {"This draft was restored after a crash."}}, replaces);
                         remove();
                     },
                 .dismissal = "Discard",
                 .dismissed = remove});
        } catch (const InputError& error) {
            logWarning(error.what());
        }
    }
}

} // namespace pb::ui
