#include "ui/pages/page.hpp"

#include "ui/widgets/controls.hpp"

#include <QScrollArea>
#include <QSizePolicy>

#include <algorithm>

namespace pb::ui {

Page::Page(Workbench& bench, const QString& title)
    : m_bench(bench), m_title(label(title, Text::Title)), m_sideCard(new Card), m_tools(row({m_title})) {
    auto* main = new Card;
    m_main = main->body;
    m_title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_title->setMinimumSize(80, 28);
    m_tools->setStretch(0, 1);
    m_main->addLayout(m_tools);

    auto* content = new QWidget;
    m_side = column(content, 0, 9);
    m_side->setContentsMargins(14, 6, 12, 6);
    m_sideCard->body->setContentsMargins(0, 6, 2, 6);
    m_sideCard->body->addWidget(scrolling(content));

    QHBoxLayout* layout = row({main, m_sideCard});
    layout->setSpacing(10);
    layout->setStretch(0, 1);
    column(this, 0, 10)->addLayout(layout, 1);
    const auto sizeSide = [this] { m_sideCard->setFixedWidth(scaled(296)); };
    sizeSide();
    connect(&bench, &Workbench::themeChanged, this, sizeSide);
    connect(&bench.document, &Document::changed, this, &Page::refreshIfShown);
}

void Page::addTool(QWidget* tool) {
    m_tools->addWidget(tool);
}

void Page::addAbove(Card* card) {
    static_cast<QVBoxLayout*>(layout())->insertWidget(0, card);
}

QWidget* Page::forEditing(QWidget* widget) {
    connect(&m_bench, &Workbench::themeChanged, widget, [this, widget] { widget->setVisible(!m_bench.presenting); });
    return widget;
}

SettingField* Page::addField(std::string_view key) {
    auto* field = new SettingField(m_bench, key);
    m_side->addWidget(field);
    return field;
}

void Page::focusField(const QString& key) {
    for (SettingField* field : findChildren<SettingField*>()) {
        if (field->key() != key)
            continue;
        if (auto* area = m_sideCard->findChild<QScrollArea*>(); area->isAncestorOf(field))
            area->ensureWidgetVisible(field);
        field->takeFocus();
        return;
    }
}

void Page::refreshIfShown() {
    if (isVisible())
        refresh();
}

void Page::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void Page::hideEvent(QHideEvent* /*event*/) {
    if (!isVisible())
        release();
}

} // namespace pb::ui
