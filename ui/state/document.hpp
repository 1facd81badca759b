#pragma once

#include "core/checks/steps.hpp"
#include "core/model/settings.hpp"
#include "core/rules/finding.hpp"
#include "core/rules/report.hpp"
#include "ui/state/workers.hpp"

#include <QTimer>
#include <QUndoStack>

namespace pb::ui {

/// The open project, its history and its findings.
class Document : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(Project&)>;

    Document(Workers& workers, Project project);
    ~Document() override;

    const Project& project() const { return m_project; }
    const Panel& panel() const { return *m_project.panel; }
    const Setup& setup() const { return m_project.setup; }
    QUndoStack& history() { return m_history; }

    /// The findings of the present project; null while they are being worked out.
    const Report* report() const { return m_fresh ? &m_report : nullptr; }
    /// What to draw for a setting: its gravest status. For an instant after an edit it is the earlier one, so that
    /// a drag does not flicker; if the check takes longer, there is none.
    std::optional<Status> statusOf(std::string_view settingKey) const { return m_report.worstAt(settingKey); }
    std::optional<Status> statusOf(const Rule& rule) const { return statusOf(rule.key); }
    /// That report itself, for drawing.
    const Report& lastReport() const { return m_report; }

    /// Starts afresh, with no history.
    void reset(Project project, const QString& file, bool saved = true);
    const QString& file() const { return m_file; }
    /// Whether the file holds the present module, so that saving over it loses no other module's work.
    bool fileFits() const { return !m_file.isEmpty() && m_fileModule == panel().id; }
    bool modified() const { return !m_history.isClean(); }
    void markSaved(const QString& file);

    /// One undoable step. Returns the error if `change` threw InputError, and then nothing has changed.
    QString edit(const QString& title, const Change& change);
    QString set(const Setting& setting, Setting::Value value);

    /// The same for what a job brings. During a gesture it waits for the end, since the next move would undo it.
    void deliver(const QString& title, const Change& change, const std::function<void(const QString& error)>& done);

    /// Between these, each edit starts from the project as it was at the beginning, and all make one step.
    void beginGesture();
    void endGesture();
    bool inGesture() const { return m_gestureStart.has_value(); }

    Hold hold() const { return m_hold; }
    void setHold(Hold hold);
    /// How many pixels a displayed horizontal count or clock stands for: 1, or the number of links.
    int displayDivisor() const { return m_perLink ? panel().link.links : 1; }
    void setPerLink(bool perLink);

signals:
    /// The project, or the way that it is shown, has changed.
    void changed();
    /// `report` is now fresh, or has been missing for long enough that the old one must go.
    void checked();
    void fileChanged();
    void gestureEnded();
    /// A step was undone, or all began afresh, so what was said of the last step no longer holds.
    void wentBack();
    void restarted();

private:
    class Step;
    void install(Project project);

    Project m_project;
    std::optional<Project> m_gestureStart;
    int m_gesture = 0;
    std::vector<std::function<void()>> m_waiting;
    QString m_file;
    std::string m_fileModule;
    Hold m_hold = Hold::Clock;
    bool m_perLink = false;
    Report m_report;
    bool m_fresh = false;
    QTimer m_overdue;
    QUndoStack m_history;
    JobSlot m_check;
};

} // namespace pb::ui
