#include "ui/pages/connector/compare_dialog.hpp"

#include "core/base/text.hpp"
#include "core/checks/compare.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/library_model.hpp"
#include "ui/widgets/table.hpp"
#include "ui/widgets/two_line_items.hpp"

#include <QtWidgets>

namespace pb::ui {

namespace {

class CompareDialog : public QDialog {
public:
    CompareDialog(Workbench& bench, QWidget* parent, const QString& module, const QString& preface)
        : QDialog(parent), m_bench(bench), m_modules(new QListView), m_others(new LibraryFilter(bench, this)),
          m_verdict(paragraph({}, Text::Title)), m_danger(paragraph({}, Text::Normal, "bad")),
          m_table(new Table("Differences", {"", "This board", "Module"}, 2)), m_common(paragraph({})),
          m_use(button(
              "Use this timing and sequence", {}, [this] { use(); }, "primary")),
          m_job(bench.workers) {
        setWindowTitle("Can it go on the board for " + qs(bench.document.panel().id) + "?");
        setAttribute(Qt::WA_DeleteOnClose);
        m_modules->setObjectName("Other modules");
        m_modules->setAccessibleName("Other modules");
        m_modules->setSelectionMode(QAbstractItemView::ExtendedSelection);
        m_modules->setFixedWidth(scaled(270));
        useTwoLineItems(m_modules);
        m_others->setTest([id = bench.document.panel().id](const Panel& panel) { return panel.id != id; });
        m_modules->setModel(m_others);
        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(18, 18, 18, 18);
        grid->setSpacing(10);
        grid->addWidget(m_modules, 0, 0, 4, 1);
        grid->addWidget(label("Ctrl+click adds modules to the common setup.", Text::Small, "muted"), 4, 0);
        QVBoxLayout* head = column(nullptr);
        if (!preface.isEmpty())
            head->addWidget(paragraph(preface, Text::Normal, "muted"));
        head->addWidget(m_verdict);
        grid->addLayout(head, 0, 1);
        int line = 1;
        for (QWidget* widget : std::initializer_list<QWidget*>{m_danger, m_table, m_common})
            grid->addWidget(widget, line++, 1);
        grid->addLayout(row({nullptr, button("Close", {}, [this] { reject(); }), m_use}), 4, 1);
        grid->setRowStretch(2, 1);
        m_use->setEnabled(false);
        connect(m_modules->selectionModel(), &QItemSelectionModel::selectionChanged, this, &CompareDialog::update);
        m_modules->setCurrentIndex(module.isEmpty() ? m_others->index(0, 0) : m_others->find(module.toStdString()));
        resize(QSize(scaled(1060), scaled(640)).boundedTo(parent->window()->size() - QSize(40, 60)));
        open();
    }

private:
    void update() {
        if (!m_modules->currentIndex().isValid())
            return;
        std::vector<Project> projects{m_bench.document.project()};
        for (const QModelIndex& index : m_modules->selectionModel()->selectedIndexes())
            projects.push_back({m_others->panel(index), projects.front().setup});
        m_use->setEnabled(false);
        m_job.start({}, [this, projects, module = m_others->panel(m_modules->currentIndex())](const Job& job) {
            const bool unfit = std::any_of(projects.begin() + 1, projects.end(), [&](const Project& other) {
                return compare(projects.front(), other.panel).needsOtherHardware();
            });
            return [this, module, unfit, count = projects.size(), comparison = compare(projects.front(), module),
                    common = commonSetup(projects, {}, job)] {
                showDifferences(*module, comparison);
                showCommon(count, common, unfit);
            };
        });
    }

    void showDifferences(const Panel& module, const Comparison& comparison) {
        QStringList dangers;
        for (const Finding* finding : comparison.report.byGravity())
            if (finding->absolute && finding->broken())
                dangers << qs(finding->message());
        const Verdict verdict = comparison.report.verdict();
        const QString outcome = verdict.passes() ? qs(midSentence(verdict.outcome())) : "not as the board is";
        m_verdict->setText(qs(module.id) + ": " + (dangers.isEmpty() ? outcome : "do not connect it"));
        setTone(m_verdict, verdict.status() == Status::Pass ? "good" : verdict.passes() ? "warn" : "bad");
        setTone(m_danger, dangers.isEmpty() ? "warn" : "bad");
        if (!verdict.missing.empty())
            dangers << qs(capitalised(verdict.gaps()) + ". " + verdict.remedy());
        m_danger->setText(dangers.join('\n'));
        m_danger->setVisible(!dangers.isEmpty());
        m_table->setHeading(2, qs(module.id));
        Table::Rows rows;
        for (const Difference& each : comparison.differences)
            rows.push_back(
                {{qs(each.topic) + (each.destructive ? " (destructive)" : ""), qs(each.board), qs(each.module)},
                 each.status});
        m_table->setRows(rows);
    }

    void showCommon(std::size_t count, const CommonSetup& common, bool unfit) {
        m_found = common;
        m_use->setVisible(!unfit);
        if (unfit)
            return m_common->setText("No timing and no power sequence makes it fit: the board itself must change.");
        QStringList times;
        for (const Interval interval : intervals)
            times << (common.power ? shown((*common.power)[interval].si(), Dimension::Time) : "");
        m_common->setText(
            QString("One timing for %1: %2\nOne power sequence: %3\nSupply, pins and backlight are not part of this.")
                .arg(count == 2 ? "both" : "all " + QString::number(count))
                .arg(common.timing.best.empty() ? "none. " + qs(join(common.timing.collisions, " "))
                                                : qs(describe(common.timing.best.front().timing)) + ".",
                     common.power ? times.join(", ") + "." : "none. " + qs(join(common.powerCollisions, " "))));
        m_use->setEnabled(common.power && !common.timing.best.empty());
    }

    void use() {
        m_bench.document.edit("Use a common setup", [this](Project& project) {
            project.setup.timing = m_found.timing.best.front().timing;
            project.setup.power = m_found.power.value();
        });
        accept();
    }

    Workbench& m_bench;
    QListView* m_modules;
    LibraryFilter* m_others;
    QLabel* m_verdict;
    QLabel* m_danger;
    Table* m_table;
    QLabel* m_common;
    QPushButton* m_use;

    CommonSetup m_found;
    JobSlot m_job;
};

} // namespace

QDialog* showComparison(Workbench& bench, QWidget* parent, const QString& module, const QString& preface) {
    return new CompareDialog(bench, parent, module, preface);
}

} // namespace pb::ui
