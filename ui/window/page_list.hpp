#pragma once

#include "ui/state/workbench.hpp"

#include <QListWidget>

namespace pb::ui {

/// The pages in their groups, each with the mark of its rules.
class PageList : public QListWidget {
public:
    explicit PageList(Workbench& bench);

    /// By its place in `pageKinds`.
    void showPage(int page);
    int currentPage() const;
};

} // namespace pb::ui
