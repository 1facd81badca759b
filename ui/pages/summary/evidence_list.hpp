#pragma once

#include "ui/state/workbench.hpp"

#include <QListWidget>
#include <QWidget>

namespace pb::ui {

/// The project's evidence, each piece with its mark, to open, rename or remove.
class EvidenceList : public QWidget {
public:
    explicit EvidenceList(Workbench& bench);
    void refresh();

private:
    /// Empty if none is selected.
    std::string selected() const;
    void rename();
    void remove();

    Workbench& m_bench;
    QListWidget* m_list;
    QWidget* m_tools;
};

} // namespace pb::ui
