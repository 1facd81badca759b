#pragma once

#include "ui/widgets/image_view.hpp"
#include <QLabel>

namespace pb::ui {

/// Pictures of one size side by side, under their titles, that zoom and pan together.
class PictureRow : public QWidget {
public:
    explicit PictureRow(const QStringList& titles);
    ImageView* view(int index) const { return m_views.at(index); }
    void setTitle(int index, const QString& title) { m_titles.at(index)->setText(title); }

private:
    std::vector<ImageView*> m_views;
    std::vector<QLabel*> m_titles;
};

} // namespace pb::ui
