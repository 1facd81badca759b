#pragma once

#include <QFrame>
#include <QHBoxLayout>
#include <QLayout>
#include <QScrollArea>
#include <QVBoxLayout>
#include <QWidget>

namespace pb::ui {

/// Widgets side by side; a null one is a stretch.
QHBoxLayout* row(std::initializer_list<QWidget*> widgets);
QVBoxLayout* column(QWidget* parent, int margin = 0, int spacing = 8);
QScrollArea* scrolling(QWidget* content);
/// Removes and deletes all that a layout holds.
void clearLayout(QLayout* layout);

class Card : public QFrame {
public:
    Card();
    QVBoxLayout* body;
};

} // namespace pb::ui
