#include "ui/pages/electrical/electrical_page.hpp"

#include "core/links/link_types.hpp"
#include "core/model/readings.hpp"
#include "core/rules/rules.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/electrical/bench_diagrams.hpp"
#include "ui/pages/page.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rule_table.hpp"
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
          m_table(new RuleTable("Electrical findings")) {
        addTool(m_groups);
        forEditing(m_sideCard);

        m_main->addWidget(m_diagram, 1);
        m_main->addWidget(m_table, 1);

        for (QWidget*& fields : m_fields) {
            column(fields = new QWidget, 0, 9);
            m_side->addWidget(fields);
        }
        m_side->addStretch();
        for (const RuleRef& rule : electricalFields()) {
            const ElectricalGroup group = groupOf(rule->topic);
            QLayout* fields = m_fields.at(group)->layout();
            if (rule->use != Rule::Entered && fields->isEmpty())
                fields->addWidget(label("As planned", Text::Title));
            if (rule->use == Rule::Entered && !m_measured.at(group)) {
                fields->addWidget(m_measured.at(group) = label("As measured", Text::Title));
                for (const RuleRef& essential : essentialRules())
                    if (group == SupplyGroup && essential->topic == Topic::Supply)
                        fields->addWidget(new SettingField(bench, measuredKey(*essential)));
            }
            fields->addWidget(new SettingField(bench, *rule));
        }
        connect(m_groups, &Segments::chosen, this, &ElectricalPage::refreshIfShown);
        connect(&bench.document, &Document::checked, this, &ElectricalPage::showFindings);
        connect(m_table, &RuleTable::chosen, this, [this](const Finding& finding) {
            if (finding.besidePlan)
                emit m_bench.findingRequested(finding);
            else
                focusField(qs(finding.field));
        });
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
        const std::vector<Setting> readings = electricalReadings(*project().panel);
        m_measured.at(group)->setVisible(group == SupplyGroup ||
                                         std::any_of(readings.begin(), readings.end(), [group](const Setting& reading) {
                                             return groupOf(reading.topic) == group;
                                         }));
        m_diagram->rebuild();
        showFindings();
    }

    void showFindings() {
        if (!isVisible() || !m_bench.document.report())
            return;
        m_table->show(*m_bench.document.report(), [this](const RuleRow& row) {
            const bool ofSupplies = row.rule->topic == Topic::Supply || row.rule->topic == Topic::Backlight;
            return (row.rule->page == RulePage::Electrical || ofSupplies) &&
                   groupOf(row.rule->topic) == m_groups->current();
        });
    }

    Segments* m_groups;
    Diagram* m_diagram;
    RuleTable* m_table;
    std::array<QWidget*, 4> m_fields{};
    std::array<QLabel*, 4> m_measured{}; ///< The heading of each group's readings.
};

} // namespace

Page* makeElectricalPage(Workbench& bench) {
    return new ElectricalPage(bench);
}

} // namespace pb::ui
