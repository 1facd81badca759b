#pragma once

#include "ui/state/workbench.hpp"

#include <QListWidget>

namespace pb::ui {

/// The pages, each with the gravest status of its rules.
class PageList : public QListWidget {
public:
    explicit PageList(Workbench& bench);
};

} // namespace pb::ui
