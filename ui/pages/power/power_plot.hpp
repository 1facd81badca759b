#pragma once

#include "ui/pages/power/power_layout.hpp"
#include "ui/plots/plot.hpp"

namespace pb::ui {

/// The planned power sequence. Its handles have the ids of PowerEvent; those of extra signals follow, on before off.
class PowerPlot : public Plot {
public:
    explicit PowerPlot(Workbench& bench);

    void setTrueScale(bool trueScale);
    /// Where the edge that an interval places would be if the interval had this length.
    double xFor(Interval interval, double seconds) const;

protected:
    Scene build() override;
    std::optional<Span> extent() const override;
    void dragHandle(int id, QPointF to, bool snap) override;
    void nudgeHandle(int id, QPoint steps, bool snap) override;

private:
    void fit();
    void addWindow(Scene& scene, Interval interval, Span rows) const;
    void addSignals(Scene& scene, const PowerLayout::Places& at) const;
    void addPrediction(Scene& scene) const;
    void setInterval(Interval interval, Rational time);
    void addExtraSignals(Scene& scene) const;
    bool hasHotPlug() const;
    void addHotPlug(Scene& scene, const PowerLayout::Places& at, double bottom) const;
    Rational delayBefore(int id) const;
    const ExtraSignal::Edge& extraEdge(int id) const;
    double extraX(int id, Rational delay) const;

    PowerLayout m_layout;
    Span m_extent;
};

} // namespace pb::ui
