#pragma once

#include "ui/look/qt_text.hpp"
#include "ui/state/workbench.hpp"
#include "ui/widgets/layouts.hpp"
#include "ui/widgets/setting_field.hpp"

#include <QHideEvent>

namespace pb::ui {

/// A page: a large card with a title row, and a narrow one beside it. Only the page in view does any work.
class Page : public QWidget {
    Q_OBJECT

public:
    Page(Workbench& bench, const QString& title);

    /// Goes to where a finding of this page can be seen or mended.
    virtual void showFinding(const Finding& finding) { focusField(qs(finding.field)); }
    /// Puts the keyboard on the editor of a setting.
    virtual void focusField(const QString& key);

    /// Whether this page is the one to read a file that was dropped or opened.
    virtual bool wants(const QString& /*file*/) const { return false; }
    /// All such files of one drop.
    virtual void takeFiles(const QStringList& /*files*/) {}
    /// Pasted text; true if this page is the one to read it.
    virtual bool takeText(const QString& /*text*/) { return false; }

protected:
    /// Brings the page up to date. Called when it appears, and while it is shown after every change.
    virtual void refresh() {}
    /// Called when it goes out of view, to let go of large results.
    virtual void release() {}
    void refreshIfShown();

    const Project& project() const { return m_bench.document.project(); }
    /// Adds to the right end of the title row.
    void addTool(QWidget* tool);
    /// Puts a widget in the title's place, for when that is hidden.
    void replaceTitleBy(QWidget* widget) { m_tools->insertWidget(1, widget, 1); }
    /// Adds a card across the top.
    void addAbove(Card* card);
    SettingField* addField(std::string_view key);
    /// Hides a widget in presentation mode, and returns it.
    QWidget* forEditing(QWidget* widget);

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

    Workbench& m_bench;
    QLabel* m_title;
    QVBoxLayout* m_main;
    QVBoxLayout* m_side;
    Card* m_sideCard;

private:
    QHBoxLayout* m_tools;
};

} // namespace pb::ui
