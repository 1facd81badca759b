#pragma once

#include "ui/state/workbench.hpp"

#include <QWidget>

class QLabel;
class QLineEdit;
class QListWidget;

namespace pb::ui {

class ChoiceBox;

/// The library with a search box. A click or Enter picks a module.
class ModuleList : public QWidget {
    Q_OBJECT

public:
    explicit ModuleList(Workbench& bench);

signals:
    void picked();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void fill();
    void fillMakers();
    bool passesFilters(const Panel& panel) const;
    void pickCurrent();

    Workbench& m_bench;
    std::string m_marked;
    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_empty;
    ChoiceBox* m_size;
    ChoiceBox* m_interface;
    ChoiceBox* m_maker;
};

/// Makes a list draw each item as a title over a muted second line, which is the item's `Qt::StatusTipRole`.
void useTwoLineItems(QListWidget* list);

} // namespace pb::ui
