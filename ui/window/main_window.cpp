#include "ui/window/main_window.hpp"

#include "core/base/error.hpp"
#include "core/model/link_type.hpp"
#include "ui/editor/draft_copy.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"
#include "ui/pages/page.hpp"
#include "ui/window/findings_panel.hpp"
#include "ui/window/header_bar.hpp"
#include "ui/window/import_dialog.hpp"
#include "ui/window/notice_area.hpp"
#include "ui/window/page_list.hpp"
#include "ui/window/page_table.hpp"
#include "ui/window/project_files.hpp"
#include "ui/window/recovery.hpp"

#include <QCloseEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>
#include <QScrollArea>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QUrl>

namespace pb::ui {

namespace {

/// Shrinks to the least that the page in view needs before the area around it scrolls.
class PageStack : public QStackedWidget {
public:
    PageStack() { connect(this, &QStackedWidget::currentChanged, this, &QWidget::updateGeometry); }
    QSize minimumSizeHint() const override {
        constexpr QSize legible(860, 400);
        return currentWidget() ? currentWidget()->minimumSizeHint().expandedTo(legible) : legible;
    }
    int heightForWidth(int /*width*/) const override { return minimumSizeHint().height(); }
};

/// Takes room from the findings first, and scrolls only in a window that is too small for the pages.
class PageArea : public QScrollArea {
public:
    explicit PageArea(QWidget* pages) {
        setObjectName("Page area");
        setWidgetResizable(true);
        setFocusPolicy(Qt::NoFocus);
        setWidget(pages);
    }
    QSize minimumSizeHint() const override { return {0, widget()->minimumSizeHint().height()}; }

protected:
    bool viewportEvent(QEvent* event) override {
        if (event->type() == QEvent::LayoutRequest)
            updateGeometry();
        return QScrollArea::viewportEvent(event);
    }
};

} // namespace

MainWindow::MainWindow(Workbench& bench) : m_bench(bench), m_files(std::make_unique<ProjectFiles>(bench, this)) {
    applyTheme(QSettings().value("dark", true).toBool());
    setWindowIcon(applicationIcon());
    setAcceptDrops(true);
    setCentralWidget(new QWidget);
    QVBoxLayout* layout = column(centralWidget(), 10, 10);
    layout->addWidget(m_header = new HeaderBar(bench));

    m_pageList = new PageList(bench);
    auto* work = new QWidget;
    QHBoxLayout* middle = row({m_pageList, work});
    middle->setSpacing(10);
    layout->addLayout(middle, 1);

    auto* area = new PageArea(m_pages = new PageStack);
    new NoticeArea(bench, area);
    for (const PageKind& kind : pageKinds())
        m_pages->addWidget(kind.make(bench));
    QVBoxLayout* stack = column(work, 0, 10);
    stack->addWidget(area, 1);
    stack->addWidget(new FindingsPanel(bench));
    buildMenus();

    connect(m_pageList, &QListWidget::currentRowChanged, this,
            [this] { m_pages->setCurrentIndex(m_pageList->currentPage()); });
    connect(&bench, &Workbench::filesChosen, this, &MainWindow::openFiles);
    connect(&bench, &Workbench::pageRequested, this, &MainWindow::showPage);
    connect(&bench, &Workbench::findingRequested, this, &MainWindow::showFinding);
    connect(&bench.document, &Document::fileChanged, this, &MainWindow::showTitle);
    showPage("summary");
    showTitle();
    reportLibraryProblems();
    m_files->reportDrift();
    setMinimumSize(900, 470);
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
    resize(size().boundedTo(screen()->availableSize() - QSize(16, 48)));
    restoreGeometry(settings.value("geometry").toByteArray());
    showPage(settings.value("page").toString());
    m_recovery = std::make_unique<Recovery>(m_bench);
    m_recovery->offerLostWork([this] { return m_files->mayDiscard(); });
    offerLostDrafts(m_bench, this);
}

void MainWindow::setLook(bool dark, bool presenting) {
    QSettings().setValue("dark", dark);
    applyTheme(dark, presenting ? 1.25 : 1);
    m_bench.presenting = presenting;
    emit m_bench.themeChanged();
}

void MainWindow::showPage(const QString& name) {
    for (int i = 0; i < m_pages->count(); ++i)
        if (pageKinds()[i].isNamed(name))
            m_pageList->showPage(i);
}

Page* MainWindow::pageAt(int index) const {
    return static_cast<Page*>(m_pages->widget(index));
}

QString MainWindow::pageName() const {
    return pageKinds()[m_pages->currentIndex()].name;
}

void MainWindow::showFinding(const Finding& finding) {
    if (finding.field == sourceKey)
        return m_header->pickSource();
    const auto& kinds = pageKinds();
    const auto kind =
        std::find_if(kinds.begin(), kinds.end(), [&](const PageKind& each) { return each.shows(finding); });
    // The first page has every rule.
    const int page = kind == kinds.end() ? 0 : static_cast<int>(kind - kinds.begin());
    m_pageList->showPage(page);
    pageAt(page)->showFinding(finding);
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
    if (!m_files->mayDiscard(true))
        return event->ignore();
    if (!m_recovery)
        return;
    QSettings settings;
    settings.setValue("geometry", saveGeometry());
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
    // The page in view first, then from the last, since Captures takes any table that no other page knows.
    std::vector<int> order{m_pages->currentIndex()};
    for (int i = m_pages->count() - 1; i >= 0; --i)
        order.push_back(i);
    std::map<int, QStringList> byPage;
    QStringList others;
    for (const QString& file : files) {
        const auto page = std::find_if(order.begin(), order.end(), [&](int i) { return pageAt(i)->wants(file); });
        (page == order.end() ? others : byPage[*page]) << file;
    }
    // A project comes before its evidence.
    if (!others.isEmpty() && !m_files->open(others.takeFirst())) {
        for (const auto& [page, taken] : std::exchange(byPage, {}))
            others << taken;
    }
    for (const auto& [page, taken] : byPage) {
        m_pageList->showPage(page);
        pageAt(page)->takeFiles(taken);
    }
    for (QString& file : others)
        file = QFileInfo(file).fileName();
    emit m_bench.noticed(
        {.status = Status::Warn,
         .text = others.isEmpty() ? QString() : "Not opened: " + others.join(", ") + ". Open these one at a time.",
         .topic = "unopened"});
}

} // namespace pb::ui
