#include "ui/widgets/rule_table.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"

#include <QAbstractTableModel>
#include <QHeaderView>
#include <QPainter>
#include <QPen>
#include <QRect>
#include <QSize>
#include <QStyle>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>
#include <QVariant>

#include <algorithm>
#include <array>

namespace pb::ui {
namespace {

/// Where a value lies on a bar, from 0 to 1. The limits are at a fifth from either end, and an open end runs out.
class BarScale {
public:
    static constexpr double low = 0.2;
    static constexpr double high = 0.8;

    explicit BarScale(const Finding& limit) {
        const double min = limit.min.value_or(0).toDouble();
        const double max = limit.max.value_or(0).toDouble();
        m_from = limit.min ? min : max - std::abs(max) * 0.75;
        m_to = limit.max ? max : min + std::abs(min) * 2;
        if (m_to <= m_from)
            m_to = m_from + 1;
    }

    double of(Rational value) const {
        return std::clamp(low + (high - low) * (value.toDouble() - m_from) / (m_to - m_from), 0.0, 1.0);
    }

private:
    double m_from;
    double m_to;
};

void paintBar(QPainter& painter, const QRectF& box, const RuleRow& row) {
    const Finding& limit = row.measured && row.measured->value ? *row.measured
                           : row.planned                       ? *row.planned
                                                               : row.gravest();
    if (!limit.min && !limit.max)
        return;
    const auto x = [&](double share) { return box.left() + box.width() * share; };
    const double y = box.center().y();
    const BarScale scale(limit);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(QRectF(box.left(), y - 2, box.width(), 4), theme().grid);
    paintBand(painter,
              {QPointF(x(limit.min ? BarScale::low : 0), y - 2), QPointF(x(limit.max ? BarScale::high : 1), y + 2)},
              faded(theme().band, 0.6), limit.basis >= Basis::Unconfirmed);
    if (row.planned && row.planned->value) {
        painter.setPen(QPen(row.planned->broken() ? theme().of(row.planned->status) : theme().text, 1.2));
        painter.setBrush(theme().card);
        painter.drawEllipse(QPointF(x(scale.of(*row.planned->value)), y), 5.5, 5.5);
    }
    if (row.measured && row.measured->value) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme().of(row.measured->status));
        painter.drawEllipse(QPointF(x(scale.of(*row.measured->value)), y), 3.6, 3.6);
    }
}

/// A planned value has a mark only if it is broken, so that it never looks measured.
std::optional<Status> markIn(const RuleRow& row, int column) {
    if (column == RuleTable::Planned && row.planned && row.planned->broken())
        return row.planned->status;
    if (column != RuleTable::Measured || !row.measured)
        return std::nullopt;
    return row.measured->status == Status::Pass && row.measured->gap() ? Status::Unchecked : row.measured->status;
}

} // namespace

class RuleTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }
    int columnCount(const QModelIndex& /*parent*/) const override { return ColumnCount; }
    const RuleRow& at(const QModelIndex& index) const { return m_rows.at(index.row()); }

    QVariant data(const QModelIndex& index, int role) const override {
        const RuleRow& row = at(index);
        if (role == Qt::ToolTipRole)
            return plainTip(qs(findingAt(index).message()));
        if (const auto mark = markIn(row, index.column()); mark && role == Qt::AccessibleDescriptionRole)
            return wordFor(*mark);
        if (role != Qt::DisplayRole)
            return {};
        switch (index.column()) {
        case Title:
            return qs(row.title());
        case Limit:
            return qs(row.limitText());
        case Planned:
            return qs(row.plannedText());
        case Measured:
            return qs(row.measuredText());
        case From:
            return row.measured ? qs(row.measured->evidence) : QString();
        default:
            return {};
        }
    }

    QVariant headerData(int section, Qt::Orientation /*orientation*/, int role) const override {
        constexpr std::array headings{"Rule", "Limit", "Planned", "Measured", "In range", "From"};
        if (role == Qt::ToolTipRole && section == Bar)
            return "The ring is the plan, and the dot the measurement";
        return role == Qt::DisplayRole ? QVariant(headings.at(section)) : QVariant();
    }

    const Finding& findingAt(const QModelIndex& index) const {
        const RuleRow& row = at(index);
        if (index.column() == Planned && row.planned)
            return *row.planned;
        if ((index.column() == Measured || index.column() == From) && row.measured)
            return *row.measured;
        return row.planned && !row.gravest().broken() ? *row.planned : row.gravest();
    }

    void show(const Report& report, const std::function<bool(const RuleRow&)>& wanted) {
        beginResetModel();
        m_report = {report.findings};
        m_rows = ruleRows(m_report);
        std::erase_if(m_rows, std::not_fn(wanted));
        endResetModel();
    }

private:
    Report m_report;
    std::vector<RuleRow> m_rows;
};

class RuleTable::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(RuleTable* table) : QStyledItemDelegate(table), m_model(table->m_model) {}

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int text = std::min(option.fontMetrics.horizontalAdvance(index.data().toString()),
                                  scaled(index.column() == From ? 130 : 220));
        return {text + indent(index) + 8, scaled(26)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const RuleRow& row = m_model->at(index);
        painter->save();
        if (option.state & QStyle::State_Selected)
            painter->fillRect(option.rect, theme().selection);
        else if (row.gravest().broken())
            painter->fillRect(option.rect, faded(theme().of(row.gravest().status), 0.1));
        painter->setPen(theme().grid);
        painter->drawLine(option.rect.bottomLeft(), option.rect.bottomRight());
        const auto mark = markIn(row, index.column());
        if (mark)
            paintStatus(*painter, QRectF(option.rect.left() + 6, option.rect.top(), scaled(16), option.rect.height()),
                        *mark);
        const std::array inks{theme().text, theme().muted, theme().text, theme().muted, theme().muted, theme().accent};
        painter->setPen(mark ? theme().of(*mark) : inks.at(index.column()));
        painter->setFont(option.font);
        const QRect room = option.rect.adjusted(indent(index), 0, -2, 0);
        painter->drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                          option.fontMetrics.elidedText(index.data().toString(), Qt::ElideRight, room.width()));
        if (index.column() == Bar)
            paintBar(*painter, option.rect.adjusted(12, 0, -12, 0), row);
        painter->restore();
    }

private:
    int indent(const QModelIndex& index) const {
        return 8 + (markIn(m_model->at(index), index.column()) ? scaled(20) : 0);
    }

    const Model* m_model;
};

RuleTable::RuleTable(const QString& name) : m_model(new Model(this)) {
    setObjectName(name);
    setAccessibleName(name);
    setProperty("role", "table");
    setModel(m_model);
    setItemDelegate(new Delegate(this));
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setVerticalScrollMode(ScrollPerPixel);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(Bar, QHeaderView::Stretch);
    connect(this, &QTreeView::clicked, this, &RuleTable::choose);
}

void RuleTable::show(const Report& report, const std::function<bool(const RuleRow&)>& wanted) {
    m_model->show(report, wanted);
}

void RuleTable::choose(const QModelIndex& index) {
    // A copy, since whoever hears of it may refill the table.
    if (index.isValid())
        emit chosen(Finding(m_model->findingAt(index)));
}

void RuleTable::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        choose(currentIndex());
    else
        QTreeView::keyPressEvent(event);
}

} // namespace pb::ui
