#include "ui/pages/timing/totals_plot.hpp"

#include "core/checks/legal_totals.hpp"
#include "ui/look/qt_text.hpp"

#include <algorithm>
#include <cmath>

namespace pb::ui {
namespace {

Span around(const Limit& range, int value, int divisor) {
    const double low = std::min<double>(range.min->value.toDouble(), value);
    const double high = std::max<double>(range.max->value.toDouble(), value);
    const double pad = std::max((high - low) * 0.2, 2.0 * divisor);
    return {(low - pad) / divisor, (high + pad) / divisor};
}

} // namespace

TotalsPlot::TotalsPlot(Workbench& bench) : Plot(bench, "Legal totals") {}

Scene TotalsPlot::build() {
    const Document& document = m_bench.document;
    const Timing timing = document.hold() == Hold::Clock ? project().achieved() : project().setup.timing;
    const int divisor = document.displayDivisor();
    const Limit h = totalRange(document.panel(), true);
    const Limit v = totalRange(document.panel(), false);
    if (!heldHandle()) {
        m_x = around(h, timing.h.total(), divisor);
        m_y = around(v, timing.v.total(), 1);
    }
    const auto whole = [](double tick) { return QString::number(std::lround(tick)); };
    Scene scene{.x = m_x,
                .y = m_y,
                .margins = {scaled(52), 4, 6, scaled(22)},
                .xTicks = whole,
                .yTicks = whole,
                .wholeTicks = true,
                .framed = true};

    const QRectF printed(QPointF(h.min->value.toDouble() / divisor, v.min->value.toDouble()),
                         QPointF(h.max->value.toDouble() / divisor, v.max->value.toDouble()));
    scene.regions.push_back({printed, faded(theme().muted, 0.5), false, false});
    const auto regions = legalTotals(project(), document.hold());
    for (const TotalsRegion& region : regions) {
        QPolygonF outline;
        for (const auto& corner : region.outline)
            outline << QPointF(corner.htotal / divisor, corner.vtotal);
        scene.regions.push_back({outline, theme().band, std::max(h.basis, v.basis) == Basis::Assumed});
    }
    const bool holdsClock = document.hold() == Hold::Clock;
    if (regions.empty())
        scene.labels.push_back({{m_x.middle(), m_y.to},
                                holdsClock ? "No totals are legal at this clock" : "No totals are legal at this rate",
                                theme().bad,
                                Text::Small,
                                Qt::AlignTop,
                                {0, 3}});
    scene.labels.push_back(
        {{m_x.to, m_y.from}, "horizontal", theme().muted, Text::Small, Qt::AlignRight | Qt::AlignBottom, {-4, -2}});
    scene.labels.push_back(
        {{m_x.from, m_y.to}, "vertical", theme().muted, Text::Small, Qt::AlignLeft | Qt::AlignTop, {4, 2}});

    const QPointF point(static_cast<double>(timing.h.total()) / divisor, timing.v.total());
    const bool onLeft = point.x() > m_x.from + m_x.length() * 0.7;
    scene.labels.push_back(
        {point,
         rounded(holdsClock ? timing.frameRate() : timing.clock.si() / divisor, Dimension::Frequency, 2),
         theme().text,
         Text::Small,
         onLeft ? Qt::AlignRight : Qt::AlignLeft,
         {onLeft ? -13.0 : 13.0, 0}});
    scene.handles.push_back(
        {0, point, "Both totals. Shift keeps them legal.",
         document.lastReport().worst([](const Finding& f) { return !f.measured() && f.rule->ofTiming; }), true});
    return scene;
}

void TotalsPlot::dragHandle(int /*id*/, QPointF to, bool snap) {
    const double htotal = std::clamp(to.x(), m_x.from, m_x.to) * m_bench.document.displayDivisor();
    moveTo(static_cast<int>(roundTo(htotal, project().panel->link.links).num()),
           qRound(std::clamp(to.y(), m_y.from, m_y.to)), snap);
}

void TotalsPlot::nudgeHandle(int /*id*/, QPoint steps, bool snap) {
    const Timing& timing = project().setup.timing;
    moveTo(timing.h.total() + steps.x() * project().panel->link.links, timing.v.total() + steps.y(), snap);
}

void TotalsPlot::clickedAt(QPointF point, Qt::KeyboardModifiers modifiers) {
    dragHandle(0, point, modifiers & Qt::ShiftModifier);
}

void TotalsPlot::moveTo(int htotal, int vtotal, bool snap) {
    const Hold hold = m_bench.document.hold();
    m_bench.document.edit("Totals", [&](Project& next) {
        const auto legal = snap ? nearestLegalTotals(next, hold, htotal, vtotal) : std::nullopt;
        const auto [h, v] = legal.value_or(std::pair(htotal, vtotal));
        assign(next, settingOf(*next.panel, rules::timingHtotal), std::max(h, next.panel->width), hold);
        assign(next, settingOf(*next.panel, rules::timingVtotal), std::max(v, next.panel->height), hold);
    });
}

} // namespace pb::ui
