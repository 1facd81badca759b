#include "ui/widgets/status_icon.hpp"

#include "ui/look/theme.hpp"

#include <QPainter>
#include <QSizePolicy>

namespace pb::ui {

StatusIcon::StatusIcon(Status status) : m_status(status) {
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
}

void StatusIcon::setStatus(Status status) {
    m_status = status;
    update();
}

QSize StatusIcon::sizeHint() const {
    return {scaled(16), scaled(16)};
}

void StatusIcon::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    paintStatus(painter, rect(), m_status);
}

} // namespace pb::ui
