#include "ui/pages/timing/timing_page.hpp"

#include "core/links/link_rates.hpp"
#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/timing/raster_plot.hpp"
#include "ui/pages/timing/solver_view.hpp"
#include "ui/pages/timing/totals_plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/fact_list.hpp"

#include <QGridLayout>

namespace pb::ui {
namespace {

class TimingPage : public Page {
public:
    explicit TimingPage(Workbench& bench)
        : Page(bench, "Video timing"), m_units(new Segments("Units", {"Whole pixels", "Per link"})),
          m_totalsTitle(label({}, Text::Strong)), m_results(new FactList),
          m_views(new Segments("Timing view", {"Values", "Solver"})), m_values(new QWidget),
          m_solver(new SolverView(bench)), m_reach(bench.workers) {
        auto* hold = new Segments("Hold", {"Hold clock", "Hold rate"});
        hold->setToolTip("What stays the same when a total changes");
        m_units->setToolTip("Datasheets count clocks per link; drivers want whole pixels");
        connect(m_units, &Segments::chosen, this, [this](int index) { m_bench.document.setPerLink(index == 1); });
        connect(hold, &Segments::chosen, this,
                [this](int index) { m_bench.document.setHold(index == 0 ? Hold::Clock : Hold::Rate); });
        addTool(m_units);
        addTool(forEditing(hold));
        connect(&bench, &Workbench::themeChanged, this, &TimingPage::refreshIfShown);
        connect(&bench.document, &Document::checked, this, &TimingPage::markResults);

        m_main->addWidget(new RasterPlot(bench, true), 4);
        m_main->addWidget(new RasterPlot(bench, false), 4);
        auto* lower = new QGridLayout;
        lower->setHorizontalSpacing(28);
        lower->addWidget(m_totalsTitle, 0, 0);
        lower->addWidget(new TotalsPlot(bench), 1, 0);
        lower->addWidget(label("Result", Text::Strong), 0, 1);
        lower->addWidget(m_results, 1, 1);
        lower->setColumnStretch(0, 3);
        lower->setColumnStretch(1, 2);
        lower->setRowStretch(1, 1);
        m_main->addLayout(lower, 7);

        buildSide();
    }

    void focusField(const QString& key) override {
        showSolver(false);
        Page::focusField(key);
    }

private:
    void buildSide() {
        m_side->addWidget(m_views);
        m_side->addWidget(m_values);
        m_side->addWidget(m_solver, 100);
        m_side->addStretch(1);
        QVBoxLayout* fields = column(m_values, 0, 7);
        for (const Rule* rule : {&rules::timingClock, &rules::timingRate, &rules::timingHtotal, &rules::timingVtotal})
            fields->addWidget(m_ranged[rule->key] = new SettingField(m_bench, *rule));
        fields->addLayout(porchFields());
        fields->addWidget(m_pll = new SettingField(m_bench, sourcePllKey));
        fields->addWidget(m_dsiLanes = new SettingField(m_bench, dsiLanesKey));
        fields->addWidget(new SettingField(m_bench, rules::linkSpread));
        fields->addWidget(new SettingField(m_bench, rules::linkSpreadRate));
        for (const char* key : {"timing.hsync_polarity", "timing.vsync_polarity"})
            fields->addWidget(new SettingField(m_bench, key));
        connect(m_views, &Segments::chosen, this, [this](int index) { showSolver(index == 1); });
        showSolver(false);
    }

    void showSolver(bool solver) {
        m_views->setCurrent(solver ? 1 : 0);
        m_values->setVisible(!solver);
        m_solver->setVisible(solver);
    }

    /// What is reachable depends on module and source, not on the timing, so a drag does not search again.
    void findReach() {
        Project basis = project();
        const Setup& setup = project().setup;
        basis.setup = {.mapping = setup.mapping,
                       .source = setup.source,
                       .sourcePll = setup.sourcePll,
                       .dsiLanes = setup.dsiLanes,
                       .values = setup.values};
        if (std::exchange(m_reachBasis, basis) == basis)
            return;
        const auto showReach = [this](const Reach& reach) {
            for (const auto& [key, field] : m_ranged)
                field->setReachable(reach.contains(key) ? std::optional(reach.at(key)) : std::nullopt);
        };
        showReach({});
        m_reach.start({}, [showReach, snapshot = project()](const Job& job) {
            return [showReach, reach = reachOf(snapshot, job)] { showReach(reach); };
        });
    }

