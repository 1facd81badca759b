#include "ui/pages/summary/step_strip.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"

#include <QLineF>
#include <QPainter>
#include <QPen>
#include <QSizePolicy>

#include <array>
#include <functional>

namespace pb::ui {

/// A ring with the step's mark, or its number while it is open, and the line to the next.
class StepStrip::Dot : public QWidget {
public:
    Dot(int number, bool last) : m_number(number), m_last(last) {}

    void setStatus(Status status) {
        m_status = status;
        update();
    }
    QSize sizeHint() const override { return {scaled(26), scaled(26)}; }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const QRectF ring(1, 1, height() - 2, height() - 2);
        painter.setPen(theme().border);
        if (!m_last)
            painter.drawLine(QLineF(ring.right() + 8, ring.center().y(), width(), ring.center().y()));
        painter.setPen(QPen(theme().of(m_status), 1.2));
        painter.drawEllipse(ring);
        painter.setFont(fontFor(Text::Strong));
        if (m_status == Status::Unchecked)
            painter.drawText(ring, Qt::AlignCenter, QString::number(m_number));
        else
            paintStatus(painter, ring, m_status);
    }

private:
    int m_number;
    bool m_last;
    Status m_status = Status::Unchecked;
};

StepStrip::StepStrip(std::function<void(Step::Kind)> go) : m_go(std::move(go)), m_row(row({})) {
    setObjectName("Steps of the bring-up");
    body->addLayout(m_row);
}

QString StepStrip::actionOf(Step::Kind kind) {
    constexpr std::array words{"Show the module", "Open Timing",    "Open Power", "Open the tree",
                               "Open Captures",   "Type readings…", "Details…"};
    return words.at(kind);
}

void StepStrip::show(const std::vector<Step>& steps) {
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (i == m_cells.size()) {
            const Cell& cell = m_cells.emplace_back(Cell{new Dot(static_cast<int>(i) + 1, i + 1 == steps.size()),
                                                         label({}, Text::Strong), paragraph({}, Text::Small)});
            auto* holder = new QWidget;
            holder->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
            holder->setMinimumWidth(134);
            QVBoxLayout* lines = column(holder, 0, 3);
            for (QWidget* widget : std::initializer_list<QWidget*>{cell.dot, cell.title, cell.state})
                lines->addWidget(widget);
            lines->addStretch();
            lines->addLayout(
                row({button(actionOf(steps[i].kind), {}, [this, kind = steps[i].kind] { m_go(kind); }), nullptr}));
            m_row->addWidget(holder, 1);
        }
        const Cell& cell = m_cells[i];
        cell.dot->setStatus(steps[i].status);
        cell.title->setText(qs(steps[i].title));
        cell.state->setText(qs(steps[i].state));
        cell.state->setObjectName("step " + qs(steps[i].title));
        setTone(cell.state, steps[i].status < Status::Waived ? toneOf(steps[i].status) : "muted");
    }
}

} // namespace pb::ui
