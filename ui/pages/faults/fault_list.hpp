#pragma once

#include "core/links/fault.hpp"
#include "ui/state/workbench.hpp"
#include "ui/widgets/choices.hpp"

#include <QVBoxLayout>
#include <QWidget>

#include <tuple>

namespace pb::ui {

/// The faults being simulated, each with its cause and fix, and the means to add more.
class FaultList : public QWidget {
    Q_OBJECT

public:
    explicit FaultList(Workbench& bench);

    const Faults& faults() const { return m_faults; }
    void setFaults(Faults faults);
    /// Starts again with the likeliest fault if the module's link has changed.
    void follow();

signals:
    void changed();

private:
    void fillChoices();
    void add();

    Workbench& m_bench;
    Faults m_faults;
    Faults m_possible;
    std::tuple<std::shared_ptr<const Panel>, LinkFormat, Mapping> m_link;
    ChoiceBox* m_kind;
    ChoiceBox* m_which;
    QVBoxLayout* m_active;
};

} // namespace pb::ui
