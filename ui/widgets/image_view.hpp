#pragma once

#include "ui/widgets/preview.hpp"

#include <QKeyEvent>
#include <QMouseEvent>
#include <QPaintEvent>
#include <QPainter>
#include <QPoint>
#include <QPointF>
#include <QResizeEvent>
#include <QSize>
#include <QSizeF>
#include <QString>
#include <QTimer>
#include <QWheelEvent>
#include <QWidget>

#include <optional>

namespace pb::ui {

/// A picture with zoom, pan and a pixel probe. Zoom counts device pixels, so 1:1 is exact at any desktop scaling.
class ImageView : public QWidget {
    Q_OBJECT

public:
    struct Viewpoint {
        std::optional<double> zoom; ///< Empty to fit.
        QPointF centre;             ///< In picture pixels.
    };

    explicit ImageView(const QString& name);

    void setPreview(std::shared_ptr<const Preview> preview);
    /// Text in place of a picture.
    void setMessage(const QString& message);
    /// The picture is out of date: it can no longer be probed, and goes unless its successor comes at once.
    void expire();
    /// Null unless it is up to date.
    const Preview* preview() const { return m_expired ? nullptr : m_preview.get(); }

    double zoom() const;
    const Viewpoint& viewpoint() const { return m_view; }
    void setViewpoint(const Viewpoint& viewpoint);
    void setZoom(std::optional<double> zoom);
    std::optional<QPoint> probe() const { return m_probe; }
    void setProbe(std::optional<QPoint> pixel);
    /// Where the middle of a pixel is drawn.
    QPointF positionOf(QPoint pixel) const;

signals:
    void viewMoved();
    void probed();
    /// A double click or Enter on the probed pixel.
    void activated(QPoint pixel);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QSizeF deviceSize() const;
    /// The picture's top left corner, in device pixels.
    QPointF origin() const;
    QPointF toPicture(QPointF position) const;
    void zoomAt(QPointF position, double factor);
    void moveView(const Viewpoint& viewpoint);
    void paintPicture(QPainter& painter) const;

    std::shared_ptr<const Preview> m_preview;
    QSize m_size{1, 1};
    bool m_expired = false;
    QTimer m_grace;
    QString m_message;
    Viewpoint m_view;
    std::optional<QPoint> m_probe;
    QPointF m_pressedAt;
    QPointF m_pressedCentre;
    bool m_panning = false;
};

} // namespace pb::ui
