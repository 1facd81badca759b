#include "ui/pages/summary/summary_page.hpp"

#include "ui/pages/summary/evidence_list.hpp"
#include "ui/pages/summary/readings_dialog.hpp"
#include "ui/pages/summary/step_strip.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/details_dialog.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/rule_table.hpp"

#include <QMenu>

#include <algorithm>
#include <array>

namespace pb::ui {
namespace {

class SummaryPage : public Page {
public:
    explicit SummaryPage(Workbench& bench)
        : Page(bench, "What lights the module, and what can harm it"),
          m_steps(new StepStrip([this](Step::Kind kind) { goTo(kind); })),
          m_scope(new Segments("Rules shown", {"Essential", "All"})), m_table(new RuleTable("Rules")),
          m_evidence(new EvidenceList(bench)), m_next(paragraph({}, Text::Normal, "muted")),
          m_go(button("Go on", {}, [this] { goOn(); })) {
        addAbove(m_steps);
        addTool(m_scope);
        m_main->addWidget(m_table, 1);

        m_next->setObjectName("Next");
        m_go->setObjectName("Go on");
        QLabel* drop = paragraph("Drop captures or optical readings on the window", Text::Small, "muted");
        drop->setAlignment(Qt::AlignCenter);
        drop->setProperty("role", "drop");
        m_add = button("Add…", "Add a capture or readings", [this] { askWhatToAdd(); });
        m_side->addWidget(label("Next", Text::Title));
        m_side->addWidget(m_next);
        m_side->addLayout(row({m_go, nullptr}));
        m_side->addSpacing(6);
        m_side->addLayout(row({label("Evidence", Text::Title), nullptr, m_add}));
        m_side->addWidget(m_evidence, 100);
        m_side->addWidget(drop);
        m_side->addStretch(1);

        connect(m_scope, &Segments::chosen, this, &SummaryPage::refreshIfShown);
        connect(&bench.document, &Document::checked, this, &SummaryPage::refreshIfShown);
        connect(&bench, &Workbench::themeChanged, this, &SummaryPage::refreshIfShown);
        connect(m_table, &RuleTable::chosen, &bench, &Workbench::findingRequested);
        connect(&bench, &Workbench::evidenceRequested, this, [this](const QString& name) {
            const Report::Piece* judged = m_bench.document.lastReport().piece(name.toStdString());
            if (judged && !judged->findings.empty() && project().piece(judged->name)->kind() == "readings")
                emit m_bench.findingRequested(Finding(judged->findings.front()));
        });
    }

    /// Those that no other page shows: readings of the essential rules.
    void showFinding(const Finding& finding) override {
        if (finding.besidePlan)
            askForReadings(m_bench, this, finding.key());
    }

private:
    void refresh() override {
        m_evidence->refresh();
        const Report& report = m_bench.document.lastReport();
        const auto essential = [&](const RuleRow& row) {
            return std::count(report.essential.begin(), report.essential.end(), row.rule) > 0 || row.gravest().broken();
        };
        m_table->show(report, [&](const RuleRow& row) { return m_scope->current() == 1 || essential(row); });
        if (!m_bench.document.report())
            return;
        const std::vector<RuleRow> rows = ruleRows(report);
        m_scope->segment(0)->setText(QString("Essential %1").arg(report.essential.size()));
        m_scope->segment(1)->setText(QString("All %1").arg(rows.size()));
        const std::vector<Step> steps = stepsOf(project(), report);
        m_steps->show(steps);
        const NextStep next = nextStep(report, steps);
        m_next->setText(qs(next.text));
        m_nextFinding = next.finding ? std::optional(*next.finding) : std::nullopt;
        m_nextStep = next.step;
        m_handOver = !next.finding && steps.at(next.step).advice.empty();
        m_go->setText(next.finding ? "Show it" : m_handOver ? "Open the report" : StepStrip::actionOf(next.step));
    }

    void goOn() {
        if (m_nextFinding)
            emit m_bench.findingRequested(Finding(*m_nextFinding));
        else if (m_handOver)
            emit m_bench.pageRequested("report");
        else
            goTo(m_nextStep);
    }

    void goTo(Step::Kind kind) {
        constexpr std::array pages{"module", "timing", "power", "tree", "captures"};
        if (kind == Step::VideoOnBench)
            askForReadings(m_bench, this, measuredKey(rules::timingClock));
        else if (kind == Step::HandOver)
            askForDetails(m_bench, this);
        else
            emit m_bench.pageRequested(pages.at(kind));
    }

    void askWhatToAdd() {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        menu->addAction("&Captures or a table of optical readings…", this, [this] {
            emit m_bench.filesChosen(askToOpenMany(
                this, "Add evidence",
                "Captures and tables (*.csv *.tsv *.txt *.dat *.vcd *.sr *.bin *.isf *.wfm *.trc);;All files (*)"));
        });
        menu->addAction("&Readings of the essential rules…", this, [this] { askForReadings(m_bench, this); });
        menu->addAction("The running &board", this, [this] { emit m_bench.pageRequested("board"); });
        menu->addAction("&Electrical readings", this, [this] { emit m_bench.pageRequested("electrical"); });
        menu->addAction("&Optical readings", this, [this] { emit m_bench.pageRequested("optical"); });
        menu->popup(m_add->mapToGlobal(m_add->rect().bottomRight()) - QPoint(menu->sizeHint().width(), 0));
    }

    StepStrip* m_steps;
    Segments* m_scope;
    RuleTable* m_table;
    EvidenceList* m_evidence;
    QLabel* m_next;
    QPushButton* m_go;
    QPushButton* m_add;
    std::optional<Finding> m_nextFinding;
    Step::Kind m_nextStep = Step::Module;
    bool m_handOver = false;
};

} // namespace

Page* makeSummaryPage(Workbench& bench) {
    return new SummaryPage(bench);
}

} // namespace pb::ui
