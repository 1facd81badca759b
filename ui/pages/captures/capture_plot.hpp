#pragma once

#include "core/capture/capture.hpp"
#include "ui/plots/plot.hpp"

#include <QComboBox>

namespace pb::ui {

/// One capture of the project at true scale, like a scope's screen: every channel with its volts, the limits, the edges
/// and what is broken. x is in seconds.
class CapturePlot : public Plot {
    Q_OBJECT
public:
    /// The handles of the cursors; those of edges are their places in the measurement.
    enum Cursor { CursorA = -2, CursorB = -1 };

    explicit CapturePlot(Workbench& bench);

    /// `full` are the channels at full detail, in the order of the traces and then the spare ones. Without them those
    /// are drawn.
    void show(const Evidence* piece, std::vector<std::shared_ptr<const Channel>> full, bool canAssign = false);
    void showPlanned(bool planned);
    void showCursors(bool shown);
    void allowMovingEdges(bool allowed);
    void zoomTo(double from, double to);

signals:
    /// `role` is empty for "Not used".
    void roleChosen(const QString& channel, std::optional<pb::Role> role);

protected:
    Scene build() override;
    std::optional<Span> extent() const override;
    double closestView() const override;
    void dragHandle(int id, QPointF to, bool snap) override;
    void nudgeHandle(int id, QPoint steps, bool snap) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    const ReducedTrace& traceAt(std::size_t row) const;
    void makeChoosers(bool enabled);
    void addReadout(Scene& scene) const;
    void addCursors(Scene& scene) const;
    QString valueText(std::size_t row, double time) const;

    std::string m_name;
    std::shared_ptr<const Measurement> m_shown;
    std::vector<std::shared_ptr<const Channel>> m_channels;
    std::vector<QComboBox*> m_choosers;
    std::optional<std::array<double, 2>> m_cursors;
    std::optional<QPointF> m_pointer; ///< In pixels.
    bool m_planned = false;
    bool m_movable = false;
};

} // namespace pb::ui
