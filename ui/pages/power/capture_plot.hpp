#pragma once

#include "core/capture/capture.hpp"
#include "core/model/measurement.hpp"
#include "ui/plots/plot.hpp"

#include <map>

namespace pb::ui {

/// The project's capture at true scale, with its edges, intervals and legal windows. x is in seconds.
class CapturePlot : public Plot {
public:
    explicit CapturePlot(Workbench& bench);

    /// The channels at full detail, in the order of the measurement's traces. Otherwise those traces are drawn.
    void setChannels(std::shared_ptr<const Measurement> of, std::vector<std::shared_ptr<const Channel>> channels);
    bool hasFullDetail() const { return m_detailed == project().setup.measurement; }
    void showPlanned(bool planned);
    void zoomTo(double from, double to);

protected:
    Scene build() override;
    std::optional<Span> extent() const override;
    double closestView() const override;

private:
    struct Row {
        Span band;
        Span levels;
        double sign = 1;
        double y(double value) const { return band.from + band.length() * (value - levels.from) / levels.length(); }
    };
    using Rows = std::map<Role, Row>;

    const std::vector<std::shared_ptr<const Channel>>& channels() const;
    void addIntervals(Scene& scene, const Rows& rows) const;
    void addPlanned(Scene& scene, const Rows& rows) const;

    std::shared_ptr<const Measurement> m_detailed;
    std::vector<std::shared_ptr<const Channel>> m_full;
    mutable std::shared_ptr<const Measurement> m_reducedOf;
    mutable std::vector<std::shared_ptr<const Channel>> m_reduced;
    bool m_planned = false;
};

} // namespace pb::ui
