#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

class QVBoxLayout;

namespace pb::ui {

/// Notices, and the progress of any job that takes more than half a second. Takes no room when it has neither.
class NoticeArea : public QWidget {
public:
    explicit NoticeArea(Workbench& bench);

private:
    void add(const Notice& notice);
    void remove(QWidget* strip);
    void addProgress();
    void fitContent();

    Workbench& m_bench;
    QVBoxLayout* m_strips;
};

} // namespace pb::ui
