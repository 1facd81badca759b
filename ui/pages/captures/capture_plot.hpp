#pragma once

#include "core/capture/capture.hpp"
#include "core/model/measurement.hpp"
#include "ui/plots/plot.hpp"

#include <map>

namespace pb::ui {

/// One capture of the project at true scale, with its edges, intervals and legal windows. x is in seconds.
class CapturePlot : public Plot {
public:
    explicit CapturePlot(Workbench& bench);

    /// `full` are the channels at full detail, in the order of the measurement's traces. Without them those are drawn.
    void show(const Evidence* piece, std::vector<std::shared_ptr<const Channel>> full);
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

    void addIntervals(Scene& scene, const Rows& rows) const;
    void addPlanned(Scene& scene, const Rows& rows) const;

    std::string m_name;
    std::shared_ptr<const Measurement> m_shown;
    std::vector<std::shared_ptr<const Channel>> m_channels;
    bool m_planned = false;
};

} // namespace pb::ui
