#pragma once

#include "core/rules/finding.hpp"

#include <QMouseEvent>
#include <QPaintEvent>
#include <QSize>
#include <QWidget>

#include <utility>

namespace pb::ui {

/// A value against its legal bands. The dot can be dragged, past the bands too.
class RangeBar : public QWidget {
    Q_OBJECT

public:
    RangeBar();

    /// `usual` gives the scale of a band that has an open end.
    void setBands(std::span<const Limit> bands, double usual);
    /// The part of the bands that can be reached with every other limit kept; the rest is drawn dimmer.
    void setReachable(std::optional<std::pair<double, double>> reachable);
    void setValue(std::optional<double> value, std::optional<Status> status);
    double xOf(double value) const;
    QSize sizeHint() const override;

signals:
    void pressed();
    /// `perPixel` is the change in value for one pixel; `snap` is the Shift key.
    void dragged(double value, double perPixel, bool snap);
    void released();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    double perPixel() const;

    std::vector<Limit> m_bands;
    std::optional<std::pair<double, double>> m_reachable;
    double m_left = 0;
    double m_right = 1;
    std::optional<double> m_value;
    std::optional<Status> m_status;
};

} // namespace pb::ui
