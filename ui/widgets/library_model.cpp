
#include "ui/widgets/library_model.hpp"

#include "ui/look/qt_text.hpp"

namespace pb::ui {

LibraryModel::LibraryModel(Workbench& bench, QObject* parent)
    : QAbstractListModel(parent), m_entries(bench.library.entries()) {
    connect(&bench, &Workbench::libraryChanged, this, [this, &bench] {
        beginResetModel();
        m_entries = bench.library.entries();
        endResetModel();
    });
}

int LibraryModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(m_entries.size());
}

QVariant LibraryModel::data(const QModelIndex& index, int role) const {
    const Library::Entry& entry = m_entries.at(index.row());
    const Panel& module = *entry.panel;
    switch (role) {
    case Qt::DisplayRole:
        return qs(module.id + (entry.own ? "  (your file)" : ""));
    case Qt::StatusTipRole:
        return qs((module.displayBasis == Basis::Driver ? module.maker + " · kernel · " : "") + module.summary());
    case Qt::ToolTipRole:
        return plainTip(qs(module.maker + "\n" + module.summary() + "\n" + module.datasheet));
    default:
        return {};
    }
}

LibraryFilter::LibraryFilter(Workbench& bench, QObject* parent)
    : QSortFilterProxyModel(parent), m_all(new LibraryModel(bench, this)) {
    QSortFilterProxyModel::setSourceModel(m_all);
}

void LibraryFilter::setTest(Test test) {
    m_test = std::move(test);
    invalidateFilter();
}

QModelIndex LibraryFilter::find(const std::string& id) const {
    for (int row = 0; row < m_all->rowCount(); ++row)
        if (m_all->panel(row)->id == id)
            return mapFromSource(m_all->index(row));
    return {};
}

bool LibraryFilter::filterAcceptsRow(int row, const QModelIndex& /*parent*/) const {
    return !m_test || m_test(*m_all->panel(row));
}

} // namespace pb::ui
