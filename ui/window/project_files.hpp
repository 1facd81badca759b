#pragma once

#include "ui/state/workbench.hpp"

class QMenu;
class QWidget;

namespace pb::ui {

/// Opening and saving, with the questions that go with them.
class ProjectFiles : public QObject {
public:
    ProjectFiles(Workbench& bench, QWidget* window);

    /// Opens a file of any supported kind, as for a drop on the window.
    void open(const QString& file);

    void startNew();
    bool save();
    bool saveAs();
    /// Asks about unsaved work; false if the user wants to keep it open.
    bool mayDiscard();
    void fillRecent(QMenu* menu);
    /// Says so if the project's definition of its module is not the library's.
    void reportDrift();

private:
    void openProject(const QString& file);
    bool saveTo(const QString& file);
    void commitTyping();

    Workbench& m_bench;
    QWidget* m_window;
    std::shared_ptr<const Panel> m_compared;
};

} // namespace pb::ui
