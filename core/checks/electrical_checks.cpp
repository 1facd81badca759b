
#include "core/checks/climate.hpp"
#include "core/model/judge.hpp"
#include "core/rules/report.hpp"

#include <algorithm>

namespace pb {
namespace {

using Reading = std::optional<Rational>;

Reading productOf(Reading a, Reading b) {
    return a && b ? Reading(*a * *b) : std::nullopt;
}

/// The one of two readings that is nearer to breaking a limit.
Reading worseOf(const Limit& limit, Reading a, Reading b) {
    if (!a || !b || !limit.bounded())
        return a ? a : b;
    return limit.margin(*a) < limit.margin(*b) ? a : b;
}

Reading distanceFromHarmonics(Reading frequency, Rational lineRate) {
    if (!frequency)
        return std::nullopt;
    return roundTo(
        (*frequency - lineRate * std::max<std::int64_t>((*frequency / lineRate).round(), 1)).abs().toDouble(), 1);
}

Reading wetBulbOf(Reading celsius, Reading humidity) {
    return celsius && humidity ? Reading(roundTo(wetBulb(celsius->toDouble(), humidity->toDouble()), Rational(1, 100)))
                               : std::nullopt;
}

/// Without a formula, a rule judges the reading that is its field.
Reading valueOf(const Project& project, const Readings& readings, const Rule& rule) {
    using namespace rules;
    const Setup& setup = project.setup;
    const Reading own = readings.value(rule.field);
    if (rule == supplyPowerWhite || rule == supplyPowerBlack || rule == supplyPowerStripes)
        return productOf(own, siOf(setup.supply));
    if (rule == backlightPower)
        return productOf(productOf(own, siOf(setup.backlightCurrent)), project.panel->backlight.count);
    if (rule == logicAbsolute)
        return worseOf(*project.panel->limit(rule), own, readings.value(logicLow));
    if (rule == backlightVoltageAbsolute)
        return worseOf(*project.panel->limit(rule), own, readings.value(backlightVoltage));
    if (rule == backlightHarmonics)
        return distanceFromHarmonics(own, project.achieved().lineRate());
    if (rule == environmentWetBulb)
        return wetBulbOf(readings.value(environmentTemperature), own);
    if (rule == environmentStorageWetBulb)
        return wetBulbOf(readings.value(environmentStorageTemperature), own);
    return own;
}

/// Of the two start voltages one applies, and the cold one unless the ambient temperature is known to be warm.
bool applies(const Project& project, const Readings& readings, const Rule& rule) {
    const Reading celsius = readings.value(rules::environmentTemperature);
    const auto& warmFrom = project.panel->backlight.warmFrom;
    const bool warm = celsius && warmFrom && *celsius >= *warmFrom && project.panel->limit(rules::backlightStartWarm);
    return rule != (warm ? rules::backlightStartVoltage : rules::backlightStartWarm);
}

void soften(Finding& finding, Status status, const char* reason) {
    if (finding.status != Status::Fail)
        return;
    finding.status = status;
    finding.consequence.clear();
    finding.remarks.emplace_back(reason);
}

/// Conditions that the sheets attach to a limit.
void applyConditions(const Project& project, const Readings& readings, Finding& finding) {
    using namespace rules;
    const Rule& rule = *finding.rule;
    const Reading pulse = readings.value(backlightPulseCurrent);
    const Limit* steady = project.panel->limit(backlightAbsolute);
    const Limit* current = project.panel->limit(backlightCurrent);
    const bool ofPulses = rule == backlightPulseCurrent || rule == backlightPulseWidth || rule == backlightPulseDuty;
    if (ofPulses && pulse && steady && steady->bounded() && steady->admits(*pulse))
        soften(finding, Status::Pass, "That does not apply, as the pulses stay within the steady rating.");
    if (rule == backlightPulseCurrent && finding.status == Status::Pass && steady && !steady->admits(*pulse) &&
        !(readings.value(backlightPulseWidth) && readings.value(backlightPulseDuty))) {
        finding.status = Status::Unchecked;
        finding.remarks.emplace_back(
            "That is above the steady rating and holds for short pulses only: give their width and duty.");
    }
    if ((rule == backlightPower || rule == backlightVoltage) && current && current->typ &&
        siOf(project.setup.backlightCurrent) != current->typ)
        soften(finding, Status::Warn, "The limit is stated at the typical current, and this is at another.");
}

/// Width and height do not give an eye's shape. The mask is certainly clear if even a diamond of that size clears it.
void checkEyeMask(const Project& project, Report& report) {
    const Finding* width = report.find(rules::linkEyeWidth);
    const Finding* height = report.find(rules::linkEyeHeight);
    if (project.panel->eyeMask.empty() || !width || !height)
        return;
    const auto outcome = [&]() -> std::pair<Status, const char*> {
        if (!(width->value > Rational(0) && height->value > Rational(0)))
            return {Status::Unchecked, "The eye mask needs both the width and the height of the eye."};
        const Rational halfWidth = *width->value / periodOf(Per::Bit, project.sent(), project.achieved()) / 2;
        if (std::all_of(project.panel->eyeMask.begin(), project.panel->eyeMask.end(), [&](const auto& corner) {
                return (corner.first - Rational(1, 2)).abs() / halfWidth + corner.second.abs() / (*height->value / 2) <=
                       1;
            }))
            return {Status::Pass, "Any convex eye of this width and height, centred on the mask, clears it."};
        if (width->broken() || height->broken())
            return {Status::Fail, "The eye is smaller than the mask."};
        return {Status::Warn, "The eye is wide and high enough, but may still touch the corners of the mask. Run a "
                              "mask test on the scope."};
    }();
    Finding finding = derivedFinding(rules::linkEyeMask, outcome.first, outcome.second);
    finding.reference = width->reference;
    finding.origin = Origin::Reading;
    report.findings.push_back(finding);
}

} // namespace

void checkElectrical(const Project& project, const Readings& readings, Report& report) {
    for (const RuleRef& rule : rulesOf(*project.panel)) {
        if (rule->use == Rule::Planned || rule->topic == Topic::Optical || !project.panel->limit(*rule) ||
            !applies(project, readings, *rule))
            continue;
        Finding finding = judge(project, rule, valueOf(project, readings, *rule));
        finding.origin = Origin::Reading;
        applyConditions(project, readings, finding);
        report.findings.push_back(std::move(finding));
    }
    checkEyeMask(project, report);
}

} // namespace pb
