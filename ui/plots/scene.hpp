#pragma once

#include "ui/look/theme.hpp"

#include <QImage>
#include <QMargins>
#include <QPolygonF>
#include <QRectF>
#include <QStringList>

#include <functional>
#include <vector>

namespace pb::ui {

struct Span {
    double from = 0;
    double to = 1;

    double length() const { return to - from; }
    double middle() const { return (from + to) / 2; }
    friend bool operator==(const Span&, const Span&) = default;
};

/// All that a plot shows, in plot coordinates with y upward. Drawn in the order of the members.
struct Scene {
    /// Labels the ticks of an axis; without one the axis is hidden.
    using TickText = std::function<QString(double)>;

    struct Area {
        Span x;
        Span y;
        QColor colour;
        bool hatched = false;
        int fadeToward = 0; ///< −1 or 1 for an open end on the left or right.
    };
    struct Backdrop {
        QImage image;
        Span x;
        Span y;
    };
    struct Region {
        QPolygonF outline;
        QColor colour;
        bool hatched = false;
        bool filled = true;
    };
    /// A hairline.
    struct Guide {
        QPointF from;
        QPointF to;
        QColor colour;
    };
    struct Trace {
        QPolygonF points;
        QColor colour;
        double width = 2;
        bool dashed = false;
    };
    struct Label {
        QPointF at;
        QString text;
        QColor colour;
        Text role = Text::Small;
        Qt::Alignment align = Qt::AlignCenter; ///< Which part of the text lies on `at`.
        QPointF offset = {};                   ///< In pixels.
    };
    /// A dimension arrow, its name above and its value below. Crowded names move aside.
    struct Arrow {
        Span x;
        double y = 0;
        QString name;
        QString value;
        std::optional<Status> status = {};
    };
    /// Names a signal, in the left margin.
    struct RowTitle {
        double y = 0;
        QString title;
        QString detail = {};
        bool oneLine = false; ///< The detail goes beside the title.
    };
    /// A value in the left margin, beside the frame, for plots whose rows each have their own scale.
    struct AxisMark {
        double y = 0;
        QString text;
    };
    /// Lines of text in a box beside a point.
    struct Readout {
        QPointF at;
        QStringList lines;
    };
    struct Handle {
        int id = 0;
        QPointF at;
        QString name;
        std::optional<Status> status = {};
        bool bothWays = false;
    };

    Span x;
    Span y;
    QMargins margins;
    TickText xTicks;
    TickText yTicks;
    bool wholeTicks = false;
    bool framed = false;

    Backdrop backdrop;
    std::vector<Area> areas;
    std::vector<Region> regions;
    std::vector<Guide> guides;
    std::vector<Trace> traces;
    std::vector<Label> labels;
    std::vector<Arrow> arrows;
    std::vector<RowTitle> rows;
    std::vector<AxisMark> axis;
    Readout readout;
    std::vector<Handle> handles;
};

inline Scene messageScene(const QString& text) {
    return {.labels = {{{0.5, 0.5}, text, theme().muted, Text::Normal}}};
}

} // namespace pb::ui
