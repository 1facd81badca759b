#include "ui/widgets/image_view.hpp"

#include "ui/look/theme.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QPen>
#include <QRect>
#include <QSizePolicy>

#include <algorithm>
#include <cmath>

namespace pb::ui {

ImageView::ImageView(const QString& name) {
    setObjectName(name);
    setAccessibleName(name);
    setToolTip("Wheel or + and − zoom; drag pans; a click or the arrow keys probe a pixel");
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(120, 90);
    m_grace.setSingleShot(true);
    m_grace.setInterval(120);
    connect(&m_grace, &QTimer::timeout, this, [this] { setMessage("Rendering…"); });
}

void ImageView::setPreview(std::shared_ptr<const Preview> preview) {
    m_grace.stop();
    m_expired = false;
    m_preview = std::move(preview);
    if (m_preview && m_preview->levels.front().size() != m_size) {
        m_size = m_preview->levels.front().size();
        m_probe.reset();
        moveView({std::nullopt, QRectF({}, m_size).center()});
    }
    update();
    emit probed();
}

void ImageView::setMessage(const QString& message) {
    m_message = message;
    setPreview(nullptr);
}

void ImageView::expire() {
    m_expired = true;
    if (!m_grace.isActive())
        m_grace.start();
}

QSizeF ImageView::deviceSize() const {
    return QSizeF(size()) * devicePixelRatioF();
}

double ImageView::zoom() const {
    return m_view.zoom.value_or(
        std::min(deviceSize().width() / m_size.width(), deviceSize().height() / m_size.height()));
}

QPointF ImageView::origin() const {
    const auto along = [this](double room, double length, double centre) {
        const double shown = length * zoom();
        return std::round(shown <= room ? (room - shown) / 2
                                        : std::clamp(room / 2 - centre * zoom(), room - shown, 0.0));
    };
    return {along(deviceSize().width(), m_size.width(), m_view.centre.x()),
            along(deviceSize().height(), m_size.height(), m_view.centre.y())};
}

QPointF ImageView::toPicture(QPointF position) const {
    return (position * devicePixelRatioF() - origin()) / zoom();
}

QPointF ImageView::positionOf(QPoint pixel) const {
    return (origin() + (QPointF(pixel) + QPointF(0.5, 0.5)) * zoom()) / devicePixelRatioF();
}

void ImageView::setViewpoint(const Viewpoint& viewpoint) {
    m_view = viewpoint;
    m_view.centre = toPicture(QRectF(rect()).center());
    update();
}

void ImageView::moveView(const Viewpoint& viewpoint) {
    setViewpoint(viewpoint);
    emit viewMoved();
}

void ImageView::setZoom(std::optional<double> zoom) {
    moveView({zoom, m_probe ? QPointF(*m_probe) : m_view.centre});
}

void ImageView::setProbe(std::optional<QPoint> pixel) {
    if (pixel == m_probe)
        return;
    m_probe = pixel;
    update();
    emit probed();
}

void ImageView::zoomAt(QPointF position, double factor) {
    const QPointF under = toPicture(position);
    const double fit = std::min(deviceSize().width() / m_size.width(), deviceSize().height() / m_size.height());
    double next = std::min(zoom() * factor, 64.0);
    // Enlarged pixels are only all alike at a whole zoom.
    if (next > 1)
        next = factor > 1 ? (zoom() < 1 ? 1 : std::ceil(next)) : std::floor(next);
    if (next <= std::min(fit, 1.0))
        return moveView({std::nullopt, m_view.centre});
    moveView({next, under - (position - QRectF(rect()).center()) * devicePixelRatioF() / next});
}

void ImageView::paintPicture(QPainter& painter) const {
    std::size_t level = 0;
    while (level + 1 < m_preview->levels.size() && zoom() * (2 << level) <= 1.3)
        ++level;
    const QImage& image = m_preview->levels[level];
    const double scale = zoom() * m_size.width() / image.width();
    const QRect visible = QRectF(-origin() / scale, deviceSize() / scale).toAlignedRect() & image.rect();
    const QRectF target(origin() + QPointF(visible.topLeft()) * scale, QSizeF(visible.size()) * scale);
    painter.save();
    painter.scale(1 / devicePixelRatioF(), 1 / devicePixelRatioF());
    painter.setRenderHint(QPainter::SmoothPixmapTransform, zoom() < 1);
    painter.drawImage(target, image, visible);
    if (zoom() >= 12) {
        for (int x = 0; x <= visible.width(); ++x)
            painter.fillRect(QRectF(target.left() + x * scale, target.top(), 1, target.height()),
                             QColor(128, 128, 128, 90));
        for (int y = 0; y <= visible.height(); ++y)
            painter.fillRect(QRectF(target.left(), target.top() + y * scale, target.width(), 1),
                             QColor(128, 128, 128, 90));
    }
    painter.setPen(QPen(hasFocus() ? theme().accent : theme().border, 0));
    painter.drawRect(QRectF(origin(), QSizeF(m_size) * zoom()).adjusted(-1, -1, 0, 0));
    painter.restore();
}

void ImageView::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), m_preview ? theme().card : theme().well);
    if (!m_preview) {
        painter.setPen(theme().muted);
        painter.drawText(rect().adjusted(16, 8, -16, -8), Qt::AlignCenter | Qt::TextWordWrap, m_message);
        return;
    }
    paintPicture(painter);
    if (!m_probe)
        return;
    const double reach = std::max(zoom() / devicePixelRatioF() / 2 + 1, 5.0);
    const QRectF mark(positionOf(*m_probe) - QPointF(reach, reach), QSizeF(2 * reach, 2 * reach));
    painter.setPen(QPen(Qt::black, 3));
    painter.drawRect(mark);
    painter.setPen(Qt::white);
    painter.drawRect(mark);
}

