#include "ui/pages/captures/capture_plot.hpp"

#include "ui/look/qt_text.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

namespace pb::ui {

namespace {

Role roleOfEvent(PowerEvent event) {
    if (event == DataOn || event == DataOff)
        return Role::Data;
    return event == LightOn || event == LightOff ? Role::Backlight : Role::Vcc;
}

QColor colourOfRole(Role role) {
    const std::array colours{theme().vcc, theme().data, theme().light, theme().red, theme().green, theme().muted};
    return colours.at(static_cast<std::size_t>(role));
}

} // namespace

CapturePlot::CapturePlot(Workbench& bench) : Plot(bench, "Capture") {
    setToolTip("The wheel zooms, a drag pans, Home shows all");
}

void CapturePlot::show(const Evidence* piece, std::vector<std::shared_ptr<const Channel>> full) {
    m_name = piece ? piece->name : "";
    if (const auto capture = piece ? piece->capture : nullptr; std::exchange(m_shown, capture) == capture)
        return rebuild();
    m_channels = std::move(full);
    if (m_shown && m_channels.empty())
        for (const ReducedTrace& trace : m_shown->traces)
            m_channels.push_back(std::make_shared<Channel>(
                trace.name, trace.unit,
                std::make_shared<TimeBase>(TimeBase{trace.times.size(), trace.times.front(), 0, trace.times}),
                trace.values));
    setView(std::nullopt);
    rebuild();
}

void CapturePlot::showPlanned(bool planned) {
    m_planned = planned;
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

Scene CapturePlot::build() {
    const double floor = scaled(44) / static_cast<double>(std::max(height(), 100));
    Scene scene{.x = view(), .y = {0, 1}, .margins = {scaled(118), 4, 8, scaled(22)}, .framed = true};
    if (!m_shown || !extent())
        return scene;
    const Measurement& measurement = *m_shown;
    scene.xTicks = [step = decimalStep(scene.x.length() / 100)](double tick) {
        return rounded(roundTo(tick, step), Dimension::Time, 9);
    };
    Rows rows;
    const double share = (1 - floor) / static_cast<double>(m_channels.size());
    for (std::size_t i = 0; i < m_channels.size(); ++i) {
        const Channel& channel = *m_channels[i];
        const ReducedTrace& trace = measurement.traces[i];
        const double factor = std::abs(trace.factor);
        const Extremes range = channel.extremes();
        const Span levels{std::min(range.low * factor, 0.0),
                          std::max({range.high * factor, range.low * factor + 1e-3, 1e-3})};
        const Row row =
            rows[trace.role] = {{1 - share * (i + 0.92), 1 - share * (i + 0.1)}, levels, trace.factor < 0 ? -1.0 : 1.0};
        QPolygonF points;
        for (const auto& [time, value] :
             channel.outline(scene.x.from, scene.x.to, std::max(width() - scene.margins.left(), 10)))
            points << QPointF(time, row.y(value * factor));
        scene.traces.push_back({points, colourOfRole(trace.role), points.size() < 200 ? 2.0 : 1.0});
        scene.rows.push_back(
            {row.band.middle(), roleTitles.at(static_cast<std::size_t>(trace.role)),
             QFontMetrics(fontFor(Text::Small)).elidedText(qs(trace.name), Qt::ElideMiddle, scaled(110))});
        if (!channel.unit.empty())
            scene.rows.back().title += " " + QString::number(levels.to, 'g', 3) + " " + qs(channel.unit);
    }
    const bool crowded =
        std::count_if(measurement.edges.begin(), measurement.edges.end(), [&](const MeasuredEdge& edge) {
            return edge.time >= scene.x.from && edge.time <= scene.x.to;
        }) > 60;
    for (const MeasuredEdge& edge : measurement.edges) {
        const auto row = rows.find(roleOfEvent(edge.event));
        if (crowded || row == rows.end() || edge.time < scene.x.from || edge.time > scene.x.to)
            continue;
        const double y = row->second.y(edge.level * row->second.sign);
        scene.guides.push_back({{edge.time, floor / 2}, {edge.time, y}, theme().border});
        scene.labels.push_back({{edge.time, y}, "●", theme().text});
    }
    if (!crowded)
        addIntervals(scene, rows);
    for (Scene::Arrow& arrow : scene.arrows)
        arrow.y = floor * 0.45;
    if (m_planned)
        addPlanned(scene, rows);
    return scene;
}

void CapturePlot::addIntervals(Scene& scene, const Rows& rows) const {
    const Report::Piece* judged = m_bench.document.lastReport().piece(m_name);
    const Report report{judged ? judged->findings : std::vector<Finding>()};
    for (const Interval interval : intervals) {
        const Finding* finding = report.find(ruleOf(interval), true);
        const IntervalEvents events = eventsOf(interval);
        const auto row = rows.find(roleOfEvent(events.placed));
        if (!finding || row == rows.end())
            continue;
        const std::string symbol = project().panel->symbol(ruleOf(interval));
        for (const Finding::Instance& instance : finding->instances) {
            const bool forward = events.placed == events.to;
            const auto at = [&](Rational length) {
                return forward ? instance.from + length.toDouble() : instance.to - length.toDouble();
            };
            const double near = at(finding->min.value_or(0));
            const double far =
                at(finding->max.value_or(std::max(instance.value, finding->min.value_or(0)) * Rational(13, 10)));
            const Span band = row->second.band;
            // The windows on one row may overlap, so they differ in height.
            Span y{band.from, band.from + band.length() * (events.placed == Fall10 ? 0.25 : 0.5)};
            if (row->first == Role::Data)
                y = band;
            else if (events.placed == Rise90 || events.placed == LightOn)
                y = {band.middle(), band.to};
            const int outward = forward ? 1 : -1;
            if (instance.status < Status::Waived)
                scene.areas.push_back({{instance.from, instance.to}, {0, 1}, faded(theme().of(instance.status), 0.13)});
            if (finding->basis)
                scene.areas.push_back({{near, far},
                                       y,
                                       faded(theme().band, 0.22),
                                       finding->basis == Basis::Assumed,
                                       finding->max ? 0 : outward});
            if (std::max(instance.from, instance.to) >= scene.x.from &&
                std::min(instance.from, instance.to) <= scene.x.to)
                scene.arrows.push_back({{instance.from, instance.to},
                                        0,
                                        qs(symbol.empty() ? finding->title() : symbol),
                                        shown(instance.value, Dimension::Time),
                                        instance.status});
        }
    }
    // With more than fit, only those that need attention keep their words.
    if (const int room = (width() - scene.margins.left()) / scaled(64); std::ssize(scene.arrows) > room) {
        std::erase_if(scene.arrows, [](const Scene::Arrow& arrow) { return arrow.status >= Status::Unchecked; });
        scene.arrows.resize(std::min<std::size_t>(scene.arrows.size(), std::max(room, 0)));
    }
}

/// The plan's power-on starts where the first measured one does, and its power-off likewise.
void CapturePlot::addPlanned(Scene& scene, const Rows& rows) const {
    const auto planned = eventTimes(project().setup.power);
    const auto& edges = m_shown->edges;
    for (const PowerEvent origin : {Rise10, Fall90}) {
        const auto anchor =
            std::find_if(edges.begin(), edges.end(), [&](const MeasuredEdge& edge) { return edge.event == origin; });
        if (anchor == edges.end())
            continue;
        const bool on = origin == Rise10;
        const auto at = [&](PowerEvent event) { return anchor->time + planned.at(event).toDouble(); };
        const Span reach{at(on ? Rise10 : LightOff) - 0.04, at(on ? LightOn : Fall10) + 0.04};
        const std::tuple<Role, PowerEvent, PowerEvent> steps[] = {
            {Role::Vcc, on ? Rise10 : Fall90, on ? Rise90 : Fall10},
            {Role::Data, on ? DataOn : DataOff, on ? DataOn : DataOff},
            {Role::Backlight, on ? LightOn : LightOff, on ? LightOn : LightOff}};
        for (const auto& [role, first, last] : steps) {
            if (!rows.contains(role))
                continue;
            const Span band = rows.at(role).band;
            const bool rises = on == (rows.at(role).sign > 0);
            const double lead = (at(last) - at(first)) / 8;
            const double before = rises ? band.from : band.to;
            const double after = rises ? band.to : band.from;
            scene.traces.push_back({{{{std::min(reach.from, at(first) - lead), before},
                                      {at(first) - lead, before},
                                      {at(last) + lead, after},
                                      {std::max(reach.to, at(last) + lead), after}}},
                                    theme().text,
                                    1,
                                    true});
        }
    }
}

} // namespace pb::ui
