#include "core/api/state.hpp"
#include "core/base/error.hpp"
#include "core/base/places.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/exports/export.hpp"
#include "core/library/library.hpp"
#include "core/model/readings.hpp"
#include "core/model/settings.hpp"
#include "core/store/project_file.hpp"

namespace panelbench {
namespace {

std::optional<double> numberOf(std::optional<pb::Rational> value) {
    return value ? std::optional(value->toDouble()) : std::nullopt;
}

std::optional<double> numberOf(const std::optional<pb::Bound>& bound) {
    return bound ? std::optional(bound->value.toDouble()) : std::nullopt;
}

} // namespace

std::vector<Finding> findingsOf(const pb::Report& report) {
    std::vector<Finding> findings;
    findings.reserve(report.findings.size());
    for (const pb::Finding& found : report.findings)
        findings.push_back({found.key(), std::string(pb::nameOf(found.status)), numberOf(found.value),
                            numberOf(found.min), numberOf(found.max),
                            std::string(found.basis ? pb::nameOf(*found.basis) : ""), found.reference,
                            found.message()});
    return findings;
}

Proof proofOf(const pb::Verdict& verdict) {
    Proof proof{
        verdict.passes(), std::string(pb::nameOf(verdict.level())), {}, verdict.headline(), verdict.isStrictPass()};
    for (const pb::Verdict::Missing& each : verdict.missing)
        proof.missing.emplace_back(each.rule->key);
    return proof;
}

Project::Project(const std::string& target) {
    const auto library = std::make_shared<const pb::Library>(pb::Library::load());
    m_state = std::make_shared<const State>(State{library, library->open(target)});
}

void Project::set(const std::string& key, const std::string& value) {
    pb::Project next = m_state->project;
    m_state->library->apply(next, {key, value});
    m_state = m_state->with(std::move(next));
}

std::vector<Finding> Project::check() const {
    return findingsOf(pb::check(m_state->project));
}

bool Project::passes() const {
    return pb::check(m_state->project).passes();
}

Proof Project::plan() const {
    return proofOf(pb::check(m_state->project).plan());
}

Proof Project::bench() const {
    return proofOf(pb::check(m_state->project).bench());
}

std::string Project::exportAs(const std::string& format, bool force) const {
    return pb::exportProject(m_state->project, pb::exportFormatNamed(format), force).content;
}

void Project::save(const std::string& path) const {
    pb::writeProjectFile(pb::pathFromUtf8(path), m_state->project);
}

std::vector<std::string> Project::keys() const {
    std::vector<std::string> all{std::string(pb::sourceKey)};
    for (const auto list : {pb::settingsOf, pb::electricalReadings})
        for (const pb::Setting& setting : list(*m_state->project.panel))
            all.push_back(setting.key);
    return all;
}

std::string Project::get(const std::string& key) const {
    const pb::Project& project = m_state->project;
    if (pb::sameIgnoringCase(key, pb::sourceKey))
        return project.setup.source ? project.setup.source->id : "none";
    if (const pb::DetailField* field = pb::findDetail(key))
        return project.details.*field->text;
    const pb::Setting setting = pb::settingOf(*project.panel, key);
    return setting.format(setting.of(project));
}

std::optional<double> Project::number(const std::string& key) const {
    const pb::Project& project = m_state->project;
    if (pb::sameIgnoringCase(key, pb::sourceKey) || !pb::settingOf(*project.panel, key).choices.empty())
        throw pb::InputError(key + " is a choice and not a number. Read it with get.");
    return numberOf(pb::settingOf(*project.panel, key).of(project));
}

std::vector<Limit> Project::limits(const std::string& rule) const {
    std::vector<std::string> known;
    for (const pb::RuleRef& each : pb::rulesOf(*m_state->project.panel)) {
        if (!pb::sameIgnoringCase(known.emplace_back(each->key), rule))
            continue;
        std::vector<Limit> ranges;
        for (const pb::Limit& band : m_state->project.bands(*each))
            ranges.push_back({numberOf(band.min), numberOf(band.typ), numberOf(band.max),
                              band.min && band.min->exclusive, band.max && band.max->exclusive,
                              std::string(pb::siUnit(each->dimension)), std::string(pb::nameOf(band.basis)),
                              band.symbol, pb::referenceOf(band.section)});
        return ranges;
    }
    throw pb::InputError(pb::inQuotes(rule) + " is not a rule that a module limits. " + pb::suggestion(rule, known));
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
