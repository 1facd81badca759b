#include "ui/widgets/two_line_items.hpp"

#include "ui/look/theme.hpp"

#include <QAbstractItemView>
#include <QModelIndex>
#include <QPainter>
#include <QRect>
#include <QSize>
#include <QStyle>
#include <QStyleOptionViewItem>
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

} // namespace

void useTwoLineItems(QListView* list) {
    list->setProperty("role", "list");
    list->setItemDelegate(new TwoLineDelegate(list));
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
}

} // namespace pb::ui
