#include "ui/widgets/controls.hpp"

#include "ui/look/qt_text.hpp"

#include <QAbstractSpinBox>
#include <QButtonGroup>
#include <QDialog>
#include <QDir>
#include <QFileDialog>
#include <QFileInfo>
#include <QGridLayout>
#include <QLayoutItem>
#include <QLineEdit>
#include <QObject>
#include <QPainter>
#include <QRect>
#include <QScrollArea>
#include <QSettings>
#include <QSizePolicy>
#include <QSpinBox>
#include <QStyledItemDelegate>
#include <QWheelEvent>

#include <algorithm>
#include <array>

namespace pb::ui {

QLabel* label(const QString& text, Text role, const char* tone) {
    constexpr std::array roles{"small", "normal", "strong", "title"};
    auto* result = new QLabel;
    result->setTextFormat(Qt::PlainText);
    result->setText(text);
    result->setProperty("text-role", roles.at(static_cast<std::size_t>(role)));
    result->setProperty("tone", tone);
    return result;
}

QLabel* paragraph(const QString& text, Text role, const char* tone) {
    QLabel* result = label(text, role, tone);
    result->setWordWrap(true);
    result->setMinimumWidth(40);
    return result;
}

void setTone(QWidget* widget, const char* tone) {
    if (widget->property("tone").toString() == tone)
        return;
    widget->setProperty("tone", tone);
    widget->style()->unpolish(widget);
    widget->style()->polish(widget);
    widget->update();
}

const char* toneOf(std::optional<Status> status) {
    constexpr std::array tones{"bad", "warn", "warn", "", ""};
    return tones.at(static_cast<std::size_t>(status.value_or(Status::Unchecked)));
}

QPushButton* button(const QString& text, const QString& tip, std::function<void()> clicked, const char* role) {
    auto* result = new QPushButton(text);
    result->setProperty("role", role);
    result->setToolTip(tip.isEmpty() ? tip : plainTip(tip));
    result->setCursor(Qt::PointingHandCursor);
    result->setFocusPolicy(Qt::TabFocus);
    result->setAutoDefault(false);
    // Like a click elsewhere, a click on a button first commits what is being typed.
    QObject::connect(result, &QPushButton::pressed, result, [result] {
        if (QWidget* typing = result->window()->focusWidget(); typing && typing != result)
            typing->clearFocus();
    });
    QObject::connect(result, &QPushButton::clicked, result, std::move(clicked));
    return result;
}

QSpinBox* numberBox(const QString& name, int lowest, int highest) {
    auto* box = new QSpinBox;
    box->setAccessibleName(name);
    box->setObjectName(name);
    box->setButtonSymbols(QAbstractSpinBox::NoButtons);
    box->setAlignment(Qt::AlignRight);
    box->setKeyboardTracking(false);
    box->setRange(lowest, highest);
    box->setMinimumWidth(scaled(64));
    return box;
}

QLineEdit* textBox(const QString& name, const QString& text, const QString& hint) {
    auto* box = new QLineEdit(text);
    box->setObjectName(name);
    box->setAccessibleName(name);
    box->setPlaceholderText(hint);
    return box;
}

} // namespace pb::ui
