#pragma once

#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "ui/state/workbench.hpp"
#include "ui/widgets/parts.hpp"

namespace pb::ui {

class CapturePlot;
class Table;

/// Loads and measures a capture, and shows it with its results. Its two widgets go into a page.
class CaptureView : public QObject {
public:
    CaptureView(Workbench& bench, QWidget* page);

    QWidget* const main;
    QWidget* const side;

    void load(const QStringList& files, const ReadOptions& options = {});
    void askAndLoad();
    void refresh();
    /// Zooms to the worst value of a rule of the project's report.
    void showRule(const QString& rule);

private:
    JobSlot::Finish measured(const std::shared_ptr<const Capture>& capture, const Panel& panel,
                             const MeasureOptions& options, const Job& job);
    void changeChannels();
    void showResults();

    Workbench& m_bench;
    QWidget* m_page;
    CapturePlot* m_plot;
    QWidget* m_invitation;
    QWidget* m_tools;
    QPushButton* m_channels;
    QLabel* m_notes;
    Table* m_results;
    std::shared_ptr<const Capture> m_capture;
    MeasureOptions m_options;
    JobSlot m_job;
};

} // namespace pb::ui
