#include "ui/window/header_bar.hpp"

#include "core/base/text.hpp"
#include "core/tree/device_tree.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/details_dialog.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/module_list.hpp"
#include "ui/widgets/two_line_items.hpp"

#include <QFontMetrics>
#include <QListWidget>
#include <QListWidgetItem>
#include <QPainter>
#include <QRect>
#include <QSizePolicy>

#include <algorithm>

namespace pb::ui {

PickerButton::PickerButton(const QString& name) {
    setObjectName(name);
    setAccessibleName(name);
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

void PickerButton::setLines(const QString& title, const QString& detail) {
    if (title == accessibleDescription() && detail == m_detail)
        return;
    setAccessibleDescription(title);
    m_detail = detail;
    updateGeometry();
    update();
}

void PickerButton::popUp(QWidget* content, int height) {
    auto* popup = new QFrame(this, Qt::Popup);
    popup->setProperty("role", "popup");
    popup->setAttribute(Qt::WA_DeleteOnClose);
    column(popup, 8)->addWidget(content);
    popup->setGeometry({mapToGlobal(QPoint(0, this->height() + 4)), QSize(std::max(width(), scaled(340)), height)});
    popup->show();
    content->setFocus();
}

QSize PickerButton::sizeHint() const {
    const int title = QFontMetrics(fontFor(Text::Title)).horizontalAdvance(accessibleDescription());
    const int detail = QFontMetrics(fontFor(Text::Small)).horizontalAdvance(m_detail);
    return {std::clamp(std::max(title, detail) + 56, scaled(170), scaled(340)), scaled(46)};
}

QSize PickerButton::minimumSizeHint() const {
    return {scaled(90), scaled(46)};
}

void PickerButton::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(hasFocus() || underMouse() ? theme().accent : theme().border);
    painter.setBrush(theme().card);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
    const QRect room = rect().adjusted(13, scaled(5), -30, -scaled(6));
    painter.setFont(fontFor(Text::Title));
    painter.setPen(theme().text);
    painter.drawText(room, Qt::AlignTop | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(accessibleDescription(), Qt::ElideRight, room.width()));
    painter.setFont(fontFor(Text::Small));
    painter.setPen(theme().muted);
    painter.drawText(room, Qt::AlignBottom | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(m_detail, Qt::ElideRight, room.width()));
    paintChevron(painter, {width() - 18.0, height() / 2.0}, theme().muted);
}

VerdictBadge::VerdictBadge(Workbench& bench, bool measured) {
    const QString side = measured ? "Bench" : "Plan";
    setObjectName(side + " verdict");
    setText(side + ": checking…");
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(Qt::NoFocus);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(&bench.document, &Document::checked, this, [this, &bench, side, measured] {
        const Report* report = bench.document.report();
        std::optional<Verdict> verdict;
        if (report)
            verdict = measured ? report->bench() : report->plan();
        m_status = verdict ? verdict->status() : Status::Unchecked;
        if (const QString words = side + ": " + (verdict ? qs(verdict->brief()) : "checking…"); words != text())
            setText(words);
        setToolTip(verdict ? plainTip(qs(verdict->headline())) : QString());
        update();
    });
    connect(this, &QAbstractButton::clicked, this, [&bench, measured] {
        for (const Finding* finding : bench.document.lastReport().byGravity())
            if (finding->broken() && finding->measured() == measured)
                return emit bench.findingRequested(*finding);
        emit bench.pageRequested("summary");
    });
}

QSize VerdictBadge::sizeHint() const {
    return {std::max(QFontMetrics(fontFor(Text::Strong)).horizontalAdvance(text()) + scaled(48), scaled(150)),
            scaled(34)};
}

void VerdictBadge::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(theme().of(m_status), 0.17));
    painter.drawRoundedRect(rect(), height() / 2.0, height() / 2.0);
    painter.setFont(fontFor(Text::Strong));
    const int left = (width() - painter.fontMetrics().horizontalAdvance(text()) - scaled(22)) / 2;
    paintStatus(painter, QRectF(left, 0, scaled(14), height()), m_status);
    painter.setPen(theme().of(m_status));
    painter.drawText(rect().adjusted(left + scaled(22), 0, 0, 0), Qt::AlignVCenter, text());
}

