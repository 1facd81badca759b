#pragma once

#include "core/links/fault.hpp"
#include "ui/state/workbench.hpp"

#include <QListWidget>
#include <QResizeEvent>

namespace pb::ui {

/// The likely faults as thumbnails of the shared picture, each with a magnified detail, its cause and its fix.
class FaultGallery : public QListWidget {
    Q_OBJECT

public:
    explicit FaultGallery(Workbench& bench);

    void refresh();
    void release();

signals:
    void chosen(const pb::Faults& faults);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    Workbench& m_bench;
    Faults m_faults;
    JobSlot m_render;
};

} // namespace pb::ui
