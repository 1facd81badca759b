#pragma once

#include <QAbstractButton>
#include <QButtonGroup>
#include <QComboBox>
#include <QFrame>
#include <QPaintEvent>
#include <QSize>
#include <QString>
#include <QStringList>
#include <QWheelEvent>

namespace pb::ui {

/// A choice among a few, all in view.
class Segments : public QFrame {
    Q_OBJECT

public:
    Segments(const QString& name, const QStringList& choices);
    int current() const;
    /// Without a signal.
    void setCurrent(int index);
    QAbstractButton* segment(int index) const;

signals:
    void chosen(int index);

private:
    QButtonGroup* m_group;
};

/// A drop-down list in the look of the theme. The wheel never changes it by accident.
class ChoiceBox : public QComboBox {
public:
    explicit ChoiceBox(const QString& name);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
};

} // namespace pb::ui
