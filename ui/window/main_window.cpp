#include "ui/window/main_window.hpp"

#include "core/model/defaults.hpp"
#include "core/model/error.hpp"
#include "core/system/places.hpp"
#include "ui/dialogs/compare_dialog.hpp"
#include "ui/dialogs/import_dialog.hpp"
#include "ui/pages/page.hpp"
#include "ui/qt_text.hpp"
#include "ui/window/findings_panel.hpp"
#include "ui/window/header_bar.hpp"
#include "ui/window/help_dialogs.hpp"
#include "ui/window/notice_area.hpp"
#include "ui/window/page_list.hpp"
#include "ui/window/project_files.hpp"
#include "ui/window/recovery.hpp"

#include <QCloseEvent>
#include <QDesktopServices>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>

namespace pb::ui {

MainWindow::MainWindow(Workbench& bench) : m_bench(bench), m_files(std::make_unique<ProjectFiles>(bench, this)) {
    applyTheme(QSettings().value("dark", true).toBool());
    setWindowIcon(applicationIcon());
    setAcceptDrops(true);
    setCentralWidget(new QWidget);
    QVBoxLayout* layout = column(centralWidget(), 10, 10);
    layout->addWidget(m_header = new HeaderBar(bench));
    layout->addWidget(new NoticeArea(bench));
    m_pageList = new PageList(bench);
    m_splitter = new QSplitter(Qt::Vertical);
    QHBoxLayout* middle = row({m_pageList, m_splitter});
    middle->setSpacing(10);
    layout->addLayout(middle, 1);

    m_splitter->addWidget(m_pages = new QStackedWidget);
    for (const PageKind& kind : pageKinds())
        m_pages->addWidget(kind.make(bench));
    m_splitter->addWidget(new FindingsPanel(bench));
    m_splitter->setHandleWidth(10);
    m_splitter->setChildrenCollapsible(false);
    m_splitter->setStretchFactor(0, 5);
    m_splitter->setStretchFactor(1, 1);
    m_splitter->setSizes({520, 134});
    buildMenus();

    connect(m_pageList, &QListWidget::currentRowChanged, m_pages, &QStackedWidget::setCurrentIndex);
    connect(&bench, &Workbench::pageRequested, this, &MainWindow::showPage);
    connect(&bench, &Workbench::fieldRequested, this, &MainWindow::showField);
    connect(&bench.document, &Document::fileChanged, this, &MainWindow::showTitle);
    showPage("timing");
    showTitle();
    reportLibraryProblems();
    m_files->reportDrift();
    resize(1366, 768);
    centralWidget()->setFocus();
}

// Fields commit their text as they lose the focus, which must not happen while the window is half gone.
MainWindow::~MainWindow() {
    if (QWidget* focused = focusWidget())
        focused->clearFocus();
    delete takeCentralWidget();
}

void MainWindow::resume() {
    const QSettings settings;
    restoreGeometry(settings.value("geometry").toByteArray());
    m_splitter->restoreState(settings.value("splitter").toByteArray());
    showPage(settings.value("page").toString());
    m_recovery = std::make_unique<Recovery>(m_bench);
    m_recovery->offerLostWork([this] { return m_files->mayDiscard(); });
}

void MainWindow::buildMenus() {
    ProjectFiles* const files = m_files.get();
    QMenu* file = menuBar()->addMenu("&File");
    file->addAction("&New", QKeySequence::New, files, &ProjectFiles::startNew);
    file->addAction("&Open…", QKeySequence::Open, this, [this] {
        openFiles(askToOpenMany(
            this, "Open",
            "Projects and panel files (*.pbench *.toml);;Captures (*.csv *.tsv *.txt *.vcd);;All files (*)"));
    });
    QMenu* recent = file->addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, files, [files, recent] { files->fillRecent(recent); });
    file->addSeparator();
    file->addAction("&Save", QKeySequence::Save, files, &ProjectFiles::save);
    file->addAction("Save &As…", QKeySequence("Ctrl+Shift+S"), files, &ProjectFiles::saveAs);
    file->addAction("&Import a Timing…", QKeySequence("Ctrl+I"), this, [this] { importTimingText(m_bench, this, {}); });
    file->addAction("&Export…", QKeySequence("Ctrl+E"), this, [this] { showPage("export"); });
    file->addSeparator();
    file->addAction("&Quit", QKeySequence("Ctrl+Q"), this, &QWidget::close);

