#pragma once

#include "ui/pages/page.hpp"

namespace pb::ui {

struct PageKind {
    QString name; ///< As in `--page`.
    QString title;
    RulePage rules; ///< Those that are edited on it, and that its mark sums up.
    Page* (*make)(Workbench&);
    QString group = {}; ///< Its heading in the list.
    QString shortcut = {};
    QString alias = {}; ///< Another name that `--page` takes.

    bool isNamed(const QString& given) const;

    bool shows(const Finding& finding) const;
};

/// In the order of the list.
const std::vector<PageKind>& pageKinds();

} // namespace pb::ui
