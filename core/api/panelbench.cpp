#include <panelbench/panelbench.hpp>

#include "core/base/places.hpp"
#include "core/checks/check.hpp"
#include "core/exports/export.hpp"
#include "core/library/library.hpp"
#include "core/store/project_file.hpp"

namespace panelbench {

struct Project::State {
    std::shared_ptr<const pb::Library> library;
    pb::Project project;
};

Project::Project(const std::string& target) {
    const auto library = std::make_shared<const pb::Library>(pb::Library::load());
    m_state = std::make_shared<const State>(State{library, library->open(target)});
}

void Project::set(const std::string& key, const std::string& value) {
    State next = *m_state;
    next.library->apply(next.project, {key, value});
    m_state = std::make_shared<const State>(std::move(next));
}

std::vector<Finding> Project::check() const {
    const auto number = [](std::optional<pb::Rational> value) {
        return value ? std::optional(value->toDouble()) : std::nullopt;
    };
    std::vector<Finding> findings;
    for (const pb::Finding& found : pb::check(m_state->project).findings)
        findings.push_back({found.rule, std::string(pb::nameOf(found.status)), number(found.value), number(found.min),
                            number(found.max), std::string(found.basis ? pb::nameOf(*found.basis) : ""),
                            found.reference, found.message});
    return findings;
}

bool Project::passes() const {
    return pb::check(m_state->project).passes();
}

std::string Project::exportAs(const std::string& format, bool force) const {
    return pb::exportProject(m_state->project, pb::exportFormatNamed(format), force).content;
}

void Project::save(const std::string& path) const {
    pb::writeProjectFile(pb::pathFromUtf8(path), m_state->project);
}

std::vector<std::string> panelIds() {
    const pb::Library library = pb::Library::load();
    std::vector<std::string> ids;
    for (const pb::Library::Entry& entry : library.entries())
        ids.push_back(entry.panel->id);
    return ids;
}

std::string version() {
    return std::string(pb::version());
}

} // namespace panelbench
