#include "ui/widgets/table.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"

#include <QtWidgets>

namespace pb::ui {

namespace {

constexpr int statusRole = Qt::UserRole + 10;

class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(QTreeWidget* table) : QStyledItemDelegate(table), m_table(table) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const bool wraps = m_table->header()->sectionResizeMode(index.column()) == QHeaderView::Stretch;
        const int width = wraps ? std::max(m_table->columnWidth(index.column()) - indent(index) - 4, 40) : scaled(320);
        const QRect box = option.fontMetrics.boundingRect({0, 0, width, 0}, Qt::TextWordWrap, index.data().toString());
        return {box.width() + indent(index) + 12, std::max(box.height(), option.fontMetrics.height()) + 8};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        if (option.state & QStyle::State_Selected)
            painter->fillRect(option.rect, theme().selection);
        const QVariant status = index.data(statusRole);
        const auto mark = static_cast<Status>(status.toInt());
        if (status.isValid())
            paintStatus(*painter,
                        QRectF(option.rect.left() + 6, option.rect.top() + 4, scaled(16), option.fontMetrics.height()),
                        mark);
        painter->setFont(option.font);
        painter->setPen(status.isValid() && mark != Status::Pass ? theme().of(mark) : theme().text);
        painter->drawText(option.rect.adjusted(indent(index), 4, -4, 0), Qt::TextWordWrap, index.data().toString());
    }

private:
    static int indent(const QModelIndex& index) { return 8 + (index.data(statusRole).isValid() ? scaled(20) : 0); }

    QTreeWidget* m_table;
};

} // namespace

Table::Table(const QString& name, const QStringList& headings, int wide) {
    setObjectName(name);
    setAccessibleName(name);
    setHeaderLabels(headings);
    setRootIsDecorated(false);
    setItemDelegate(new CellDelegate(this));
    setVerticalScrollMode(ScrollPerPixel);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setMinimumSectionSize(20);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(wide, QHeaderView::Stretch);
    connect(header(), &QHeaderView::sectionResized, this, [this] { scheduleDelayedItemsLayout(); });
}

QTreeWidgetItem* Table::addRow(const QStringList& cells, std::optional<Status> status, int statusColumn) {
    auto* item = new QTreeWidgetItem(cells);
    if (status) {
        item->setData(statusColumn, statusRole, static_cast<int>(*status));
        item->setData(statusColumn, Qt::AccessibleDescriptionRole, wordFor(*status));
    }
    addTopLevelItem(item);
    return item;
}

void Table::showFindings(const Report& report, Status least) {
    clear();
    for (const Finding* finding : report.byGravity())
        if (finding->status <= least)
            addRow({wordFor(finding->status), qs(finding->message)}, finding->status)
                ->setData(0, Qt::UserRole, qs(finding->rule));
}

void Table::resizeEvent(QResizeEvent* event) {
    QTreeWidget::resizeEvent(event);
    scheduleDelayedItemsLayout();
}

} // namespace pb::ui
