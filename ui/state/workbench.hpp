#pragma once

#include "core/library/library.hpp"
#include "ui/state/document.hpp"
#include "ui/state/picture_choice.hpp"

#include <QPoint>
#include <QStringList>

namespace pb::ui {

/// A line over the page that stays until it is dismissed or acted on.
struct Notice {
    Status status = Status::Warn;
    QString text;
    QString action = {};
    std::function<void()> act = {};
    QString topic = {}; ///< A notice replaces the earlier one on its topic; with no text it only removes that.
    QString dismissal = "Dismiss";
    std::function<void()> dismissed = {};
};

/// What all parts of the window share, and the requests that they make of each other.
class Workbench : public QObject {
    Q_OBJECT

public:
    Workbench(Library modules, Project project);

    Library library;
    Workers workers;
    Document document;
    PictureChoice picture;
    /// Asks about unsaved work, in these words; false if the user wants to keep it.
    std::function<bool(const QString& question)> mayDiscard = [](const QString&) { return true; };
    QString story;           ///< Of the example that is open.
    bool presenting = false; ///< Controls that only serve editing are hidden. A change comes with `themeChanged`.

    /// Switches to a module at its typical setup, as one undoable step. Source, evidence and details stay. False if the
    /// user would rather keep the present plan.
    bool pickModule(const std::string& id);
    /// Moves the project onto the library's definitions of its module and source, and names the settings that this
    /// drops.
    void takeLibraryDefinitions(const QString& title);
    /// Writes a file, and says how that went.
    void save(const QString& file, std::string_view bytes);
    void fail(const QString& message);
    /// Says that something was done; the notice goes by itself.
    void confirm(const QString& message);

signals:
    void pageRequested(const QString& name);
    void findingRequested(const pb::Finding& finding);
    void evidenceRequested(const QString& name);
    void filesChosen(const QStringList& files);
    void pixelRequested(QPoint pixel);
    /// Marks a lane or clock pair in the next view of the lanes.
    void laneRequested(const QString& name);
    void noticed(const pb::ui::Notice& notice);
    /// Pages go back to the view that they start with, of which the story speaks.
    void exampleOpened();
    void libraryChanged();
    void themeChanged();
};

} // namespace pb::ui
