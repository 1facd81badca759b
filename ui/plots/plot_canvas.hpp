#pragma once

#include "ui/plots/scene.hpp"

class QWidget;

namespace pb::ui {

/// A QCustomPlot that shows a Scene. It takes no input, and keeps that library's large header to one file.
class PlotCanvas {
public:
    explicit PlotCanvas(QWidget* parent);
    ~PlotCanvas();

    QWidget* widget() const;
    /// `scene` must live until the next call.
    void show(const Scene& scene);
    void setActiveHandle(std::optional<int> id);
    QImage image(double scale) const;

private:
    class Surface;
    Surface* m_surface;
};

} // namespace pb::ui
