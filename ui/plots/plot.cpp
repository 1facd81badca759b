#include "ui/plots/plot.hpp"

#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/plots/scene_painter.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QBuffer>
#include <QClipboard>
#include <QFocusEvent>
#include <QGuiApplication>
#include <QHelpEvent>
#include <QKeySequence>
#include <QMenu>
#include <QMouseEvent>
#include <QSizePolicy>
#include <QToolTip>

#include <algorithm>
#include <cmath>

namespace pb::ui {

Plot::Plot(Workbench& bench, const QString& name) : m_bench(bench), m_canvas(this) {
    setObjectName(name);
    setAccessibleName(name);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setMinimumSize(200, 90);
    connect(&bench.document, &Document::changed, this, &Plot::rebuild);
    connect(&bench.document, &Document::checked, this, &Plot::rebuild);
    connect(&bench, &Workbench::themeChanged, this, &Plot::rebuild);
}

void Plot::rebuild() {
    if (!isVisible())
        return;
    m_scene = build();
    m_canvas.show(m_scene);
}

QRectF Plot::box() const {
    return rect().marginsRemoved(m_scene.margins);
}

QPointF Plot::toPixel(QPointF point) const {
    return ScenePainter(m_scene, box()).toPixel(point);
}

QPointF Plot::fromPixel(QPointF pixel) const {
    return ScenePainter(m_scene, box()).fromPixel(pixel);
}

double Plot::xPerPixel() const {
    return m_scene.x.length() / std::max(box().width(), 1.0);
}

std::optional<QPointF> Plot::handlePosition(int id) const {
    for (const Scene::Handle& handle : m_scene.handles)
        if (handle.id == id)
            return toPixel(handle.at);
    return std::nullopt;
}

const Scene::Handle* Plot::handleAt(QPointF pixel) const {
    const Scene::Handle* nearest = nullptr;
    double least = 14;
    for (const Scene::Handle& handle : m_scene.handles) {
        // An edge can be taken a little above and below its dot too.
        const QPointF away = toPixel(handle.at) - pixel;
        if (const double distance = std::hypot(away.x(), away.y() / (handle.bothWays ? 1 : 2)); distance <= least) {
            least = distance;
            nearest = &handle;
        }
    }
    return nearest;
}

Span Plot::view() const {
    const Span all = extent().value_or(Span{});
    if (!m_view)
        return all;
    const double length = std::min(std::max(m_view->length(), closestView()), all.length());
    const double from = std::max(std::min(m_view->middle() - length / 2, all.to - length), all.from);
    return {from, from + length};
}

void Plot::setView(std::optional<Span> view) {
    m_view = view;
    rebuild();
    emit viewMoved();
}

void Plot::zoomAround(double x, double factor) {
    const Span now = view();
    factor = std::max(factor, closestView() / now.length());
    setView(Span{x - (x - now.from) * factor, x + (now.to - x) * factor});
}

bool Plot::event(QEvent* event) {
    if (event->type() == QEvent::Show) {
        rebuild();
    } else if (event->type() == QEvent::Hide) {
        finishDrag();
    } else if (event->type() == QEvent::FocusIn && !m_scene.handles.empty()) {
        if (const auto reason = static_cast<QFocusEvent*>(event)->reason();
            reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason)
            m_current = (reason == Qt::TabFocusReason ? m_scene.handles.front() : m_scene.handles.back()).id;
        m_canvas.setActiveHandle(m_current);
    } else if (event->type() == QEvent::FocusOut || event->type() == QEvent::Leave) {
        m_canvas.setActiveHandle(hasFocus() ? m_current : std::nullopt);
    } else if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        if (const Scene::Handle* handle = handleAt(help->pos())) {
            QToolTip::showText(help->globalPos(), plainTip(handle->name), this);
            return true;
        }
    }
    return QWidget::event(event);
}

void Plot::resizeEvent(QResizeEvent* /*event*/) {
    m_canvas.widget()->setGeometry(rect());
    rebuild();
}

void Plot::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    m_pressedAt = event->position();
    m_pressedView = view();
    m_moved = false;
    if (const Scene::Handle* handle = handleAt(m_pressedAt)) {
        m_current = handle->id;
        m_grip = toPixel(handle->at) - m_pressedAt;
        m_dragging = true;
        m_bench.document.beginGesture();
        m_canvas.setActiveHandle(m_current);
    }
}

