#pragma once

#include "core/model/setup.hpp"
#include "core/rules/report.hpp"
#include "ui/plots/scene.hpp"

namespace pb::ui {

/// One node on the way to the panel, or beside it.
struct TreeBox {
    QString role;
    QString name;
    QString state; ///< What the overlay does to it, or what is wrong with it.
    Status status = Status::Unchecked;
};

/// The path as a chain, and what serves the panel after it.
Scene treePathScene(const std::vector<TreeBox>& path, const std::vector<TreeBox>& beside, QSize size);
/// Each interval's legal window, with the plan and the prediction on it.
Scene predictionScene(const Project& project, const Report& report, QSize size);

} // namespace pb::ui
