#pragma once

#include "core/library/library.hpp"
#include "ui/pages/tree/tree_diagrams.hpp"

#include <array>

namespace pb::ui {

/// What the page shows of a project's tree. It is worked out on a worker.
struct TreeView {
    /// The nodes that a `tree.` setting may name.
    struct Choices {
        QStringList titles;
        QStringList values;
        QString found; ///< What is taken if none is chosen.
    };

    std::vector<TreeBox> path;
    std::vector<TreeBox> beside;
    std::array<Choices, 3> choices; ///< Transmitter, backlight and supply.
    QString change;                 ///< The diff, or the panel's node as written.
    QString notes;                  ///< What else the overlay does, and how to load it.
    QString question;               ///< What keeps the module from being put in.
    bool hasEnable = false;         ///< The present panel has an enable GPIO.
    bool describesModule = false;   ///< The tree can be judged as written.
};

TreeView viewOfTree(const Project& project, const std::vector<std::shared_ptr<const Source>>& sources);

} // namespace pb::ui
