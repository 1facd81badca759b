#pragma once

#include "ui/state/workbench.hpp"
#include "ui/widgets/choices.hpp"

#include <QLabel>
#include <QVBoxLayout>
#include <QWidget>

class QListWidget;
class QSpinBox;

namespace pb::ui {

/// Chooses the shared picture and its values.
class PicturePicker : public QWidget {
public:
    enum class Look { List, DropDown };

    PicturePicker(Workbench& bench, Look look);

private:
    struct ValueRow {
        QWidget* widget;
        QLabel* name;
        QSpinBox* box;
    };

    void fillList();
    void showChoice();

    Workbench& m_bench;
    QListWidget* m_list = nullptr;
    ChoiceBox* m_box = nullptr;
    QVBoxLayout* m_valueLayout;
    std::vector<ValueRow> m_values;
};

} // namespace pb::ui