    QMenu* edit = menuBar()->addMenu("&Edit");
    QAction* undo = m_bench.document.history().createUndoAction(this, "&Undo");
    QAction* redo = m_bench.document.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")});
    edit->addActions({undo, redo});
    edit->addSeparator();
    edit->addAction("Pick &Module…", QKeySequence("Ctrl+K"), m_header, &HeaderBar::pickModule);
    edit->addAction("Pick &Source…", QKeySequence("Ctrl+L"), m_header, &HeaderBar::pickSource);
    edit->addAction("&Paste a Timing or Readings", QKeySequence::Paste, this, [this] {
        if (const QString text = QGuiApplication::clipboard()->text();
            !static_cast<Page*>(m_pages->currentWidget())->takeText(text))
            importTimingText(m_bench, this, text);
    });
    edit->addAction("Reset to &Typical Values", this, [this] {
        m_bench.document.edit("Reset to typical values",
                              [](Project& project) { project = startingProject(project.panel); });
    });

    buildViewMenu(menuBar()->addMenu("&View"));

    QMenu* tools = menuBar()->addMenu("&Tools");
    tools->addAction("&Compare Modules…", this, [this] { showComparison(m_bench, this); });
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

    QMenu* help = menuBar()->addMenu("&Help");
    help->addAction("&Keys and Mouse", QKeySequence("F1"), this, [this] { showKeys(this); });
    help->addAction("Open &Log", this, [this] { showLog(this); });
    help->addAction("&About PanelBench", this, [this] { showAbout(this); });
}

void MainWindow::buildViewMenu(QMenu* menu) {
    int number = 0;
    for (const PageKind& kind : pageKinds())
        menu->addAction(kind.title, QKeySequence(QString("Ctrl+%1").arg(++number % 10)), this,
                        [this, &kind] { showPage(kind.name); });
    menu->addSeparator();
    QAction* dark = menu->addAction("&Dark Theme", QKeySequence("Ctrl+T"), this, &MainWindow::setDark);
    dark->setCheckable(true);
    dark->setChecked(theme().dark);
}

void MainWindow::setDark(bool dark) {
    QSettings().setValue("dark", dark);
    applyTheme(dark);
    emit m_bench.themeChanged();
}

void MainWindow::showPage(const QString& name) {
    for (int i = 0; i < m_pages->count(); ++i)
        if (pageKinds()[i].name.compare(name, Qt::CaseInsensitive) == 0)
            m_pageList->setCurrentRow(i);
}

QString MainWindow::pageName() const {
    return pageKinds()[m_pages->currentIndex()].name;
}

void MainWindow::showField(const QString& key) {
    if (key == "source")
        return m_header->pickSource();
    for (int i = 0; i < m_pages->count() && !key.isEmpty(); ++i) {
        if (auto* page = static_cast<Page*>(m_pages->widget(i)); page->hasField(key)) {
            m_pageList->setCurrentRow(i);
            page->focusField(key);
            return;
        }
    }
}

void MainWindow::showTitle() {
    const QString& file = m_bench.document.file();
    setWindowTitle((file.isEmpty() ? "Untitled" : QFileInfo(file).fileName()) + "[*] – PanelBench");
    setWindowModified(m_bench.document.modified());
}

void MainWindow::reportLibraryProblems() {
    QStringList problems;
    for (const std::string& problem : m_bench.library.problems())
        problems << "Skipped " + qs(problem);
    emit m_bench.noticed({.status = Status::Warn, .text = problems.join('\n'), .topic = "library"});
}

void MainWindow::closeEvent(QCloseEvent* event) {
    if (!m_files->mayDiscard())
        return event->ignore();
    if (!m_recovery)
        return;
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
    settings.setValue("splitter", m_splitter->saveState());
    settings.setValue("page", pageName());
    m_recovery.reset();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (event->mimeData()->urls().value(0).isLocalFile() ||
        (event->mimeData()->hasText() && !event->mimeData()->hasUrls()))
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->acceptProposedAction();
    // Opening may ask a question, and the program that the file came from waits until this returns.
    QStringList files;
    for (const QUrl& url : event->mimeData()->urls())
        files << url.toLocalFile();
    QTimer::singleShot(0, this, [this, files, text = event->mimeData()->text()] {
        if (files.isEmpty())
            return importTimingText(m_bench, this, text);
        openFiles(files);
    });
}

void MainWindow::openFiles(const QStringList& files) {
    if (files.isEmpty() || static_cast<Page*>(m_pages->currentWidget())->takeFiles(files))
        return;
    // From the last, since the Power page takes any table that no other page knows.
    for (int i = m_pages->count() - 1; i >= 0; --i)
        if (static_cast<Page*>(m_pages->widget(i))->takeFiles(files))
            return m_pageList->setCurrentRow(i);
    m_files->open(files.front());
}

} // namespace pb::ui
