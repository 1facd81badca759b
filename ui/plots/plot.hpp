#pragma once

#include "ui/plots/plot_canvas.hpp"
#include "ui/state/workbench.hpp"

#include <QContextMenuEvent>
#include <QEvent>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QResizeEvent>
#include <QSize>
#include <QWheelEvent>
#include <QWidget>

namespace pb::ui {

/// A plot of the document: builds a Scene, and turns mouse and keys into moves of its handles, zoom and pan.
class Plot : public QWidget {
    Q_OBJECT

public:
    Plot(Workbench& bench, const QString& name);

    void rebuild();
    const Scene& scene() const { return m_scene; }
    QPointF toPixel(QPointF point) const;
    /// Where a handle is drawn; empty if there is none with this id.
    std::optional<QPointF> handlePosition(int id) const;
    /// Zooms to a part of the x range, or with nothing to all of it.
    void setView(std::optional<Span> view);

signals:
    void viewMoved();

protected:
    virtual Scene build() = 0;
    /// The whole x range if the plot can be zoomed.
    virtual std::optional<Span> extent() const { return std::nullopt; }
    /// The least that a zoomed view may span.
    virtual double closestView() const { return 1e-6; }
    virtual void dragHandle(int /*id*/, QPointF /*to*/, bool /*snap*/) {}
    virtual void nudgeHandle(int /*id*/, QPoint /*steps*/, bool /*snap*/) {}
    virtual void clickedAt(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/) {}

    const Project& project() const { return m_bench.document.project(); }
    Span view() const;
    /// The handle that the mouse is holding.
    std::optional<int> heldHandle() const { return m_dragging ? m_current : std::nullopt; }
    /// The x that one pixel spans.
    double xPerPixel() const;

    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    bool focusNextPrevChild(bool next) override;

    Workbench& m_bench;

private:
    QRectF box() const;
    QPointF fromPixel(QPointF pixel) const;
    const Scene::Handle* handleAt(QPointF pixel) const;
    void zoomAround(double x, double factor);
    void finishDrag();
    void saveImage();

    Scene m_scene;
    PlotCanvas m_canvas;
    std::optional<Span> m_view;
    std::optional<int> m_current;
    bool m_dragging = false;
    bool m_moved = false;
    QPointF m_pressedAt;
    QPointF m_grip;
    Span m_pressedView;
};

/// A plot with nothing to drag, whose scene comes from a function.
class Diagram : public Plot {
public:
    Diagram(Workbench& bench, const QString& name, std::function<Scene(QSize)> make)
        : Plot(bench, name), m_make(std::move(make)) {}

protected:
    Scene build() override { return m_make(size()); }

private:
    std::function<Scene(QSize)> m_make;
};

} // namespace pb::ui
