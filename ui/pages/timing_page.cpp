#include "core/link/link_rates.hpp"
#include "ui/pages/page.hpp"
#include "ui/plots/raster_plot.hpp"
#include "ui/plots/totals_plot.hpp"
#include "ui/qt_text.hpp"

#include <QGridLayout>

namespace pb::ui {
namespace {

class TimingPage : public Page {
public:
    explicit TimingPage(Workbench& bench)
        : Page(bench, "Video timing"), m_units(new Segments("Units", {"Whole pixels", "Per link"})),
          m_totalsTitle(label({}, Text::Strong)), m_results(new FactList) {
        auto* hold = new Segments("Hold", {"Hold clock", "Hold rate"});
        hold->setToolTip("What stays the same when a total changes");
        m_units->setToolTip("Datasheets count clocks per link; drivers want whole pixels");
        connect(m_units, &Segments::chosen, this, [this](int index) { m_bench.document.setPerLink(index == 1); });
        connect(hold, &Segments::chosen, this,
                [this](int index) { m_bench.document.setHold(index == 0 ? Hold::Clock : Hold::Rate); });
        addTool(m_units);
        addTool(hold);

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

        for (const char* key : {"timing.clock", "timing.rate", "timing.htotal", "timing.vtotal"})
            addField(key);
        addPorches();
        addField("link.spread");
        addField("link.spread_rate");
        addField("timing.hsync_polarity");
        addField("timing.vsync_polarity");
        m_side->addStretch();
    }

private:
    void addPorches() {
        auto* grid = new QGridLayout;
        grid->setSpacing(4);
        const std::array parts{"front", "sync", "back"};
        for (int line = 1; line <= 2; ++line) {
            grid->addWidget(label(line == 1 ? "Line" : "Frame"), line, 0);
            for (int i = 0; i < 3; ++i) {
                if (line == 1)
                    grid->addWidget(label(parts.at(i), Text::Small, "muted"), 0, i + 1, Qt::AlignRight);
                grid->addWidget(new SettingField(m_bench,
                                                 std::string(line == 1 ? "timing.h" : "timing.v") + parts.at(i),
                                                 SettingField::Look::Compact),
                                line, i + 1);
            }
        }
        grid->setColumnMinimumWidth(0, 60);
        m_side->addLayout(grid);
    }

    void refresh() override {
        const Timing& timing = project().setup.timing;
        const LinkRates rates = ratesOf(project().sent(), timing.clock);
        const QString noun = qs(project().panel->link.linkNoun());
        m_units->segment(1)->setText("Per " + noun);
        const bool holdsClock = m_bench.document.hold() == Hold::Clock;
        m_totalsTitle->setText("Legal totals at " + rounded(holdsClock
                                                                ? timing.clock.si() / m_bench.document.displayDivisor()
                                                                : timing.frameRate(),
                                                            Dimension::Frequency));
        m_results->show({{"Frame rate", rounded(timing.frameRate(), Dimension::Frequency)},
                         {"Line rate", rounded(timing.lineRate(), Dimension::Frequency)},
                         {"Clock per " + noun, rounded(rates.linkClock, Dimension::Frequency)},
                         {"Lane rate", qs(rates.laneRateText())},
                         {"Bit time", rounded(rates.bitTime(), Dimension::Time)},
                         {"Blanking", rounded(timing.blankingShare(), Dimension::Ratio, 1)}});
    }

    Segments* m_units;
    QLabel* m_totalsTitle;
    FactList* m_results;
};

} // namespace

Page* makeTimingPage(Workbench& bench) {
    return new TimingPage(bench);
}

} // namespace pb::ui
