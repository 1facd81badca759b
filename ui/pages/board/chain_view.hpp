#pragma once

#include "core/checks/board_checks.hpp"

#include <QWidget>

class QGridLayout;
class QLabel;

namespace pb::ui {

class StatusIcon;

/// The steps from the driver to the light, one below the other, each with the board's line and its remedy.
class ChainView : public QWidget {
public:
    ChainView();
    void show(const std::vector<ChainStep>& steps);
    /// The widget of a step, to scroll to; null for another rule.
    QWidget* placeOf(const Rule& rule) const;

private:
    struct Line {
        RuleRef rule;
        StatusIcon* icon;
        QLabel *state, *statement, *quote, *remedy;
    };
    void addLine(const RuleRef& rule);

    QGridLayout* m_grid;
    std::vector<Line> m_lines;
};

} // namespace pb::ui
