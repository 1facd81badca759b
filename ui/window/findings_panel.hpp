#pragma once

#include "ui/state/workbench.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/status_icon.hpp"

#include <QLabel>
#include <QPushButton>
#include <QResizeEvent>

namespace pb::ui {

class FindingRow;

/// What is broken, as sentences, and a line with the verdict into which the other rules are folded. It is as high as
/// its rows, up to a few.
class FindingsPanel : public Card {
public:
    explicit FindingsPanel(Workbench& bench);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void showReport();
    FindingRow* nextRow();
    void fitRows();

    Workbench& m_bench;
    QVBoxLayout* m_list;
    std::vector<FindingRow*> m_rows; ///< Reused, since a drag brings a new report for every frame.
    std::size_t m_used = 0;
    QLabel* m_story;
    QWidget* m_verdictLine;
    StatusIcon* m_mark;
    QLabel* m_verdict;
    QPushButton* m_unchecked;
    QPushButton* m_passes;
    int m_height = 0;
};

} // namespace pb::ui
