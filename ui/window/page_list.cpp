#include "ui/window/page_list.hpp"

#include "ui/look/theme.hpp"
#include "ui/window/page_table.hpp"

#include <QModelIndex>
#include <QPainter>
#include <QStyle>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>
#include <QVariant>

#include <algorithm>

namespace pb::ui {
namespace {

class PageDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override {
        return {80, scaled(36)};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        option.widget->style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &option, painter, option.widget);
        const bool selected = option.state & QStyle::State_Selected;
        painter->setFont(fontFor(selected ? Text::Strong : Text::Normal));
        painter->setPen(selected ? theme().text : theme().muted);
        painter->drawText(option.rect.adjusted(13, 0, 0, 0), Qt::AlignVCenter, index.data().toString());
        if (const QVariant status = index.data(Qt::UserRole); status.isValid())
            paintStatus(*painter, option.rect.adjusted(option.rect.width() - scaled(32), 0, 0, 0),
                        static_cast<Status>(status.toInt()));
    }
};

} // namespace

PageList::PageList(Workbench& bench) {
    setObjectName("Pages");
    setAccessibleName("Pages");
    setItemDelegate(new PageDelegate(this));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::TabFocus);
    for (const PageKind& kind : pageKinds())
        addItem(kind.title);
    const auto resizeList = [this] { setFixedWidth(scaled(132)); };
    resizeList();
    connect(&bench, &Workbench::themeChanged, this, resizeList);
    connect(&bench.document, &Document::checked, this, [this, &bench] {
        for (int i = 0; i < count(); ++i) {
            const auto worst =
                bench.document.statusAmong([i](const Finding& finding) { return pageKinds()[i].shows(finding); });
            item(i)->setData(Qt::UserRole, worst ? QVariant(static_cast<int>(*worst)) : QVariant());
            item(i)->setData(Qt::AccessibleDescriptionRole, worst ? wordFor(*worst) : QString());
            item(i)->setToolTip(worst ? wordFor(*worst) : QString());
        }
    });
}

} // namespace pb::ui
