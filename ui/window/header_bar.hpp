#pragma once

#include "ui/state/workbench.hpp"

#include <QAbstractButton>
#include <QPaintEvent>
#include <QSize>
#include <QWidget>

namespace pb::ui {

/// A button with a title over a muted second line, which opens a popup.
class PickerButton : public QAbstractButton {
public:
    explicit PickerButton(const QString& name);
    void setLines(const QString& title, const QString& detail);
    /// Shows `content` under the button until something else is clicked.
    void popUp(QWidget* content, int height);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QString m_detail;
};

/// The verdict on the plan or on the bench, by icon, words and colour. A click goes to its gravest finding, or to
/// Summary.
class VerdictBadge : public QAbstractButton {
public:
    VerdictBadge(Workbench& bench, bool measured);
    Status status() const { return m_status; }
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Status m_status = Status::Unchecked;
};

/// The top of the window: module, source, board, the verdicts and the way to export.
class HeaderBar : public QWidget {
public:
    explicit HeaderBar(Workbench& bench);
    void pickModule();
    void pickSource();

private:
    Workbench& m_bench;
    PickerButton* m_module;
    PickerButton* m_source;
};

} // namespace pb::ui
