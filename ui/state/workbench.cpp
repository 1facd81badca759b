#include "ui/state/workbench.hpp"

#include "core/base/error.hpp"
#include "core/base/log.hpp"
#include "core/model/defaults.hpp"
#include "ui/look/qt_text.hpp"

namespace pb::ui {

Workbench::Workbench(Library modules, Project project)
    : library(std::move(modules)), document(workers, std::move(project)), picture(workers, document) {
    connect(&workers, &Workers::failed, this, &Workbench::fail);
    connect(&picture, &PictureChoice::needsFit, this, [this](const QString& file, const QString& message) {
        emit noticed(
            {Status::Warn, message, "Scale it to fit", [this, file] { picture.loadImage(file, true); }, "outcome"});
    });
}

void Workbench::pickModule(const std::string& id) {
    const Library::Entry* entry = library.find(id);
    if (!entry || entry->panel->id == document.panel().id)
        return;
    logInfo("Module " + id);
    Project untouched = startingProject(document.project().panel);
    untouched.setup.source = document.setup().source;
    const QString left = document.project() == untouched ? QString() : qs(document.panel().id);
    document.edit("Pick " + qs(id), [&](Project& project) {
        const auto source = project.setup.source;
        project = startingProject(entry->panel);
        project.setup.source = source;
    });
    emit noticed({Status::Unchecked,
                  left.isEmpty()
                      ? left
                      : qs(id) + " starts from its typical values. Edit > Undo brings back your work on " + left + ".",
                  {},
                  {},
                  "outcome"});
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
