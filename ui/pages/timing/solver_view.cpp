#include "ui/pages/timing/solver_view.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/two_line_items.hpp"

#include <QtWidgets>

namespace pb::ui {

namespace {

enum SolverChoice { ForRate, ForClock, ForLowestClock, ForMostMargin, ForNearest };

} // namespace

SolverView::SolverView(Workbench& bench)
    : m_bench(bench), m_goal(new ChoiceBox("Goal")), m_value(new QLineEdit("60 Hz")), m_remark(paragraph({})),
      m_list(new QListWidget), m_job(bench.workers) {
    m_goal->addItems({"For a rate", "For a fixed clock", "Lowest clock", "Most centred", "Nearest to this"});
    m_value->setObjectName("Solver value");
    m_value->setAccessibleName("Rate or clock to solve for");
    m_value->setAlignment(Qt::AlignRight);
    m_value->setPlaceholderText("any rate");
    m_value->setMaximumWidth(scaled(110));
    m_list->setObjectName("Solutions");
    m_list->setAccessibleName("Solutions");
    m_list->setMinimumHeight(scaled(200));
    useTwoLineItems(m_list);
    QVBoxLayout* layout = column(this);
    QHBoxLayout* top = row({m_goal, m_value});
    top->setStretch(0, 1);
    layout->addLayout(top);
    layout->addWidget(m_remark);
    layout->addWidget(m_list, 1);
    connect(m_goal, &QComboBox::activated, this, [this](int goal) {
        const QHash<int, QString> usual{
            {ForRate, "60 Hz"},
            {ForClock, shown(m_bench.document.project().achieved().clock.si(), Dimension::Frequency)}};
        m_value->setText(usual.value(goal));
        search();
    });
    connect(m_value, &QLineEdit::textEdited, this, &SolverView::search);
    connect(m_list, &QListWidget::itemClicked, this, [this] { apply(m_list->currentRow()); });
    connect(m_list, &QListWidget::itemActivated, this, [this] { apply(m_list->currentRow()); });
    // The list stays as it is while its entries are being tried.
    connect(&bench.document, &Document::changed, this, [this] {
        if (isVisible() && !m_applying)
            search();
    });
}

void SolverView::showEvent(QShowEvent* /*event*/) {
    search();
}

TimingRequest SolverView::request() const {
    const int choice = m_goal->currentIndex();
    constexpr std::array goals{Goal::Nearest, Goal::Nearest, Goal::LowestClock, Goal::MostMargin, Goal::Nearest};
    TimingRequest result{.goal = goals.at(choice)};
    if (choice > ForClock && m_value->text().trimmed().isEmpty())
        return result;
    Project trial = m_bench.document.project();
    const Setting setting = settingOf(*trial.panel, choice == ForClock ? rules::timingClock : rules::timingRate);
    const Setting::Value value = setting.parse(m_value->text().toStdString());
    assign(trial, setting, value);
    if (choice == ForClock)
        result.clock = trial.setup.timing.clock;
    else
        result.rate = value;
    return result;
}

void SolverView::search() {
    m_job.stop();
    m_solutions.clear();
    m_list->clear();
    try {
        m_job.start({}, [this, wanted = request(), snapshot = m_bench.document.project()](const Job& job) {
            return [this, found = solve({&snapshot, 1}, wanted, job)] { present(found); };
        });
    } catch (const InputError& error) {
        m_remark->setText(qs(capitalised(error.what())));
        setTone(m_remark, "bad");
    }
}

void SolverView::present(const Solutions& found) {
    m_solutions = found.nearest ? std::vector{*found.nearest} : found.best;
    setTone(m_remark, found.best.empty() ? "warn" : "muted");
    if (found.best.empty())
        m_remark->setText("No timing is legal. " + qs(join(found.collisions, " ")) +
                          (found.nearest ? "\n\nThe nearest that is:" : ""));
    else
        m_remark->setText(QString("Legal for %1. Click one to use it.")
                              .arg(m_bench.document.setup().source ? "module and source" : "the module"));
    for (const auto& [timing, centring] : m_solutions)
        (new QListWidgetItem(QString("%1 × %2  ·  %3")
                                 .arg(timing.h.total())
                                 .arg(timing.v.total())
                                 .arg(rounded(timing.frameRate(), Dimension::Frequency)),
                             m_list))
            ->setStatusTip(QString("%1 · %2 % centred")
                               .arg(shown(timing.clock.si(), Dimension::Frequency))
                               .arg(qRound(centring * 100)));
}

void SolverView::apply(int index) {
    if (index < 0 || index >= std::ssize(m_solutions))
        return;
    const QScopedValueRollback applying(m_applying, true);
    m_bench.document.edit("Use a solution",
                          [&](Project& project) { project.setup.timing = m_solutions[index].timing; });
}

} // namespace pb::ui
