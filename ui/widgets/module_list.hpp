#pragma once

#include "ui/state/workbench.hpp"
#include "ui/widgets/library_model.hpp"

#include <QEvent>
#include <QWidget>

class QLabel;
class QLineEdit;
class QListView;

namespace pb::ui {

class ChoiceBox;

/// The library with a search box. It changes nothing by itself.
class ModuleList : public QWidget {
    Q_OBJECT

public:
    explicit ModuleList(Workbench& bench);

signals:
    /// By a click or Enter.
    void picked(const QString& id);
    /// By any means, arrow keys and searching included.
    void highlighted(const QString& id);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void filter();
    void fillMakers();
    bool passesFilters(const Panel& panel) const;
    void pickCurrent();

    Workbench& m_bench;
    std::string m_marked;
    QLineEdit* m_search;
    QListView* m_list;
    LibraryFilter* m_modules;
    QLabel* m_empty;
    QLabel* m_resemblance;
    ChoiceBox* m_size;
    ChoiceBox* m_interface;
    ChoiceBox* m_maker;
};

} // namespace pb::ui
