#include "ui/pages/electrical/electrical_page.hpp"

#include "core/links/link_types.hpp"
#include "core/rules/rules.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/electrical/bench_diagrams.hpp"
#include "ui/pages/page.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>

namespace pb::ui {

namespace {

enum ElectricalGroup { SupplyGroup, LinkGroup, BacklightGroup, EnvironmentGroup };

ElectricalGroup groupOf(Topic topic) {
    switch (topic) {
    case Topic::Supply:
    case Topic::Logic:
        return SupplyGroup;
    case Topic::Backlight:
        return BacklightGroup;
    case Topic::Environment:
        return EnvironmentGroup;
    default:
        return LinkGroup;
    }
}

/// The planned supplies, then every electrical reading.
std::vector<RuleRef> electricalFields() {
    std::vector<RuleRef> known = allRules();
    for (const LinkType* type : linkTypes())
        known.insert(known.end(), type->facts().rules.begin(), type->facts().rules.end());
    std::vector<RuleRef> fields{rules::supplyVoltage, rules::supplyRipple, rules::backlightCurrent};
    std::copy_if(known.begin(), known.end(), std::back_inserter(fields),
                 [](const RuleRef& rule) { return rule->use == Rule::Entered && rule->page == RulePage::Electrical; });
    return fields;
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
        for (const RuleRef& rule : electricalFields())
            m_fields.at(groupOf(rule->topic))->layout()->addWidget(new SettingField(bench, *rule));
        connect(m_groups, &Segments::chosen, this, &ElectricalPage::refreshIfShown);
        connect(&bench.document, &Document::checked, this, &ElectricalPage::showFindings);
        connect(m_table, &Table::clicked, this,
                [this](const QModelIndex& index) { focusField(qs(m_table->findingAt(index.row()).field)); });
    }

    void showFinding(const Finding& finding) override {
        m_groups->setCurrent(groupOf(finding.rule->topic));
        refresh();
        Page::showFinding(finding);
    }

private:
    Scene drawing() const {
        switch (m_groups->current()) {
        case SupplyGroup:
            return budgetBars(*project().panel);
        case LinkGroup:
            return linkLevels(project());
        case BacklightGroup:
            return backlightRanges(project());
        default:
            return climateRegions(project());
        }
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
            const bool ofSupplies = f.rule->topic == Topic::Supply || f.rule->topic == Topic::Backlight;
            const bool electrical = f.origin != Origin::Capture && (f.rule->page == RulePage::Electrical || ofSupplies);
            return !electrical || groupOf(f.rule->topic) != m_groups->current() || (!f.basis && !f.value);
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
