#include "ui/pages/module/module_page.hpp"

#include "core/model/link_type.hpp"
#include "core/rules/rules.hpp"
#include "ui/editor/editor_starts.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/module/label_box.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/module_list.hpp"

#include <QGridLayout>
#include <QMenu>
#include <QScrollArea>

namespace pb::ui {
namespace {

QString sourceText(Basis basis, const std::string& section) {
    const QString reference = qs(referenceOf(section));
    return basis == Basis::Datasheet ? reference
                                     : (qs(nameOf(basis)) + (basis == Basis::Assumed ? "" : " " + reference));
}

class ModulePage : public Page {
public:
    explicit ModulePage(Workbench& bench)
        : Page(bench, {}), m_origin(label({}, Text::Small, "muted")),
          m_use(button(
              "Use this module", "Start a plan for it, at its typical values",
              [this] { m_bench.pickModule(m_shown->id); }, "primary")),
          m_ownTools(new QWidget) {
        m_ownTools->setLayout(row(
            {forEditing(button("Edit…", "Correct this module; your version is saved in your own folder",
                               [this] { editPanel(m_bench, this); })),
             forEditing(button("Copy…", "Start another module from this one", [this] { copyPanel(m_bench, this); }))}));
        addTool(m_ownTools);
        addTool(m_use);
        m_main->addWidget(m_origin);
        auto* content = new QWidget;
        m_body = column(content, 0, 10);
        m_body->setContentsMargins(0, 0, 8, 0);
        QScrollArea* area = scrolling(content);
        area->setFocusPolicy(Qt::TabFocus);
        area->setAccessibleName("Module facts");
        m_main->addWidget(area, 1);
        auto* add = button(
            "Add…", "Draft a module from its datasheet, or start one by hand", [this] { askHowToAdd(); }, "fix");
        m_side->addLayout(row({label("Modules", Text::Strong), nullptr, forEditing(add)}));
        auto* list = new ModuleList(bench);
        const auto preview = [this](const QString& id) {
            m_previewed = id.toStdString();
            refreshIfShown();
        };
        connect(list, &ModuleList::highlighted, this, preview);
        connect(list, &ModuleList::picked, this, preview);
        m_side->addWidget(list, 1);
        m_side->addWidget(forEditing(makeLabelBox(bench, preview)));
    }

private:
    void askHowToAdd() {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        addNewModuleActions(*menu, m_bench, this);
        menu->popup(mapToGlobal(QPoint(width() - scaled(290), scaled(44))));
    }

    void refresh() override {
        if (std::exchange(m_inUse, project().panel->id) != project().panel->id)
            m_previewed.clear();
        const Library::Entry* other = m_previewed == m_inUse ? nullptr : m_bench.library.find(m_previewed);
        m_use->setVisible(other != nullptr);
        m_ownTools->setVisible(!other);
        if (const auto wanted = other ? other->panel : project().panel; std::exchange(m_shown, wanted) == wanted)
            return;
        const Panel& panel = *m_shown;
        m_title->setText(qs(panel.maker + " " + panel.id).trimmed());
        m_origin->setText(qs(panel.datasheet));
        setTone(m_origin, panel.displayBasis >= Basis::Driver ? "warn" : "muted");
        clearLayout(m_body);
        addTiles(panel);
        addRemarks("Key figures", panel.figures, true);
        addLink(panel);
        addAssumed(panel);
        addRemarks("Dimensions and weight", panel.mechanics, true);
        addRemarks("Errata: where the source is damaged, silent or at odds with itself", panel.errata, false);
        addRemarks("Reliability and mechanical tests", panel.tests, true);
        m_body->addStretch(1);
    }

    void addTiles(const Panel& panel) {
        const auto range = [&](const Rule& rule) {
            const Limit* limit = panel.limit(rule);
            if (!limit || (!limit->bounded() && !limit->none))
                return QString("limit not known");
            return qs(describe(panel.bands(rule), rule.dimension)) +
                   (limit->basis != Basis::Datasheet ? ", " + qs(nameOf(limit->basis)) : "");
        };
        const auto typical = [&](const Rule& rule) {
            const Limit* limit = nearestBand(panel.bands(rule), 60);
            return limit && limit->typ ? shown(*limit->typ, rule.dimension) : QString("–");
        };
        const QString area = panel.activeWidth == 0 ? "active area not known"
                                                    : qs(formatNumber(panel.activeWidth * 1000, 1) + " × " +
                                                         formatNumber(panel.activeHeight * 1000, 1) + " mm");
        const QString mapping = !panel.mappingKnown ? "depth not known"
                                : panel.strap       ? qs(panel.strap->high.name) + " or " + qs(panel.strap->low.name)
                                                    : qs(panel.link.mapping.name);
        const std::array<std::array<QString, 3>, 5> tiles{
            {{"Pixels", QString("%1×%2").arg(panel.width).arg(panel.height), area},
             {"Link", qs(panel.link.summary()), mapping},
             {"Pixel clock", typical(rules::timingClock), range(rules::timingClock)},
             {"Frame rate", typical(rules::timingRate), range(rules::timingRate)},
             {"Supply", typical(rules::supplyVoltage), range(rules::supplyVoltage)}}};
        QHBoxLayout* strip = row({});
        for (const auto& [name, value, detail] : tiles) {
            auto* tile = new QFrame;
            tile->setProperty("role", "segments");
            QVBoxLayout* lines = column(tile, 10, 2);
            lines->addWidget(label(name, Text::Small, "muted"));
            lines->addWidget(paragraph(value, Text::Title));
            lines->addWidget(paragraph(detail, Text::Small, "muted"));
            lines->addStretch();
            strip->addWidget(tile, 1);
        }
        m_body->addLayout(strip);
    }

