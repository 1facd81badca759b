#pragma once

#include "core/draft/taking.hpp"
#include "ui/state/workers.hpp"

#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QWidget>

namespace pb::ui {

/// One page of a datasheet at a time, with the source of a value lit. Places are in the page's points.
class SheetView : public QWidget {
    Q_OBJECT
public:
    SheetView(Workers& workers, std::shared_ptr<const Datasheet> sheet);

    /// Turns to its page, if it has one.
    void light(const SheetSource& source);
    int page() const { return m_page; }
    const SheetSource& lit() const { return m_lit; }
    /// Within the widget named "Datasheet page".
    QPointF positionOf(double x, double y) const { return QPointF(x, y) * m_scale; }

signals:
    void clicked(int page, QPointF at);
    void dragged(const pb::SheetPlace& region);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Canvas;
    void turnTo(int page);
    void zoom(double factor);
    void draw();
    void scrollToLit();

    std::shared_ptr<const Datasheet> m_sheet;
    Canvas* m_canvas;
    QScrollArea* m_area;
    QLabel* m_number;
    QPushButton* m_previous;
    QPushButton* m_next;
    SheetSource m_lit;
    int m_page = 1;
    double m_zoom = 1;  ///< 1 fits the width.
    double m_scale = 1; ///< Logical pixels in a point.
    JobSlot m_job;
};

} // namespace pb::ui
