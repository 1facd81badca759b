#include "ui/window/page_list.hpp"

#include "ui/look/theme.hpp"
#include "ui/window/page_table.hpp"

#include <QListWidgetItem>
#include <QModelIndex>
#include <QPainter>
#include <QStyle>
#include <QStyleOptionViewItem>
#include <QStyledItemDelegate>
#include <QVariant>

#include <algorithm>

namespace pb::ui {
namespace {

/// Headings have none.
constexpr int pageRole = Qt::UserRole + 1;

class PageDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    /// The rows move closer before the list scrolls.
    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int share = (option.widget->height() - 4) / index.model()->rowCount();
        return {80, std::clamp(share, scaled(22), scaled(index.data(pageRole).isValid() ? 32 : 30))};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        if (!index.data(pageRole).isValid()) {
            painter->setFont(fontFor(Text::Small));
            painter->setPen(faded(theme().muted, 0.8));
            return painter->drawText(option.rect.adjusted(13, 0, 0, -3), Qt::AlignBottom,
                                     index.data().toString().toUpper());
        }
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
    setResizeMode(Adjust);
    QString group;
    for (int page = 0; const PageKind& kind : pageKinds()) {
        if (std::exchange(group, kind.group) != kind.group)
            (new QListWidgetItem(group, this))->setFlags(Qt::NoItemFlags);
        (new QListWidgetItem(kind.title, this))->setData(pageRole, page++);
    }
    const auto resizeList = [this] { setFixedWidth(scaled(132)); };
    resizeList();
    connect(&bench, &Workbench::themeChanged, this, resizeList);
    connect(&bench.document, &Document::checked, this, [this, &bench] {
        for (int i = 0; i < count(); ++i) {
            if (!item(i)->data(pageRole).isValid())
                continue;
            const PageKind& kind = pageKinds()[item(i)->data(pageRole).toInt()];
            const auto worst = markOf(bench.document.lastReport().findings,
                                      [&kind](const Finding& finding) { return kind.shows(finding); });
            item(i)->setData(Qt::UserRole, worst ? QVariant(static_cast<int>(*worst)) : QVariant());
            item(i)->setData(Qt::AccessibleDescriptionRole, worst == Status::Unchecked ? "Not proven"
                                                            : worst                    ? wordFor(*worst)
                                                                                       : QString());
            item(i)->setToolTip(worst == Status::Unchecked ? "Not proven" : worst ? wordFor(*worst) : QString());
        }
    });
}

void PageList::showPage(int page) {
    setCurrentIndex(model()->match(model()->index(0, 0), pageRole, page, 1, Qt::MatchExactly).value(0));
}

int PageList::currentPage() const {
    return currentIndex().data(pageRole).toInt();
}

} // namespace pb::ui
