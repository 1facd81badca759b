#pragma once

#include "core/diagnosis/diagnosis.hpp"
#include "ui/widgets/layouts.hpp"
#include <QListWidget>
#include <QListWidgetItem>

namespace pb::ui {

/// Ranked causes, each with its match and its fix.
class CauseList : public QListWidget {
public:
    explicit CauseList(const QString& name);
    void show(const Project& project, std::vector<Cause> causes);
    const Faults& faultsOf(const QListWidgetItem* item) const { return m_causes.at(row(item)).faults; }

private:
    std::vector<Cause> m_causes;
};

} // namespace pb::ui
