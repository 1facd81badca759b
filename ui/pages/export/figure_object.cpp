#include "ui/pages/export/figure_object.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"

#include "core/pictures/image_file.hpp"
#include "ui/widgets/preview.hpp"
#include <QFontMetricsF>
#include <QPen>

namespace pb::ui {

namespace {

void drawPhoto(QPainter& painter, const Figure& figure) {
    const QRectF room(0, 0, Figure::width, figure.height);
    try {
        const QImage image = toImage(viewOf(decodePhoto(figure.jpeg, "the photo", Figure::width)), {});
        QRectF place({}, QSizeF(image.size()).scaled(room.size(), Qt::KeepAspectRatio));
        place.moveCenter(room.center());
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        painter.drawImage(place, image);
    } catch (const InputError& error) {
        painter.drawText(room, Qt::AlignCenter, qs(error.what()));
    }
}

} // namespace

QFont reportFont(int pixels) {
    QFont font("Inter");
    font.setPixelSize(pixels);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(static_cast<QFont::StyleStrategy>(QFont::NoSubpixelAntialias | QFont::PreferNoShaping));
    return font;
}

QSizeF FigureObject::intrinsicSize(QTextDocument* /*document*/, int /*position*/, const QTextFormat& format) {
    return {format.toImageFormat().width(), format.toImageFormat().height()};
}

void FigureObject::drawObject(QPainter* painter, const QRectF& box, QTextDocument* /*document*/, int /*position*/,
                              const QTextFormat& format) {
    const Figure& figure = figures.at(format.toImageFormat().name().toUInt());
    const auto pointOf = [](const Figure::Point& point) { return QPointF(point.first, point.second); };
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->translate(box.topLeft());
    painter->scale(box.width() / Figure::width, box.width() / Figure::width);
    if (!figure.jpeg.empty())
        drawPhoto(*painter, figure);
    for (const Figure::Shade& shade : figure.shades)
        painter->fillRect(QRectF(pointOf(shade.from), pointOf(shade.to)).normalized(),
                          faded(QColor(shade.colour), Figure::shadeOpacity));
    for (const Figure::Line& line : figure.lines) {
        painter->setPen(QPen(QColor(line.colour), line.width, Qt::SolidLine, Qt::RoundCap));
        for (std::size_t i = 1; i < line.points.size(); ++i)
            painter->drawLine(pointOf(line.points[i - 1]), pointOf(line.points[i]));
    }
    const QFont font = reportFont(Figure::textSize);
    painter->setFont(font);
    for (const Figure::Label& label : figure.labels) {
        painter->setPen(QColor(label.colour));
        const double shift = label.centred ? QFontMetricsF(font).horizontalAdvance(qs(label.text)) / 2 : 0;
        painter->drawText(pointOf(label.at) - QPointF(shift, 0), qs(label.text));
    }
    painter->restore();
}

} // namespace pb::ui
