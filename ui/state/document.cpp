#include "ui/state/document.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "ui/look/qt_text.hpp"

#include <QUndoCommand>

namespace pb::ui {

/// The only kind of undo step: one project swapped for another.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& title, Project after)
        : QUndoCommand(title), m_document(document), m_before(document.m_project), m_after(std::move(after)),
          m_gesture(document.m_gestureStart ? document.m_gesture : -1) {}

    void undo() override {
        m_document.install(m_before);
        emit m_document.wentBack();
    }
    void redo() override { m_document.install(m_after); }
    int id() const override { return m_gesture; }

    bool mergeWith(const QUndoCommand* next) override {
        m_after = static_cast<const Step*>(next)->m_after;
        setObsolete(m_after == m_before);
        return true;
    }

private:
    Document& m_document;
    Project m_before;
    Project m_after;
    int m_gesture;
};

Document::Document(Workers& workers, Project project) : m_check(workers) {
    m_overdue.setSingleShot(true);
    m_overdue.setInterval(60);
    connect(&m_overdue, &QTimer::timeout, this, [this] {
        m_report = {};
        emit checked();
    });
    connect(&m_history, &QUndoStack::cleanChanged, this, &Document::fileChanged);
    install(std::move(project));
}

// A stack that is being destroyed reports itself clean, which nobody should hear.
Document::~Document() {
    m_history.disconnect();
}

void Document::install(Project project) {
    m_project = std::move(project);
    m_fresh = false;
    if (!m_overdue.isActive())
        m_overdue.start();
    m_check.start({}, [this, snapshot = m_project](const Job&) {
        return [this, report = check(snapshot)] {
            m_report = report;
            m_fresh = true;
            m_overdue.stop();
            emit checked();
        };
    });
    emit changed();
}

void Document::reset(Project project, const QString& file, bool saved) {
    m_gestureStart.reset();
    m_file = file;
    m_fileModule = project.panel->id;
    install(std::move(project));
    m_history.clear();
    if (!saved)
        m_history.resetClean();
    emit wentBack();
    emit restarted();
    emit fileChanged();
}

void Document::markSaved(const QString& file) {
    m_file = file;
    m_fileModule = panel().id;
    m_history.setClean();
    emit fileChanged();
}

QString Document::edit(const QString& title, const Change& change) {
    Project next = m_gestureStart.value_or(m_project);
    try {
        change(next);
        stampEvidence(next);
    } catch (const InputError& error) {
        return qs(capitalised(error.what()));
    }
    if (next != m_project)
        m_history.push(new Step(*this, title, std::move(next)));
    return {};
}

QString Document::set(const Setting& setting, Setting::Value value) {
    return edit(qs(setting.title), [&](Project& project) { assign(project, setting, value, m_hold); });
}

void Document::beginGesture() {
    m_gestureStart = m_project;
    ++m_gesture;
}

void Document::endGesture() {
    m_gestureStart.reset();
    for (const auto& waiting : std::exchange(m_waiting, {}))
        waiting();
    emit gestureEnded();
}

void Document::deliver(const QString& title, const Change& change,
                       const std::function<void(const QString& error)>& done) {
    if (inGesture())
        m_waiting.emplace_back([=, this] { deliver(title, change, done); });
    else
        done(edit(title, change));
}

void Document::setHold(Hold hold) {
    m_hold = hold;
    emit changed();
}

void Document::setPerLink(bool perLink) {
    m_perLink = perLink;
    emit changed();
}

} // namespace pb::ui
