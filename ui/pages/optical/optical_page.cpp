#include "ui/pages/optical/optical_page.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/checks/evidence_checks.hpp"
#include "core/model/readings.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/optical/optical_diagrams.hpp"
#include "ui/pages/page.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/pattern_screen.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <algorithm>
#include <utility>

namespace pb::ui {

namespace {

class OpticalPage : public Page {
public:
    explicit OpticalPage(Workbench& bench)
        : Page(bench, {}), m_steps(new QListWidget), m_instruction(paragraph({}, Text::Normal, "muted")),
          m_problem(paragraph({}, Text::Normal, "bad")), m_conditions(paragraph({}, Text::Small, "muted")),
          m_entries(new QGridLayout), m_results(new Table("Optical findings", {"", "Rule"}, 1)),
          m_diagram(new Diagram(bench, "Optical diagram",
                                [this](QSize size) {
                                    return step() ? measuringPoints(project(), *step(), size)
                                                  : chromaticityDiagram(project(), size);
                                })),
          m_fullScreen(button(
              "Full screen…", "Show this pattern with its points on the module", [this] { showFullScreen(); },
              "primary")) {
        addTool(button("Paste", "Take a column of this step's readings, or a whole table, from the clipboard",
                       [this] { takeText(QGuiApplication::clipboard()->text()); }));
        addTool(button("Open…", "Read a CSV file of readings", [this] {
            if (const QString file =
                    askToOpen(this, "Open optical readings", "Tables (*.csv *.tsv *.txt);;All files (*)");
                !file.isEmpty())
                takeFile(file);
        }));
        addTool(m_fullScreen);
        m_entries->setSpacing(4);
        m_results->setHeaderHidden(true);
        auto* entries = new QWidget;
        QVBoxLayout* centred = column(entries);
        centred->addStretch();
        centred->addLayout(m_entries);
        centred->addStretch();
        m_entryArea = scrolling(entries);
        m_middle = row({m_diagram, m_entryArea, m_results});
        m_middle->setSpacing(16);
        m_main->addWidget(m_instruction);
        m_main->addLayout(m_middle, 1);
        m_main->addWidget(m_problem);
        m_steps->setObjectName("Steps");
        m_steps->setAccessibleName("Steps");
        m_steps->setMinimumHeight(scaled(290));
        m_side->addWidget(m_steps, 1);
        m_side->addWidget(label("Test conditions", Text::Strong));
        m_side->addWidget(m_conditions);
        connect(m_steps, &QListWidget::currentRowChanged, this, &OpticalPage::showStep);
        connect(&bench.document, &Document::checked, this, &OpticalPage::showResults);
    }

    void focusField(const QString& key) override {
        const std::string field = key.toStdString();
        const auto found =
            std::find_if(m_plan.begin(), m_plan.end(), [&](const OpticalStep& each) { return each.answers(field); });
        if (found == m_plan.end())
            return;
        m_steps->setCurrentRow(static_cast<int>(found - m_plan.begin()));
        Page::focusField(findSetting(*m_shown, field) ? key : qs(found->keys.front()));
    }

    bool wants(const QString& file) const override {
        const QFileInfo info(file);
        try {
            return QStringList{"csv", "tsv", "txt"}.contains(info.suffix().toLower()) &&
                   std::cmp_less_equal(info.size(), limits::readingsBytes) &&
                   (isVisible() || looksLikeOpticalReadings(readText(toPath(file), limits::readingsBytes)));
        } catch (const InputError&) {
            return false;
        }
    }

    void takeFiles(const QStringList& files) override {
        QStringList problems;
        for (const QString& file : files) {
            takeFile(file);
            problems << m_problem->text();
        }
        problems.removeAll({});
        m_problem->setText(problems.join('\n'));
    }

    bool takeText(const QString& text) override {
        take([&] { return text.left(limits::readingsBytes).toStdString(); }, "The pasted text", step());
        return true;
    }

private:
    /// Null on the results.
    const OpticalStep* step() const {
        return m_steps->currentRow() >= 0 && m_steps->currentRow() < std::ssize(m_plan) ? &m_plan[m_steps->currentRow()]
                                                                                        : nullptr;
    }

    void takeFile(const QString& file) {
        refresh();
        if (take([&] { return readText(toPath(file), limits::readingsBytes); }, file, nullptr))
            m_steps->setCurrentRow(m_steps->count() - 1);
    }

    bool take(const std::function<std::string()>& text, const QString& name, const OpticalStep* forStep) {
        OpticalTable table;
        const std::string origin = QFileInfo(name).fileName().toStdString();
        const QString problem = m_bench.document.edit("Optical readings", [&](Project& next) {
            table = readOpticalTable(next, text(), name.toStdString(), forStep);
            if (table.readings.values.empty())
                requireJudged({}, *next.panel, origin, table.notes);
            // One step's column is a quicker way to type it.
            if (forStep)
                for (const auto& [key, value] : table.readings.values)
                    putReading(next, key, value);
            else
                addEvidence(next,
                            {.name = origin, .origin = origin, .time = {}, .module = {}, .readings = table.readings});
        });
        m_problem->setText(problem);
        if (!problem.isEmpty())
            return false;
        const QString took = "Took " + qs(counted(table.readings.values.size(), "reading")) + ". ";
        const bool judged = checkOptics(project()).judgedAnything();
        if (table.notes.empty() && (judged || forStep))
            m_bench.confirm(took.trimmed());
        else
            emit m_bench.noticed(
                {.status = judged ? Status::Warn : Status::Fail,
                 .text = took + (judged ? "" : "None of them can be judged yet. ") + qs(join(table.notes, " ")),
                 .topic = "readings " + name});
        return true;
    }

