#include "ui/pages/captures/capture_plot.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/pages/captures/capture_marks.hpp"
#include "ui/widgets/choices.hpp"

#include <QFontMetrics>

#include <cmath>

namespace pb::ui {
namespace {

QColor colourOfRole(Role role) {
    const std::array colours{theme().vcc, theme().data, theme().light, theme().red, theme().green, theme().muted};
    return colours.at(static_cast<std::size_t>(role));
}

/// The median of what lies in the upper half, over time; an overshoot does not count.
double steadyLevel(const ReducedTrace& trace) {
    const auto [least, most] = std::minmax_element(trace.values.begin(), trace.values.end());
    std::vector<std::pair<float, double>> upper;
    double total = 0;
    for (std::size_t i = 1; i < trace.values.size(); ++i) {
        if (trace.values[i] < (*least + *most) / 2)
            continue;
        total += upper
                     .emplace_back((trace.values[i] + std::max(trace.values[i - 1], (*least + *most) / 2)) / 2,
                                   trace.times[i] - trace.times[i - 1])
                     .second;
    }
    std::sort(upper.begin(), upper.end());
    for (double sum = 0; const auto& [value, time] : upper)
        if (sum += time; sum >= total / 2)
            return value * std::abs(trace.factor);
    return *most * std::abs(trace.factor);
}

QString timeText(double seconds, double precision) {
    return rounded(roundTo(seconds, decimalStep(precision)), Dimension::Time, 9);
}

} // namespace

CapturePlot::CapturePlot(Workbench& bench) : Plot(bench, "Capture") {}

const ReducedTrace& CapturePlot::traceAt(std::size_t row) const {
    return row < m_shown->traces.size() ? m_shown->traces[row] : m_shown->spare.at(row - m_shown->traces.size());
}

void CapturePlot::show(const Evidence* piece, std::vector<std::shared_ptr<const Channel>> full, bool canAssign) {
    const auto before = std::exchange(m_shown, piece ? piece->capture : nullptr);
    m_name = piece ? piece->name : "";
    if (before == m_shown ||
        (before && m_shown && before->traces == m_shown->traces && before->spare == m_shown->spare)) {
        for (QComboBox* chooser : m_choosers)
            chooser->setEnabled(canAssign);
        return rebuild();
    }
    const std::size_t rows = m_shown ? m_shown->traces.size() + m_shown->spare.size() : 0;
    m_channels = std::move(full);
    for (std::size_t i = m_channels.size(); i < rows; ++i) {
        const ReducedTrace& trace = traceAt(i);
        m_channels.push_back(std::make_shared<Channel>(
            trace.name, trace.unit,
            std::make_shared<TimeBase>(TimeBase{trace.times.size(), trace.times.front(), 0, trace.times}),
            trace.values));
    }
    m_channels.resize(rows);
    makeChoosers(canAssign);
    setView(std::nullopt);
    showCursors(m_cursors.has_value());
}

void CapturePlot::makeChoosers(bool enabled) {
    for (QComboBox* old : std::exchange(m_choosers, {})) {
        old->hide();
        old->deleteLater();
    }
    for (std::size_t i = 0; i < m_channels.size(); ++i) {
        const QString name = qs(traceAt(i).name);
        auto* chooser = new ChoiceBox("Role of " + name);
        for (const char* title : roleTitles)
            chooser->addItem(title);
        chooser->addItem("Not used");
        chooser->setCurrentIndex(i < m_shown->traces.size() ? static_cast<int>(traceAt(i).role) : chooser->count() - 1);
        chooser->setEnabled(enabled);
        chooser->setToolTip(enabled ? "What this channel shows" : "Open the capture's file again to change this");
        chooser->setParent(this);
        chooser->show();
        connect(
            chooser, &QComboBox::activated, this, [this, name, chooser, present = chooser->currentIndex()](int index) {
                // It shows what was measured, until there is a new result.
                chooser->setCurrentIndex(present);
                if (index != present)
                    emit roleChosen(name, index < std::ssize(roles) ? std::optional(roles.at(index)) : std::nullopt);
            });
        m_choosers.push_back(chooser);
    }
}

void CapturePlot::showPlanned(bool planned) {
    m_planned = planned;
    rebuild();
}

void CapturePlot::allowMovingEdges(bool allowed) {
    m_movable = allowed;
    rebuild();
}

void CapturePlot::showCursors(bool shown) {
    m_cursors.reset();
    if (shown)
        m_cursors = {std::lerp(view().from, view().to, 0.4), std::lerp(view().from, view().to, 0.6)};
    rebuild();
}

void CapturePlot::zoomTo(double from, double to) {
    const double length = std::abs(to - from);
    setView(Span{std::min(from, to) - length * 0.7, std::max(from, to) + length * 0.7});
}

std::optional<Span> CapturePlot::extent() const {
    std::optional<Span> all;
    for (const auto& channel : m_channels)
        all = Span{std::min(all ? all->from : channel->time->start, channel->time->start),
                   std::max(all ? all->to : channel->time->end(), channel->time->end())};
    return all && all->length() > 0 ? all : std::nullopt;
}

double CapturePlot::closestView() const {
    return std::max(m_channels.empty() ? 0 : m_channels.front()->time->interval * 12,
                    extent().value_or(Span{}).length() * 1e-9);
}

void CapturePlot::dragHandle(int id, QPointF to, bool /*snap*/) {
    const double time = std::clamp(to.x(), view().from, view().to);
    if (id < 0) {
        m_cursors->at(id - CursorA) = time;
        return rebuild();
    }
    m_bench.document.edit("Move a measured edge", [&](Project& next) {
        for (Evidence& piece : next.evidence)
            if (piece.name == m_name)
                piece.capture = std::make_shared<const Measurement>(piece.capture->withEdgeAt(id, time));
    });
}

void CapturePlot::nudgeHandle(int id, QPoint steps, bool snap) {
    if (steps.x() != 0)
        dragHandle(id,
                   {(id < 0 ? m_cursors->at(id - CursorA) : m_shown->edges.at(id).time) + steps.x() * xPerPixel(), 0},
                   snap);
}

void CapturePlot::mouseMoveEvent(QMouseEvent* event) {
    const bool hovering = event->buttons() == Qt::NoButton;
    m_pointer = hovering ? std::optional(event->position()) : std::nullopt;
    Plot::mouseMoveEvent(event);
    if (hovering)
        rebuild();
}

void CapturePlot::leaveEvent(QEvent* /*event*/) {
    m_pointer.reset();
    rebuild();
}

Scene CapturePlot::build() {
    const double floor = scaled(44) / static_cast<double>(std::max(height(), 100));
    Scene scene{.x = view(), .y = {0, 1}, .margins = {scaled(156), 4, 8, scaled(22)}, .framed = true};
    if (!m_shown || !extent())
        return scene;
    scene.xTicks = [precision = scene.x.length() / 100](double tick) { return timeText(tick, precision); };
    const auto weightOf = [this](std::size_t i) {
        return i >= m_shown->traces.size() ? 0.7 : traceAt(i).role == Role::Vcc ? 1.9 : 1.0;
    };
    double weights = 0;
    for (std::size_t i = 0; i < m_channels.size(); ++i)
        weights += weightOf(i);

    std::map<Role, CaptureRow> rows;
    double top = 1;
    const int inner = height() - scene.margins.top() - scene.margins.bottom();
    for (std::size_t i = 0; i < m_channels.size(); ++i) {
        const Channel& channel = *m_channels[i];
        const ReducedTrace& trace = traceAt(i);
        const bool used = i < m_shown->traces.size();
        const double factor = std::abs(trace.factor);
        const Extremes range = channel.extremes();
        Span levels{std::min(range.low * factor, 0.0), std::max({range.high * factor, used ? 1e-3 : 1.0})};
        if (const Limit* rating = project().panel->limit(rules::supplyAbsolute);
            used && trace.role == Role::Vcc && !channel.unit.empty() && rating && rating->max)
            levels.to = std::max(levels.to, rating->max->value.toDouble());
        const double share = (1 - floor) * weightOf(i) / weights;
        const CaptureRow row{
            {top - share * 0.93, top - share * 0.14}, levels, trace.factor < 0 ? -1.0 : 1.0, steadyLevel(trace)};
        top -= share;
        if (used)
            rows[trace.role] = row;

        QPolygonF points;
        for (const auto& [time, value] :
             channel.outline(scene.x.from, scene.x.to, std::max(width() - scene.margins.left(), 10)))
            points << QPointF(time, row.y(value * factor));
        const QColor colour = used ? colourOfRole(trace.role) : theme().muted;
        scene.traces.push_back({points, colour, points.size() < 200 ? 2.0 : 1.0});
        for (const double level : {0.0, row.steady}) {
            if (level != 0 && std::abs(row.y(level) - row.y(0)) * inner < scaled(12))
                continue;
            scene.guides.push_back({{scene.x.from, row.y(level)}, {scene.x.to, row.y(level)}, theme().grid});
            scene.axis.push_back(
                {row.y(level), QString::number(level, 'g', std::abs(level) < 10 ? 2 : 3) + " " + qs(channel.unit)});
        }
        const double middle = row.band.middle();
        scene.rows.push_back(
            {middle + scaled(13) / static_cast<double>(inner),
             QFontMetrics(fontFor(Text::Strong)).elidedText(qs(trace.name), Qt::ElideMiddle, scaled(100))});
        m_choosers.at(i)->setGeometry(0, scene.margins.top() + static_cast<int>((1 - middle) * inner) - scaled(2),
                                      scaled(100), scaled(24));
    }
    CaptureMarks marks(scene, project(), *m_shown, rows);
    const Report::Piece* judged = m_bench.document.lastReport().piece(m_name);
    marks.addLimits();
    marks.addEdges(floor, m_movable);
    marks.addFindings({judged ? judged->findings : std::vector<Finding>()}, floor,
                      (width() - scene.margins.left()) / scaled(64));
    if (m_planned)
        marks.addPlanned();
    addCursors(scene);
    addReadout(scene);
    return scene;
}

QString CapturePlot::valueText(std::size_t row, double time) const {
    const Channel& channel = *m_channels[row];
    return qs(channel.name) + "  " +
           QString::number(channel.values[channel.time->indexAt(time)] * std::abs(traceAt(row).factor), 'g', 4) + " " +
           qs(channel.unit);
}

void CapturePlot::addCursors(Scene& scene) const {
    if (!m_cursors)
        return;
    const auto [a, b] = *m_cursors;
    const double precision = scene.x.length() / 2000;
    for (const auto& [id, time] : {std::pair{CursorA, a}, {CursorB, b}}) {
        const double x = std::clamp(time, scene.x.from, scene.x.to);
        scene.guides.push_back({{time, 0}, {time, 1}, theme().accent});
        scene.handles.push_back(
            {id, {x, 0.97}, QString("Cursor %1: %2").arg(id == CursorA ? "A" : "B", timeText(time, precision))});
    }
    scene.labels.push_back({{std::clamp((a + b) / 2, scene.x.from, scene.x.to), 0.97},
                            "Δ " + timeText(std::abs(b - a), precision),
                            theme().accent,
                            Text::Strong});
}

void CapturePlot::addReadout(Scene& scene) const {
    const QRectF box = rect().marginsRemoved(scene.margins);
    if (!m_pointer || !box.contains(*m_pointer))
        return;
    const double time = std::lerp(scene.x.from, scene.x.to, (m_pointer->x() - box.left()) / box.width());
    QStringList lines{timeText(time, scene.x.length() / 2000)};
    for (std::size_t i = 0; i < m_channels.size(); ++i)
        lines << valueText(i, time);
    scene.guides.push_back({{time, 0}, {time, 1}, theme().muted});
    scene.readout = {{time, 1 - (m_pointer->y() - box.top()) / box.height()}, lines};
}

} // namespace pb::ui
