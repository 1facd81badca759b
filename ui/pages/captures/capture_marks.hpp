#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"
#include "ui/plots/scene.hpp"

namespace pb::ui {

/// Where one channel lies in the plot.
struct CaptureRow {
    Span band;
    Span levels;
    double sign = 1;
    double steady = 0; ///< The level that it has when it is on.

    double y(double value) const { return band.from + band.length() * (value - levels.from) / levels.length(); }
};

/// What is laid over a capture's traces.
class CaptureMarks {
public:
    CaptureMarks(Scene& scene, const Project& project, const Measurement& measurement,
                 const std::map<Role, CaptureRow>& rows)
        : m_scene(scene), m_project(project), m_measurement(measurement), m_rows(rows) {}

    /// The supply's range and its absolute maximum.
    void addLimits();
    /// As dots, or as handles if they can be moved.
    void addEdges(double floor, bool movable);
    /// Intervals with their legal windows, and all that is broken. `room` is how many names fit side by side.
    void addFindings(const Report& report, double floor, int room);
    /// The plan's power-on starts where the first measured one does, and its power-off likewise.
    void addPlanned();

private:
    void addInterval(Interval interval, const Finding& finding, double floor);
    void markFailure(const Finding& finding, const Finding::Instance& instance);
    bool inView(double from, double to) const;

    Scene& m_scene;
    const Project& m_project;
    const Measurement& m_measurement;
    const std::map<Role, CaptureRow>& m_rows;
    int m_failures = 0;
};

} // namespace pb::ui
