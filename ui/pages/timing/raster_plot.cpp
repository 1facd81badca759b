#include "ui/pages/timing/raster_plot.hpp"

#include "core/checks/legal_totals.hpp"
#include "core/model/defaults.hpp"
#include "ui/look/qt_text.hpp"

#include <algorithm>
#include <cmath>

namespace pb::ui {
namespace {

constexpr double activeStart = 0.025;
constexpr double activeEnd = 0.36;

} // namespace

RasterPlot::RasterPlot(Workbench& bench, bool horizontal)
    : Plot(bench, horizontal ? "Line timing" : "Frame timing"), m_horizontal(horizontal) {
    setMinimumHeight(112);
}

const Axis& RasterPlot::axis() const {
    return m_horizontal ? project().setup.timing.h : project().setup.timing.v;
}

int RasterPlot::step() const {
    return m_horizontal ? project().panel->link.links : 1;
}

double RasterPlot::xOf(double blanking) const {
    return activeEnd + (1 - activeEnd) * std::asinh(blanking / m_knee) / std::asinh(m_reach / m_knee);
}

Scene RasterPlot::build() {
    const Axis& a = axis();
    const Limit range = totalRange(*project().panel, m_horizontal);
    if (!heldHandle()) {
        const Timing usual = startingProject(project().panel).setup.timing;
        m_knee = std::max((m_horizontal ? usual.h : usual.v).syncEnd() - a.active, 1);
        m_reach = std::max({range.max->value.toDouble() - a.active, static_cast<double>(a.blank()), 4.0}) * 1.35;
    }
    Scene scene{.margins = {scaled(52), 4, 4, scaled(19)}};
    // The arrows keep their height in pixels; the two signals share the rest.
    const double room = height() - 4 - scaled(19);
    scene.y = {0, room};
    const double floor = scaled(26);
    const double lane = (room - floor) / 2;
    const Span sync{floor, floor + lane * 0.72};
    const Span de{floor + lane * 1.05, room - 3};
    const double syncStart = xOf(a.front);
    const double syncEnd = xOf(a.front + a.sync);
    const double end = xOf(a.blank());

    if (project().panel->limit(rulesOfAxis().total) || project().panel->limit(rulesOfAxis().blank))
        scene.areas.push_back(
            {{xOf(range.min->value.toDouble() - a.active), xOf(range.max->value.toDouble() - a.active)},
             {sync.from, room},
             faded(theme().band, 0.2),
             range.basis == Basis::Assumed});
    scene.areas.push_back({{activeStart, activeEnd}, de, faded(theme().data, 0.13)});
    for (const double x : {activeStart, activeEnd, syncStart, syncEnd, end})
        scene.guides.push_back({{x, 0}, {x, room}, theme().grid});
    const double blank = project().setup.deLow() ? de.to : de.from;
    const double active = project().setup.deLow() ? de.from : de.to;
    scene.traces.push_back({{{{0, blank},
                              {activeStart, blank},
                              {activeStart, active},
                              {activeEnd, active},
                              {activeEnd, blank},
                              {end, blank},
                              {end, active},
                              {std::max(end, 1.0), active}}},
                            theme().data});
    const double idle = a.syncPositive ? sync.from : sync.to;
    const double pulse = a.syncPositive ? sync.to : sync.from;
    scene.traces.push_back(
        {{{{0, idle}, {syncStart, idle}, {syncStart, pulse}, {syncEnd, pulse}, {syncEnd, idle}, {1, idle}}},
         theme().muted,
         2,
         project().setup.syncLow});
    if (project().setup.syncLow)
        scene.labels.push_back({{(activeStart + activeEnd) / 2, sync.middle()}, "held low on the link", theme().muted});

    const int divisor = m_horizontal ? m_bench.document.displayDivisor() : 1;
    const auto status = m_bench.document.statusOf(rulesOfAxis().total);
    const QString symbol = qs(project().panel->symbol(rulesOfAxis().total));
    scene.labels.push_back({{(activeStart + activeEnd) / 2, de.middle()},
                            QString("One %1: %2 %3")
                                .arg(m_horizontal ? "line" : "frame", symbol.isEmpty() ? "total" : symbol,
                                     shown(Rational(a.total(), divisor), Dimension::Count)),
                            status == Status::Fail ? theme().bad : theme().data});
    scene.rows = {{de.middle(), "DE"}, {sync.middle(), m_horizontal ? "HS" : "VS"}};
    addArrows(scene);
    scene.handles = {{SyncStart, {syncStart, sync.middle()}, "Start of the sync pulse"},
                     {SyncEnd, {syncEnd, sync.middle()}, "End of the sync pulse"},
                     {End, {end, de.middle()}, "The total. Shift keeps it legal.", status}};
    return scene;
}

void RasterPlot::addArrows(Scene& scene) const {
    const Axis& a = axis();
    const int divisor = m_horizontal ? m_bench.document.displayDivisor() : 1;
    const auto count = [&](int value) { return shown(Rational(value, divisor), Dimension::Count); };
    const double y = 4;
    scene.arrows = {
        {{activeStart, activeEnd}, y, "Active", count(a.active)},
        {{activeEnd, xOf(a.front)}, y, "Front", count(a.front), m_bench.document.statusOf(rulesOfAxis().front)},
        {{xOf(a.front), xOf(a.front + a.sync)},
         y,
         "Sync",
         count(a.sync),
         m_bench.document.statusOf(rulesOfAxis().sync)},
        {{xOf(a.front + a.sync), xOf(a.blank())},
         y,
         "Back",
         count(a.back),
         m_bench.document.statusOf(rulesOfAxis().back)}};
}

void RasterPlot::dragHandle(int id, QPointF to, bool snap) {
    const double blanking =
        m_knee * std::sinh(std::min((to.x() - activeEnd) / (1 - activeEnd), 1.3) * std::asinh(m_reach / m_knee));
    moveEdge(id, static_cast<int>(roundTo(blanking + axis().active, step()).num()) - axis().active, snap);
}

void RasterPlot::nudgeHandle(int id, QPoint steps, bool snap) {
    const int now = id == SyncStart ? axis().front : id == SyncEnd ? axis().front + axis().sync : axis().blank();
    moveEdge(id, now + (steps.x() + steps.y()) * step(), snap);
}

/// A sync edge moves alone, between its neighbours; the last edge changes the total.
void RasterPlot::moveEdge(int id, int blanking, bool snap) {
    const Hold hold = m_bench.document.hold();
    m_bench.document.edit(id == End ? "Total" : "Sync edge", [&](Project& next) {
        Axis& a = m_horizontal ? next.setup.timing.h : next.setup.timing.v;
        const auto between = [&](int low, int high) {
            return std::max(std::min(blanking, high - step()), std::min(low + step(), high));
        };
        if (id == SyncStart) {
            const int front = between(0, a.front + a.sync);
            a.sync += a.front - front;
            a.front = front;
        } else if (id == SyncEnd) {
            const int sync = between(a.front, a.blank()) - a.front;
            a.back += a.sync - sync;
            a.sync = sync;
        } else {
            const Rational total = a.active + std::max(blanking, 3 * step());
            assign(next, settingOf(*next.panel, rulesOfAxis().total),
                   snap ? totalRange(*next.panel, m_horizontal).snap(total, step()) : total, hold);
        }
    });
}

} // namespace pb::ui
