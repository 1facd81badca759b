#include "ui/plots/scene_painter.hpp"

#include <QBrush>
#include <QCache>
#include <QChar>
#include <QLineF>
#include <QPainter>
#include <QPen>
#include <QStaticText>

#include <algorithm>
#include <cmath>
#include <map>

namespace pb::ui {
namespace {

/// A lane plot draws the same few dozen words hundreds of times, so their layout is kept.
const QStaticText& laidOut(const QString& text, Text role) {
    static auto* const cache = new QCache<QString, QStaticText>(2000);
    const QString key = QString(QChar(scaled(100) + static_cast<int>(role))) + text;
    if (!cache->contains(key)) {
        auto* entry = new QStaticText(text);
        entry->setTextFormat(Qt::PlainText);
        entry->prepare({}, fontFor(role));
        cache->insert(key, entry);
    }
    return *cache->object(key);
}

double textWidth(const QString& text, Text role) {
    return laidOut(text, role).size().width();
}

class TextPen {
public:
    explicit TextPen(QPainter& painter) : m_painter(painter) {}

    void write(QPointF at, const QString& text, const QColor& colour, Text role,
               Qt::Alignment align = Qt::AlignCenter) {
        if (m_role != role)
            m_painter.setFont(fontFor(role));
        m_role = role;
        if (m_painter.pen().color() != colour || m_painter.pen().style() != Qt::SolidLine)
            m_painter.setPen(colour);
        const QStaticText& laid = laidOut(text, role);
        const auto share = [&](Qt::AlignmentFlag none, Qt::AlignmentFlag all) {
            return align & none ? 0 : align & all ? 1 : 0.5;
        };
        m_painter.drawStaticText(
            QPointF(std::round(at.x() - laid.size().width() * share(Qt::AlignLeft, Qt::AlignRight)),
                    std::round(at.y() - laid.size().height() * share(Qt::AlignTop, Qt::AlignBottom))),
            laid);
    }

private:
    QPainter& m_painter;
    std::optional<Text> m_role;
};

bool needsAttention(std::optional<Status> status) {
    return status && *status < Status::Unchecked;
}

struct ArrowText {
    const Scene::Arrow* arrow;
    double centre;
    double width;
};

/// Moves texts along their row until none overlaps, keeping them inside `room`.
void spreadOut(std::vector<ArrowText>& texts, Span room) {
    std::stable_sort(texts.begin(), texts.end(),
                     [](const ArrowText& a, const ArrowText& b) { return a.centre < b.centre; });
    for (std::size_t pass = 0; pass < 8 * texts.size(); ++pass) {
        for (std::size_t i = 0; i < texts.size(); ++i) {
            ArrowText& text = texts[i];
            text.centre = std::max(std::min(text.centre, room.to - text.width / 2), room.from + text.width / 2);
            const double overlap =
                i == 0 ? 0 : (text.width + texts[i - 1].width) / 2 - (text.centre - texts[i - 1].centre);
            if (overlap > 0) {
                text.centre += overlap / 2;
                texts[i - 1].centre -= overlap / 2;
            }
        }
    }
}

} // namespace

QPointF ScenePainter::toPixel(QPointF point) const {
    return {std::clamp(m_box.left() + (point.x() - m_scene.x.from) / m_scene.x.length() * m_box.width(), -1e6, 1e6),
            std::clamp(m_box.bottom() - (point.y() - m_scene.y.from) / m_scene.y.length() * m_box.height(), -1e6, 1e6)};
}

QPointF ScenePainter::fromPixel(QPointF pixel) const {
    return {m_scene.x.from + (pixel.x() - m_box.left()) / m_box.width() * m_scene.x.length(),
            m_scene.y.from + (m_box.bottom() - pixel.y()) / m_box.height() * m_scene.y.length()};
}

void ScenePainter::paintArea(QPainter& painter, const Scene::Area& area) const {
    const QRectF whole = QRectF(toPixel({area.x.from, area.y.to}), toPixel({area.x.to, area.y.from})).normalized();
    const QRectF box = whole & m_box;
    const QColor colour = area.hatched ? faded(area.colour, std::min(area.colour.alphaF() * 1.4, 1.0)) : area.colour;
    if (area.fadeToward == 0)
        return paintBand(painter, box, colour, area.hatched);
    constexpr int slices = 16;
    for (int i = 0; i < slices; ++i) {
        const auto edge = [&](int slice) { return std::round(whole.left() + whole.width() * slice / slices); };
        const double toOpenEnd = (area.fadeToward > 0 ? slices - i : i + 1) * 2.0 / slices;
        paintBand(painter, QRectF(QPointF(edge(i), box.top()), QPointF(edge(i + 1), box.bottom())) & box,
                  faded(colour, colour.alphaF() * std::min(toOpenEnd, 1.0)), area.hatched);
    }
}

void ScenePainter::paintBelowTraces(QPainter& painter) const {
    painter.save();
    painter.setClipRect(m_box);
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (const auto& [image, x, y] = m_scene.backdrop; !image.isNull()) {
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(QRectF(toPixel({x.from, y.to}), toPixel({x.to, y.from})), image);
    }
    for (const Scene::Area& area : m_scene.areas)
        paintArea(painter, area);
    for (const Scene::Guide& guide : m_scene.guides) {
        painter.setPen(QPen(guide.colour, 1));
        painter.drawLine(toPixel(guide.from), toPixel(guide.to));
    }
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Scene::Region& region : m_scene.regions) {
        QPolygonF outline = region.outline;
        for (QPointF& point : outline)
            point = toPixel(point);
        painter.setPen(QPen(faded(region.colour, 0.8), 1));
        const QBrush fill =
            region.hatched ? QBrush(faded(region.colour, 0.6), Qt::BDiagPattern) : QBrush(faded(region.colour, 0.25));
        painter.setBrush(region.filled ? fill : QBrush());
        painter.drawPolygon(outline);
    }
    painter.restore();
}

