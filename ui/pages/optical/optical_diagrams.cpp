#include "ui/pages/optical/optical_diagrams.hpp"

#include "core/optical/colour.hpp"

#include <QtWidgets>

#include <algorithm>
#include <array>
#include <cmath>

namespace pb::ui {

namespace {

/// The spectral locus of the CIE 1931 2° observer, from 380 to 700 nm.
const QPolygonF& spectralLocus() {
    static const QPolygonF locus(
        {{0.1741, 0.0050}, {0.1644, 0.0109}, {0.1566, 0.0177}, {0.1440, 0.0297}, {0.1241, 0.0578}, {0.1096, 0.0868},
         {0.0913, 0.1327}, {0.0687, 0.2007}, {0.0454, 0.2950}, {0.0235, 0.4127}, {0.0082, 0.5384}, {0.0039, 0.6548},
         {0.0139, 0.7502}, {0.0389, 0.8120}, {0.0743, 0.8338}, {0.1142, 0.8262}, {0.1547, 0.8059}, {0.2296, 0.7543},
         {0.3016, 0.6923}, {0.3731, 0.6245}, {0.4441, 0.5547}, {0.5125, 0.4866}, {0.5752, 0.4242}, {0.6270, 0.3725},
         {0.6915, 0.3083}, {0.7347, 0.2653}});
    return locus;
}

/// The horseshoe over x and y from 0 to 1, in the nearest colours that sRGB has.
const QImage& horseshoe() {
    static const QImage image = [] {
        constexpr int size = 96;
        QImage colours(size, size, QImage::Format_RGB32);
        for (int row = 0; row < size; ++row) {
            for (int column = 0; column < size; ++column) {
                const double x = (column + 0.5) / size;
                const double y = 1 - (row + 0.5) / size;
                const double z = 1 - x - y;
                const std::array rgb{3.2406 * x - 1.5372 * y - 0.4986 * z, -0.9689 * x + 1.8758 * y + 0.0415 * z,
                                     0.0557 * x - 0.2040 * y + 1.0570 * z};
                const auto code = [&](int i) {
                    return qRound(255 *
                                  std::pow(std::max(rgb.at(i), 0.0) / std::max({rgb[0], rgb[1], rgb[2]}), 1 / 2.2));
                };
                colours.setPixel(column, row, qRgb(code(0), code(1), code(2)));
            }
        }
        QImage shaped(640, 640, QImage::Format_ARGB32_Premultiplied);
        shaped.fill(Qt::transparent);
        QPainter painter(&shaped);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setOpacity(0.34);
        painter.setPen(Qt::NoPen);
        painter.setBrush(colours.scaled(shaped.size(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        painter.drawPolygon(QTransform(640, 0, 0, -640, 0, 640).map(spectralLocus()));
        return shaped;
    }();
    return image;
}

QPolygonF closedOutline(const Gamut& gamut) {
    return {{{gamut[0].x, gamut[0].y}, {gamut[1].x, gamut[1].y}, {gamut[2].x, gamut[2].y}, {gamut[0].x, gamut[0].y}}};
}

} // namespace

Scene measuringPoints(const Project& project, const OpticalStep& step, QSize size) {
    const Panel& panel = *project.panel;
    const QSize glass = QSize(panel.width, panel.height).scaled(size - QSize(4, 4), Qt::KeepAspectRatio);
    const QSize spare = (size - glass) / 2;
    Scene scene{.x = {0, 1}, .y = {0, 1}, .margins = {spare.width(), spare.height(), spare.width(), spare.height()}};
    const int shift = panel.bits();
    const QColor colour(step.colour[0] * 256 >> shift, step.colour[1] * 256 >> shift, step.colour[2] * 256 >> shift);
    const QColor ink = qGray(colour.rgb()) > 110 ? Qt::black : Qt::white;
    scene.areas.push_back({scene.x, scene.y, colour});
    scene.regions.push_back({QRectF(0, 0, 1, 1), theme().muted, false, false});
    for (int i = 1; i <= std::ssize(panel.optical.points); ++i) {
        if (!step.allPoints && i != panel.optical.centre)
            continue;
        const QPointF at(panel.optical.points[i - 1].first, 1 - panel.optical.points[i - 1].second);
        QPolygonF ring;
        for (int k = 0; k <= 24; ++k)
            ring << at + QPointF(std::cos(k * M_PI / 12) / std::max(glass.width(), 1),
                                 std::sin(k * M_PI / 12) / std::max(glass.height(), 1)) *
                             scaled(12);
        scene.traces.push_back({ring, ink, 1.5});
        scene.labels.push_back({at, QString::number(i), ink, Text::Strong});
    }
    return scene;
}

Scene chromaticityDiagram(const Project& project, QSize size) {
    const auto ticks = [](double tick) { return QString::number(tick, 'f', 1); };
    const int spare = std::max(size.width() - scaled(40) - (size.height() - scaled(26)) * 8 / 9, 0);
    Scene scene{.x = {0, 0.8},
                .y = {0, 0.9},
                .margins = {scaled(34) + spare / 2, 4, 6 + spare / 2, scaled(22)},
                .xTicks = ticks,
                .yTicks = ticks,
                .framed = true};
    scene.backdrop = {horseshoe(), {0, 1}, {0, 1}};
    scene.traces.push_back({closedOutline(ntscGamut), theme().muted, 1.2, true});
    scene.traces.push_back({closedOutline(srgbGamut), theme().muted, 1.2});
    Gamut measured;
    std::size_t corners = 0;
    for (std::size_t i = 0; i < colourNames.size(); ++i) {
        const Limit* x = project.panel->limit(colourRules(i).first);
        const Limit* y = project.panel->limit(colourRules(i).second);
        const bool boxed = x && y && x->min && x->max && y->min && y->max;
        const QRectF box = boxed ? QRectF(QPointF(x->min->value.toDouble(), y->min->value.toDouble()),
                                          QPointF(x->max->value.toDouble(), y->max->value.toDouble()))
                                 : QRectF();
        if (boxed)
            scene.regions.push_back({box, theme().text, x->basis == Basis::Assumed, false});
        const auto point = measuredColour(project.readings(), i);
        if (!point)
            continue;
        const bool inside = !boxed || box.contains(point->x, point->y);
        scene.labels.push_back({{point->x, point->y},
                                inside ? "●" : "×",
                                inside ? theme().text : theme().bad,
                                inside ? Text::Small : Text::Title});
        if (i < measured.size())
            measured.at(corners++) = *point;
    }
    if (corners == measured.size())
        scene.traces.push_back({closedOutline(measured), theme().text, 1.5});
    int line = 0;
    for (const char* text : {"CIE 1931 x, y", "boxes: tolerance", "dashed: NTSC", "thin: sRGB"})
        scene.labels.push_back({{0.8, 0.9},
                                text,
                                theme().muted,
                                Text::Small,
                                Qt::AlignRight | Qt::AlignTop,
                                {-6, 4.0 + scaled(15) * line++}});
    return scene;
}

} // namespace pb::ui
