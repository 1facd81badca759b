#include "ui/state/workbench.hpp"

#include "core/base/error.hpp"
#include "core/base/log.hpp"
#include "core/base/text.hpp"
#include "core/model/defaults.hpp"
#include "ui/look/qt_text.hpp"

namespace pb::ui {

Workbench::Workbench(Library modules, Project project)
    : library(std::move(modules)), document(workers, std::move(project)), picture(workers, document) {
    connect(&workers, &Workers::failed, this, &Workbench::fail);
    connect(&document, &Document::wentBack, this, [this] { emit noticed({.topic = "outcome"}); });
    connect(&document, &Document::restarted, this, [this] { story.clear(); });
    connect(&picture, &PictureChoice::needsFit, this, [this](const QString& file, const QString& message) {
        emit noticed(
            {Status::Warn, message, "Scale it to fit", [this, file] { picture.loadImage(file, true); }, "outcome"});
    });
}

bool Workbench::pickModule(const std::string& id) {
    const Library::Entry* entry = library.find(id);
    if (!entry || entry->panel->id == document.panel().id)
        return entry != nullptr;
    const std::shared_ptr<const Panel> panel = entry->panel;
    const bool planned = document.setup() != restarted(document.project(), document.project().panel).setup;
    if (planned && document.modified() &&
        !mayDiscard(QString("%1 starts from its typical values. Save your plan for %2 first?")
                        .arg(qs(id), qs(document.panel().id))))
        return false;
    logInfo("Module " + id);
    story.clear();
    document.edit("Pick " + qs(id), [&](Project& project) { project = restarted(project, panel); });
    const Project& now = document.project();
    const bool foreign = std::any_of(now.evidence.begin(), now.evidence.end(),
                                     [&](const Evidence& piece) { return !now.counts(piece); });
    emit noticed({.status = Status::Unchecked,
                  .text = foreign
                              ? "What was measured on another module is kept, but does not count for " + qs(id) + "."
                              : QString(),
                  .topic = "outcome"});
    return true;
}

void Workbench::takeLibraryDefinitions(const QString& title) {
    std::vector<std::string> dropped;
    const std::shared_ptr<const Source> source = document.setup().source;
    if (const QString error =
            document.edit(title, [&](Project& project) { project = library.updated(project, &dropped); });
        !error.isEmpty())
        fail(error);
    else if (!dropped.empty())
        emit noticed(
            {.status = Status::Warn,
             .text = qs("This definition has no use for " + listed(dropped) + ". Edit > Undo brings that back."),
             .topic = "dropped"});
    if (source != document.setup().source)
        emit noticed(
            {.status = Status::Warn,
             .text = qs("The profile of " + source->name + " is now the library's. Edit > Undo takes that back."),
             .topic = "source"});
}

void Workbench::fail(const QString& message) {
    logWarning(message.toStdString());
    emit noticed({.status = Status::Fail, .text = message, .topic = "outcome"});
}

void Workbench::confirm(const QString& message) {
    logInfo(message.toStdString());
    emit noticed({.status = Status::Pass, .text = message, .topic = "outcome"});
}

void Workbench::save(const QString& file, std::string_view bytes) {
    try {
        writeFile(toPath(file), bytes);
        confirm("Saved " + file);
    } catch (const InputError& error) {
        fail(qs(error.what()));
    }
}

} // namespace pb::ui
