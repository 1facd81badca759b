#include "ui/editor/sheet_view.hpp"

#include "ui/widgets/controls.hpp"
#include "ui/widgets/layouts.hpp"

#include <QtWidgets>

#include <algorithm>
#include <utility>

namespace pb::ui {

class SheetView::Canvas : public QWidget {
public:
    explicit Canvas(SheetView& view) : m_view(view) {
        setObjectName("Datasheet page");
        setCursor(Qt::CrossCursor);
    }

    void present(const QImage& picture, int page) {
        m_picture = picture;
        m_page = page;
        update();
    }

protected:
    /// The paper is white in both themes, so the marks on it have colours of their own.
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), Qt::white);
        if (m_page != m_view.m_page)
            return;
        painter.setRenderHints(QPainter::SmoothPixmapTransform | QPainter::Antialiasing);
        painter.drawImage(QRectF(rect()), m_picture);
        const auto boxOf = [&](const PageBox& box) {
            return QRectF(m_view.positionOf(box.left, box.top), m_view.positionOf(box.right, box.bottom));
        };
        const SheetSource lit = m_view.m_lit.page == m_page ? m_view.m_lit : SheetSource();
        for (const PageBox& box : lit.rows)
            painter.fillRect(boxOf(box), QColor(255, 200, 0, 70));
        painter.setPen(QPen(QColor(225, 110, 0), 2));
        for (const PageBox& box : lit.cells.empty() ? lit.rows : lit.cells)
            painter.drawRoundedRect(boxOf(box), 2, 2);
        painter.setPen(QPen(QColor(20, 100, 220), 1));
        painter.setBrush(QColor(20, 100, 220, 40));
        if (isDrag())
            painter.drawRect(QRectF(*m_from, m_to).normalized());
    }

    void mousePressEvent(QMouseEvent* event) override {
        if (event->button() == Qt::LeftButton)
            m_from = m_to = event->position();
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        m_to = event->position();
        m_view.m_area->ensureVisible(qRound(m_to.x()), qRound(m_to.y()), 0, 0);
        update();
    }

    void mouseReleaseEvent(QMouseEvent* event) override {
        if (event->button() != Qt::LeftButton || !m_from)
            return;
        m_to = event->position();
        const bool dragged = isDrag();
        const QRectF box =
            QRectF(*std::exchange(m_from, std::nullopt) / m_view.m_scale, m_to / m_view.m_scale).normalized();
        update();
        if (dragged)
            emit m_view.dragged({m_view.m_page, {box.left(), box.top() - 0.5, box.right(), box.bottom() + 0.5}});
        else
            emit m_view.clicked(m_view.m_page, box.center());
    }

    void wheelEvent(QWheelEvent* event) override {
        event->setAccepted(event->modifiers().testFlag(Qt::ControlModifier));
        if (event->isAccepted())
            m_view.zoom(event->angleDelta().y() > 0 ? 1.25 : 0.8);
    }

private:
    bool isDrag() const { return m_from && (m_to - *m_from).manhattanLength() > QApplication::startDragDistance(); }

    SheetView& m_view;
    QImage m_picture;
    int m_page = 0;
    std::optional<QPointF> m_from;
    QPointF m_to;
};

SheetView::SheetView(Workers& workers, std::shared_ptr<const Datasheet> sheet)
    : m_sheet(std::move(sheet)), m_canvas(new Canvas(*this)), m_area(new QScrollArea),
      m_number(label({}, Text::Normal, "muted")),
      m_previous(button("‹", "Previous page (Page Up)", [this] { turnTo(m_page - 1); })),
      m_next(button("›", "Next page (Page Down)", [this] { turnTo(m_page + 1); })), m_job(workers) {
    setObjectName("Datasheet");
    m_previous->setAccessibleName("Previous page");
    m_next->setAccessibleName("Next page");
    for (const auto& [key, step] : {std::pair{Qt::Key_PageUp, -1}, {Qt::Key_PageDown, 1}})
        connect(new QShortcut(key, this), &QShortcut::activated, this, [this, by = step] { turnTo(m_page + by); });
    m_area->setWidget(m_canvas);
    m_area->setAlignment(Qt::AlignHCenter);
    m_area->setFocusPolicy(Qt::NoFocus);
    m_area->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    QVBoxLayout* layout = column(this, 0, 6);
    layout->addLayout(
        row({m_previous, m_next, m_number, nullptr, button("−", "Smaller (Ctrl+wheel)", [this] { zoom(0.8); }),
             button("+", "Larger (Ctrl+wheel)", [this] { zoom(1.25); })}));
    layout->addWidget(m_area, 1);
    turnTo(1);
}

void SheetView::light(const SheetSource& source) {
    m_lit = source;
    if (source.page > 0 && source.page != m_page)
        turnTo(source.page);
    scrollToLit();
    m_canvas->update();
}

void SheetView::resizeEvent(QResizeEvent* /*event*/) {
    draw();
    scrollToLit();
}

void SheetView::turnTo(int page) {
    if (page < 1 || page > std::ssize(m_sheet->pages))
        return;
    m_page = page;
    m_number->setText(QString("Page %1 of %2%3")
                          .arg(page)
                          .arg(m_sheet->pages.size())
                          .arg(m_sheet->pages.at(page - 1).recognised ? ", recognised from its picture" : ""));
    m_previous->setEnabled(page > 1);
    m_next->setEnabled(page < std::ssize(m_sheet->pages));
    m_area->verticalScrollBar()->setValue(0);
    draw();
}

void SheetView::zoom(double factor) {
    m_zoom = std::clamp(m_zoom * factor, 0.5, 3.0);
    draw();
    scrollToLit();
}

void SheetView::draw() {
    const PageBox size = m_sheet->pages.at(m_page - 1).size;
    const int room = width() - m_area->verticalScrollBar()->sizeHint().width() - 2 * m_area->frameWidth() - 2;
    m_scale = m_zoom * std::max(room, 100) / std::max({size.width(), size.height() / 3, 1.0});
    m_canvas->resize(QSizeF(size.width() * m_scale, size.height() * m_scale).toSize());
    m_canvas->update();
    m_job.start({}, [this, pdf = m_sheet->pdf, page = m_page,
                     scale = std::min(m_scale * devicePixelRatioF(), 5.0)](const Job&) {
        const PagePicture drawn = pdf->draw(page, scale, PdfDocument::Look::Colour);
        const QImage picture = QImage(drawn.bytes.data(), drawn.width, drawn.height, QImage::Format_RGB32).copy();
        return [this, picture, page] { m_canvas->present(picture, page); };
    });
}

void SheetView::scrollToLit() {
    if (m_lit.page != m_page || m_lit.rows.empty())
        return;
    const PageBox& box = m_lit.rows.front();
    const int height = m_area->viewport()->height();
    const QPointF middle = positionOf(m_lit.cells.empty() ? box.x() : m_lit.cells.front().x(),
                                      std::min(box.y(), box.top + 0.4 * height / m_scale));
    m_area->ensureVisible(qRound(middle.x()), qRound(middle.y()), m_area->viewport()->width() / 3, height * 2 / 5);
}

} // namespace pb::ui
