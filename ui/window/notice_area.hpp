#pragma once

#include "ui/state/workbench.hpp"

#include <QEvent>
#include <QWidget>

class QVBoxLayout;

namespace pb::ui {

/// Notices, and the progress of any job that takes more than half a second. It floats over the foot of its parent, so
/// that nothing moves for it.
class NoticeArea : public QWidget {
public:
    NoticeArea(Workbench& bench, QWidget* over);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void add(const Notice& notice);
    void remove(QWidget* strip);
    void addProgress();
    void fitContent();

    Workbench& m_bench;
    QVBoxLayout* m_strips;
};

} // namespace pb::ui
