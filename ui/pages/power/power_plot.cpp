#include "ui/pages/power/power_plot.hpp"

#include "core/board/software_sequence.hpp"
#include "core/model/defaults.hpp"
#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/state/stepping.hpp"

#include <algorithm>
#include <array>

namespace pb::ui {
namespace {

constexpr Span vccRow{0.71, 0.97};
constexpr Span dataRow{0.40, 0.61};
constexpr Span lightRow{0.12, 0.31};
constexpr double extraRowPitch = 0.24;

/// The delay of an extra signal counts forward when it comes on, and backward when it goes off.
int directionOfExtra(int id) {
    return (id - PowerEventCount) % 2 == 0 ? 1 : -1;
}

/// The interval that dragging an event changes.
Interval intervalMovedBy(int event) {
    using enum Interval;
    constexpr std::array table{VccRise,      VccRise, VccToData, DataToBacklight, BacklightToDataOff,
                               DataOffToVcc, VccFall, VccFall,   OffTime};
    return table.at(event);
}

const char* shortTitleOf(Interval interval) {
    return std::array{"Rise", "To data", "To light", "Light off", "Data off", "Fall", "Off"}.at(
        static_cast<std::size_t>(interval));
}

Span signalRowOf(PowerEvent event) {
    return event == DataOn || event == DataOff ? dataRow : event == LightOn || event == LightOff ? lightRow : vccRow;
}

double heightOf(PowerEvent event) {
    const Span row = signalRowOf(event);
    return row != vccRow ? row.middle() : row.from + row.length() * (event == Rise90 || event == Fall90 ? 0.9 : 0.1);
}

} // namespace

PowerPlot::PowerPlot(Workbench& bench) : Plot(bench, "Power sequence") {}

void PowerPlot::setTrueScale(bool trueScale) {
    m_layout.trueScale = trueScale;
    setView(std::nullopt);
}

std::optional<Span> PowerPlot::extent() const {
    return m_layout.trueScale ? std::optional(m_extent) : std::nullopt;
}

double PowerPlot::xFor(Interval interval, double seconds) const {
    return m_layout.placeWith(secondsOf(project().setup.power), interval, seconds)[eventsOf(interval).placed];
}

/// Leaves room for every event and for the near end of every legal window, with a stretch of running between.
void PowerPlot::fit() {
    m_layout.usual = secondsOf(startingProject(project().panel).setup.power);
    for (double& usual : m_layout.usual)
        usual = std::max(usual, 1e-3);
    m_layout.onOrigin = m_layout.offOrigin = 0;
    const auto at = m_layout.place(secondsOf(project().setup.power));
    Span on{0, 0};
    Span off{0, 0};
    for (const Interval interval : intervals) {
        const PowerEvent event = eventsOf(interval).placed;
        const std::vector<Limit> bands = project().bands(ruleOf(interval));
        const Limit* limit = bands.empty() ? nullptr : bands.data();
        Span& half = event < LightOff ? on : off;
        for (const double x :
             {at[event], limit && limit->min ? xFor(interval, limit->min->value.toDouble()) : at[event]})
            half = {std::min(half.from, x), std::max(half.to, x)};
    }
    for (int id = PowerEventCount; id < PowerEventCount + 2 * std::ssize(project().panel->extraSignals); ++id) {
        Span& half = directionOfExtra(id) > 0 ? on : off;
        const double x = extraX(id, *project().setup.value(extraEdge(id).key()));
        half = {std::min(half.from, x), std::max(half.to, x)};
    }
    const double both = std::max(on.length() + off.length(), 1e-3);
    m_layout.offOrigin = on.to + both * (m_layout.trueScale ? 0.2 : 0.17) - off.from;
    m_extent = {on.from - both * 0.05, m_layout.offOrigin + off.to + both * 0.06};
}

void PowerPlot::addWindow(Scene& scene, Interval interval, Span rows) const {
    const std::vector<Limit> bands = project().bands(ruleOf(interval));
    const Limit* limit = bands.empty() ? nullptr : bands.data();
    if (!limit || !limit->bounded())
        return;
    const IntervalEvents events = eventsOf(interval);
    const int direction = events.placed == events.to ? 1 : -1;
    const double near = xFor(interval, limit->min ? limit->min->value.toDouble() : 0);
    const double present = xFor(interval, project().setup.power[interval].si().toDouble());
    const double far =
        limit->max ? xFor(interval, limit->max->value.toDouble())
                   : near + direction * (std::max(direction * (present - near), 0.0) + m_extent.length() * 0.06);
    scene.areas.push_back(
        {{near, far}, rows, faded(theme().band, 0.2), limit->basis == Basis::Assumed, limit->max ? 0 : direction});
    if (const auto status = m_bench.document.statusOf(ruleOf(interval).key); status && *status < Status::Unchecked)
        scene.labels.push_back(
            {{near, rows.to},
             qs(describe({limit, 1}, Dimension::Time)) + (limit->basis == Basis::Assumed ? ", assumed" : ""),
             theme().good,
             Text::Small,
             Qt::AlignBottom | (direction > 0 && interval != Interval::OffTime ? Qt::AlignLeft : Qt::AlignRight),
             {0, -3}});
}

void PowerPlot::addSignals(Scene& scene, const PowerLayout::Places& at) const {
    // A ramp goes on for an eighth of its 10–90 % time at each end.
    const double rise = std::max(at[Rise90] - at[Rise10], 0.0) / 8;
    const double fall = std::max(at[Fall10] - at[Fall90], 0.0) / 8;
    const double left = std::min(scene.x.from, at[Rise10] - rise);
    const double right = std::max(scene.x.to, at[NextRise10] + 9 * rise);
    const double bottom = std::min(at[Fall10] + fall, (at[Fall10] + at[NextRise10]) / 2);
    scene.traces.push_back({{{{left, vccRow.from},
                              {at[Rise10] - rise, vccRow.from},
                              {at[Rise90] + rise, vccRow.to},
                              {at[Fall90] - fall, vccRow.to},
                              {at[Fall10], heightOf(Fall10)},
                              {bottom, vccRow.from},
                              {std::max(at[NextRise10] - rise, bottom), vccRow.from},
                              {at[NextRise10], heightOf(NextRise10)},
                              {at[NextRise10] + 9 * rise, vccRow.to},
                              {right, vccRow.to}}},
                            theme().vcc});
    const auto pulse = [&](Span x, Span rows, const QColor& colour, const QString& text) {
        scene.areas.push_back({x, rows, faded(colour, 0.11)});
        scene.traces.push_back({{{{left, rows.from},
                                  {x.from, rows.from},
                                  {x.from, rows.to},
                                  {x.to, rows.to},
                                  {x.to, rows.from},
                                  {right, rows.from}}},
                                colour});
        if (const double middle = (at[LightOn] + at[LightOff]) / 2;
            !text.isEmpty() && x.length() > scene.x.length() * 0.1)
            scene.labels.push_back({{middle, rows.middle()}, text, colour});
    };
    pulse({at[DataOn], at[DataOff]}, dataRow, theme().data, "valid data");
    pulse({at[LightOn], at[LightOff]}, lightRow, theme().light, {});
    const auto supply = siOf(project().setup.supply);
    scene.rows = {{vccRow.middle(), "Vcc", supply ? shown(*supply, Dimension::Voltage) : "supply"},
                  {dataRow.middle(), qs(project().panel->link.type().facts().title), "data"},
                  {lightRow.middle(), "Backlight", "enable"}};
}

const ExtraSignal::Edge& PowerPlot::extraEdge(int id) const {
    const ExtraSignal& signal = project().panel->extraSignals.at((id - PowerEventCount) / 2);
    return directionOfExtra(id) > 0 ? signal.on : signal.off;
}

double PowerPlot::extraX(int id, Rational delay) const {
    return m_layout.placeAfter(secondsOf(project().setup.power), static_cast<PowerEvent>(extraEdge(id).anchor),
                               directionOfExtra(id) * (delay + delayBefore(id)).toDouble());
}

/// That of the signals which an extra one follows.
Rational PowerPlot::delayBefore(int id) const {
    const int via = extraEdge(id).via;
    return via < 0 ? 0 : project().delayOf(project().panel->extraSignals.at(via), directionOfExtra(id) > 0);
}

bool PowerPlot::hasHotPlug() const {
    return project().setup.value(hotPlugKey).has_value();
}

/// The module's own line: it may rise at any time up to its limit, and the link is trained after that.
void PowerPlot::addHotPlug(Scene& scene, const PowerLayout::Places& at, double bottom) const {
    const Span rows{bottom, bottom + 0.16};
    scene.rows.push_back({rows.middle(), "HPD", "module"});
    const auto latest = latestHotPlug(*project().panel);
    if (!latest)
        return scene.labels.push_back({{at[Rise90], rows.middle()},
                                       "When it rises is not known",
                                       theme().warn,
                                       Text::Small,
                                       Qt::AlignLeft,
                                       {6, 0}});
    const double x =
        std::min(m_layout.placeAfter(secondsOf(project().setup.power), Rise90, latest->toDouble()), at[LightOff]);
    scene.areas.push_back({{at[Rise90], x}, rows, faded(theme().green, 0.2), true});
    scene.traces.push_back({{{{std::min(scene.x.from, x), rows.from},
                              {x, rows.from},
                              {x, rows.to},
                              {at[Fall90], rows.to},
                              {at[Fall90], rows.from},
                              {std::max(scene.x.to, at[Fall90]), rows.from}}},
                            theme().green});
    const Rational left = project().setup.power[Interval::VccToData].si() - *latest;
    scene.labels.push_back({{std::max(x, at[LightOn]), rows.middle()},
                            "high within " + shown(*latest, Dimension::Time) +
                                (left < 0 ? "" : "; " + shown(left, Dimension::Time) + " to train"),
                            theme().text,
                            Text::Small,
                            Qt::AlignLeft,
                            {8, 0}});
}

void PowerPlot::addExtraSignals(Scene& scene) const {
    int id = PowerEventCount;
    double bottom = lightRow.from;
    for (const ExtraSignal& signal : project().panel->extraSignals) {
        bottom -= extraRowPitch;
        const Span rows{bottom, bottom + 0.16};
        std::vector<double> edges;
        for (const ExtraSignal::Edge* edge : {&signal.on, &signal.off}) {
            const Rational delay = *project().setup.value(edge->key());
            edges.push_back(extraX(id, delay));
            if (const Limit limit = project().bands(*edge->rule).front(); limit.bounded())
                scene.areas.push_back(
                    {{extraX(id, limit.min ? limit.min->value : std::min(delay, limit.max->value) - Rational(1, 20)),
                      extraX(id, limit.max ? limit.max->value : std::max(delay, limit.min->value) + Rational(1, 20))},
                     rows,
                     faded(theme().band, 0.2),
                     limit.basis == Basis::Assumed,
                     limit.min && limit.max ? 0 : directionOfExtra(id) * (limit.min ? 1 : -1)});
            scene.handles.push_back({id++,
                                     {edges.back(), rows.middle()},
                                     qs(edge->rule->title) + ", " + qs(edge->rule->events),
                                     m_bench.document.statusOf(edge->key())});
        }
        scene.traces.push_back({{{{std::min(scene.x.from, edges[0]), rows.from},
                                  {edges[0], rows.from},
                                  {edges[0], rows.to},
                                  {edges[1], rows.to},
                                  {edges[1], rows.from},
                                  {std::max(scene.x.to, edges[1]), rows.from}}},
                                theme().green});
        const auto volts = signal.voltage ? project().setup.value(**signal.voltage) : std::nullopt;
        scene.rows.push_back({rows.middle(), qs(signal.name), volts ? shown(*volts, Dimension::Voltage) : QString()});
    }
}

/// Data and backlight as the board's software will switch them, against the planned Vcc.
void PowerPlot::addPrediction(Scene& scene) const {
    using enum Interval;
    const auto predicted = [this](Interval interval) {
        const Finding* finding = m_bench.document.lastReport().find(predictedRuleOf(interval));
        return finding && finding->value ? finding->value->toDouble() : NAN;
    };
    const auto times = secondsOf(project().setup.power);
    const auto edge = [&](PowerEvent anchor, double seconds, Span rows) {
        if (std::isnan(seconds))
            return;
        const double middle = (m_layout.place(times)[LightOn] + m_layout.place(times)[LightOff]) / 2;
        const double exact = m_layout.placeAfter(times, anchor, seconds);
        const double x = m_layout.trueScale ? exact
                         : anchor == Rise90 ? std::min(exact, middle)
                                            : std::max(exact, middle);
        scene.traces.push_back(
            {QPolygonF() << QPointF(x, rows.from - 0.035) << QPointF(x, rows.to), theme().text, 1.5, true});
        scene.labels.push_back({{x, rows.from},
                                "predicted",
                                theme().muted,
                                Text::Small,
                                Qt::AlignBottom | (anchor == Rise90 ? Qt::AlignRight : Qt::AlignLeft)});
    };
    edge(Rise90, predicted(VccToData), dataRow);
    edge(Rise90, predicted(VccToData) + predicted(DataToBacklight), lightRow);
    edge(Fall90, -predicted(DataOffToVcc), dataRow);
    edge(Fall90, -predicted(DataOffToVcc) - predicted(BacklightToDataOff), lightRow);
}

Scene PowerPlot::build() {
    if (!heldHandle())
        fit();
    const auto at = m_layout.place(secondsOf(project().setup.power));
    const double arrowRow =
        0.01 - extraRowPitch * static_cast<double>(project().panel->extraSignals.size() + (hasHotPlug() ? 1 : 0));
    Scene scene{.x = m_layout.trueScale ? view() : m_extent,
                .y = {arrowRow - (1.02 - arrowRow) * scaled(24) / height(), 1.03},
                .margins = {scaled(78), 2, 8, m_layout.trueScale ? scaled(22) : 2}};
    if (m_layout.trueScale)
        scene.xTicks = [](double tick) {
            return rounded(roundTo(tick, Rational(1, 1'000'000'000)), Dimension::Time, 7);
        };
    addSignals(scene, at);
    for (const Interval interval : intervals) {
        const IntervalEvents events = eventsOf(interval);
        const std::string symbol = project().panel->symbol(ruleOf(interval));
        Span rows = signalRowOf(events.placed);
        // The windows on Vcc may overlap, so they differ in height.
        const double third = rows.length() / 3;
        if (rows == vccRow)
            rows = events.placed == Rise90 ? Span{rows.to - third, rows.to}
                                           : Span{rows.from, rows.from + third * (events.placed == Fall10 ? 0.6 : 1.5)};
        // A negative interval runs back over its neighbours, so its arrow moves up to its own edge.
        const bool crossed = project().setup.power[interval].count < 0;
        addWindow(scene, interval, rows);
        scene.arrows.push_back({{at[events.from], at[events.to]},
                                crossed ? heightOf(events.placed) : arrowRow,
                                qs(symbol.empty() ? shortTitleOf(interval) : symbol),
                                shown(project().setup.power[interval].si(), Dimension::Time),
                                m_bench.document.statusOf(ruleOf(interval).key)});
    }
    for (int id = 0; id < PowerEventCount; ++id) {
        const auto event = static_cast<PowerEvent>(id);
        const Rule& rule = ruleOf(intervalMovedBy(id));
        scene.guides.push_back({{at[id], arrowRow}, {at[id], 1}, theme().grid});
        scene.handles.push_back({id,
                                 {at[id], heightOf(event)},
                                 qs(rule.title) + ", " + qs(rule.events) + ". Shift keeps it legal.",
                                 m_bench.document.statusOf(rule.key)});
    }
    addPrediction(scene);
    addExtraSignals(scene);
    if (hasHotPlug())
        addHotPlug(scene, at, arrowRow + 0.11);
    return scene;
}

void PowerPlot::dragHandle(int id, QPointF to, bool snap) {
    if (id >= PowerEventCount) {
        const auto delayAt = [&](double x) {
            return directionOfExtra(id) * m_layout.secondsAfter(secondsOf(project().setup.power),
                                                                static_cast<PowerEvent>(extraEdge(id).anchor), x) -
                   delayBefore(id).toDouble();
        };
        const Setting setting = settingOf(*project().panel, extraEdge(id).key());
        m_bench.document.set(setting, draggedValue(project(), setting, delayAt(to.x()),
                                                   std::abs(delayAt(to.x() + xPerPixel()) - delayAt(to.x())), snap));
        return;
    }
    const Interval interval = intervalMovedBy(id);
    const IntervalEvents events = eventsOf(interval);
    const auto times = secondsOf(project().setup.power);
    const auto at = m_layout.place(times);
    const bool movesEnd = id == events.to;
    const double anchor = at[movesEnd ? events.from : events.to];
    // Power-on and power-off are separate halves, and neither may run into the other.
    const double x = id < LightOff ? std::min(to.x(), *std::min_element(at.begin() + LightOff, at.end()))
                                   : std::max(to.x(), *std::max_element(at.begin(), at.begin() + LightOff));
    const double width = movesEnd ? x - anchor : anchor - x;
    const double time = m_layout.timeFor(times, interval, width);
    const double perPixel = m_layout.timeFor(times, interval, width + xPerPixel()) - time;
    Rational value = draggedValue(project(), settingOf(*project().panel, ruleOf(interval)), time, perPixel, snap);
    if (signalRowOf(events.from) == vccRow && signalRowOf(events.to) == vccRow)
        value = std::max<Rational>(value, 0);
    // The origins are these two events, so dragging one moves its half under the anchor.
    if (id == Rise10 || id == Fall90)
        (id == Rise10 ? m_layout.onOrigin : m_layout.offOrigin) +=
            anchor - m_layout.placeWith(times, interval, value.toDouble())[events.to];
    setInterval(interval, value);
}

void PowerPlot::nudgeHandle(int id, QPoint steps, bool snap) {
    if (id >= PowerEventCount) {
        const Setting setting = settingOf(*project().panel, extraEdge(id).key());
        m_bench.document.set(setting,
                             nudgedValue(project(), setting, steps.y() + directionOfExtra(id) * steps.x(), snap));
        return;
    }
    const Interval interval = intervalMovedBy(id);
    const int longer = steps.y() + (id == eventsOf(interval).to ? steps.x() : -steps.x());
    setInterval(interval, nudgedValue(project(), settingOf(*project().panel, ruleOf(interval)), longer, snap));
}

void PowerPlot::setInterval(Interval interval, Rational time) {
    m_bench.document.set(settingOf(*project().panel, ruleOf(interval)), time);
}

} // namespace pb::ui
