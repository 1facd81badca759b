#pragma once

#include "core/rules/report.hpp"

#include <QResizeEvent>
#include <QString>
#include <QStringList>
#include <QTreeView>

namespace pb::ui {

/// Rows of plain text under headings. Cells wrap, and one may carry a status mark.
class Table : public QTreeView {
    Q_OBJECT
public:
    struct Row {
        QStringList cells;
        std::optional<Status> status = {};
        int statusColumn = 0;

        friend bool operator==(const Row&, const Row&) = default;
    };
    using Rows = std::vector<Row>;

    /// The column `wide` takes the room that the others leave.
    Table(const QString& name, const QStringList& headings, int wide = 0);

    /// With as many rows as before, the selection and the scroll position stay.
    void setRows(Rows rows);
    void setHeading(int column, const QString& heading);
    /// A row for each finding, gravest first, down to `least`. Needs two columns.
    void showFindings(const Report& report, Status least = Status::Pass);
    /// The finding in a row of those.
    const Finding& findingAt(int row) const { return m_findings.at(row); }

    int rowCount() const { return model()->rowCount(); }
    /// Negative if there is none.
    int currentRow() const { return currentIndex().row(); }
    void setCurrentRow(int row) { setCurrentIndex(model()->index(row, 0)); }

signals:
    void currentRowChanged(int row);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    class Model;

    Model* m_model;
    std::vector<Finding> m_findings;
};

} // namespace pb::ui
