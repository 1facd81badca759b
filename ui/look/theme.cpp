#include "ui/look/theme.hpp"

#include <QApplication>
#include <QFontDatabase>
#include <QGradient>
#include <QLineF>
#include <QLinearGradient>
#include <QList>
#include <QPainter>
#include <QPalette>
#include <QPen>
#include <QPixmap>
#include <QPolygonF>
#include <QProxyStyle>
#include <QRegularExpression>
#include <QStyle>
#include <QStyleOption>
#include <QToolTip>
#include <QWidget>

#include <array>
#include <utility>

namespace pb::ui {
namespace {

Theme darkTheme() {
    return {true,      "#14181f", "#1c222c", "#14181f", "#303a49", "#2a3341", "#e6ebf2",
            "#97a3b4", "#5aa7ff", "#0d1420", "#25364f", "#3ec483", "#f6b73c", "#ff6b6b",
            "#f6c244", "#5aa7ff", "#c792ea", "#ff7b7b", "#4fd18b", "#6cb2ff", "#3ec483"};
}

Theme lightTheme() {
    return {false,     "#eceff4", "#ffffff", "#f5f7fa", "#cdd5e0", "#e1e6ee", "#1b2430",
            "#5b6779", "#1668d6", "#ffffff", "#d8e6fb", "#13834f", "#a86400", "#cf2f2f",
            "#bd8200", "#1668d6", "#8a44c4", "#cf2f2f", "#13834f", "#1668d6", "#00c24e"};
}

Theme currentTheme = darkTheme();
double currentScale = 1;

constexpr const char* styleTemplate = R"(
QMainWindow, QDialog { background: @window; }
QMenuBar { background: @card; color: @muted; padding: 2px 6px; }
QMenuBar::item { padding: 4px 9px; border-radius: 4px; background: transparent; }
QMenuBar::item:selected, QMenu::item:selected { background: @selection; color: @text; }
QMenu { background: @card; border: 1px solid @border; padding: 4px; }
QMenu::item { padding: 6px 24px 6px 12px; border-radius: 4px; }
QMenu::item:disabled { color: @dim; }
QMenu::separator { height: 1px; background: @border; margin: 4px 6px; }
QToolTip { background: @card; color: @text; border: 1px solid @border; padding: 6px; }
QFrame[role="card"] { background: @card; border-radius: 8px; }
QFrame[role="popup"] { background: @card; border: 1px solid @border; }
QFrame[role="notice"] { background: @selection; border: 1px solid @accent; border-radius: 8px; }
QLabel[role="drop"] { border: 1px dashed @border; border-radius: 6px; padding: 12px; }
QLabel[tone="muted"] { color: @muted; }
QLabel[tone="good"] { color: @good; }
QLabel[tone="warn"] { color: @warn; }
QLabel[tone="bad"] { color: @bad; }
QLabel[text-role="small"] { font-size: @smallpx; }
QLabel[text-role="strong"] { font-weight: 600; }
QLabel[text-role="title"] { font-size: @titlepx; font-weight: 600; }
QScrollArea, QScrollArea > QWidget > QWidget { background: transparent; border: none; }
QLineEdit, QAbstractSpinBox { background: @well; border: 1px solid @border; border-radius: 5px; padding: 3px 6px; }
QLineEdit:focus, QAbstractSpinBox:focus { border-color: @accent; }
QLineEdit[tone="warn"] { border-color: @warn; }
QLineEdit[tone="bad"] { border-color: @bad; }
QPlainTextEdit, QTextBrowser { background: @well; border: 1px solid @border; border-radius: 6px; padding: 6px; }
QPlainTextEdit:focus, QTextBrowser:focus { border-color: @accent; }
QPushButton { background: transparent; color: @accent; border: 1px solid @border; border-radius: 6px; padding: 4px 12px; }
QPushButton:hover, QPushButton:focus { border-color: @accent; outline: none; }
QPushButton:pressed { background: @selection; }
QPushButton[role="primary"] { background: @accent; color: @onAccent; border-color: @accent; font-weight: 600; }
QPushButton[role="primary"]:hover, QPushButton[role="primary"]:focus { border-color: @text; }
QPushButton[role="fix"] { border-color: @accent; padding: 2px 12px; }
QPushButton[role="fix"]:hover, QPushButton[role="fix"]:focus { background: @selection; }
QPushButton[role="segment"] { color: @muted; border-color: transparent; border-radius: 5px; padding: 3px 9px; }
QPushButton[role="segment"]:hover { color: @text; }
QPushButton[role="segment"]:checked { background: @selection; color: @text; }
QPushButton[role="segment"]:focus { border-color: @accent; }
QPushButton:disabled { background: transparent; color: @dim; border-color: @grid; }
QFrame[role="segments"] { background: @well; border: 1px solid @grid; border-radius: 6px; }
QCheckBox:focus { color: @accent; outline: none; }
@list, @table { background: transparent; border: none; outline: none; }
@list::item { padding: 4px 8px; border-radius: 5px; border: 1px solid transparent; }
@list::item:hover { background: @grid; }
@list::item:selected, @table::item:selected { background: @selection; color: @text; }
@list::item:selected:focus { border-color: @accent; }
@list::item:disabled { background: transparent; color: @muted; }
@table::item { padding: 4px 6px; }
QHeaderView { background: transparent; }
QHeaderView::section { background: @card; color: @muted; border: none; border-bottom: 1px solid @border; padding: 4px 8px; }
QComboBox QAbstractItemView { background: @card; border: 1px solid @border; outline: none; }
QScrollBar { background: transparent; border: none; }
QScrollBar:vertical { width: 10px; }
QScrollBar:horizontal { height: 10px; }
QScrollBar::handle { background: @border; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 6px; }
QScrollBar::handle:hover { background: @muted; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
QTabBar::tab { color: @muted; border: 1px solid @border; border-radius: 6px; padding: 4px 10px; margin-right: 6px; }
QTabBar::tab:selected { background: @selection; color: @text; }
QTabBar::tab:selected:focus { border-color: @accent; }
QProgressBar { background: @well; border: none; border-radius: 3px; max-height: 6px; }
QProgressBar::chunk { background: @accent; border-radius: 3px; }
)";

QString styleSheetFor(const Theme& t) {
    QString sheet = styleTemplate;
    // Not every view: those of drop-down lists and file dialogs keep their own look.
    sheet.replace(QRegularExpression("@list([\\w:]*)"), R"(QListWidget\1, QListView[role="list"]\1)");
    sheet.replace("@table", R"(QTreeView[role="table"])");
    const std::pair<const char*, QColor> colours[] = {{"@window", t.window},
                                                      {"@card", t.card},
                                                      {"@well", t.well},
                                                      {"@border", t.border},
                                                      {"@grid", t.grid},
                                                      {"@text", t.text},
                                                      {"@muted", t.muted},
                                                      {"@onAccent", t.onAccent},
                                                      {"@selection", t.selection},
                                                      {"@accent", t.accent},
                                                      {"@good", t.good},
                                                      {"@warn", t.warn},
                                                      {"@bad", t.bad},
                                                      {"@dim", t.dark ? t.muted.darker(150) : t.muted.lighter(160)}};
    for (const auto& [name, colour] : colours)
        sheet.replace(name, colour.name());
    return sheet.replace("@small", QString::number(fontFor(Text::Small).pixelSize()))
        .replace("@title", QString::number(fontFor(Text::Title).pixelSize()));
}

QPalette paletteFor(const Theme& t) {
    QPalette palette(t.card, t.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, t.text);
        palette.setColor(QPalette::Disabled, role, t.muted);
    }
    palette.setColor(QPalette::Base, t.well);
    palette.setColor(QPalette::AlternateBase, t.card);
    palette.setColor(QPalette::ToolTipBase, t.card);
    palette.setColor(QPalette::Highlight, t.dark ? QColor("#2f5488") : QColor("#b9d3f8"));
    palette.setColor(QPalette::PlaceholderText, t.muted);
    palette.setColor(QPalette::Link, t.accent);
    return palette;
}

QPen roundPen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

/// A style sheet can show a tick only from an image file.
class TickStyle : public QProxyStyle {
public:
    TickStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element != PE_IndicatorCheckBox)
            return QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool on = option->state & State_On;
        const QRectF box = QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(on ? theme().accent : theme().muted);
        painter->setBrush(on ? theme().accent : theme().well);
        painter->drawRoundedRect(box, 3, 3);
        painter->setPen(roundPen(theme().onAccent, 1.8));
        if (on)
            painter->drawPolyline(QPolygonF({{-3.5, 0.3}, {-1, 2.8}, {3.5, -2.8}}).translated(box.center()));
        painter->restore();
    }
};

} // namespace

