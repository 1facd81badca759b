#pragma once

#include <QGridLayout>
#include <QLabel>
#include <QString>
#include <QWidget>

#include <utility>
#include <vector>

namespace pb::ui {

/// Names on the left, values on the right.
class FactList : public QWidget {
public:
    using Facts = std::vector<std::pair<QString, QString>>;

    FactList();
    void show(const Facts& facts);

private:
    QGridLayout* m_grid;
    std::vector<std::pair<QLabel*, QLabel*>> m_rows;
};

} // namespace pb::ui
