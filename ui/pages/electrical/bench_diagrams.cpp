#include "ui/pages/electrical/bench_diagrams.hpp"

#include "core/base/text.hpp"
#include "core/checks/climate.hpp"
#include "core/checks/power_budget.hpp"
#include "ui/look/qt_text.hpp"

#include <QtWidgets>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace pb::ui {

namespace {

Scene::TickText ticksIn(const QString& unit, double scale = 1) {
    return [=](double tick) { return QString::number(tick * scale, 'g', 4) + unit; };
}

Scene framedScene(Span x, Span y, Scene::TickText xTicks, Scene::TickText yTicks, int left = 60) {
    return {.x = x,
            .y = y,
            .margins = {scaled(left), 6, scaled(18), scaled(22)},
            .xTicks = std::move(xTicks),
            .yTicks = std::move(yTicks),
            .framed = true};
}

std::optional<Span> spanOf(const Limit* limit, Span open) {
    if (!limit || !limit->bounded())
        return std::nullopt;
    return Span{limit->min ? limit->min->value.toDouble() : open.from,
                limit->max ? limit->max->value.toDouble() : open.to};
}

std::optional<double> readingOf(const Project& project, const Rule& rule) {
    const auto value = project.readings().value(rule);
    return value ? std::optional(value->toDouble()) : std::nullopt;
}

void addMark(Scene& scene, QPointF at, const QString& text, const QColor& colour) {
    at = {std::clamp(at.x(), scene.x.from, scene.x.to), std::clamp(at.y(), scene.y.from, scene.y.to)};
    scene.labels.push_back({at, "●", colour, Text::Title});
    scene.labels.push_back({at, text, colour, Text::Strong, Qt::AlignBottom, {0, -8}});
}

Scene eyeDiagram(const Project& project) {
    const double unit = periodOf(Per::Bit, project.sent(), project.achieved()).toDouble();
    QPolygonF mask;
    for (const auto& [x, y] : project.panel->eyeMask)
        mask << QPointF(x.toDouble(), y.toDouble());
    const double width = readingOf(project, rules::linkEyeWidth).value_or(0) / unit;
    const double height = readingOf(project, rules::linkEyeHeight).value_or(0);
    const double reach = std::max({mask.boundingRect().height() * 1.5, height * 0.62, 1e-3});
    Scene scene = framedScene({0, 1}, {-reach, reach}, ticksIn(" UI"), ticksIn(" mV", 1000), 66);
    scene.regions.push_back({mask, theme().bad});
    scene.labels.push_back({{0.5, 0}, "keep out", theme().bad});
    if (width > 0 && height > 0)
        scene.regions.push_back(
            {QPolygonF({{0.5 - width / 2, 0}, {0.5, height / 2}, {0.5 + width / 2, 0}, {0.5, -height / 2}}),
             theme().accent, false, false});
    scene.labels.push_back(
        {{0, reach},
         QString("1 UI = %1 ps. %2")
             .arg(unit * 1e12, 0, 'f', 1)
             .arg(width > 0 && height > 0 ? "The diamond is the least eye of the entered width and height."
                                          : "Enter the eye's width and height to see it."),
         theme().muted,
         Text::Small,
         Qt::AlignLeft | Qt::AlignTop,
         {6, 4}});
    return scene;
}

Scene lampFrequencies(const Project& project) {
    const double lineRate = project.achieved().lineRate().toDouble();
    const Span legal = spanOf(project.panel->limit(rules::backlightFrequency), {0, 1e5}).value_or(Span{4e4, 8e4});
    Scene scene = framedScene({legal.from * 0.6, legal.to * 1.3}, {0, 1}, ticksIn(" kHz", 1e-3), {}, 12);
    if (project.panel->limit(rules::backlightFrequency))
        scene.areas.push_back({legal, {0, 0.6}, faded(theme().band, 0.22)});
    scene.labels.push_back(
        {{legal.from, 0.6}, "Lamp frequency", theme().good, Text::Small, Qt::AlignLeft | Qt::AlignTop, {6, 4}});
    const double apart = spanOf(project.panel->limit(rules::backlightHarmonics), {}).value_or(Span{}).from;
    for (int n = 1; n <= 20 && n * lineRate - apart < scene.x.to; ++n) {
        scene.areas.push_back(
            {{n * lineRate - apart, n * lineRate + apart}, {0, 0.85}, faded(theme().warn, 0.2), true});
        scene.guides.push_back({{n * lineRate, 0}, {n * lineRate, 0.85}, theme().warn});
        scene.labels.push_back({{n * lineRate, 0.85},
                                n == 1 ? QString("Line rate") : QString("× %1").arg(n),
                                theme().warn,
                                Text::Small,
                                Qt::AlignBottom,
                                {0, -2}});
    }
    if (const auto frequency = readingOf(project, rules::backlightFrequency))
        addMark(scene, {*frequency, 0.25}, "yours", theme().text);
    return scene;
}

} // namespace

