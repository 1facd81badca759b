#pragma once

#include "core/links/pin_list.hpp"
#include "ui/plots/plot.hpp"

namespace pb::ui {

/// The signal and backlight connectors, pin by pin. Pins are counted through both, as in `pinList`.
class ConnectorPlot : public Plot {
    Q_OBJECT
public:
    explicit ConnectorPlot(Workbench& bench);
    void select(int pin);
    QPointF centreOf(int pin) const;

signals:
    void pinClicked(int pin);

protected:
    Scene build() override;
    void clickedAt(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    void addConnector(Scene& scene, const std::vector<PinRow>& pins, bool backlight, double y);

    std::vector<QRectF> m_boxes;
    int m_selected = -1;
};

} // namespace pb::ui
