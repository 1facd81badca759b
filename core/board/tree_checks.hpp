#pragma once

#include "core/board/fitting.hpp"
#include "core/rules/report.hpp"

namespace pb {

/// Its tree is to be taken as it stands, and describes the module. Throws InputError.
bool isJudgedAsWritten(const Project& project);
/// The tree that a project is judged by: its own, and then `after` is null, or else the fitted one. Throws InputError.
Fitting treeInUse(const Project& project);

/// Audits that tree and judges the sequence that it will give. Nothing without a tree.
void checkBoardTree(const Project& project, Report& report);
/// Tells of each measured interval that is broken which property sets it.
void pointToProperties(const Project& project, Report& report);

} // namespace pb
