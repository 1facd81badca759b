#include "core/rules/rules.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/electrical/bench_diagrams.hpp"
#include "ui/pages/page.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <array>

namespace pb::ui {

namespace {

enum ElectricalGroup { SupplyGroup, LinkGroup, BacklightGroup, EnvironmentGroup };

ElectricalGroup groupOfKey(std::string_view key) {
    return key.starts_with("supply.") || key.starts_with("logic.") ? SupplyGroup
           : key.starts_with("backlight.")                         ? BacklightGroup
           : key.starts_with("environment.")                       ? EnvironmentGroup
                                                                   : LinkGroup;
}

class ElectricalPage : public Page {
public:
    explicit ElectricalPage(Workbench& bench)
        : Page(bench, {}), m_groups(new Segments("Electrical view", {"Supply", "Link", "Backlight", "Environment"})),
          m_diagram(new Diagram(bench, "Electrical diagram", [this](QSize) { return drawing(); })),
          m_table(new Table("Electrical findings", {"", "Rule"}, 1)) {
        addTool(m_groups);
        forEditing(m_sideCard);
        m_table->setHeaderHidden(true);
        m_main->addWidget(m_diagram, 1);
        m_main->addWidget(m_table, 1);
        m_side->addWidget(paragraph("Enter what you measured. An empty field stays unchecked.", Text::Small, "muted"));
        for (QWidget*& fields : m_fields) {
            column(fields = new QWidget, 0, 9);
            m_side->addWidget(fields);
        }
        m_side->addStretch();
        std::vector<std::string_view> keys{"supply.voltage", "supply.ripple", "backlight.current"};
        for (const Rule& rule : benchRules())
            if (rule.use == Rule::Entered && !rule.key.starts_with("optical."))
                keys.push_back(rule.key);
        for (const std::string_view key : keys)
            m_fields.at(groupOfKey(key))->layout()->addWidget(new SettingField(bench, std::string(key)));
        connect(m_groups, &Segments::chosen, this, &ElectricalPage::refreshIfShown);
        connect(&bench.document, &Document::checked, this, &ElectricalPage::showFindings);
        connect(m_table, &QTreeWidget::itemClicked, this, [this](QTreeWidgetItem* item) {
            if (const Report* report = m_bench.document.report())
                if (const Finding* finding = report->find(item->data(0, Qt::UserRole).toString().toStdString()))
                    Page::focusField(qs(finding->field));
        });
    }

    void focusField(const QString& key) override {
        m_groups->setCurrent(groupOfKey(key.toStdString()));
        refresh();
        Page::focusField(key);
    }

private:
    Scene drawing() const {
        const int group = m_groups->current();
        return group == SupplyGroup      ? budgetBars(*project().panel)
               : group == LinkGroup      ? linkLevels(project())
               : group == BacklightGroup ? backlightRanges(project())
                                         : climateRegions(project());
    }

    void refresh() override {
        const int group = m_groups->current();
        constexpr std::array titles{"Power budget and supply", "Link levels and timing", "Backlight",
                                    "Temperature and humidity"};
        m_title->setText(titles.at(group));
        for (int i = 0; i < std::ssize(m_fields); ++i)
            m_fields.at(i)->setVisible(i == group &&
                                       !(i == BacklightGroup && project().panel->backlight.kind == Backlight::None));
        m_diagram->rebuild();
        showFindings();
    }

    void showFindings() {
        if (!isVisible() || !m_bench.document.report())
            return;
        Report report = *m_bench.document.report();
        std::erase_if(report.findings, [this](const Finding& f) {
            const bool electrical = f.measured ? !f.rule.starts_with("optical.") && !f.rule.starts_with("measured.")
                                               : f.rule.starts_with("supply.") || f.rule.starts_with("backlight.");
            return !electrical || groupOfKey(f.rule) != m_groups->current() || (!f.basis && !f.value);
        });
        m_table->showFindings(report);
    }

    Segments* m_groups;
    Diagram* m_diagram;
    Table* m_table;
    std::array<QWidget*, 4> m_fields{};
};

} // namespace

Page* makeElectricalPage(Workbench& bench) {
    return new ElectricalPage(bench);
}

} // namespace pb::ui
