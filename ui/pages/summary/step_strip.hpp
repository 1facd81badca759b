#pragma once

#include "core/checks/steps.hpp"
#include "ui/widgets/layouts.hpp"

#include <QLabel>
#include <QString>

namespace pb::ui {

/// The steps of a bring-up in a row, each with its state and a way to it.
class StepStrip : public Card {
public:
    explicit StepStrip(std::function<void(Step::Kind)> go);
    void show(const std::vector<Step>& steps);

    /// The words on the button that leads to a step.
    static QString actionOf(Step::Kind kind);

private:
    class Dot;
    struct Cell {
        Dot* dot;
        QLabel* title;
        QLabel* state;
    };

    std::function<void(Step::Kind)> m_go;
    QHBoxLayout* m_row;
    std::vector<Cell> m_cells;
};

} // namespace pb::ui