QColor Theme::of(Status status) const {
    const std::array colours{bad, warn, light, muted, good};
    return colours.at(static_cast<std::size_t>(status));
}

QColor Theme::of(Slot slot) const {
    const std::array colours{red, green, blue, vcc, light, light, muted};
    return colours.at(slot.kind);
}

const Theme& theme() {
    return currentTheme;
}

void applyTheme(bool dark, double textScale) {
    if (!qApp->styleSheet().isEmpty() && dark == currentTheme.dark && textScale == currentScale)
        return;
    currentTheme = dark ? darkTheme() : lightTheme();
    currentScale = textScale;
    if (qApp->styleSheet().isEmpty())
        QApplication::setStyle(new TickStyle);
    QApplication::setPalette(paletteFor(currentTheme));
    QApplication::setFont(fontFor(Text::Normal));
    qApp->setStyleSheet(QString("* { font-size: %1px; } QMenuBar, QMenu, QAbstractItemView { font-family: '%2'; }")
                            .arg(fontFor(Text::Normal).pixelSize())
                            .arg(fontFor(Text::Normal).family()) +
                        styleSheetFor(currentTheme));
}

int scaled(int pixels) {
    return qRound(pixels * currentScale);
}

QFont fontFor(Text role) {
    static const QFont base = [] {
        QFont font = QFontDatabase::hasFamily("Inter") ? QFont("Inter") : QApplication::font();
        font.setHintingPreference(QFont::PreferVerticalHinting);
        font.setStyleStrategy(QFont::NoSubpixelAntialias);
        return font;
    }();
    QFont font = base;
    constexpr std::array sizes{11, 13, 13, 16};
    font.setPixelSize(scaled(sizes.at(static_cast<std::size_t>(role))));
    font.setWeight(role >= Text::Strong ? QFont::DemiBold : QFont::Normal);
    return font;
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

QString wordFor(Status status) {
    constexpr std::array words{"Fail", "Warning", "Waived", "Unchecked", "Pass"};
    return words.at(static_cast<std::size_t>(status));
}

void paintStatus(QPainter& painter, const QRectF& box, Status status) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(box.center());
    painter.scale(currentScale, currentScale);
    painter.setPen(roundPen(theme().of(status), 1.7));
    painter.setBrush(Qt::NoBrush);
    if (status == Status::Pass) {
        painter.drawPolyline(QPolygonF({{-4.5, 0.5}, {-1.5, 3.5}, {4.5, -3.5}}));
    } else if (status == Status::Fail) {
        painter.drawLines(QList<QLineF>{{-4, -4, 4, 4}, {-4, 4, 4, -4}});
    } else if (status == Status::Warn) {
        painter.setPen(roundPen(theme().warn, 1.3));
        painter.drawPolygon(QPolygonF({{0, -5.5}, {6, 5}, {-6, 5}}));
        painter.drawLines(QList<QLineF>{{0, -1.5, 0, 1}, {0, 3, 0, 3.1}});
    } else {
        painter.setPen(roundPen(theme().of(status), 1.3));
        painter.drawEllipse(QPointF(), 4.8, 4.8);
        if (status == Status::Waived)
            painter.drawLine(QLineF(-3.2, 3.2, 3.2, -3.2));
    }
    painter.restore();
}

