#include "ui/pages/tree/tree_diagrams.hpp"

#include "core/board/software_sequence.hpp"
#include "ui/look/qt_text.hpp"

#include <QFontMetrics>

namespace pb::ui {

namespace {

QString fitted(const QString& text, Text role, double width) {
    return QFontMetrics(fontFor(role)).elidedText(text, Qt::ElideMiddle, static_cast<int>(width));
}

void addPredictionRow(Scene& scene, const Project& project, Interval interval, const Finding& predicted, double y,
                      double perPixel) {
    const Rule& rule = ruleOf(interval);
    const std::vector<Limit> bands = project.bands(rule);
    const Limit limit = bands.empty() ? Limit() : bands.front();
    const Rational planned = project.setup.power[interval].si();
    const Rational longest = std::max({planned, predicted.value.value_or(0), limit.min.value_or(Bound()).value,
                                       limit.max.value_or(Bound()).value, Rational(1, 1000)});
    // Each row has a scale of its own, and leaves room for the texts after its bars.
    const auto xOf = [&](Rational time) {
        return std::max((time / longest).toDouble(), 0.0) * (1 - scaled(130) * perPixel);
    };
    const std::string symbol = project.panel->symbol(rule);
    scene.rows.push_back({y, qs((symbol.empty() ? "" : symbol + "  ") + std::string(rule.title)),
                          limit.bounded() ? qs(describe(bands, Dimension::Time)) : "no limit known"});
    if (limit.bounded())
        scene.areas.push_back({{limit.min ? xOf(limit.min->value) : 0, limit.max ? xOf(limit.max->value) : 1},
                               {y - 0.42, y + 0.42},
                               faded(theme().band, 0.2),
                               limit.basis == Basis::Assumed,
                               limit.max ? 0 : 1});
    const auto bar = [&](double at, double x, const QColor& colour, bool hatched, const QString& text) {
        if (predicted.value || !hatched)
            scene.areas.push_back(
                {{0, std::max(x, 2 * perPixel)}, {at - 0.11, at + 0.11}, faded(colour, hatched ? 1 : 0.55), hatched});
        scene.labels.push_back({{x, at},
                                fitted(text, Text::Small, (1 - x) / perPixel - 10),
                                colour,
                                Text::Small,
                                Qt::AlignLeft | Qt::AlignVCenter,
                                {8, 0}});
    };
    bar(y + 0.19, xOf(planned), theme().muted, false, "planned " + rounded(planned, Dimension::Time));
    bar(y - 0.19, xOf(predicted.value.value_or(0)), predicted.broken() ? theme().of(predicted.status) : theme().accent,
        true,
        predicted.value ? "predicted " + rounded(*predicted.value, Dimension::Time, 1)
                        : qs(predicted.statement.substr(predicted.statement.find(". ") + 2)));
}

} // namespace

Scene treePathScene(const std::vector<TreeBox>& path, const std::vector<TreeBox>& beside, QSize size) {
    Scene scene{.x = {0, static_cast<double>(size.width())}, .y = {0, static_cast<double>(size.height())}};
    const auto count = static_cast<double>(path.size() + beside.size());
    const double gap = scaled(26);
    const double width = std::min<double>((size.width() - 2 - gap * (count - 1)) / std::max(count, 1.0), scaled(260));
    const double middle = size.height() / 2.0;
    for (std::size_t i = 0; i < path.size() + beside.size(); ++i) {
        const TreeBox& box = i < path.size() ? path[i] : beside[i - path.size()];
        const double left = 1 + static_cast<double>(i) * (width + gap);
        const QColor colour = box.status < Status::Waived ? theme().of(box.status) : theme().muted;
        scene.areas.push_back({{left, left + width}, {1, size.height() - 1.0}, theme().well});
        scene.traces.push_back({QPolygonF(QRectF(left, 1, width, size.height() - 2)),
                                box.status < Status::Waived ? colour : theme().border, 1});
        const auto line = [&](const QString& text, Text role, const QColor& ink, int step) {
            scene.labels.push_back({{left + 10, middle + step * scaled(18)},
                                    fitted(text, role, width - 16),
                                    ink,
                                    role,
                                    Qt::AlignLeft | Qt::AlignVCenter});
        };
        line(box.role, Text::Small, theme().muted, 1);
        line(box.name, Text::Strong, theme().text, 0);
        line(box.state, Text::Small, colour, -1);
        if (i > 0 && i < path.size())
            scene.traces.push_back({{{{left - gap + 3, middle},
                                      {left - 3, middle},
                                      {left - 9, middle + 4},
                                      {left - 3, middle},
                                      {left - 9, middle - 4}}},
                                    theme().data,
                                    1.5});
    }
    return scene;
}

Scene predictionScene(const Project& project, const Report& report, QSize size) {
    Scene scene{.margins = {scaled(190), 0, 4, 0}};
    double y = 0;
    for (const Interval interval : predictedIntervals)
        if (const Finding* predicted = report.find(predictedRuleOf(interval)))
            addPredictionRow(scene, project, interval, *predicted, y--,
                             1.0 / std::max(size.width() - scaled(194), scaled(200)));
    scene.y = {y + 0.5, 0.5};
    return y == 0 ? messageScene({}) : scene;
}

} // namespace pb::ui
