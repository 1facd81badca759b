#include "ui/pages/faults/picture_row.hpp"
#include "ui/look/theme.hpp"
#include "ui/widgets/controls.hpp"
#include <QGridLayout>
#include <QSizePolicy>

namespace pb::ui {

PictureRow::PictureRow(const QStringList& titles) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setRowStretch(1, 1);
    for (int i = 0; i < titles.size(); ++i) {
        grid->addWidget(m_titles.emplace_back(label(titles[i], Text::Strong)), 0, i);
        m_titles.back()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        grid->addWidget(m_views.emplace_back(new ImageView(titles[i].section(',', 0, 0))), 1, i);
        grid->setColumnStretch(i, 1);
    }
    for (ImageView* leader : m_views) {
        for (ImageView* other : m_views) {
            if (other == leader)
                continue;
            connect(leader, &ImageView::viewMoved, this, [=] { other->setViewpoint(leader->viewpoint()); });
            connect(leader, &ImageView::probed, this, [=] { other->setProbe(leader->probe()); });
        }
    }
}

} // namespace pb::ui
