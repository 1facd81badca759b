#pragma once

#include "core/checks/solver.hpp"
#include "ui/state/workbench.hpp"
#include "ui/widgets/choices.hpp"

#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QShowEvent>
#include <QWidget>

namespace pb::ui {

/// Lists the best legal timings for a goal. A click applies one.
class SolverView : public QWidget {
public:
    explicit SolverView(Workbench& bench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    TimingRequest request() const;
    void search();
    void present(const Solutions& found);
    void apply(int index);

    Workbench& m_bench;
    ChoiceBox* m_goal;
    QLineEdit* m_value;
    QLabel* m_remark;
    QListWidget* m_list;
    std::vector<Solution> m_solutions;
    bool m_applying = false;
    JobSlot m_job;
};

} // namespace pb::ui
