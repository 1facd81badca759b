#pragma once

#include "core/draft/panel_draft.hpp"
#include "ui/widgets/choices.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QObject>
#include <QPushButton>

#include <array>

namespace pb::ui {

/// The editors of one limit of a draft, laid into a grid: title, symbol, three values, per link, basis and section.
class LimitRow : public QObject {
    Q_OBJECT
public:
    static void addHeadings(QGridLayout& grid);

    /// `draft` must outlive it.
    LimitRow(QGridLayout& grid, PanelDraft& draft, std::string path, const QString& title, bool perLink = false);

    /// Marks the row if `errorPath` is in it.
    void markError(const std::string& errorPath);
    void confirm();
    void takeFocus();

signals:
    void edited();

private:
    void store();
    void showBasis();

    PanelDraft& m_draft;
    std::string m_path;
    LimitText m_text;
    std::array<QLineEdit*, 5> m_boxes{}; ///< Symbol, minimum, typical, maximum, section.
    QCheckBox* m_perLink;
    QCheckBox* m_none;
    ChoiceBox* m_basis;
    QLabel* m_quote;
    QPushButton* m_confirm;
};

/// A choice of every Basis, in its order.
ChoiceBox* basisBox(const QString& name);

} // namespace pb::ui
