#pragma once

#include "ui/state/workbench.hpp"

#include <QAbstractListModel>
#include <QModelIndex>
#include <QSortFilterProxyModel>
#include <QVariant>

namespace pb::ui {

/// The modules of the library, for lists with two-line items. It follows a reload.
class LibraryModel : public QAbstractListModel {
public:
    LibraryModel(Workbench& bench, QObject* parent);

    int rowCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    const std::shared_ptr<const Panel>& panel(int row) const { return m_entries.at(row).panel; }

private:
    std::vector<Library::Entry> m_entries;
};

/// Those that a test lets through.
class LibraryFilter : public QSortFilterProxyModel {
public:
    using Test = std::function<bool(const Panel&)>;

    LibraryFilter(Workbench& bench, QObject* parent);

    void setTest(Test test);
    const std::shared_ptr<const Panel>& panel(const QModelIndex& index) const {
        return m_all->panel(mapToSource(index).row());
    }
    /// Invalid if that module is not shown.
    QModelIndex find(const std::string& id) const;

protected:
    bool filterAcceptsRow(int row, const QModelIndex& parent) const override;

private:
    LibraryModel* m_all;
    Test m_test;
};

} // namespace pb::ui
