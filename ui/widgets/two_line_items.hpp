#pragma once

#include <QListView>

namespace pb::ui {

/// Makes a list draw each item as a title over a muted second line, which is the item's `Qt::StatusTipRole`.
void useTwoLineItems(QListView* list);

} // namespace pb::ui
