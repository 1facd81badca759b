#pragma once

#include "core/rules/rule_rows.hpp"

#include <QKeyEvent>
#include <QModelIndex>
#include <QString>
#include <QTreeView>

namespace pb::ui {

/// Rules with their limit, their planned value and what the bench showed, side by side.
class RuleTable : public QTreeView {
    Q_OBJECT
public:
    enum Column { Title, Limit, Planned, Measured, Bar, From, ColumnCount };

    explicit RuleTable(const QString& name);
    void show(const Report& report, const std::function<bool(const RuleRow&)>& wanted);

signals:
    /// The finding that a click or Enter points at.
    void chosen(const pb::Finding& finding);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Model;
    class Delegate;
    void choose(const QModelIndex& index);

    Model* m_model;
};

} // namespace pb::ui
