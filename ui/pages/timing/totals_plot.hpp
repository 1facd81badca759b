#pragma once

#include "ui/plots/plot.hpp"

namespace pb::ui {

/// The legal pairs of horizontal and vertical totals, with the present pair as a point to drag.
class TotalsPlot : public Plot {
public:
    explicit TotalsPlot(Workbench& bench);

protected:
    Scene build() override;
    void dragHandle(int id, QPointF to, bool snap) override;
    void nudgeHandle(int id, QPoint steps, bool snap) override;
    void clickedAt(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    void moveTo(int htotal, int vtotal, bool snap);

    Span m_x;
    Span m_y;
};

} // namespace pb::ui
