#include "ui/pages/power/capture_view.hpp"

#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/power/capture_plot.hpp"
#include "ui/pages/power/channels_dialog.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/table.hpp"

#include <QtWidgets>

#include <algorithm>
#include <utility>

namespace pb::ui {

CaptureView::CaptureView(Workbench& bench, QWidget* page)
    : QObject(page), main(new QWidget), side(new QWidget), m_bench(bench), m_page(page), m_plot(new CapturePlot(bench)),
      m_invitation(new QWidget), m_tools(new QWidget),
      m_channels(
          button("Channels…", "Change roles, probe factors, polarity and thresholds", [this] { changeChannels(); })),
      m_notes(paragraph({}, Text::Small, "muted")), m_results(new Table("Measured values", {"Measured", ""})),
      m_job(bench.workers) {
    QVBoxLayout* invitation = column(m_invitation, 20, 12);
    invitation->addStretch();
    for (QLabel* line :
         {label("Drop a scope's export here", Text::Title),
          paragraph("CSV or text from any maker, or VCD. Every interval of every power cycle is measured and judged.",
                    Text::Normal, "muted")}) {
        line->setAlignment(Qt::AlignCenter);
        invitation->addWidget(line);
    }
    invitation->addLayout(row({nullptr,
                               button(
                                   "Open a capture…", {}, [this] { askAndLoad(); }, "primary"),
                               button("Try a synthetic one", "A made-up board with three faults",
                                      [this] { load({pathText(exampleCapture())}); }),
                               nullptr}));
    invitation->addStretch();

    auto* planned = new QCheckBox("Lay the plan over it");
    connect(planned, &QCheckBox::toggled, m_plot, &CapturePlot::showPlanned);
    m_tools->setLayout(row({planned, nullptr,
                            button(
                                "Show all", {}, [this] { m_plot->setView(std::nullopt); }, "segment"),
                            m_channels, button("Open…", "Open another capture", [this] { askAndLoad(); }),
                            button("Remove", "Take the capture and its results out of the project", [this] {
                                m_bench.document.edit("Remove the capture",
                                                      [](Project& project) { project.setup.measurement.reset(); });
                            })}));
    QVBoxLayout* layout = column(main, 0, 6);
    layout->addWidget(m_invitation, 1);
    layout->addWidget(m_plot, 1);
    layout->addWidget(m_notes);
    layout->addWidget(m_tools);
    column(side)->addWidget(m_results);
    m_results->setHeaderHidden(true);
    connect(m_results, &Table::currentRowChanged, this, [this](int row) {
        if (row >= 0)
            m_plot->zoomTo(m_instances.at(row).from, m_instances.at(row).to);
    });
    connect(&bench.document, &Document::checked, this, &CaptureView::showResults);
}

void CaptureView::askAndLoad() {
    if (const QStringList files =
            askToOpenMany(m_page, "Open a capture", "Captures (*.csv *.tsv *.txt *.dat *.vcd);;All files (*)");
        !files.isEmpty())
        load(files);
}

void CaptureView::load(const QStringList& files, const ReadOptions& options) {
    m_job.start("Reading the capture",
                [this, files, options, panel = m_bench.document.project().panel](const Job& job) -> JobSlot::Finish {
                    std::vector<Path> paths;
                    for (const QString& file : files)
                        paths.push_back(toPath(file));
                    try {
                        const auto capture = std::make_shared<const Capture>(
                            readCapture(paths, options, {job.stop, [&](double done) { job.step(done * 0.8); }}));
                        return measured(capture, *panel, suggestRoles(*capture, *panel, {}, job.quiet()), job.quiet());
                    } catch (const AmbiguousCapture& question) {
                        return [this, files, options, question] {
                            if (ReadOptions settled = options; askToSettle(m_page, question, settled))
                                load(files, settled);
                        };
                    }
                });
}

/// Runs on a worker, and touches nothing of this view until it finishes.
JobSlot::Finish CaptureView::measured(const std::shared_ptr<const Capture>& capture, const Panel& panel,
                                      const MeasureOptions& options, const Job& job) {
    const auto result = std::make_shared<const Measurement>(measure(*capture, panel, options, job));
    std::vector<std::shared_ptr<const Channel>> channels;
    for (const ReducedTrace& trace : result->traces)
        channels.push_back(capture->find(trace.name));
    return [=, this, id = panel.id] {
        if (id != m_bench.document.panel().id)
            return;
        const bool another = std::exchange(m_capture, capture) != capture;
        m_options = options;
        m_plot->setChannels(result, channels);
        m_bench.document.edit("Measure a capture", [&](Project& project) { project.setup.measurement = result; });
        m_plot->setView(std::nullopt);
        if (another && channels.empty())
            changeChannels();
    };
}

void CaptureView::changeChannels() {
    if (const auto options = askForChannels(m_page, *m_capture, m_options))
        m_job.start("Measuring", [this, capture = m_capture, panel = m_bench.document.project().panel,
                                  options](const Job& job) { return measured(capture, *panel, *options, job); });
}

void CaptureView::refresh() {
    const auto& measurement = m_bench.document.setup().measurement;
    m_invitation->setVisible(!measurement);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_plot, m_tools, m_notes})
        widget->setVisible(measurement != nullptr);
    m_channels->setEnabled(m_capture && measurement && m_capture->name == measurement->name);
    if (measurement)
        m_notes->setText(
            (qs(measurement->name + ". " + join(measurement->notes, " ")) +
             (m_plot->hasFullDetail() ? ""
                                      : " This is the project's reduced trace; open the file again for every sample."))
                .left(600));
    showResults();
}

void CaptureView::showResults() {
    if (!side->isVisible())
        return;
    const QSignalBlocker quiet(m_results);
    Table::Rows rows;
    m_instances.clear();
    const Report* report = m_bench.document.report();
    std::vector<const Finding*> findings = report ? report->byGravity() : std::vector<const Finding*>();
    std::stable_partition(findings.begin(), findings.end(),
                          [](const Finding* finding) { return finding->status != Status::Unchecked; });
    for (const Finding* finding : findings) {
        const QString symbol =
            finding->rule->topic == Topic::Power ? qs(m_bench.document.panel().symbol(*finding->rule)) : "";
        for (const Finding::Instance& instance :
             std::span(finding->instances).first(std::min<std::size_t>(finding->instances.size(), 20))) {
            const QString cycle =
                finding->instances.size() > 1 && instance.cycle > 0 ? QString(", cycle %1").arg(instance.cycle) : "";
            rows.push_back(
                {{(symbol + " " + qs(finding->title())).trimmed() + cycle,
                  shown(instance.value, finding->dimension) +
                      (instance.uncertainty > 0 ? "\n± " + shown(instance.uncertainty, finding->dimension) : "")},
                 instance.status});
            m_instances.push_back(instance);
        }
    }
    m_results->setRows(rows);
}

void CaptureView::showFinding(const Finding& finding) {
    if (!finding.instances.empty())
        m_plot->zoomTo(finding.instances.front().from, finding.instances.front().to);
    m_plot->setFocus();
}

} // namespace pb::ui