Scene budgetBars(const Panel& panel) {
    const std::vector<BudgetRow> rows = powerBudget(panel);
    if (rows.empty())
        return messageScene("The panel file gives no supply currents, so there is no power budget.");
    const auto watts = [](std::optional<Rational> value) { return value.value_or(0).toDouble(); };
    double most = 0.1;
    for (const BudgetRow& row : rows)
        most = std::max({most, watts(row.cell.worst) + watts(row.backlight.worst),
                         watts(row.cell.typical) + watts(row.backlight.typical)});
    Scene scene = framedScene({0, most * 1.3}, {-static_cast<double>(rows.size()), 0}, ticksIn(" W"), {}, 124);
    double y = 0;
    for (const BudgetRow& row : rows) {
        scene.rows.push_back({y - 0.5, qs(capitalised(row.pattern)), qs(describe(row.current, Dimension::Current))});
        for (const bool worst : {false, true}) {
            const auto side = worst ? &BudgetRow::Range::worst : &BudgetRow::Range::typical;
            const Span band{y - (worst ? 0.87 : 0.48), y - (worst ? 0.52 : 0.13)};
            const double cell = watts(row.cell.*side);
            const double light = watts(row.backlight.*side);
            for (const auto& [x, colour, name] : {std::tuple{Span{0, cell}, theme().vcc, "cell"},
                                                  {Span{cell, cell + light}, theme().light, "backlight"}}) {
                scene.areas.push_back({x, band, faded(colour, worst ? 0.42 : 0.24)});
                if (x.length() > most / 12)
                    scene.labels.push_back({{x.middle(), band.middle()},
                                            QString("%1 %2").arg(name).arg(x.length(), 0, 'f', 2),
                                            theme().text});
            }
            if (row.total.*side)
                scene.labels.push_back(
                    {{cell + light, band.middle()},
                     rounded(*(row.total.*side), Dimension::Power, 2) + (worst ? " worst" : " typical"),
                     worst ? theme().text : theme().muted,
                     Text::Small,
                     Qt::AlignLeft,
                     {6, 0}});
        }
        --y;
    }
    return scene;
}

Scene linkLevels(const Project& project) {
    const Panel& panel = *project.panel;
    if (!panel.eyeMask.empty())
        return eyeDiagram(project);
    const auto swings = spanOf(panel.limit(rules::linkSwing), {0, 0.6});
    const Limit* common = panel.limit(rules::linkCommonMode);
    if (!swings || !common)
        return messageScene("The panel file gives no levels for the link.");
    const double middle =
        readingOf(project, rules::linkCommonMode).value_or(common->typ.value_or(Rational(6, 5)).toDouble());
    const auto entered = readingOf(project, rules::linkSwing);
    const double half = entered.value_or(swings->middle()) / 2;
    const double reach = std::max(swings->to / 2, half) * 1.5;
    Scene scene = framedScene({0, 4.8}, {middle - reach, middle + reach}, {}, ticksIn(" V"));
    if (const auto band = spanOf(common, scene.y)) {
        scene.areas.push_back({{4.1, 4.8}, *band, faded(theme().band, 0.22)});
        addMark(scene, {4.45, middle}, "common mode", theme().text);
    }
    for (const int sign : {1, -1}) {
        scene.areas.push_back(
            {{0, 4}, {middle + sign * swings->from / 2, middle + sign * swings->to / 2}, faded(theme().band, 0.16)});
        QPolygonF points;
        for (int bit = 0; bit < 4; ++bit)
            points << QPointF(bit + (bit > 0 ? 0.1 : 0), middle + sign * (bit % 2 ? -half : half))
                   << QPointF(bit + (bit < 3 ? 0.9 : 1), middle + sign * (bit % 2 ? -half : half));
        scene.traces.push_back({points, sign > 0 ? theme().data : theme().light, 2, !entered});
    }
    scene.labels.push_back({{0, scene.y.to},
                            entered ? "The two wires of a pair, as entered, and the legal swing"
                                    : "The two wires of a pair and the legal swing. Dashed: nothing is entered.",
                            theme().muted,
                            Text::Small,
                            Qt::AlignLeft | Qt::AlignTop,
                            {6, 4}});
    return scene;
}