    void addLink(const Panel& panel) {
        const LinkFacts& facts = panel.link.type().facts();
        std::vector<Remark> remarks;
        for (const Need& need : facts.needs) {
            if (const Needed* needed = panel.needed(*need.rule)) {
                const std::string choice = needed->choice ? need.choices.at(*needed->choice) : "any";
                remarks.push_back({std::string(need.rule->title),
                                   need.latches && needed->choice ? "read on the " + choice + " edge" : choice,
                                   panel.linkSection, needed->basis});
            }
        }
        for (const RuleRef& rule : facts.rules)
            if (const Limit* limit = panel.limit(*rule); limit && limit->bounded())
                remarks.push_back(
                    {std::string(rule->title), describe({limit, 1}, rule->dimension), limit->section, limit->basis});
        addRemarks("What the link needs", remarks, true);
        if (!facts.unmodelled.empty())
            m_body->addWidget(paragraph(qs(facts.unmodelled), Text::Small, "muted"));
    }

    void addAssumed(const Panel& panel) {
        std::vector<Remark> assumed;
        for (const RuleRef& each : rulesOf(panel)) {
            const Rule& rule = *each;
            const Limit* limit = panel.limit(rule);
            if (!limit || !limit->bounded() || limit->basis != Basis::Assumed)
                continue;
            std::string text = describe(panel.bands(rule), rule.dimension);
            if (limit->min && limit->min->basis != Basis::Assumed)
                text += "; only the minimum is from " + referenceOf(limit->section);
            assumed.push_back({limit->symbol + "  " + std::string(rule.title), text, {}, Basis::Assumed});
        }
        if (panel.linkBasis == Basis::Assumed)
            assumed.push_back({"Link and mapping",
                               panel.link.summary() + ", " + std::string(panel.link.mapping.name),
                               {},
                               Basis::Assumed});
        addRemarks("Assumed limits: not the maker's, so breaking one only warns", assumed, true);
    }

    void addRemarks(const QString& heading, const std::vector<Remark>& remarks, bool markAssumed) {
        if (remarks.empty())
            return;
        m_body->addSpacing(4);
        m_body->addWidget(label(heading, Text::Strong));
        auto* grid = new QGridLayout;
        grid->setHorizontalSpacing(16);
        grid->setVerticalSpacing(6);
        grid->setColumnStretch(1, 1);
        for (const Remark& remark : remarks) {
            const int line = grid->rowCount();
            const bool assumed = markAssumed && remark.basis == Basis::Assumed;
            QLabel* name = paragraph(qs(remark.name).trimmed(), Text::Normal, "muted");
            QLabel* text = paragraph(qs(remark.text));
            name->setFixedWidth(scaled(180));
            text->setTextInteractionFlags(Qt::TextSelectableByMouse);
            QLabel* source = label(sourceText(markAssumed ? remark.basis : Basis::Datasheet, remark.section),
                                   Text::Normal, assumed ? "warn" : "muted");
            for (QLabel* cell : {name, text, source})
                cell->setAlignment(Qt::AlignTop | (cell == source ? Qt::AlignRight : Qt::AlignLeft));
            grid->addWidget(name, line, 0);
            grid->addWidget(text, line, 1);
            grid->addWidget(source, line, 2);
        }
        m_body->addLayout(grid);
    }

    QLabel* m_origin;
    QPushButton* m_use;
    QWidget* m_ownTools;
    std::string m_inUse;
    std::string m_previewed;
    QVBoxLayout* m_body;
    std::shared_ptr<const Panel> m_shown;
};

} // namespace

Page* makeModulePage(Workbench& bench) {
    return new ModulePage(bench);
}

} // namespace pb::ui
