#include "ui/pages/lanes/bus_diagrams.hpp"

#include "core/model/link_type.hpp"
#include "ui/look/qt_text.hpp"

#include <algorithm>
#include <vector>

namespace pb::ui {

Scene setUpAndHold(const Project& project) {
    const auto rising = project.setup.risingEdge();
    if (!rising)
        return messageScene("Choose the edge on which the pixels are driven.");
    const Rational period = 1 / project.achieved().clock.si();
    // x counts periods. The wires change at 0, 1 and 2.
    Scene scene{.x = {-0.25, 2.25}, .y = {-0.55, 3}, .margins = {scaled(84), 0, 12, 0}};
    const Span clock{1.65, 2.25}, data{0.45, 1.05};
    QPolygonF line;
    for (int half = -1; half < 5; ++half) {
        const double level = (half % 2 == 0) == *rising ? clock.to : clock.from;
        line << QPointF(half / 2.0 + 0.01, level) << QPointF(half / 2.0 + 0.49, level);
    }
    scene.traces.push_back({line, theme().muted});
    for (const int side : {0, 1}) {
        line.clear();
        for (int pixel = -1; pixel < 3; ++pixel) {
            const double level = (pixel + side) % 2 == 0 ? data.to : data.from;
            line << QPointF(pixel + 0.03, level) << QPointF(pixel + 0.97, level);
        }
        scene.traces.push_back({line, theme().data});
    }
    const std::string pin = project.panel->pinsOf("PCLK");
    scene.rows = {{clock.middle(), "PCLK", qs(pin.empty() ? pin : "pin " + pin)},
                  {data.middle(), "R, G, B", "DE, HS, VS"}};
    const Needed* needed = project.panel->needed(rules::linkClockEdge);
    const bool wrong = needed && needed->choice && (*needed->choice == 1) != *rising;
    const double read = wrong ? 1 : 0.5;
    const double driven = wrong ? 0 : 1;
    for (const double x : {driven, read})
        scene.guides.push_back({{x, data.from - 0.1}, {x, clock.to + 0.15}, theme().border});
    scene.labels.push_back(
        {{driven, clock.to + 0.15}, "the source drives", theme().muted, Text::Small, Qt::AlignBottom});
    scene.labels.push_back({{read, clock.to + 0.15},
                            wrong    ? "the module reads while the wires change"
                            : needed ? "the module reads"
                                     : "the module must read here",
                            wrong ? theme().bad : theme().text,
                            Text::Small,
                            Qt::AlignBottom});
    QStringList unknown;
    for (const auto& [rule, direction] : {std::pair{&rules::linkSetup, -1}, {&rules::linkHold, 1}}) {
        const std::vector<Limit> bands = project.bands(*rule);
        if (bands.empty() || !bands[0].min) {
            unknown << qs(rule->title).toLower();
            continue;
        }
        const double share = (bands[0].min->value / period).toDouble(), end = read + direction * std::min(share, 0.75);
        const Span x{std::min(read, end), std::max(read, end)};
        scene.areas.push_back({x, data, faded(wrong || share > 0.5 ? theme().bad : theme().band, 0.25),
                               bands[0].basis == Basis::Assumed});
        scene.arrows.push_back({x, 0.15, qs(rule->title), "≥ " + rounded(bands[0].min->value, Dimension::Time)});
    }
    scene.arrows.push_back({{1, 2}, 1.35, {}, "one pixel, " + rounded(period, Dimension::Time)});
    scene.labels.push_back({{scene.x.from, scene.y.from},
                            unknown.isEmpty()
                                ? "An ideal source. Its own delay and the skew of the wires take from the margin."
                                : "The panel file gives no " + unknown.join(" and no ") + ".",
                            theme().muted,
                            Text::Small,
                            Qt::AlignLeft | Qt::AlignBottom});
    return scene;
}

Scene linkLoads(const Project& project) {
    const std::vector<LinkOption> options = project.panel->link.type().options(project);
    if (options.empty())
        return messageScene("The panel file gives no lane rate. Enter the host's, to see how full the lanes are.");
    constexpr double longest = 1.25;
    const auto count = static_cast<double>(std::max<std::size_t>(options.size(), 8));
    Scene scene{.x = {0, 1.8}, .y = {-count, 0.9}, .margins = {scaled(170), 0, 8, 0}};
    double y = 0;
    for (const LinkOption& option : options) {
        const Span row{y - 0.85, y - 0.15};
        const bool fits = option.load <= 1;
        if (option.chosen)
            scene.areas.push_back({scene.x, {y - 1, y}, faded(theme().accent, 0.13)});
        scene.areas.push_back({{0, std::min(option.load.toDouble(), longest)},
                               row,
                               faded(!option.allowed ? theme().muted
                                     : fits          ? theme().data
                                                     : theme().bad,
                                     option.chosen || (option.allowed && fits) ? 0.6 : 0.25),
                               !option.allowed});
        scene.rows.push_back({row.middle(), qs(option.title), {}, true});
        const QString state = !option.allowed ? "not for this module" : !fits ? "too slow" : "";
        QStringList parts{rounded(option.load, Dimension::Ratio, 0), option.chosen ? "planned" : "", state};
        parts.removeAll(QString());
        scene.labels.push_back({{longest, row.middle()},
                                parts.join(" · "),
                                option.allowed || option.chosen ? theme().text : theme().muted,
                                Text::Small,
                                Qt::AlignLeft,
                                {8, 0}});
        y -= 1;
    }
    scene.traces.push_back({QPolygonF({QPointF(1, y), QPointF(1, 0.1)}), theme().text, 1, true});
    scene.labels.push_back({{1, 0.1}, "full", theme().text, Text::Small, Qt::AlignBottom});
    scene.labels.push_back({{0, 0.1},
                            "The share of the link that the video takes",
                            theme().muted,
                            Text::Small,
                            Qt::AlignLeft | Qt::AlignBottom});
    return scene;
}

} // namespace pb::ui