Scene backlightRanges(const Project& project) {
    const Panel& panel = *project.panel;
    if (panel.backlight.kind == Backlight::Ccfl)
        return lampFrequencies(project);
    const Limit* string = panel.limit(rules::backlightVoltage);
    if (!string || !string->max)
        return messageScene(panel.backlight.kind == Backlight::None ? "This is an open cell: it has no backlight."
                                                                    : "The panel file gives no backlight voltage.");
    const double top = std::max(string->max->value.toDouble(), 1.0);
    const Span driver{readingOf(project, rules::backlightDriverMin).value_or(0),
                      readingOf(project, rules::backlightDriverMax).value_or(0)};
    Scene scene = framedScene({0, std::max(top, driver.to) * 1.15}, {0, 2}, ticksIn(" V"), {}, 96);
    scene.areas.push_back(
        {*spanOf(string, {top / 2, top}), {1.15, 1.85}, faded(theme().light, 0.4), false, string->min ? 0 : -1});
    scene.rows = {{1.5, "Strings need", qs(panel.backlight.summary())}, {0.5, "Driver gives"}};
    if (const auto measured = readingOf(project, rules::backlightVoltage); measured || string->typ)
        addMark(scene, {measured ? *measured : string->typ->toDouble(), 1.4}, measured ? "yours" : "typical",
                theme().text);
    if (driver.to > driver.from)
        scene.areas.push_back({driver, {0.15, 0.85}, faded(driver.to >= top ? theme().good : theme().bad, 0.3)});
    else
        scene.labels.push_back({{scene.x.middle(), 0.5}, "Enter the driver's output range to see it.", theme().muted});
    return scene;
}

Scene climateRegions(const Project& project) {
    const Panel& panel = *project.panel;
    Scene scene = framedScene({-35, 75}, {0, 1}, ticksIn(" °C"), ticksIn(" %", 100));
    for (const bool storage : {true, false}) {
        using namespace rules;
        const auto range =
            spanOf(panel.limit(storage ? environmentStorageTemperature : environmentTemperature), scene.x);
        if (!range)
            continue;
        scene.x = {std::min(scene.x.from, range->from - 10), std::max(scene.x.to, range->to + 10)};
        const Span humidity = spanOf(panel.limit(storage ? environmentStorageHumidity : environmentHumidity), {0, 1})
                                  .value_or(Span{0, 1});
        const auto wet = spanOf(panel.limit(storage ? environmentStorageWetBulb : environmentWetBulb), {0, 99});
        QPolygonF outline{{QPointF(range->to, humidity.from), QPointF(range->from, humidity.from)}};
        for (int i = 0; i <= 120; ++i) {
            const double celsius = std::lerp(range->from, range->to, i / 120.0);
            outline << QPointF(
                celsius,
                std::clamp(wet ? std::min(humidityAtWetBulb(celsius, wet->to), humidity.to) : humidity.to, 0.0, 1.0));
        }
        const QColor colour = storage ? theme().data : theme().good;
        scene.regions.push_back({outline, colour});
        scene.labels.push_back({{range->from, humidity.from},
                                storage ? "Storage" : "Operating",
                                colour,
                                Text::Strong,
                                Qt::AlignLeft | Qt::AlignBottom,
                                {8, -6}});
        if (wet && storage)
            scene.labels.push_back({outline.at(110),
                                    QString("wet bulb %1 °C").arg(wet->to),
                                    theme().muted,
                                    Text::Small,
                                    Qt::AlignLeft | Qt::AlignBottom,
                                    {6, -2}});
        const auto celsius = readingOf(project, storage ? environmentStorageTemperature : environmentTemperature);
        if (const auto share = readingOf(project, storage ? environmentStorageHumidity : environmentHumidity);
            celsius && share)
            addMark(scene, {*celsius, *share}, storage ? "in storage" : "in use", theme().text);
    }
    return scene.regions.empty() ? messageScene("The panel file gives no range of temperature.") : scene;
}

} // namespace pb::ui
