#include "ui/pages/page.hpp"
#include "core/rules/rules.hpp"

#include <QScrollArea>

namespace pb::ui {
namespace {

std::vector<std::string> electricalRules() {
    std::vector<std::string> keys{"link.eye_mask"};
    for (const Rule& rule : benchRules())
        if (!rule.key.starts_with("optical."))
            keys.emplace_back(rule.key);
    return keys;
}

} // namespace

const std::vector<PageKind>& pageKinds() {
    static const std::vector<PageKind> kinds{
        {"overview", "Overview", {}, makeOverviewPage},
        {"timing",
         "Timing",
         {"timing.clock", "timing.rate", "timing.h", "timing.v", "link.spread", "source"},
         makeTimingPage},
        {"power",
         "Power",
         {"power.", "signal.", "supply.voltage", "supply.ripple", "backlight.current", "measured."},
         makePowerPage},
        {"lanes", "Lanes", {"link.mapping", "link.sync_bits", "link.order"}, makeLanesPage},
        {"patterns", "Patterns", {}, makePatternsPage},
        {"faults", "Faults", {}, makeFaultsPage},
        {"connector", "Connector", {}, makeConnectorPage},
        {"electrical", "Electrical", electricalRules(), makeElectricalPage},
        {"optical", "Optical", {"optical."}, makeOpticalPage},
        {"export", "Export", {}, makeExportPage},
    };
    return kinds;
}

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
    setLayout(layout);
    const auto sizeSide = [this] { m_sideCard->setFixedWidth(scaled(296)); };
    sizeSide();
    connect(&bench, &Workbench::themeChanged, this, sizeSide);
    connect(&bench.document, &Document::changed, this, &Page::refreshIfShown);
}

void Page::addTool(QWidget* tool) {
    m_tools->addWidget(tool);
}

QWidget* Page::forEditing(QWidget* widget) {
    connect(&m_bench, &Workbench::themeChanged, widget, [this, widget] { widget->setVisible(!m_bench.presenting); });
    return widget;
}

SettingField* Page::addField(std::string key) {
    auto* field = new SettingField(m_bench, std::move(key));
    m_side->addWidget(field);
    return field;
}

bool Page::hasField(const QString& key) const {
    const auto fields = findChildren<SettingField*>();
    return std::any_of(fields.begin(), fields.end(), [&](const SettingField* field) { return field->key() == key; });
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
