#pragma once

#include "ui/state/workbench.hpp"

#include <QByteArray>

class QMenu;
class QWidget;

namespace pb::ui {

/// Opening and saving, with the questions that go with them.
class ProjectFiles : public QObject {
public:
    ProjectFiles(Workbench& bench, QWidget* window);

    /// Opens a file of any supported kind, as for a drop on the window. False if it is a project that was not opened.
    bool open(const QString& file);

    void startNew();
    bool save();
    bool saveAs();
    /// Asks about jobs that would be cut off, and about unsaved work; false if the user wants to keep the project open.
    bool mayDiscard(bool quitting = false);
    void fillRecent(QMenu* menu);
    /// Says so if the project's definition of its module is not the library's.
    void reportDrift();

private:
    bool openProject(const QString& file);
    bool saveTo(const QString& file);
    void commitTyping();
    bool maySaveOrDiscard(const QString& words);

    Workbench& m_bench;
    QWidget* m_window;
    QByteArray m_onDisk; ///< A hash of the project's file when it was last read or written here.
    std::shared_ptr<const Panel> m_compared;
    std::shared_ptr<const Source> m_comparedSource;
};

} // namespace pb::ui