void ImageView::resizeEvent(QResizeEvent* /*event*/) {
    emit viewMoved();
}

void ImageView::wheelEvent(QWheelEvent* event) {
    if (event->angleDelta().y() != 0)
        zoomAt(event->position(), std::pow(1.3, event->angleDelta().y() / 120.0));
}

void ImageView::mousePressEvent(QMouseEvent* event) {
    m_pressedAt = event->position();
    m_pressedCentre = m_view.centre;
    m_panning = false;
}

void ImageView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moved = event->position() - m_pressedAt;
    m_panning = m_panning || moved.manhattanLength() > 4;
    if (m_panning)
        moveView({m_view.zoom, m_pressedCentre - moved * devicePixelRatioF() / zoom()});
}

void ImageView::mouseReleaseEvent(QMouseEvent* event) {
    const QPointF at = toPicture(event->position());
    const QPoint pixel(static_cast<int>(std::floor(at.x())), static_cast<int>(std::floor(at.y())));
    if (!m_panning && event->button() == Qt::LeftButton && QRect({}, m_size).contains(pixel))
        setProbe(pixel);
}

void ImageView::mouseDoubleClickEvent(QMouseEvent* event) {
    mousePressEvent(event);
    mouseReleaseEvent(event);
    if (m_probe)
        emit activated(*m_probe);
}

void ImageView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const QPoint step =
        QPoint((key == Qt::Key_Right) - (key == Qt::Key_Left), (key == Qt::Key_Down) - (key == Qt::Key_Up)) *
        (event->modifiers() & Qt::ShiftModifier ? 32 : 1);
    if (!step.isNull()) {
        const QPoint next = m_probe.value_or(m_view.centre.toPoint()) + step;
        setProbe(QPoint(std::clamp(next.x(), 0, m_size.width() - 1), std::clamp(next.y(), 0, m_size.height() - 1)));
        if (!QRectF(rect()).contains(positionOf(*m_probe)))
            setZoom(m_view.zoom);
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoomAt(m_probe ? positionOf(*m_probe) : QRectF(rect()).center(), key == Qt::Key_Minus ? 0.5 : 2);
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && m_probe) {
        emit activated(*m_probe);
    } else {
        QWidget::keyPressEvent(event);
    }
}

} // namespace pb::ui
