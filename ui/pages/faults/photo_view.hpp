#pragma once

#include "core/links/fault.hpp"
#include "ui/pages/faults/cause_list.hpp"
#include "ui/pages/faults/picture_row.hpp"
#include "ui/state/workbench.hpp"
#include "ui/widgets/choices.hpp"
#include <QLabel>
#include <QPushButton>

namespace pb::ui {

/// The project's photos of the photo card, each beside what its cause would show. `side` has its buttons and causes.
class PhotoView : public QWidget {
public:
    explicit PhotoView(Workbench& bench);

    QWidget* side() const { return m_side; }
    /// Each becomes a piece of evidence.
    void load(const QStringList& files);
    void showPiece(const std::string& name) { m_shown = name; }
    void refresh();
    void release();

private:
    void buildSide();
    void sendCardTo(const QString& page);
    void showExpected(const Faults& faults);

    Workbench& m_bench;
    QWidget* m_side;
    ChoiceBox* m_pieces;
    QPushButton* m_remove = nullptr;
    QPushButton* m_better = nullptr;
    QLabel* m_summary;
    QLabel* m_fix;
    PictureRow* m_pictures;
    CauseList* m_causes;
    std::string m_shown; ///< The name of the evidence in view.
    JobSlot m_photoJob, m_expectedJob;
};

} // namespace pb::ui
