#pragma once

#include "core/capture/measure/measure.hpp"
#include "core/capture/read/capture_file.hpp"
#include "ui/state/workbench.hpp"

#include <QLabel>
#include <QPushButton>
#include <QStringList>
#include <QWidget>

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
    /// Zooms to its worst value.
    void showFinding(const Finding& finding);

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
    std::vector<Finding::Instance> m_instances; ///< Those in its rows.
    std::shared_ptr<const Capture> m_capture;
    MeasureOptions m_options;
    JobSlot m_job;
};

} // namespace pb::ui
