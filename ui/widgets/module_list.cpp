#include "ui/widgets/module_list.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/parts.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QRegularExpression>
#include <QStyledItemDelegate>

namespace pb::ui {
namespace {

class TwoLineDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {100, scaled(44)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        option.widget->style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter, option.widget);
        const QRect room = option.rect.adjusted(8, scaled(5), -4, -scaled(6));
        const auto line = [&](Text role, const QColor& colour, int align, int data) {
            painter->setFont(fontFor(role));
            painter->setPen(colour);
            painter->drawText(
                room, align,
                painter->fontMetrics().elidedText(index.data(data).toString(), Qt::ElideRight, room.width()));
        };
        line(Text::Strong, theme().text, Qt::AlignTop, Qt::DisplayRole);
        line(Text::Small, theme().muted, Qt::AlignBottom, Qt::StatusTipRole);
    }
};

/// So that "1920x1200" finds 1920×1200, and "vbyone" V-by-One.
QString searchable(QString text) {
    return text.replace("×", "x").remove('-').remove(' ').toLower();
}

} // namespace

void useTwoLineItems(QListWidget* list) {
    list->setItemDelegate(new TwoLineDelegate(list));
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
}

ModuleList::ModuleList(Workbench& bench)
    : m_bench(bench), m_search(new QLineEdit), m_list(new QListWidget),
      m_empty(paragraph("No module matches.", Text::Normal, "muted")), m_size(new ChoiceBox("Size")),
      m_interface(new ChoiceBox("Interface")), m_maker(new ChoiceBox("Maker")) {
    m_size->addItems({"Size", "up to 8″", "8 to 13″", "13 to 24″", "over 24″"});
    m_interface->addItems({"Link", "1 × LVDS", "2 × LVDS", "V-by-One"});
    fillMakers();
    m_list->setObjectName("Modules");
    m_search->setPlaceholderText("Search: model, size, LVDS, 12 V…");
    m_search->setAccessibleName("Search modules");
    m_search->installEventFilter(this);
    m_list->setAccessibleName("Modules");
    m_list->installEventFilter(this);
    useTwoLineItems(m_list);
    setFocusProxy(m_search);
    QVBoxLayout* layout = column(this);
    layout->addWidget(m_search);
    QHBoxLayout* filters = row({m_size, m_interface, m_maker});
    filters->setSpacing(3);
    layout->addLayout(filters);
    for (ChoiceBox* filter : {m_size, m_interface, m_maker}) {
        filter->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        filter->view()->setMinimumWidth(scaled(150));
        connect(filter, &QComboBox::activated, this, &ModuleList::fill);
    }
    connect(&bench, &Workbench::libraryChanged, this, &ModuleList::fillMakers);
    layout->addWidget(m_empty);
    layout->addWidget(m_list, 1);
    connect(m_search, &QLineEdit::textChanged, this, &ModuleList::fill);
    connect(m_list, &QListWidget::itemClicked, this, &ModuleList::pickCurrent);
    connect(&bench, &Workbench::libraryChanged, this, &ModuleList::fill);
    connect(&bench.document, &Document::changed, this, [this] {
        if (m_marked != m_bench.document.panel().id)
            fill();
    });
    fill();
}

void ModuleList::fillMakers() {
    QStringList makers;
    for (const Library::Entry& entry : m_bench.library.entries())
        if (!entry.panel->maker.empty() && !makers.contains(qs(entry.panel->maker)))
            makers << qs(entry.panel->maker);
    makers.sort(Qt::CaseInsensitive);
    m_maker->clear();
    m_maker->addItems(QStringList{"Maker"} + makers);
}

bool ModuleList::passesFilters(const Panel& panel) const {
    const double inches = std::hypot(panel.activeWidth.toDouble(), panel.activeHeight.toDouble()) / 0.0254;
    const int size = inches == 0 ? 0 : inches < 8.2 ? 1 : inches < 13.2 ? 2 : inches < 24.2 ? 3 : 4;
    return (m_size->currentIndex() == 0 || m_size->currentIndex() == size) &&
           (m_interface->currentIndex() == 0 || qs(panel.link.summary()).endsWith(m_interface->currentText())) &&
           (m_maker->currentIndex() <= 0 || m_maker->currentText() == qs(panel.maker));
}

void ModuleList::fill() {
    m_marked = m_bench.document.panel().id;
    const QStringList words =
        m_search->text()
            .replace(QRegularExpression("(\\d) +(V|bit)\\b", QRegularExpression::CaseInsensitiveOption), "\\1\\2")
            .split(' ', Qt::SkipEmptyParts);
    m_list->clear();
    for (const Library::Entry& entry : m_bench.library.entries()) {
        const Panel& panel = *entry.panel;
        const QString text = searchable(qs(panel.id + "|" + panel.maker + "|" + panel.summary()));
        if (!passesFilters(panel) || !std::all_of(words.begin(), words.end(),
                                                  [&](const QString& word) { return text.contains(searchable(word)); }))
            continue;
        auto* item = new QListWidgetItem(qs(panel.id) + (entry.own ? "  (your file)" : ""), m_list);
        item->setData(Qt::UserRole, qs(panel.id));
        item->setStatusTip((panel.displayBasis == Basis::Driver ? qs(panel.maker) + " · kernel · " : "") +
                           qs(panel.summary()));
        item->setToolTip(plainTip(qs(panel.maker + "\n" + panel.summary() + "\n" + panel.datasheet)));
        if (panel.id == m_marked)
            m_list->setCurrentItem(item);
    }
    if (!m_list->currentItem() && !words.isEmpty())
        m_list->setCurrentRow(0);
    m_empty->setVisible(m_list->count() == 0);
}

void ModuleList::pickCurrent() {
    if (!m_list->currentItem())
        return;
    const std::string id = m_list->currentItem()->data(Qt::UserRole).toString().toStdString();
    // The list is mid-click, so it must not be refilled under that.
    m_marked = id;
    m_bench.pickModule(id);
    emit picked();
}

bool ModuleList::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        pickCurrent();
        return true;
    }
    if (watched == m_search && (key == Qt::Key_Up || key == Qt::Key_Down))
        return QApplication::sendEvent(m_list, event);
    return false;
}

} // namespace pb::ui
