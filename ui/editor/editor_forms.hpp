#pragma once

#include "core/draft/panel_draft.hpp"
#include "core/model/link_type.hpp"
#include "ui/state/workbench.hpp"

#include <QGridLayout>
#include <QLineEdit>
#include <QStringList>
#include <QVBoxLayout>
#include <QWidget>

namespace pb::ui {

/// One tab of the panel editor. It edits the draft in place, and is made anew when another tab may have changed that.
class EditorForm : public QWidget {
    Q_OBJECT
public:
    enum Tab { Module, Timing, Power, Supply, Pins, Bench };
    EditorForm(Workbench& bench, PanelDraft& draft, Tab tab);
    void markError(const std::string& errorPath);

signals:
    void edited();
    /// The rows themselves have changed.
    void outdated();

private:
    void addModule();
    void addLinkKeys(const LinkFacts& link);
    void addTiming();
    void addPower();
    void addAssignment();
    void addSignals();
    void addPins();
    void addLimits(const std::function<bool(const Rule&)>& wanted);
    void addLimit(const std::string& path, const QString& title, bool perLink = false);
    QLineEdit* textFor(const std::string& path, const QString& hint);
    QWidget* choiceFor(const std::string& path, const QStringList& choices);
    void addLine(const QString& title, std::initializer_list<QWidget*> widgets);
    void addOrigin(const std::string& table);

    Workbench& m_bench;
    PanelDraft& m_draft;
    QVBoxLayout* m_layout;
    QGridLayout* m_grid = nullptr;
};

} // namespace pb::ui
