#include "ui/widgets/choices.hpp"

#include "ui/widgets/controls.hpp"

#include <QHash>
#include <QPainter>
#include <QRect>
#include <QSizePolicy>
#include <QStyledItemDelegate>

#include <algorithm>

namespace pb::ui {

Segments::Segments(const QString& name, const QStringList& choices) : m_group(new QButtonGroup(this)) {
    setProperty("role", "segments");
    setAccessibleName(name);
    setObjectName(name);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(1, 1, 1, 1);
    layout->setSpacing(0);
    for (int i = 0; i < choices.size(); ++i) {
        QPushButton* choice = button(
            choices[i], {}, [this, i] { emit chosen(i); }, "segment");
        choice->setCheckable(true);
        m_group->addButton(choice, i);
        layout->addWidget(choice);
    }
    setCurrent(0);
}

int Segments::current() const {
    return m_group->checkedId();
}

void Segments::setCurrent(int index) {
    m_group->setExclusive(index >= 0);
    for (QAbstractButton* choice : m_group->buttons())
        choice->setChecked(m_group->id(choice) == index);
    m_group->setExclusive(true);
}

QAbstractButton* Segments::segment(int index) const {
    return m_group->button(index);
}

ChoiceBox::ChoiceBox(const QString& name) {
    setAccessibleName(name);
    setObjectName(name);
    setFocusPolicy(Qt::StrongFocus);
    setMaxVisibleItems(24);
    setItemDelegate(new QStyledItemDelegate(this));
    setStyleSheet("QComboBox { combobox-popup: 0; } QAbstractItemView::item { padding: 3px 6px; }");
}

QSize ChoiceBox::sizeHint() const {
    int widest = 0;
    for (int i = 0; i < count(); ++i)
        widest = std::max(widest, fontMetrics().horizontalAdvance(itemText(i)));
    return {std::min(widest, scaled(220)) + 38, fontMetrics().height() + 10};
}

QSize ChoiceBox::minimumSizeHint() const {
    return sizeHint().boundedTo({scaled(70), 1000});
}

void ChoiceBox::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QString tone = property("tone").toString();
    const QHash<QString, QColor> tones{{"bad", theme().bad}, {"warn", theme().warn}};
    painter.setPen(tones.value(tone, hasFocus() ? theme().accent : theme().border));
    painter.setBrush(theme().well);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
    painter.setPen(isEnabled() ? theme().text : theme().muted);
    const QRect room = rect().adjusted(7, 0, -20, 0);
    painter.drawText(room, Qt::AlignVCenter, fontMetrics().elidedText(currentText(), Qt::ElideRight, room.width()));
    paintChevron(painter, {width() - 12.0, height() / 2.0}, hasFocus() ? theme().accent : theme().muted);
}

void ChoiceBox::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

} // namespace pb::ui
