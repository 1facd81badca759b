#include "core/base/error.hpp"
#include "core/base/places.hpp"
#include "core/live/board_state.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "ui/editor/editor_starts.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"
#include "ui/pages/connector/compare_dialog.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/summary/readings_dialog.hpp"
#include "ui/widgets/details_dialog.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/manual_dialog.hpp"
#include "ui/widgets/markdown_view.hpp"
#include "ui/window/example_menu.hpp"
#include "ui/window/header_bar.hpp"
#include "ui/window/help_dialogs.hpp"
#include "ui/window/import_dialog.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/page_table.hpp"
#include "ui/window/project_files.hpp"

#include <QtWidgets>

namespace pb::ui {

void MainWindow::buildMenus() {
    buildFileMenu(menuBar()->addMenu("&File"));
    buildEditMenu(menuBar()->addMenu("&Edit"));
    buildViewMenu(menuBar()->addMenu("&View"));
    buildToolsMenu(menuBar()->addMenu("&Tools"));
    buildHelpMenu(menuBar()->addMenu("&Help"));
}

void MainWindow::buildFileMenu(QMenu* file) {
    ProjectFiles* const files = m_files.get();
    file->addAction("&New", QKeySequence::New, files, &ProjectFiles::startNew);
    file->addAction("&Open…", QKeySequence::Open, this, [this] {
        openFiles(askToOpenMany(this, "Open",
                                "All files (*);;Projects and panel files (*.pbench *.toml);;Datasheets (*.pdf);;Device "
                                "trees (*.dtb *.dts);;"
                                "Captures (*.csv *.tsv *.txt *.vcd *.sr "
                                "*.bin *.isf *.wfm *.trc)"));
    });
    QMenu* recent = file->addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, files, [files, recent] { files->fillRecent(recent); });
    file->addSeparator();
    file->addAction("&Save", QKeySequence::Save, files, &ProjectFiles::save);
    file->addAction("Save &As…", QKeySequence("Ctrl+Shift+S"), files, &ProjectFiles::saveAs);
    file->addAction("&Import a Timing…", QKeySequence("Ctrl+I"), this, [this] { importTimingText(m_bench, this, {}); });
    file->addAction("&Export…", QKeySequence("Ctrl+E"), this, [this] { emit m_bench.pageRequested("export"); });
    file->addAction("Re&port…", QKeySequence("Ctrl+P"), this, [this] { emit m_bench.pageRequested("report"); });
    file->addSeparator();
    file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);
}

void MainWindow::buildEditMenu(QMenu* edit) {
    QAction* undo = m_bench.document.history().createUndoAction(this, "&Undo");
    QAction* redo = m_bench.document.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    edit->addActions({undo, redo});
    edit->addSeparator();
    edit->addAction("Pick &Module…", QKeySequence("Ctrl+K"), m_header, &HeaderBar::pickModule);
    edit->addAction("Pick &Source…", QKeySequence("Ctrl+L"), m_header, &HeaderBar::pickSource);
    edit->addAction("Type Read&ings…", QKeySequence("Ctrl+M"), this,
                    [this] { askForReadings(m_bench, this, measuredKey(rules::timingClock)); });
    edit->addAction("&Details for the Report…", this, [this] { askForDetails(m_bench, this); });
    edit->addAction("&Paste a Timing or Readings", QKeySequence::Paste, this, [this] {
        const QString text = QGuiApplication::clipboard()->text();
        if (isBoardText(text.toStdString()))
            emit m_bench.pageRequested("board");
        if (!static_cast<Page*>(m_pages->currentWidget())->takeText(text))
            importTimingText(m_bench, this, text);
    });
    edit->addAction("Reset to &Typical Values", this, [this] {
        m_bench.document.edit("Reset to typical values",
                              [](Project& project) { project = restarted(project, project.panel); });
    });
}

void MainWindow::buildToolsMenu(QMenu* tools) {
    tools->addAction("&Compare Modules…", this, [this] { showComparison(m_bench, this); });
    tools->addSeparator();
    addNewModuleActions(*tools, m_bench, this);
    tools->addAction("&Edit This Module…", this, [this] { editPanel(m_bench, this); });
    tools->addAction("Cop&y This Module…", this, [this] { copyPanel(m_bench, this); });
    tools->addSeparator();
    tools->addAction("Open My Panel &Folder", this, [this] {
        try {
            makeFolder(userPanelFolder());
            if (!QDesktopServices::openUrl(QUrl::fromLocalFile(pathText(userPanelFolder()))))
                m_bench.confirm("Your panel files go in " + pathText(userPanelFolder()));
        } catch (const InputError& error) {
            m_bench.fail(qs(error.what()));
        }
    });
    tools->addAction("&Reload Library", QKeySequence("F5"), this, [this] {
        m_bench.library = Library::load();
        emit m_bench.libraryChanged();
        reportLibraryProblems();
        m_files->reportDrift();
        m_bench.confirm(QString("The library has %1 modules.").arg(m_bench.library.entries().size()));
    });
}

void MainWindow::buildHelpMenu(QMenu* help) {
    help->addAction("This &Page", QKeySequence("F1"), this,
                    [this] { showManual(this, "window.md#" + anchorOf(pageKinds()[m_pages->currentIndex()].title)); });
    help->addAction("&Manual", this, [this] { showManual(this, "README.md"); });
    help->addAction("&Keys and Mouse", QKeySequence("Shift+F1"), this, [this] { showManual(this, "window.md#keys"); });
    help->addMenu(new ExampleMenu(m_bench, this, [this] { return m_files->mayDiscard(); }));
    help->addSeparator();
    help->addAction("Open &Log", this, [this] { showLog(this); });
    help->addAction("&About PanelBench", this, [this] { showAbout(this); });
}

void MainWindow::buildViewMenu(QMenu* menu) {
    for (const PageKind& kind : pageKinds())
        menu->addAction(kind.title, QKeySequence(kind.shortcut), this, [this, &kind] { showPage(kind.name); });
    menu->addSeparator();
    QAction* dark = menu->addAction("&Dark Theme", QKeySequence("Ctrl+T"), this,
                                    [this](bool on) { setLook(on, m_bench.presenting); });
    dark->setCheckable(true);
    dark->setChecked(theme().dark);
    menu->addAction("&Presentation", QKeySequence("F11"), this, [this](bool on) { setLook(theme().dark, on); })
        ->setCheckable(true);
}

} // namespace pb::ui
