#include "ui/widgets/range_bar.hpp"

#include "ui/look/theme.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QPen>
#include <QSizePolicy>

#include <algorithm>

namespace pb::ui {
namespace {

constexpr double barInset = 6;

} // namespace

RangeBar::RangeBar() {
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
}

QSize RangeBar::sizeHint() const {
    return {120, scaled(14)};
}

void RangeBar::setBands(std::span<const Limit> bands, double usual) {
    m_bands.clear();
    std::copy_if(bands.begin(), bands.end(), std::back_inserter(m_bands),
                 [](const Limit& band) { return band.bounded(); });
    std::optional<double> low;
    std::optional<double> high;
    for (const Limit& band : m_bands) {
        if (band.min)
            low = std::min(low.value_or(1e300), band.min->value.toDouble());
        if (band.max)
            high = std::max(high.value_or(-1e300), band.max->value.toDouble());
    }
    const double from = low.value_or(0);
    const double to = high.value_or(std::max(usual, from) * 2.5);
    const double span = to > from ? to - from : std::max(std::abs(to) / 10, 1e-3);
    m_left = low ? from - span * 0.28 : 0;
    m_right = to + (high ? span * 0.28 : 0);
    if (m_right <= m_left)
        m_right = m_left + span;
    update();
}

void RangeBar::setReachable(std::optional<std::pair<double, double>> reachable) {
    m_reachable = reachable;
    update();
}

void RangeBar::setValue(std::optional<double> value, std::optional<Status> status) {
    if (value == m_value && status == m_status)
        return;
    m_value = value;
    m_status = status;
    update();
}

double RangeBar::perPixel() const {
    return (m_right - m_left) / std::max(width() - 2 * barInset, 1.0);
}

double RangeBar::xOf(double value) const {
    return barInset + (std::clamp(value, m_left, m_right) - m_left) / perPixel();
}

void RangeBar::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF track(0, height() / 2.0 - 2.5, width(), 5);
    QPainterPath outline;
    outline.addRoundedRect(track, 2.5, 2.5);
    painter.fillPath(outline, theme().border);
    painter.setClipPath(outline);
    for (const Limit& band : m_bands) {
        const QRectF box(QPointF(band.min ? xOf(band.min->value.toDouble()) : 0, track.top()),
                         QPointF(band.max ? xOf(band.max->value.toDouble()) : width(), track.bottom()));
        const bool assumed = band.basis == Basis::Assumed;
        paintBand(painter, box, faded(theme().band, m_reachable ? 0.22 : assumed ? 0.75 : 0.55), assumed);
        if (m_reachable)
            paintBand(painter,
                      box & QRectF(QPointF(xOf(m_reachable->first) - 0.5, 0),
                                   QPointF(xOf(m_reachable->second) + 0.5, height())),
                      faded(theme().band, 0.45), assumed);
    }
    painter.setClipping(false);
    if (!m_value)
        return;
    painter.setPen(QPen(theme().card, 1.5));
    painter.setBrush(theme().of(m_status.value_or(Status::Unchecked)));
    painter.drawEllipse(QPointF(xOf(*m_value), height() / 2.0), 6, 6);
}

void RangeBar::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    emit pressed();
    // A press on the dot only picks it up.
    if (!m_value || std::abs(event->position().x() - xOf(*m_value)) > 7)
        mouseMoveEvent(event);
}

void RangeBar::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons() & Qt::LeftButton)
        emit dragged(m_left + (event->position().x() - barInset) * perPixel(), perPixel(),
                     event->modifiers() & Qt::ShiftModifier);
}

void RangeBar::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        emit released();
}

} // namespace pb::ui
