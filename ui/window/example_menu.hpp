#pragma once

#include "core/library/examples.hpp"
#include "ui/state/workbench.hpp"

#include <QDialog>
#include <QMenu>
#include <QPointer>

namespace pb::ui {

/// Help > Examples: opens one, or steps through them.
class ExampleMenu : public QMenu {
public:
    /// `mayDiscard` asks about unsaved work.
    ExampleMenu(Workbench& bench, QWidget* window, std::function<bool()> mayDiscard);

private:
    void open(int index);
    void step(int by);

    Workbench& m_bench;
    std::function<bool()> m_mayDiscard;
    std::vector<Example> m_examples;
    int m_current = -1;
    std::map<int, int> m_opened; ///< Which example each step of the undo history opened.
    QList<QAction*> m_steps;
    QPointer<QDialog> m_comparison;
};

} // namespace pb::ui
