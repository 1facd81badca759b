#include "ui/pages/captures/capture_marks.hpp"

#include "core/rules/rule_rows.hpp"
#include "ui/look/qt_text.hpp"

#include <cmath>
#include <tuple>

namespace pb::ui {
namespace {

/// With more edges in view, they would only hide the traces.
constexpr int mostEdges = 60;
constexpr int mostNamedFailures = 4;

Role roleOfEvent(PowerEvent event) {
    if (event == DataOn || event == DataOff)
        return Role::Data;
    return event == LightOn || event == LightOff ? Role::Backlight : Role::Vcc;
}

} // namespace

bool CaptureMarks::inView(double from, double to) const {
    return std::max(from, to) >= m_scene.x.from && std::min(from, to) <= m_scene.x.to;
}

void CaptureMarks::addLimits() {
    const auto row = m_rows.find(Role::Vcc);
    if (row == m_rows.end() || m_measurement.traces.front().unit.empty())
        return;
    const CaptureRow& vcc = row->second;
    if (const Limit* range = m_project.panel->limit(rules::supplyVoltage); range && range->min && range->max)
        m_scene.areas.push_back({m_scene.x,
                                 {vcc.y(range->min->value.toDouble()), vcc.y(range->max->value.toDouble())},
                                 faded(theme().band, 0.15),
                                 range->basis == Basis::Assumed});
    if (const Limit* rating = m_project.panel->limit(rules::supplyAbsolute); rating && rating->max) {
        const double y = vcc.y(rating->max->value.toDouble());
        m_scene.traces.push_back(
            {QPolygonF() << QPointF(m_scene.x.from, y) << QPointF(m_scene.x.to, y), theme().bad, 1, true});
        m_scene.labels.push_back({{m_scene.x.to, y},
                                  "absolute maximum " + shown(rating->max->value, Dimension::Voltage),
                                  theme().bad,
                                  Text::Small,
                                  Qt::AlignRight | Qt::AlignBottom,
                                  {-24, -1}});
    }
}

void CaptureMarks::addEdges(double floor, bool movable) {
    const auto& edges = m_measurement.edges;
    if (std::count_if(edges.begin(), edges.end(),
                      [this](const MeasuredEdge& edge) { return inView(edge.time, edge.time); }) > mostEdges)
        return;
    for (int i = 0; i < std::ssize(edges); ++i) {
        const MeasuredEdge& edge = edges[i];
        const auto row = m_rows.find(roleOfEvent(edge.event));
        if (row == m_rows.end() || !inView(edge.time, edge.time))
            continue;
        const QPointF at(edge.time, row->second.y(edge.level * row->second.sign));
        m_scene.guides.push_back({{edge.time, floor / 2}, at, theme().border});
        if (movable)
            m_scene.handles.push_back(
                {i, at, "A measured edge", edge.moved != 0 ? std::optional(Status::Warn) : std::nullopt});
        else
            m_scene.labels.push_back({at, "•", edge.moved != 0 ? theme().warn : theme().text, Text::Title});
    }
}

void CaptureMarks::addFindings(const Report& report, double floor, int room) {
    for (const Finding* finding : report.byGravity()) {
        const auto interval = std::find_if(intervals.begin(), intervals.end(),
                                           [&](Interval each) { return ruleOf(each) == *finding->rule; });
        if (interval != intervals.end() && std::ssize(finding->instances) <= mostEdges)
            addInterval(*interval, *finding, floor);
        if (!finding->instances.empty() && finding->status < Status::Unchecked)
            markFailure(*finding, finding->instances.front());
    }
    // With more than fit, only those that need attention keep their words.
    if (std::ssize(m_scene.arrows) > room) {
        std::erase_if(m_scene.arrows, [](const Scene::Arrow& arrow) { return arrow.status >= Status::Unchecked; });
        m_scene.arrows.resize(std::min<std::size_t>(m_scene.arrows.size(), std::max(room, 0)));
    }
}

void CaptureMarks::markFailure(const Finding& finding, const Finding::Instance& instance) {
    if (!inView(instance.from, instance.to))
        return;
    const double least = m_scene.x.length() / 400;
    const Span where{std::min(instance.from, instance.to) - least, std::max(instance.from, instance.to) + least};
    const auto vcc = m_rows.find(Role::Vcc);
    const Span rows = finding.rule->topic == Topic::Supply && vcc != m_rows.end() ? vcc->second.band : Span{0, 1};
    m_scene.areas.push_back({where, rows, faded(theme().of(finding.status), 0.14)});
    if (m_failures == mostNamedFailures)
        return;
    const RuleRow row{finding.rule, nullptr, &finding};
    const bool onRight = where.middle() > m_scene.x.middle() + m_scene.x.length() / 5;
    const double x = std::clamp(onRight ? where.to : where.from, m_scene.x.from, m_scene.x.to);
    m_scene.labels.push_back(
        {{x, vcc == m_rows.end() ? 0.95 : std::lerp(vcc->second.band.from, vcc->second.band.to, 0.6)},
         qs(row.title()).simplified() + " " + shown(instance.value, finding.dimension) + "; limit " +
             qs(row.limitText()),
         theme().of(finding.status),
         Text::Small,
         (onRight ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignTop,
         {onRight ? -8.0 : 12.0, scaled(14) * static_cast<double>(m_failures++)}});
}

void CaptureMarks::addInterval(Interval interval, const Finding& finding, double floor) {
    const IntervalEvents events = eventsOf(interval);
    const auto row = m_rows.find(roleOfEvent(events.placed));
    if (row == m_rows.end())
        return;
    const std::string symbol = m_project.panel->symbol(ruleOf(interval));
    const bool forward = events.placed == events.to;
    const Span band = row->second.band;
    // The windows on one row may overlap, so they differ in height.
    const double height = band.length() * (row->first == Role::Vcc ? 0.12 : 0.3);
    const bool upper = events.placed == Rise90 || events.placed == LightOn || events.placed == NextRise10;
    const double bottom = band.from + (upper ? height : 0);
    for (const Finding::Instance& instance : finding.instances) {
        const auto at = [&](Rational length) {
            return forward ? instance.from + length.toDouble() : instance.to - length.toDouble();
        };
        const Rational least = finding.min.value_or(0);
        const int outward = forward ? 1 : -1;
        if (finding.basis)
            m_scene.areas.push_back(
                {{at(least), at(finding.max.value_or(std::max(instance.value, least) * Rational(13, 10)))},
                 {bottom, bottom + height},
                 faded(theme().band, 0.22),
                 finding.basis == Basis::Assumed,
                 finding.max ? 0 : outward});
        if (inView(instance.from, instance.to))
            m_scene.arrows.push_back({{instance.from, instance.to},
                                      floor * 0.45,
                                      qs(symbol.empty() ? finding.title() : symbol),
                                      shown(instance.value, Dimension::Time),
                                      instance.status});
    }
}

void CaptureMarks::addPlanned() {
    const auto planned = eventTimes(m_project.setup.power);
    const auto& edges = m_measurement.edges;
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
            if (!m_rows.contains(role))
                continue;
            const CaptureRow& row = m_rows.at(role);
            const auto& supply = m_project.setup.supply;
            const double level =
                role == Role::Vcc && supply && row.levels.to > 1.5 ? supply->si().toDouble() : row.steady;
            const bool rises = on == (row.sign > 0);
            const double lead = (at(last) - at(first)) / 8;
            const double before = row.y(rises ? 0 : level);
            const double after = row.y(rises ? level : 0);
            m_scene.traces.push_back({{{{std::min(reach.from, at(first) - lead), before},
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
