#pragma once

#include "ui/plots/plot.hpp"

namespace pb::ui {

/// DE and the sync pulse over one line or one frame. The blanking is stretched, its start most, to be readable.
class RasterPlot : public Plot {
public:
    enum Edge { SyncStart, SyncEnd, End };

    RasterPlot(Workbench& bench, bool horizontal);

    /// Where a number of pixels or lines after the active part is drawn.
    double xOf(double blanking) const;

protected:
    Scene build() override;
    void dragHandle(int id, QPointF to, bool snap) override;
    void nudgeHandle(int id, QPoint steps, bool snap) override;

private:
    const Axis& axis() const;
    AxisRules rulesOfAxis() const { return axisRules(m_horizontal); }
    int step() const;
    void moveEdge(int id, int blanking, bool snap);
    void addArrows(Scene& scene) const;

    bool m_horizontal;
    double m_knee = 1;
    double m_reach = 1;
};

} // namespace pb::ui