void paintChevron(QPainter& painter, QPointF centre, const QColor& colour, bool down) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(centre);
    painter.rotate(down ? 0 : -90);
    painter.setPen(roundPen(colour, 1.5));
    painter.drawPolyline(QPolygonF({{-3.5, -1.5}, {0, 2}, {3.5, -1.5}}));
    painter.restore();
}

void paintBand(QPainter& painter, const QRectF& box, const QColor& colour, bool assumed) {
    if (!assumed) {
        painter.fillRect(box, colour);
        return;
    }
    // A repeating gradient draws the stripes many times faster than lines would.
    QLinearGradient stripes(0, 0, 4, 4);
    stripes.setSpread(QGradient::RepeatSpread);
    stripes.setStops({{0, colour}, {0.4, colour}, {0.5, faded(colour, 0)}, {0.9, faded(colour, 0)}, {1, colour}});
    painter.fillRect(box, stripes);
}

QIcon applicationIcon() {
    QPixmap pixmap(256, 256);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(4, 4);
    const Theme colours = darkTheme();
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.card);
    painter.drawRoundedRect(2, 2, 60, 60, 12, 12);
    painter.fillRect(30, 14, 16, 36, faded(colours.good, 0.45));
    painter.setPen(roundPen(colours.accent, 4));
    painter.drawPolyline(QPolygonF({{10, 20}, {22, 20}, {22, 44}, {38, 44}, {38, 20}, {54, 20}}));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.text);
    painter.drawEllipse(QPointF(38, 32), 5, 5);
    return pixmap;
}

} // namespace pb::ui