    QGridLayout* porchFields() {
        auto* grid = new QGridLayout;
        grid->setSpacing(4);
        const std::array parts{"front", "sync", "back"};
        for (int line = 1; line <= 2; ++line) {
            grid->addWidget(label(line == 1 ? "Line" : "Frame"), line, 0);
            for (int i = 0; i < 3; ++i) {
                if (line == 1)
                    grid->addWidget(label(parts.at(i), Text::Small, "muted"), 0, i + 1, Qt::AlignRight);
                grid->addWidget(
                    new SettingField(m_bench, porches.at(3 * (line - 1) + i).rule, SettingField::Look::Compact), line,
                    i + 1);
            }
        }
        grid->setColumnMinimumWidth(0, 60);
        return grid;
    }

    void refresh() override {
        const Source* source = project().setup.source.get();
        // An audience sees the solver where a source makes the timing hard to find, and no fields.
        m_sideCard->setVisible(!m_bench.presenting || source);
        m_views->setVisible(!m_bench.presenting);
        if (std::exchange(m_presenting, m_bench.presenting) != m_bench.presenting || m_presenting)
            showSolver(m_presenting);
        m_pll->setVisible(source && source->clock.kind == ClockTree::Divided);
        m_dsiLanes->setVisible(source && source->limit("dsi_clock") && findSetting(*project().panel, dsiLanesKey));
        findReach();
        const Timing timing = project().achieved();
        const LinkRates rates = ratesOf(project().sent(), timing.clock);
        const QString noun = qs(project().panel->link.linkNoun());
        m_units->segment(1)->setText("Per " + noun);
        const bool holdsClock = m_bench.document.hold() == Hold::Clock;
        m_totalsTitle->setText("Legal totals at " + rounded(holdsClock
                                                                ? timing.clock.si() / m_bench.document.displayDivisor()
                                                                : timing.frameRate(),
                                                            Dimension::Frequency));
        FactList::Facts facts{
            {source ? "Achieved clock" : "Pixel clock", rounded(timing.clock.si(), Dimension::Frequency)},
            {"Frame rate", rounded(timing.frameRate(), Dimension::Frequency)},
            {"Line rate", rounded(timing.lineRate(), Dimension::Frequency)},
            {"Blanking", rounded(timing.blankingShare(), Dimension::Ratio, 1)}};
        const LinkType& type = project().panel->link.type();
        for (const auto& [title, value] : type.figures(project()))
            facts.insert(facts.end() - 1, {qs(title), qs(value)});
        if (type.facts().carrier == Carrier::Pairs)
            facts.insert(facts.end() - 1, {{"Clock per " + noun, rounded(rates.linkClock, Dimension::Frequency)},
                                           {"Lane rate", qs(rates.laneRateText())}});
        m_units->setVisible(type.facts().mostLinks > 1);
        m_results->show(facts);
        markResults();
    }

    void markResults() {
        int line = 0;
        for (const Rule* rule : {&rules::timingClock, &rules::timingRate}) {
            const Finding* finding = m_bench.document.lastReport().find(*rule, false);
            m_results->mark(line++, finding && finding->broken() ? toneOf(finding->status) : "");
        }
    }

    Segments* m_units;
    QLabel* m_totalsTitle;
    FactList* m_results;
    Segments* m_views;
    QWidget* m_values;
    SolverView* m_solver;
    std::map<std::string_view, SettingField*> m_ranged;
    SettingField* m_pll = nullptr;
    SettingField* m_dsiLanes = nullptr;
    Project m_reachBasis;
    bool m_presenting = false;
    JobSlot m_reach;
};

} // namespace

Page* makeTimingPage(Workbench& bench) {
    return new TimingPage(bench);
}

} // namespace pb::ui