void Plot::mouseMoveEvent(QMouseEvent* event) {
    if (!(event->buttons() & Qt::LeftButton)) {
        const Scene::Handle* handle = handleAt(event->position());
        if (handle)
            setCursor(handle->bothWays ? Qt::SizeAllCursor : Qt::SizeHorCursor);
        else
            setCursor(extent() ? Qt::OpenHandCursor : Qt::ArrowCursor);
        m_canvas.setActiveHandle(handle ? std::optional(handle->id) : hasFocus() ? m_current : std::nullopt);
        return;
    }
    const QPointF moved = event->position() - m_pressedAt;
    m_moved = m_moved || moved.manhattanLength() > (m_dragging ? 0 : 3);
    if (m_dragging && !handlePosition(*m_current)) {
        finishDrag();
    } else if (m_moved && m_dragging) {
        dragHandle(*m_current, fromPixel(event->position() + m_grip), event->modifiers() & Qt::ShiftModifier);
    } else if (m_moved && extent()) {
        const double shift = moved.x() * xPerPixel();
        setView(Span{m_pressedView.from - shift, m_pressedView.to - shift});
    }
}

void Plot::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    if (!m_dragging && !m_moved && box().contains(event->position()))
        clickedAt(fromPixel(event->position()), event->modifiers());
    finishDrag();
}

void Plot::finishDrag() {
    if (!std::exchange(m_dragging, false))
        return;
    m_bench.document.endGesture();
    rebuild();
}

void Plot::wheelEvent(QWheelEvent* event) {
    if (!extent() || m_dragging)
        return event->ignore();
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (const double shift = -notches.x() * view().length() / 10; shift != 0)
        setView(Span{view().from + shift, view().to + shift});
    if (notches.y() != 0)
        zoomAround(fromPixel(event->position()).x(), std::pow(0.7, notches.y()));
}

void Plot::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const QPoint steps((key == Qt::Key_Right) - (key == Qt::Key_Left), (key == Qt::Key_Up) - (key == Qt::Key_Down));
    if (key == Qt::Key_Escape && m_dragging) {
        m_bench.document.edit({}, [](Project&) {});
        finishDrag();
    } else if (!steps.isNull() && !m_scene.handles.empty() && !m_dragging) {
        m_current = m_current && handlePosition(*m_current) ? *m_current : m_scene.handles.front().id;
        m_canvas.setActiveHandle(m_current);
        nudgeHandle(*m_current, steps * (event->modifiers() & Qt::ControlModifier ? 10 : 1),
                    event->modifiers() & Qt::ShiftModifier);
    } else if (extent() && (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)) {
        const auto handle = m_current ? handlePosition(*m_current) : std::nullopt;
        zoomAround(handle && box().contains(*handle) ? fromPixel(*handle).x() : view().middle(),
                   key == Qt::Key_Minus ? 2 : 0.5);
    } else if (extent() && (key == Qt::Key_PageUp || key == Qt::Key_PageDown)) {
        const double shift = view().length() * (key == Qt::Key_PageUp ? -0.5 : 0.5);
        setView(Span{view().from + shift, view().to + shift});
    } else if (extent() && key == Qt::Key_Home) {
        setView(std::nullopt);
    } else if (event->matches(QKeySequence::Copy)) {
        QGuiApplication::clipboard()->setImage(m_canvas.image(2));
    } else {
        QWidget::keyPressEvent(event);
    }
}

/// Tab goes through the handles before it leaves the plot.
bool Plot::focusNextPrevChild(bool next) {
    const auto& handles = m_scene.handles;
    const auto index =
        std::find_if(handles.begin(), handles.end(), [&](const Scene::Handle& h) { return h.id == m_current; }) -
        handles.begin() + (next ? 1 : -1);
    if (!hasFocus() || m_dragging || index < 0 || index >= std::ssize(handles))
        return QWidget::focusNextPrevChild(next);
    m_current = handles[index].id;
    m_canvas.setActiveHandle(m_current);
    return true;
}

void Plot::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction("&Copy as image", this, [this] { QGuiApplication::clipboard()->setImage(m_canvas.image(2)); });
    menu->addAction("&Save as image…", this, &Plot::saveImage);
    if (extent())
        menu->addAction("Show &all", this, [this] { setView(std::nullopt); });
    menu->popup(event->globalPos());
}

void Plot::saveImage() {
    const QString file =
        askToSave(this, "Save the plot", objectName().toLower().replace(' ', '-') + ".png", "PNG image (*.png)");
    if (file.isEmpty())
        return;
    QBuffer png;
    m_canvas.image(2).save(&png, "PNG");
    m_bench.save(file, png.data().toStdString());
}

} // namespace pb::ui
