#include "core/links/edp/edp_sequence.hpp"

#include "core/model/defaults.hpp"
#include "core/model/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>

namespace pb::edp {
namespace {

std::optional<Bound> boundOf(const Panel& panel, const Rule& rule, std::optional<Bound> Limit::*side) {
    return panel.limit(rule) ? panel.limit(rule)->*side : std::nullopt;
}

bool waitsForHotPlug(const Project& project) {
    return project.setup.value(hotPlugKey) == Rational(1);
}

/// With the slowest module, unless the source waits for HPD and its time was measured.
std::optional<Rational> trainingTime(const Project& project) {
    if (const auto seen = waitsForHotPlug(project) ? project.readings().value(hotPlug.key) : std::nullopt)
        return project.setup.power[Interval::VccToData].si() - *seen;
    const auto latest = boundOf(*project.panel, hotPlug, &Limit::max);
    return latest ? std::optional(project.setup.power[Interval::VccToData].si() - latest->value) : std::nullopt;
}

/// Data never comes before HPD, so without its time this is the least that it can be.
Rational hotPlugToLightTime(const Project& project) {
    return std::max<Rational>(trainingTime(project).value_or(0), 0) +
           project.setup.power[Interval::DataToBacklight].si();
}

} // namespace

void deriveVccToData(Panel& panel) {
    const std::string key(rules::powerVccToData.key);
    const Limit* own = panel.limit(rules::powerVccToData);
    const auto latest = boundOf(panel, hotPlug, &Limit::max);
    const auto reliable = boundOf(panel, hotPlugReliable, &Limit::min);
    if (!latest && !reliable) {
        // That the sheet sets no limit here does not say when the module is ready.
        if (own && own->none)
            panel.limits.erase(key);
        return;
    }
    const bool byHotPlug = latest && (!reliable || latest->value >= reliable->value);
    Bound least{(byHotPlug ? latest : reliable)->value,
                std::max((byHotPlug ? latest : reliable)->basis, Basis::Derived)};
    if (const auto more = boundOf(panel, training, &Limit::min))
        least = {least.value + more->value, std::max(least.basis, more->basis)};
    const Limit limit{.min = least,
                      .basis = least.basis,
                      .openBasis = latest ? latest->basis : Basis::Assumed,
                      .section = panel.limit(byHotPlug ? hotPlug : hotPlugReliable)->section,
                      .consequence = "The module may not have raised HPD by then, so link training fails."};
    panel.limits[key] = {own && own->bounded() ? intersection(*own, limit).value_or(limit) : limit};
}

std::vector<Setting> sequenceSettings(const Panel& panel) {
    std::vector<Setting> all{keptByKey({.key = std::string(hotPlugKey),
                                        .title = "HPD at the source",
                                        .topic = Topic::Link,
                                        .choices = {"ignored", "read"},
                                        .highest = 1})};
    all.back().optional = false;
    if (panel.limit(hotPlugReliable))
        all.push_back(keptByKey(ruleSetting(hotPlugReliable, 0, 3600)));
    return all;
}

void startSequence(Project& project) {
    // A fixed wait works whether or not the board has HPD wired.
    project.setup.values[std::string(hotPlugKey)] = 0;
    if (const auto reliable = boundOf(*project.panel, hotPlugReliable, &Limit::min))
        project.setup.values[std::string(hotPlugReliable.key)] = Picoseconds::nearest(reliable->value).si();
    if (const Limit* limit = project.panel->limit(training);
        limit && limit->max && trainingTime(project) > limit->max->value)
        project.setup.power[Interval::VccToData] = Picoseconds::nearest(
            project.setup.power[Interval::VccToData].si() - *trainingTime(project) + comfortableValue(limit, 0));
    lengthenFor(project, hotPlugToLight, hotPlugToLightTime(project), Interval::DataToBacklight);
    lengthenFor(project, onToLight, eventTimes(project.setup.power)[LightOn], Interval::DataToBacklight);
}

void checkSequence(const Project& project, Report& report) {
    for (const auto& [rule, value] : {std::pair<RuleRef, std::optional<Rational>>{training, trainingTime(project)},
                                      {hotPlugToLight, hotPlugToLightTime(project)},
                                      {onToLight, eventTimes(project.setup.power)[LightOn]}}) {
        if (!project.panel->limit(*rule))
            continue;
        Finding finding = judge(project, rule, value);
        if (rule == training && finding.status == Status::Fail && finding.value < finding.min &&
            waitsForHotPlug(project) && !project.readings().value(hotPlug.key)) {
            finding.status = Status::Warn;
            finding.flaw = Gap::Doubt;
            finding.remarks.emplace_back("That is counted from the latest HPD; the source waits for the real one.");
        }
        report.findings.push_back(finding);
    }
}

void allowEarlyHotPlug(const Project& project, Finding& vccToData) {
    const Panel& panel = *project.panel;
    const auto latest = boundOf(panel, hotPlug, &Limit::max);
    if (!latest || !vccToData.value || !vccToData.min || *vccToData.value >= *vccToData.min)
        return;
    if (!waitsForHotPlug(project))
        return vccToData.remarks.push_back(
            fmt::format("If the source waits for HPD, say so with {}=read.", hotPlugKey));
    const auto seen = project.readings().value(hotPlug.key);
    const auto least = [&](const Rule& rule) { return boundOf(panel, rule, &Limit::min).value_or(Bound{}).value; };
    // A larger minimum than HPD and training make is the sheet's own, and stands.
    if (*vccToData.min > std::max(latest->value, least(hotPlugReliable)) + least(training) ||
        *vccToData.value < std::max({seen.value_or(0), least(hotPlug), least(hotPlugReliable)}) + least(training))
        return;
    vccToData.consequence.clear();
    vccToData.margin.reset();
    vccToData.status = passIf(seen.has_value(), Status::Warn);
    if (!seen)
        vccToData.flaw = Gap::Doubt;
    vccToData.remarks.push_back(
        seen ? fmt::format("That holds all the same: the source waits for HPD, which rose after {}.",
                           formatRounded(*seen, Dimension::Time))
             : fmt::format("That is right only if HPD had risen by then. Measure when it does, and give it as {}.",
                           hotPlug.key));
}

} // namespace pb::edp
