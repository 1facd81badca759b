#pragma once

#include "core/rules/finding.hpp"

#include <QTreeWidget>

namespace pb::ui {

/// Rows of plain text under headings. Cells wrap, and one may carry a status mark.
class Table : public QTreeWidget {
public:
    /// The column `wide` takes the room that the others leave.
    Table(const QString& name, const QStringList& headings, int wide = 0);

    QTreeWidgetItem* addRow(const QStringList& cells, std::optional<Status> status = std::nullopt,
                            int statusColumn = 0);
    /// A row for each finding, gravest first, down to `least`. Needs two columns.
    void showFindings(const Report& report, Status least = Status::Pass);

protected:
    void resizeEvent(QResizeEvent* event) override;
};

} // namespace pb::ui
