#pragma once

#include "core/rules/finding.hpp"

#include <QPaintEvent>
#include <QSize>
#include <QWidget>

namespace pb::ui {

class StatusIcon : public QWidget {
public:
    explicit StatusIcon(Status status = Status::Unchecked);
    void setStatus(Status status);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Status m_status;
};

} // namespace pb::ui