    void refresh() override {
        if (std::exchange(m_shown, project().panel) != project().panel) {
            m_plan = opticalSteps(*m_shown);
            m_steps->clear();
            for (std::size_t i = 0; i <= m_plan.size(); ++i)
                m_steps->addItem("Results");
            m_conditions->setText(m_shown->optical.conditions.empty() ? "The panel file gives none."
                                                                      : qs(m_shown->optical.conditions));
            m_steps->setCurrentRow(0);
        }
        const Readings readings = project().readings();
        for (int i = 0; i < std::ssize(m_plan); ++i) {
            const auto& keys = m_plan[i].keys;
            const auto given = std::count_if(keys.begin(), keys.end(),
                                             [&](const std::string& key) { return readings.value(key).has_value(); });
            m_steps->item(i)->setText(
                QString("%1  %2%3")
                    .arg(i + 1)
                    .arg(qs(m_plan[i].title), given == 0 ? "" : QString("  ·  %1 of %2").arg(given).arg(keys.size())));
        }
        showResults();
    }

    void showStep() {
        clearLayout(m_entries);
        m_problem->clear();
        m_title->setText(step() ? qs(step()->title) : "Optical results");
        m_instruction->setText(!step() ? "Each value is judged where the sheet has a limit."
                                       : qs(step()->instruction) +
                                             (step()->allPoints ? " The places of the points are assumed." : ""));
        const bool matrix = step() && step()->name == "gtg";
        m_diagram->setVisible(!matrix);
        m_entryArea->setVisible(step() != nullptr);
        m_results->setVisible(!step());
        m_fullScreen->setVisible(step() != nullptr);
        for (int i = 0; i < 3; ++i)
            m_middle->setStretch(i, i > 0 || step() ? 5 : 4);
        SettingField* before = nullptr;
        for (int i = 0; step() && i < std::ssize(step()->keys); ++i) {
            auto* field = new SettingField(m_bench, step()->keys[i], SettingField::Look::Compact);
            connect(field, &SettingField::entered, m_problem, &QLabel::setText);
            if (before)
                connect(before, &SettingField::confirmed, field, &SettingField::takeFocus);
            before = field;
            const int rows = std::min(static_cast<int>(step()->keys.size()), 8);
            if (matrix) {
                m_entries->addWidget(field, 1 + i / 8, 1 + i % 8 + (i % 8 >= i / 8 ? 1 : 0));
                continue;
            }
            m_entries->addWidget(
                label(qs(settingOf(*m_shown, step()->keys[i]).title) + (i >= rows ? "" : " "), Text::Normal, "muted"),
                i % rows, i / rows * 2, Qt::AlignRight);
            m_entries->addWidget(field, i % rows, i / rows * 2 + 1);
        }
        for (int i = 0; matrix && i < std::ssize(grayToGrayLevels); ++i) {
            m_entries->addWidget(label(QString("to %1").arg(grayToGrayLevels.at(i)), Text::Small, "muted"), 0, i + 1,
                                 Qt::AlignRight);
            m_entries->addWidget(label(QString("from %1").arg(grayToGrayLevels.at(i)), Text::Small, "muted"), i + 1, 0);
        }
        m_diagram->rebuild();
        showResults();
    }

    void showResults() {
        if (!m_results->isVisible() || !m_bench.document.report())
            return;
        Report report = *m_bench.document.report();
        std::erase_if(report.findings, [](const Finding& finding) { return finding.rule->topic != Topic::Optical; });
        m_results->showFindings(report);
    }

    void showFullScreen() {
        const bool moving = step()->name == "gtg" || step()->name == "response";
        m_bench.picture.choose(moving ? "gtg" : step()->name == "gray" ? "gray" : "points");
        for (std::size_t i = 0; i < 3 && !moving; ++i)
            m_bench.picture.setValue(i, step()->colour.at(i));
        askForFullScreen(m_bench, this);
    }

    QListWidget* m_steps;
    QLabel* m_instruction;
    QLabel* m_problem;
    QLabel* m_conditions;
    QGridLayout* m_entries;
    Table* m_results;
    Diagram* m_diagram;
    QPushButton* m_fullScreen;
    QScrollArea* m_entryArea;
    QHBoxLayout* m_middle;
    std::shared_ptr<const Panel> m_shown;
    std::vector<OpticalStep> m_plan;
};

} // namespace

Page* makeOpticalPage(Workbench& bench) {
    return new OpticalPage(bench);
}

} // namespace pb::ui
