#pragma once

#include "core/links/slots.hpp"
#include "core/rules/finding.hpp"

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QPointF>
#include <QRectF>
#include <QString>

class QPainter;

namespace pb::ui {

struct Theme {
    bool dark = true;
    QColor window, card, well, border, grid;
    QColor text, muted, accent, onAccent, selection;
    QColor good, warn, bad;
    QColor vcc, data, light; ///< The three power signals.
    QColor red, green, blue; ///< The colour channels.

    QColor band; ///< A legal range. It is drawn faint, and must still look green.

    QColor of(Status status) const;
    QColor of(Slot slot) const;
};

const Theme& theme();

/// Restyles the whole application. `textScale` enlarges every font and the sizes that go with them.
void applyTheme(bool dark, double textScale = 1);

/// A size that was chosen for the normal text size.
int scaled(int pixels);

enum class Text { Small, Normal, Strong, Title };
QFont fontFor(Text role);

QColor faded(QColor colour, double opacity);
QString wordFor(Status status);

/// A tick, cross, triangle or ring, so that status never rests on colour alone.
void paintStatus(QPainter& painter, const QRectF& box, Status status);
void paintChevron(QPainter& painter, QPointF centre, const QColor& colour, bool down = true);

/// A legal range: plain, or hatched if the limit is assumed.
void paintBand(QPainter& painter, const QRectF& box, const QColor& colour, bool assumed);

QIcon applicationIcon();

} // namespace pb::ui
