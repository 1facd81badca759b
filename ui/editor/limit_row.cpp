#include "ui/editor/limit_row.hpp"

#include "ui/look/qt_text.hpp"
#include "ui/widgets/controls.hpp"

#include <QtWidgets>

#include <array>

namespace pb::ui {

ChoiceBox* basisBox(const QString& name) {
    auto* box = new ChoiceBox(name + " basis");
    for (int i = 0; i <= static_cast<int>(Basis::Assumed); ++i)
        box->addItem(qs(nameOf(static_cast<Basis>(i))));
    return box;
}

void LimitRow::addHeadings(QGridLayout& grid) {
    const int line = grid.rowCount();
    int column = 0;
    for (const char* heading : {"Symbol", "Minimum", "Typical", "Maximum", "", "Basis", "Section", ""})
        grid.addWidget(label(heading, Text::Small, "muted"), line, ++column);
    grid.setHorizontalSpacing(6);
    grid.setVerticalSpacing(3);
    for (column = 2; column <= 4; ++column)
        grid.setColumnStretch(column, 1);
}

LimitRow::LimitRow(QGridLayout& grid, PanelDraft& draft, std::string path, const QString& title, bool perLink)
    : m_draft(draft), m_path(std::move(path)), m_text(draft.limit(m_path)), m_perLink(new QCheckBox("per link")),
      m_none(new QCheckBox("no limit")), m_basis(basisBox(qs(m_path))),
      m_quote(paragraph(qs(m_text.quote), Text::Small, "muted")),
      m_confirm(button(
          "Confirm", "I have checked this against the datasheet", [this] { confirm(); }, "fix")) {
    const int line = grid.rowCount();
    const std::array names{"symbol", "min", "typ", "max", "section"};
    const std::array texts{&m_text.symbol, &m_text.min, &m_text.typ, &m_text.max, &m_text.section};
    for (std::size_t i = 0; i < names.size(); ++i) {
        m_boxes.at(i) = textBox(qs(m_path) + "." + names.at(i), qs(*texts.at(i)));
        m_boxes.at(i)->setAccessibleName(title + " " + names.at(i));

        m_boxes.at(i)->setMinimumWidth(scaled(50));
        connect(m_boxes.at(i), &QLineEdit::textEdited, this, &LimitRow::store);
    }
    m_boxes[0]->setFixedWidth(scaled(62));
    m_boxes[4]->setFixedWidth(scaled(70));
    m_boxes[4]->setCursorPosition(0);
    m_boxes[1]->setToolTip(plainTip(
        "With its unit. A time may be in frames, Tc or UI. Write > in front if the value itself is not allowed."));
    int column = 0;
    for (QWidget* cell : std::initializer_list<QWidget*>{label(title), m_boxes[0], m_boxes[1], m_boxes[2], m_boxes[3],
                                                         m_perLink, m_basis, m_boxes[4], m_none})
        grid.addWidget(cell, line, column++);
    grid.addWidget(m_quote, line + 1, 1, 1, 5);
    grid.addWidget(m_confirm, line + 1, 6, 1, 2, Qt::AlignTop);
    setParent(m_basis);
    m_confirm->setObjectName("confirm " + qs(m_path));
    m_perLink->setVisible(perLink);
    m_perLink->setChecked(m_text.perLink);
    m_basis->setCurrentIndex(static_cast<int>(m_text.basis));
    m_quote->setTextInteractionFlags(Qt::TextSelectableByMouse);
    connect(m_perLink, &QCheckBox::clicked, this, &LimitRow::store);
    m_none->setObjectName(qs(m_path) + ".none");
    m_none->setToolTip(
        "The datasheet sets no limit for this. Without the tick, an empty row means that it is not known.");
    m_none->setChecked(m_text.none);
    connect(m_none, &QCheckBox::clicked, this, [this](bool none) {
        for (std::size_t i = 1; none && i <= 3; ++i)
            m_boxes.at(i)->clear();
        store();
    });
    connect(m_basis, &QComboBox::activated, this, &LimitRow::store);
    showBasis();
}

void LimitRow::store() {
    const auto text = [this](std::size_t i) { return m_boxes.at(i)->text().trimmed().toStdString(); };
    m_none->setChecked(m_none->isChecked() && (text(1) + text(2) + text(3)).empty());
    m_text = {text(0),
              text(1),
              text(2),
              text(3),
              static_cast<Basis>(m_basis->currentIndex()),
              text(4).empty() ? "the datasheet" : text(4),
              m_text.quote,
              m_perLink->isChecked(),
              m_text.tentative,
              m_none->isChecked()};
    m_draft.setLimit(m_path, m_text);
    showBasis();
    emit edited();
}

void LimitRow::showBasis() {
    setTone(m_basis, m_text.basis >= Basis::Unconfirmed && !m_text.empty() ? "warn" : "");
    m_basis->setEnabled(!m_text.empty());
    m_quote->setVisible(!m_text.quote.empty());
    m_confirm->setVisible(m_text.basis == Basis::Unconfirmed && !m_text.empty());
}

void LimitRow::confirm() {
    m_basis->setCurrentIndex(static_cast<int>(Basis::Datasheet));
    store();
}

void LimitRow::takeFocus() {
    m_boxes[1]->setFocus();
    m_boxes[1]->selectAll();
}

void LimitRow::markError(const std::string& errorPath) {
    const QString wrong = qs(errorPath).replace(".above", ".min").replace(".below", ".max");
    for (QLineEdit* box : m_boxes)
        setTone(box, box->objectName().remove(QRegularExpression(R"(\.\d+)")) == wrong ? "bad" : "");
}

} // namespace pb::ui
