#pragma once

#include "core/links/recording.hpp"
#include "ui/plots/plot.hpp"

namespace pb::ui {

/// A logic analyser over one frame; x counts clocks. Cursor A marks the chosen pixel.
class LanePlot : public Plot {
    Q_OBJECT

public:
    enum Cursor { A, B };
    enum class Zoom { Frame, Line, Pixels, Bits };

    explicit LanePlot(Workbench& bench);

    /// With none, `message` is shown.
    void setRecording(std::shared_ptr<const Recording> recording, const QString& message = {});
    const Recording* recording() const { return m_recording.get(); }

    /// May lie in the blanking.
    QPoint pixel() const { return m_pixel; }
    /// Chooses a pixel and brings it into view.
    void goTo(QPoint pixel);
    void zoomTo(Zoom zoom);
    /// The clock of the chosen pixel, and the link that sends it.
    std::pair<std::int64_t, int> place() const;
    /// From A to B in clocks, if B is set.
    std::optional<double> cursorDistance() const;
    void toggleCursorB();
    void markLane(const QString& name) { m_marked = name; }

signals:
    void cursorsMoved();

protected:
    Scene build() override;
    std::optional<Span> extent() const override;
    double closestView() const override { return 0.25; }
    void dragHandle(int id, QPointF to, bool snap) override;
    void nudgeHandle(int id, QPoint steps, bool snap) override;
    void clickedAt(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    double onBit(double x) const;
    void moveCursor(int id, double x, int link);
    void addAxis(Scene& scene) const;

    std::shared_ptr<const Recording> m_recording;
    QString m_message;
    QString m_marked;
    QPoint m_pixel{1260, 0}; ///< Starts where a ramp has both ones and zeros to show.
    bool m_unplaced = false; ///< The pixel was chosen while there was no recording.
    double m_a = 0;
    std::optional<double> m_b;
    std::optional<std::pair<LinkFormat, Raster>> m_geometry;
};

} // namespace pb::ui
