#include "ui/widgets/fact_list.hpp"

#include "ui/widgets/controls.hpp"

#include <QSizePolicy>

namespace pb::ui {

FactList::FactList() : m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins(0, 0, 0, 0);
    m_grid->setVerticalSpacing(6);
    m_grid->setColumnStretch(1, 1);
}

void FactList::show(const Facts& facts) {
    while (m_rows.size() < facts.size()) {
        const int line = static_cast<int>(m_rows.size());
        m_rows.emplace_back(label({}, Text::Normal, "muted"), label({}));
        m_rows.back().second->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        m_rows.back().second->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        m_grid->addWidget(m_rows.back().first, line, 0);
        m_grid->addWidget(m_rows.back().second, line, 1);
    }
    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        const auto [name, value] = m_rows[i];
        name->setVisible(i < facts.size());
        value->setVisible(i < facts.size());
        if (i < facts.size()) {
            name->setText(facts[i].first);
            value->setText(facts[i].second);
        }
    }
}

void FactList::mark(std::size_t line, const char* tone) {
    if (line < m_rows.size())
        setTone(m_rows[line].second, tone);
}

} // namespace pb::ui