HeaderBar::HeaderBar(Workbench& bench)
    : m_bench(bench), m_module(new PickerButton("Module")), m_source(new PickerButton("Source")) {
    m_module->setToolTip("Pick a module (Ctrl+K)");
    m_source->setToolTip("Pick the video source, whose limits and real clock are then checked too (Ctrl+L)");
    QPushButton* toExport = button(
        "Export…", "Preview and save a checked configuration", [&bench] { emit bench.pageRequested("export"); },
        "primary");
    toExport->setMinimumSize(100, 34);
    auto* board = new PickerButton("Board");
    board->setToolTip("The board, its serial number and the engineer, for the report");
    connect(board, &QAbstractButton::clicked, this, [this] { askForDetails(m_bench, this); });
    QHBoxLayout* layout = row(
        {m_module, m_source, board, nullptr, new VerdictBadge(bench, false), new VerdictBadge(bench, true), toExport});
    layout->setSpacing(10);
    setLayout(layout);
    const auto showModule = [this, board] {
        const Details& details = m_bench.document.project().details;
        const auto& tree = m_bench.document.setup().board.tree;
        board->setLines(details.board.empty() ? "Board" : qs(details.board).simplified(),
                        !details.serial.empty() ? qs(details.serial).simplified()
                        : tree                  ? qs(tree->file)
                                                : "No serial");
        m_module->setLines(qs(m_bench.document.panel().id), qs(m_bench.document.panel().summary()));
        const Project& project = m_bench.document.project();
        const Source* source = project.setup.source.get();
        const Hertz asked = project.setup.timing.clock;
        const Hertz made = project.achieved().clock;
        if (!source)
            return m_source->setLines("Any source", "Not checked");
        m_source->setLines(qs(source->name), made == asked ? qs(source->summary())
                                                           : "Asked " + rounded(asked.si(), Dimension::Frequency) +
                                                                 ", makes " + rounded(made.si(), Dimension::Frequency));
    };
    showModule();
    connect(&bench.document, &Document::changed, this, showModule);
    connect(&bench, &Workbench::themeChanged, board, [&bench, board] { board->setVisible(!bench.presenting); });
    connect(m_module, &QAbstractButton::clicked, this, &HeaderBar::pickModule);
    connect(m_source, &QAbstractButton::clicked, this, &HeaderBar::pickSource);
}

void HeaderBar::pickModule() {
    auto* list = new ModuleList(m_bench);
    connect(list, &ModuleList::picked, this, [this, list](const QString& id) {
        list->window()->close();
        QTimer::singleShot(0, this, [this, id] { m_bench.pickModule(id.toStdString()); });
    });
    m_module->popUp(list, scaled(480));
}

void HeaderBar::pickSource() {
    auto* list = new QListWidget;
    list->setObjectName("Sources");
    list->setAccessibleName("Sources");
    useTwoLineItems(list);
    (new QListWidgetItem("Any source", list))->setStatusTip("Makes every clock; nothing is checked");
    list->setCurrentRow(0);
    for (const auto& source : m_bench.library.sources()) {
        auto* item = new QListWidgetItem(qs(source->name), list);
        item->setStatusTip(qs(source->summary()));
        item->setToolTip(plainTip(qs(source->driver + "\n" + join(source->notes, "\n"))));
        if (const auto& present = m_bench.document.setup().source; present && present->id == source->id)
            list->setCurrentItem(item);
    }
    const auto pick = [this, list, sources = m_bench.library.sources()] {
        m_bench.document.edit("Pick a source", [&](Project& project) {
            project.setup.source = list->currentRow() > 0 ? sources.at(list->currentRow() - 1) : nullptr;
        });
        list->window()->close();
    };
    connect(list, &QListWidget::itemClicked, list, pick);
    connect(list, &QListWidget::itemActivated, list, pick);
    m_source->popUp(list, scaled(std::min(20 + 44 * list->count(), 560)));
}

} // namespace pb::ui
