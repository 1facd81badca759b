#include "ui/pages/lanes/lane_plot.hpp"

#include "core/links/link_codec.hpp"
#include "core/model/link_type.hpp"
#include "ui/pages/lanes/lane_scene.hpp"

#include <algorithm>
#include <cmath>

namespace pb::ui {

LanePlot::LanePlot(Workbench& bench) : Plot(bench, "Lanes") {
    setToolTip("Wheel or + and − zoom; drag pans; a click sets cursor A, Shift+click cursor B");
}

void LanePlot::setRecording(std::shared_ptr<const Recording> recording, const QString& message) {
    m_recording = std::move(recording);
    m_message = message;
    if (!m_recording)
        return rebuild();
    const std::pair geometry(m_recording->format(), m_recording->raster());
    const auto before = std::exchange(m_geometry, geometry);
    if (before && before->second != geometry.second)
        m_b.reset();
    // On a narrow module the usual start would lie in the blanking.
    if (const int width = geometry.second.h.active;
        m_pixel.x() >= width && !m_unplaced && (!before || before->second.h.active != width))
        m_pixel.setX(width * 2 / 3);
    if (before != geometry || m_unplaced)
        goTo(m_pixel);
    if (!before || before->first.type() != geometry.first.type())
        zoomTo(codecOf(geometry.first).look().clockSlots ? Zoom::Bits : Zoom::Pixels);
    rebuild();
    emit cursorsMoved();
}

std::optional<Span> LanePlot::extent() const {
    if (!m_geometry)
        return std::nullopt;
    return Span{0, static_cast<double>(m_geometry->second.clocks(m_geometry->first)) * m_geometry->second.v.total()};
}

std::pair<std::int64_t, int> LanePlot::place() const {
    const auto& [format, raster] = m_geometry.value();
    const auto [link, clock] = raster.placeOf(format, m_pixel.x());
    return {std::int64_t{m_pixel.y()} * raster.clocks(format) + clock, link};
}

void LanePlot::goTo(QPoint pixel) {
    m_pixel = pixel;
    m_unplaced = !m_recording;
    if (m_unplaced)
        return;
    const Raster& raster = m_recording->raster();
    m_pixel = {std::clamp(pixel.x(), 0, raster.h.total() - 1), std::clamp(pixel.y(), 0, raster.v.total() - 1)};
    m_a = static_cast<double>(place().first);
    const Span now = view();
    const double lead = std::max((now.length() - 1) / 2, 0.0);
    setView(m_a >= now.from && m_a + 1 <= now.to ? now : Span{m_a - lead, m_a - lead + now.length()});
    emit cursorsMoved();
}

void LanePlot::zoomTo(Zoom zoom) {
    if (!m_recording || zoom == Zoom::Frame)
        return setView(std::nullopt);
    const double line = m_recording->clocksPerLine();
    if (zoom == Zoom::Line)
        return setView(Span{m_pixel.y() * line - line * 0.03, m_pixel.y() * line + line * 1.03});
    const LaneLook& look = codecOf(m_recording->format()).look();
    const double pixelsPerClock =
        zoom == Zoom::Bits ? scaled(look.bitWidth) * m_recording->bitsPerClock() : scaled(look.clockWidth);
    const double length = std::max((width() - scaled(116)) / pixelsPerClock, 1.0);
    const double from = std::floor(m_a) - std::floor((length - 1) / 2);
    setView(Span{from, from + length});
}

std::optional<double> LanePlot::cursorDistance() const {
    return m_b ? std::optional(*m_b - m_a) : std::nullopt;
}

void LanePlot::toggleCursorB() {
    m_b = m_b || !m_recording ? std::nullopt : std::optional(onBit(view().from + view().length() * 0.75));
    rebuild();
    emit cursorsMoved();
}

double LanePlot::onBit(double x) const {
    const double bits = m_recording->bitsPerClock();
    return std::clamp(std::round(x * bits), 0.0, static_cast<double>(m_recording->clocks()) * bits - 1) / bits;
}

void LanePlot::moveCursor(int id, double x, int link) {
    if (id == B) {
        m_b = onBit(x);
    } else {
        m_a = onBit(x);
        const auto [column, line] = m_recording->pixelAt(link, static_cast<std::int64_t>(m_a));
        m_pixel = {std::min(column, m_recording->raster().h.total() - 1), line};
    }
    rebuild();
    emit cursorsMoved();
}

void LanePlot::dragHandle(int id, QPointF to, bool /*snap*/) {
    if (m_recording)
        moveCursor(id, std::clamp(to.x(), view().from, view().to), place().second);
}

void LanePlot::nudgeHandle(int id, QPoint steps, bool /*snap*/) {
    if (!m_recording)
        return;
    if (id == A)
        goTo(m_pixel + QPoint(steps.x(), -steps.y()));
    else
        moveCursor(B, m_b.value_or(m_a) + steps.x() * std::max(1.0 / m_recording->bitsPerClock(), xPerPixel()), 0);
}

void LanePlot::clickedAt(QPointF point, Qt::KeyboardModifiers modifiers) {
    if (!m_recording)
        return;
    // Below the three control rows, the links share the height equally.
    const double top = scene().rows.at(2).y - 0.275;
    const int links = m_recording->format().links;
    const int link = std::clamp(static_cast<int>((top - point.y()) / (top - scene().y.from) * links), 0, links - 1);
    const bool second = modifiers & Qt::ShiftModifier;
    moveCursor(second ? B : A, second ? point.x() : std::floor(point.x()), link);
}

void LanePlot::addAxis(Scene& scene) const {
    const double line = m_recording->clocksPerLine();
    const bool byLine = scene.x.length() > 2.5 * line;
    const double unit = byLine ? line : 1;
    const double room = std::max(width() / static_cast<double>(scaled(130)), 1.0);
    const auto step = std::max<std::int64_t>(niceStep(scene.x.length() / unit / room).ceil(), 1);
    const auto add = [&](std::int64_t clock) {
        const auto [x, y] = m_recording->pixelAt(0, clock);
        const QPointF at(static_cast<double>(clock), scene.y.from);
        scene.guides.push_back({at, {at.x(), at.y() + 0.6}, theme().muted});
        scene.labels.push_back({at,
                                byLine || x == 0 ? QString("line %1").arg(y) : QString("x %1").arg(x),
                                theme().muted,
                                Text::Small,
                                Qt::AlignLeft | Qt::AlignBottom,
                                {4, 0}});
    };
    const auto perLine = static_cast<std::int64_t>(line);
    const auto end = std::min(static_cast<std::int64_t>(std::ceil(scene.x.to)), m_recording->clocks());
    const std::int64_t lineStep = byLine ? step * perLine : perLine;
    for (std::int64_t start = static_cast<std::int64_t>(scene.x.from) / lineStep * lineStep; start < end;
         start += lineStep)
        for (std::int64_t offset = 0; offset == 0 || (!byLine && offset + step / 2 < perLine); offset += step)
            if (start + offset < end &&
                static_cast<double>(start + offset) >= scene.x.from - static_cast<double>(step) * unit)
                add(start + offset);
}

Scene LanePlot::build() {
    Scene scene{.margins = {scaled(108), 0, 8, 0}};
    if (!m_recording) {
        scene.labels.push_back({{0.5, 0.5}, m_message, theme().muted, Text::Normal});
        return scene;
    }
    scene.x = view();
    drawLanes(scene, *m_recording, *project().panel, std::max(width() - scaled(116), 1) / scene.x.length());
    const auto [clock, link] = place();
    const double top = scene.rows.at(2).y - 0.275;
    const double perLink = (top - scene.y.from - 0.05) / m_recording->format().links;
    scene.areas.insert(scene.areas.begin(), {{static_cast<double>(clock), static_cast<double>(clock + 1)},
                                             {top - perLink * (link + 1), top - perLink * link},
                                             faded(theme().accent, 0.13)});
    for (const Scene::RowTitle& row : scene.rows)
        if (row.title == m_marked)
            scene.areas.insert(scene.areas.begin(), {scene.x, {row.y - 0.5, row.y + 0.5}, faded(theme().vcc, 0.16)});
    const double bottom = scene.y.from;
    scene.y.from -= 0.65;
    addAxis(scene);
    for (const auto& [id, x] : {std::pair{A, std::optional(m_a)}, {B, m_b}}) {
        if (!x)
            continue;
        scene.traces.push_back(
            {QPolygonF({QPointF(*x, bottom), QPointF(*x, -0.25)}), id == A ? theme().accent : theme().warn, 1});
        scene.labels.push_back({{*x, -0.25}, id == A ? "A" : "B", theme().text, Text::Small, Qt::AlignLeft, {12, 0}});
        scene.handles.push_back(
            {id, {*x, -0.25}, id == A ? "Cursor A: the chosen pixel. Arrow keys step it." : "Cursor B"});
    }
    return scene;
}

} // namespace pb::ui
