#pragma once

#include "ui/pages/page.hpp"
#include "ui/state/workbench.hpp"

#include <QCloseEvent>
#include <QDragEnterEvent>
#include <QDropEvent>
#include <QMainWindow>
#include <QMenu>
#include <QStringList>

class QStackedWidget;

namespace pb::ui {

class HeaderBar;
class PageList;
class ProjectFiles;
class Recovery;

/// Puts the parts of the window together. The workbench must outlive it.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Workbench& bench);
    ~MainWindow() override;

    /// Restores the layout, and from now on keeps it and protects unsaved work.
    void resume();
    void showPage(const QString& name);
    QString pageName() const;
    /// Files of any kind that is read, each on the page that it belongs to.
    void openFiles(const QStringList& files);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildMenus();
    void buildFileMenu(QMenu* file);
    void buildEditMenu(QMenu* edit);
    void buildViewMenu(QMenu* menu);
    void buildToolsMenu(QMenu* tools);
    void buildHelpMenu(QMenu* help);
    void showFinding(const Finding& finding);
    void showTitle();
    Page* pageAt(int index) const;
    void reportLibraryProblems();
    void setLook(bool dark, bool presenting);

    Workbench& m_bench;
    std::unique_ptr<ProjectFiles> m_files;
    std::unique_ptr<Recovery> m_recovery;
    HeaderBar* m_header;
    PageList* m_pageList;
    QStackedWidget* m_pages;
};

} // namespace pb::ui