void ScenePainter::paintLabels(QPainter& painter) const {
    painter.save();
    painter.setClipRect(m_box);
    TextPen pen(painter);
    for (const Scene::Label& label : m_scene.labels)
        pen.write(toPixel(label.at) + label.offset, label.text, label.colour, label.role, label.align);
    painter.restore();
}

void ScenePainter::paintArrows(QPainter& painter) const {
    std::map<double, std::vector<ArrowText>> rows;
    for (const Scene::Arrow& arrow : m_scene.arrows) {
        const QPointF from = toPixel({std::min(arrow.x.from, arrow.x.to), arrow.y});
        const double right = toPixel({std::max(arrow.x.from, arrow.x.to), 0}).x();
        if (right < m_box.left() || from.x() > m_box.right())
            continue;
        const double y = std::floor(from.y()) + 0.5;
        const Span visible{std::max(from.x(), m_box.left()), std::min(right, m_box.right())};
        painter.setPen(QPen(needsAttention(arrow.status) ? theme().of(*arrow.status) : theme().muted, 1));
        painter.drawLine(QLineF(visible.from, y, visible.to, y));
        const double head = std::min(5.0, visible.length() / 2);
        if (from.x() >= m_box.left())
            painter.drawPolyline(
                QPolygonF({{visible.from + head, y - 3}, {visible.from, y}, {visible.from + head, y + 3}}));
        if (right <= m_box.right())
            painter.drawPolyline(QPolygonF({{visible.to - head, y - 3}, {visible.to, y}, {visible.to - head, y + 3}}));
        rows[y].push_back({&arrow, visible.middle(),
                           std::max(textWidth(arrow.name, Text::Strong), textWidth(arrow.value, Text::Small)) + 8});
    }
    TextPen pen(painter);
    for (auto& [y, texts] : rows) {
        spreadOut(texts, {m_box.left() - 20, m_box.right() + m_scene.margins.right()});
        for (const ArrowText& text : texts) {
            const bool marked = needsAttention(text.arrow->status);
            const QColor colour = marked ? theme().of(*text.arrow->status) : theme().text;
            pen.write({text.centre, y - 3}, text.arrow->name, colour, Text::Strong, Qt::AlignBottom);
            pen.write({text.centre, y + 4}, text.arrow->value, marked ? colour : theme().muted, Text::Small,
                      Qt::AlignTop);
        }
    }
}

void ScenePainter::paintReadout(QPainter& painter) const {
    const QStringList& lines = m_scene.readout.lines;
    if (lines.isEmpty())
        return;
    const QString text = lines.join('\n');
    painter.save();
    painter.setFont(fontFor(Text::Small));
    QRectF box = painter.boundingRect(QRectF(), Qt::AlignLeft, text).adjusted(0, 0, 16, 12);
    const QPointF at = toPixel(m_scene.readout.at);
    box.moveTo(at.x() + 14 + box.width() > m_box.right() ? at.x() - 14 - box.width() : at.x() + 14,
               std::max(std::min(at.y(), m_box.bottom() - box.height()), m_box.top()));
    painter.setPen(theme().border);
    painter.setBrush(theme().card);
    painter.drawRoundedRect(box, 5, 5);
    painter.setPen(theme().text);
    painter.drawText(box.adjusted(8, 6, 0, 0), Qt::AlignLeft, text);
    painter.restore();
}

void ScenePainter::paintRows(QPainter& painter) const {
    for (TextPen marks(painter); const Scene::AxisMark& mark : m_scene.axis)
        marks.write({m_box.left() - 6, toPixel({0, mark.y}).y()}, mark.text, theme().muted, Text::Small,
                    Qt::AlignRight);
    TextPen pen(painter);
    for (const Scene::RowTitle& row : m_scene.rows) {
        const double y = toPixel({0, row.y}).y();
        const bool stacked = !row.detail.isEmpty() && !row.oneLine;
        pen.write({1, y}, row.title, theme().text, row.oneLine ? Text::Small : Text::Strong,
                  stacked ? Qt::AlignLeft | Qt::AlignBottom : Qt::Alignment(Qt::AlignLeft));
        if (stacked)
            pen.write({1, y + 2}, row.detail, theme().muted, Text::Small, Qt::AlignLeft | Qt::AlignTop);
        else
            pen.write({m_box.left() - 8, y}, row.detail, theme().muted, Text::Small, Qt::AlignRight);
    }
}

void ScenePainter::paintAboveTraces(QPainter& painter, std::optional<int> active) const {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    paintLabels(painter);
    paintArrows(painter);
    paintRows(painter);
    paintReadout(painter);
    for (const Scene::Handle& handle : m_scene.handles) {
        const QPointF at = toPixel(handle.at);
        if (!m_box.adjusted(-2, -2, 2, 2).contains(at))
            continue;
        if (handle.id == active) {
            painter.setPen(Qt::NoPen);
            painter.setBrush(faded(theme().accent, 0.4));
            painter.drawEllipse(at, 11, 11);
        }
        painter.setPen(QPen(theme().card, 1.5));
        painter.setBrush(needsAttention(handle.status) ? theme().of(*handle.status) : theme().text);
        painter.drawEllipse(at, 6.5, 6.5);
    }
    painter.restore();
}

} // namespace pb::ui
