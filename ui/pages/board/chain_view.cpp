#include "ui/pages/board/chain_view.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/look/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/status_icon.hpp"

#include <QFont>
#include <QFontDatabase>
#include <QGridLayout>
#include <QLabel>

#include <algorithm>

namespace pb::ui {

ChainView::ChainView() : m_grid(new QGridLayout(this)) {
    setObjectName("Chain");
    m_grid->setContentsMargins(4, 4, 8, 0);
    m_grid->setHorizontalSpacing(10);
    m_grid->setVerticalSpacing(9);
    m_grid->setColumnStretch(2, 1);
}

void ChainView::addLine(const RuleRef& rule) {
    const int place = static_cast<int>(m_lines.size());
    const Line& line = m_lines.emplace_back(Line{rule, new StatusIcon, label({}, Text::Small), paragraph({}),
                                                 paragraph({}, Text::Small), paragraph({}, Text::Small, "muted")});
    line.state->setObjectName("state of " + qs(rule->title));
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    line.quote->setStyleSheet(
        QString("font-family: '%1'; border-left: 2px solid palette(highlight); padding-left: 5px;")
            .arg(fixed.family()));
    auto* name = new QVBoxLayout;
    auto* texts = new QVBoxLayout;
    name->setSpacing(0);
    name->addWidget(label(qs(rule->title), Text::Strong));
    name->addWidget(line.state);
    name->addStretch();
    texts->setSpacing(2);
    for (QLabel* text : {line.statement, line.quote, line.remedy}) {
        text->setTextInteractionFlags(Qt::TextSelectableByMouse);
        text->setMinimumWidth(100);
        texts->addWidget(text);
    }
    texts->addStretch();
    m_grid->addWidget(line.icon, place, 0, Qt::AlignTop);
    m_grid->addLayout(name, place, 1);
    m_grid->addLayout(texts, place, 2);
    // The layout would show them only in a later turn.
    for (QWidget* widget : findChildren<QWidget*>())
        widget->show();
    m_grid->setRowStretch(place, 0);
    m_grid->setRowStretch(place + 1, 1);
}

void ChainView::show(const std::vector<ChainStep>& steps) {
    while (m_lines.size() < steps.size())
        addLine(steps[m_lines.size()].rule);
    for (std::size_t i = 0; i < steps.size(); ++i) {

        const Line& line = m_lines[i];
        line.icon->setStatus(steps[i].status);
        line.state->setText(qs(steps[i].state()));
        setTone(line.state, steps[i].status == Status::Unchecked ? "muted" : toneOf(steps[i].status));
        line.statement->setText(qs(steps[i].statement));
        for (const auto& [widget, text] : {std::pair{line.quote, &steps[i].quote}, {line.remedy, &steps[i].remedy}}) {
            widget->setText(qs(*text));
            widget->setVisible(!text->empty());
        }
    }
}

QWidget* ChainView::placeOf(const Rule& rule) const {
    const auto found =
        std::find_if(m_lines.begin(), m_lines.end(), [&](const Line& line) { return *line.rule == rule; });
    return found == m_lines.end() ? nullptr : found->statement;
}

} // namespace pb::ui
