#include "core/report/figures.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/rules/rule_rows.hpp"

#include <fmt/format.h>

#include "core/base/packing.hpp"
#include <algorithm>
#include <array>
#include <limits>
#include <tuple>

namespace pb {

namespace {

constexpr const char* darkInk = "#1b2430";
constexpr const char* mutedInk = "#5b6779";
constexpr const char* faintInk = "#cdd5e0";
constexpr std::array signalInks{"#b07800", "#1668d6", "#8a44c4", "#cf2f2f", "#13834f", "#5b6779"};
constexpr double figureLeft = 72;

void addDimension(Figure& figure, double from, double to, double y, const std::vector<std::string>& texts,
                  const char* ink = darkInk) {
    const double head = to > from ? 5 : -5;
    figure.lines.push_back({{{from + head, y - 3},
                             {from, y},
                             {from + head, y + 3},
                             {from, y},
                             {to, y},
                             {to - head, y - 3},
                             {to, y},
                             {to - head, y + 3}},
                            ink,
                            0.8});
    for (std::size_t i = 0; i < texts.size(); ++i)
        figure.labels.push_back({{(from + to) / 2, y + 15 + 13.0 * i}, texts[i], i < 2 ? ink : mutedInk});
}

} // namespace

const char* inkOf(Status status) {
    constexpr std::array inks{"#cf2f2f", "#a86400", "#8a44c4", mutedInk, "#13834f"};
    return inks.at(static_cast<std::size_t>(status));
}

Figure timingFigure(const Project& project) {
    Figure figure{.height = 220};
    const std::array<double, 5> x{figureLeft + 20, 340, 450, 560, 690};
    for (const bool horizontal : {true, false}) {
        const Axis& axis = horizontal ? project.setup.timing.h : project.setup.timing.v;
        const double y = horizontal ? 4 : 116;
        const double idle = y + (axis.syncPositive || project.setup.syncLow ? 52 : 32);
        const double pulse = project.setup.syncLow ? idle : 2 * y + 84 - idle;
        for (const double edge : x)
            figure.lines.push_back({{{edge, y}, {edge, y + 66}}, faintInk, 0.6});
        figure.lines.push_back({{{figureLeft, y + 22},
                                 {x[0], y + 22},
                                 {x[0], y},
                                 {x[1], y},
                                 {x[1], y + 22},
                                 {x[4], y + 22},
                                 {x[4], y},
                                 {714, y}},
                                signalInks[1]});
        figure.lines.push_back(
            {{{figureLeft, idle}, {x[2], idle}, {x[2], pulse}, {x[3], pulse}, {x[3], idle}, {714, idle}}, mutedInk});
        figure.labels.push_back({{0, y + 16}, "DE", darkInk, false});
        figure.labels.push_back({{0, y + 46}, horizontal ? "HS" : "VS", darkInk, false});
        figure.labels.push_back(
            {{(x[0] + x[1]) / 2, y + 16},
             fmt::format("One {}: {} {}", horizontal ? "line" : "frame", axis.total(), horizontal ? "pixels" : "lines"),
             signalInks[1]});
        const std::pair<const char*, int> parts[] = {
            {"Active", axis.active}, {"Front", axis.front}, {"Sync", axis.sync}, {"Back", axis.back}};
        for (std::size_t i = 0; i < 4; ++i)
            addDimension(figure, x.at(i), x.at(i + 1), y + 64, {fmt::format("{} {}", parts[i].first, parts[i].second)});
    }
    return figure;
}

Figure powerFigure(const Project& project, const Report& report) {
    Figure figure{.height = 190};
    std::array<double, PowerEventCount> x{};
    const auto order = eventOrder(project.setup.power);
    for (std::size_t i = 0; i < order.size(); ++i)
        x.at(order.at(i)) = figureLeft + 22 + 79.0 * i - (i >= LightOff ? 35 : 0);
    for (const double at : x)
        figure.lines.push_back({{{at, 4}, {at, 132}}, faintInk, 0.6});
    figure.lines.push_back({{{figureLeft, 36},
                             {x[Rise10] - 10, 36},
                             {x[Rise90] + 10, 6},
                             {x[Fall90] - 10, 6},
                             {x[Fall10] + 10, 36},
                             {x[NextRise10] - 10, 36},
                             {718, 25}},
                            signalInks[0]});
    for (const auto& [row, on, off] : {std::tuple{1, DataOn, DataOff}, {2, LightOn, LightOff}}) {
        const double y = 10 + 40.0 * row;
        figure.lines.push_back({{{figureLeft, y + 24},
                                 {x.at(on), y + 24},
                                 {x.at(on), y},
                                 {x.at(off), y},
                                 {x.at(off), y + 24},
                                 {718, y + 24}},
                                signalInks.at(row)});
    }
    for (std::size_t row = 0; row < 3; ++row)
        figure.labels.push_back({{0, 26 + 40.0 * row}, roleTitles.at(row), darkInk, false});
    // Where edges have crossed, the arrows overlap, so each gets a line of its own.
    const bool crossed = !std::is_sorted(order.begin(), order.end());
    for (const Interval interval : intervals) {
        const Finding& finding = *report.find(ruleOf(interval));
        const std::string symbol = project.panel->symbol(*finding.rule);
        const std::string name = symbol.empty() ? finding.title() : symbol;
        const std::string value = formatRounded(*finding.value, Dimension::Time);
        const std::string limit = describe(project.bands(*finding.rule), Dimension::Time);
        const int place = static_cast<int>(interval);
        addDimension(figure, x.at(eventsOf(interval).from), x.at(eventsOf(interval).to),
                     130 + (crossed ? 24.0 * (place < 3 ? place : place - 3) : 0),
                     crossed ? std::vector{fmt::format("{} {}", name, value)}
                             : std::vector<std::string>{name, value, replaced(limit, "at least", "≥"),
                                                        finding.basis == Basis::Assumed ? "assumed" : ""},
                     finding.broken() ? inkOf(finding.status) : darkInk);
    }
    figure.height += crossed ? 36 : 0;
    return figure;
}

Figure captureFigure(const Measurement& measurement, const std::vector<Finding>& findings) {
    Figure figure{.height = 24 + 56 * static_cast<int>(measurement.traces.size())};
    double start = std::numeric_limits<double>::max();
    double end = std::numeric_limits<double>::lowest();
    for (const ReducedTrace& trace : measurement.traces) {
        start = std::min(start, trace.times.front());
        end = std::max(end, trace.times.back());
    }
    if (end <= start)
        return figure;
    const auto xOf = [&](double time) {
        return figureLeft + (time - start) / (end - start) * (Figure::width - figureLeft - 20);
    };
    const double floor = figure.height - 20;
    const Rational step = niceStep((end - start) / 8);
    for (Rational tick = roundTo(start, step); tick.toDouble() <= end && figure.labels.size() < 12;
         tick = tick + step) {
        if (tick.toDouble() < start)
            continue;
        figure.lines.push_back({{{xOf(tick.toDouble()), 0}, {xOf(tick.toDouble()), floor}}, faintInk, 0.6});
        figure.labels.push_back({{xOf(tick.toDouble()), floor + 14}, formatQuantity(tick, Dimension::Time), mutedInk});
    }
    double y = 0;
    for (const ReducedTrace& trace : measurement.traces) {
        const auto [least, most] = std::minmax_element(trace.values.begin(), trace.values.end());
        Figure::Line line{{}, signalInks.at(static_cast<std::size_t>(trace.role)), 0.8};
        for (std::size_t i = 0; i < trace.times.size(); ++i)
            line.points.emplace_back(xOf(trace.times[i]),
                                     y + 48 - 44 * (trace.values[i] - *least) / std::max<double>(*most - *least, 1e-3));
        figure.lines.push_back(line);
        figure.labels.push_back({{0, y + 24}, roleTitles.at(static_cast<std::size_t>(trace.role)), darkInk, false});
        if (!trace.unit.empty())
            figure.labels.push_back({{0, y + 38},
                                     fmt::format("peak {:.3g} {}", *most * std::abs(trace.factor), trace.unit),
                                     mutedInk,
                                     false});
        y += 56;
    }
    for (const Finding& finding : findings) {
        if (!finding.broken() || finding.instances.empty())
            continue;
        // Each gets a line below the axis, tied to its place by a shade.
        const Finding::Instance& worst = finding.instances.front();
        const double left = xOf(std::clamp(std::min(worst.from, worst.to), start, end)) - 2;
        const double right = xOf(std::clamp(std::max(worst.from, worst.to), start, end)) + 2;
        const double line = figure.height + 6;
        const char* ink = inkOf(finding.status);
        const RuleRow row{finding.rule, nullptr, &finding};
        const std::string text = fmt::format("{}: {} {}; limit {}", capitalised(std::string(nameOf(finding.status))),
                                             row.title(), row.measuredText(), row.limitText());
        const double room = Figure::width - Figure::textSize * 0.55 * static_cast<double>(text.size());
        figure.shades.push_back({{left, 0}, {right, floor}, ink});
        figure.lines.push_back({{{left, line - 4}, {left, line}, {right, line}, {right, line - 4}}, ink, 1.2});
        figure.labels.push_back({{std::max(std::min(left, room), 0.0), line + 13}, text, ink, false});
        figure.height += 26;
    }
    return figure;
}

Figure photoFigure(const Panel& panel, const std::string& jpeg) {
    constexpr int tallest = 320;
    return {std::min(tallest, Figure::width * panel.height / panel.width), {}, {}, {}, jpeg};
}

std::string svgOf(const Figure& figure) {
    std::string svg = fmt::format(R"(<svg viewBox="0 0 {} {}" width="100%" font-size="{}" role="img">)", Figure::width,
                                  figure.height, Figure::textSize);
    if (!figure.jpeg.empty())
        svg += fmt::format("\n<image width=\"{}\" height=\"{}\" href=\"data:image/jpeg;base64,{}\"/>", Figure::width,
                           figure.height, replaced(toBase64(figure.jpeg), "\n", ""));
    for (const Figure::Shade& shade : figure.shades)
        svg += fmt::format(
            "\n<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"{}\" opacity=\"{}\"/>",
            shade.from.first, shade.from.second, shade.to.first - shade.from.first, shade.to.second - shade.from.second,
            shade.colour, Figure::shadeOpacity);
    for (const Figure::Line& line : figure.lines) {
        svg += fmt::format(
            "\n<polyline fill=\"none\" stroke=\"{}\" stroke-width=\"{}\" stroke-linejoin=\"round\" points=\"",
            line.colour, line.width);
        for (const auto& [x, y] : line.points)
            svg += fmt::format("{:.1f},{:.1f} ", x, y);
        svg += "\"/>";
    }
    for (const Figure::Label& label : figure.labels)
        svg += fmt::format("\n<text x=\"{:.1f}\" y=\"{:.1f}\" fill=\"{}\" text-anchor=\"{}\">{}</text>", label.at.first,
                           label.at.second, label.colour, label.centred ? "middle" : "start", markupSafe(label.text));
    return svg + "\n</svg>";
}

} // namespace pb
