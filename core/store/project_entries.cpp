#include "core/store/project_entries.hpp"

#include "core/base/error.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"
#include "core/store/measurement_json.hpp"
#include "core/store/panel_file.hpp"
#include "core/store/source_file.hpp"

namespace pb {

namespace {

constexpr std::string_view sourceEntry = "source.definition";
constexpr std::string_view captureEntry = "capture";

void restoreEntry(Project& project, const Assignment& entry) {
    if (entry.key == sourceEntry)
        project.setup.source = parseSource(entry.value, "its source profile");
    else if (entry.key == captureEntry)
        project.setup.measurement = std::make_shared<Measurement>(parseMeasurement(entry.value));
    else if (const auto rule = waivedBy(entry.key))
        project.setup.waivers[*rule] = entry.value;
    else
        assign(project, entry);
}

} // namespace

std::vector<Assignment> entriesOf(const Project& project) {
    std::vector<Assignment> entries = storedSettings(project);
    if (project.setup.source)
        entries.push_back({std::string(sourceEntry), project.setup.source->definition});
    if (project.setup.measurement)
        entries.push_back({std::string(captureEntry), serializeMeasurement(*project.setup.measurement)});
    for (const auto& [rule, reason] : project.setup.waivers)
        entries.push_back({waiverEntry(rule), reason});
    return entries;
}

Project projectFrom(const std::string& definition, const std::vector<Assignment>& entries, const std::string& file,
                    const LineOfEntry& lineOf) {
    Project project = startingProject(parsePanel(definition, file + " (its panel definition)"));
    // From no blanking, the porches can be set in any order without the total passing its bound on the way.
    project.setup.timing.h = {.active = project.panel->width};
    project.setup.timing.v = {.active = project.panel->height};
    for (const Assignment& entry : entries) {
        try {
            restoreEntry(project, entry);
        } catch (const InputError& error) {
            throw InputError(file, lineOf(entry.key), error.what());
        }
    }
    return project;
}

} // namespace pb
