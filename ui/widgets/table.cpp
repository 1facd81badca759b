#include "ui/widgets/table.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"

#include <QtWidgets>

#include <algorithm>

namespace pb::ui {

namespace {

constexpr int statusRole = Qt::UserRole + 10;

class CellDelegate : public QStyledItemDelegate {
public:
    explicit CellDelegate(QTreeView* table) : QStyledItemDelegate(table), m_table(table) {}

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

    QTreeView* m_table;
};

} // namespace

class Table::Model : public QAbstractTableModel {
public:
    Model(QObject* parent, QStringList headings) : QAbstractTableModel(parent), m_headings(std::move(headings)) {}

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override { return static_cast<int>(m_headings.size()); }

    QVariant data(const QModelIndex& index, int role) const override {
        const Row& row = m_rows.at(index.row());
        if (role == Qt::DisplayRole)
            return row.cells.value(index.column());
        if (!row.status || index.column() != row.statusColumn)
            return {};
        if (role == Qt::AccessibleDescriptionRole)
            return wordFor(*row.status);
        return role == statusRole ? QVariant(static_cast<int>(*row.status)) : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation /*orientation*/, int role) const override {
        return role == Qt::DisplayRole ? QVariant(m_headings.value(section)) : QVariant();
    }

    void setRows(Rows rows) {
        if (rows.size() != m_rows.size()) {
            beginResetModel();
            m_rows = std::move(rows);
            endResetModel();
        } else if (rows != m_rows) {
            emit layoutAboutToBeChanged();
            m_rows = std::move(rows);
            emit layoutChanged();
        }
    }

    void setHeading(int column, const QString& heading) {
        m_headings[column] = heading;
        emit headerDataChanged(Qt::Horizontal, column, column);
    }

private:
    QStringList m_headings;
    Rows m_rows;
};

Table::Table(const QString& name, const QStringList& headings, int wide) : m_model(new Model(this, headings)) {
    setObjectName(name);
    setAccessibleName(name);
    setProperty("role", "table");
    setModel(m_model);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) { emit currentRowChanged(index.row()); });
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

void Table::setRows(Rows rows) {
    m_model->setRows(std::move(rows));
}

void Table::setHeading(int column, const QString& heading) {
    m_model->setHeading(column, heading);
}

void Table::showFindings(const Report& report, Status least) {
    Rows rows;
    m_findings.clear();
    for (const Finding* finding : report.byGravity()) {
        if (finding->status > least)
            continue;
        rows.push_back({{wordFor(finding->status), qs(finding->message())}, finding->status});
        m_findings.push_back(*finding);
    }
    setRows(std::move(rows));
}

void Table::resizeEvent(QResizeEvent* event) {
    QTreeView::resizeEvent(event);
    scheduleDelayedItemsLayout();
}

} // namespace pb::ui
