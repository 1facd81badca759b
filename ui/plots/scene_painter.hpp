#pragma once

#include "ui/plots/scene.hpp"

#include <QPainter>

namespace pb::ui {

/// Draws what a Scene has besides traces and axes.
class ScenePainter {
public:
    /// `box` is the area inside the margins, in pixels.
    ScenePainter(const Scene& scene, const QRectF& box) : m_scene(scene), m_box(box) {}

    QPointF toPixel(QPointF point) const;
    QPointF fromPixel(QPointF pixel) const;

    void paintBelowTraces(QPainter& painter) const;
    /// `active` is the handle under the mouse or with the keyboard.
    void paintAboveTraces(QPainter& painter, std::optional<int> active) const;

private:
    void paintArea(QPainter& painter, const Scene::Area& area) const;
    void paintLabels(QPainter& painter) const;
    void paintArrows(QPainter& painter) const;
    void paintRows(QPainter& painter) const;
    void paintReadout(QPainter& painter) const;

    const Scene& m_scene;
    QRectF m_box;
};

} // namespace pb::ui
