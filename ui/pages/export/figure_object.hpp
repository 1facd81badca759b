#pragma once

#include "core/report/figures.hpp"

#include <QFont>
#include <QObject>
#include <QPainter>
#include <QRectF>
#include <QSizeF>
#include <QTextDocument>
#include <QTextFormat>
#include <QTextObjectInterface>

namespace pb::ui {

/// Draws a report's figures in place of its images, as lines and text, so that a PDF keeps them sharp and searchable.
/// An image's name is the figure's number.
class FigureObject : public QObject, public QTextObjectInterface {
    Q_OBJECT
    Q_INTERFACES(QTextObjectInterface)
public:
    using QObject::QObject;

    QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override;
    void drawObject(QPainter* painter, const QRectF& box, QTextDocument* document, int position,
                    const QTextFormat& format) override;

    std::vector<Figure> figures;
};

/// Without the font's own substitutions, whose glyphs a PDF cannot trace back to their characters.
QFont reportFont(int pixels);

} // namespace pb::ui
