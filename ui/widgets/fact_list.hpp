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
    /// Gives the value on a line one of the tones of `setTone`.
    void mark(std::size_t line, const char* tone);

private:
    QGridLayout* m_grid;
    std::vector<std::pair<QLabel*, QLabel*>> m_rows;
};

} // namespace pb::ui
