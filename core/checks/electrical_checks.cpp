#include "core/checks/climate.hpp"
#include "core/checks/groups.hpp"
#include "core/model/judge.hpp"

#include <algorithm>

namespace pb {

namespace {

using Reading = std::optional<Rational>;

Reading productOf(Reading a, Reading b) {
    return a && b ? Reading(*a * *b) : std::nullopt;
}

/// The one of two readings that is nearer to breaking a limit.
Reading worseOf(const Limit& limit, Reading a, Reading b) {
    return a && b && limit.bounded() ? (limit.margin(*a) < limit.margin(*b) ? a : b) : a ? a : b;
}

Reading computedValue(const Project& project, const Rule& rule) {
    const Setup& setup = project.setup;
    const Reading own = setup.value(rule.field);
    if (rule.key.starts_with("supply.power"))
        return productOf(own, siOf(setup.supply));
    if (rule.key == "backlight.power")
        return productOf(productOf(own, siOf(setup.backlightCurrent)), project.panel->backlight.count);
    if (rule.key == "logic.absolute" || rule.key == "backlight.voltage_absolute")
        return worseOf(*project.panel->limit(rule.key), own,
                       setup.value(rule.key == "logic.absolute" ? "logic.low" : "backlight.voltage"));
    if (rule.key == "backlight.harmonics" && own) {
        const Rational lineRate = project.achieved().lineRate();
        return roundTo((*own - lineRate * std::max<std::int64_t>((*own / lineRate).round(), 1)).abs().toDouble(), 1);
    }
    if (!rule.key.ends_with("wet_bulb"))
        return own;
    const Reading celsius =
        setup.value(rule.key == "environment.wet_bulb" ? "environment.temperature" : "environment.storage_temperature");
    return own && celsius ? Reading(roundTo(wetBulb(celsius->toDouble(), own->toDouble()), Rational(1, 100)))
                          : std::nullopt;
}

/// Of the two start voltages one applies, and the cold one unless the ambient temperature is known to be warm.
bool applies(const Project& project, const Rule& rule) {
    const Reading celsius = project.setup.value("environment.temperature");
    const auto& warmFrom = project.panel->backlight.warmFrom;
    const bool warm = celsius && warmFrom && *celsius >= *warmFrom && project.panel->limit("backlight.start_warm");
    return rule.key == "backlight.start_voltage" ? !warm : rule.key != "backlight.start_warm" || warm;
}

void soften(Finding& finding, Status status, std::string_view reason) {
    if (finding.status != Status::Fail)
        return;
    finding.status = status;
    finding.message = finding.message.substr(0, finding.message.rfind(finding.consequence)).append(reason);
    finding.consequence.clear();
}

/// Conditions that the sheets attach to a limit.
void applyConditions(const Project& project, Finding& finding) {
    const Panel& panel = *project.panel;
    const Reading pulse = project.setup.value("backlight.pulse_current");
    const Limit* steady = panel.limit("backlight.absolute");
    const Limit* current = panel.limit("backlight.current");
    if (finding.rule.starts_with("backlight.pulse_") && pulse && steady && steady->bounded() && steady->admits(*pulse))
        soften(finding, Status::Pass, "That does not apply, as the pulses stay within the steady rating.");
    if (finding.rule == "backlight.pulse_current" && finding.status == Status::Pass && steady &&
        !steady->admits(*pulse) &&
        !(project.setup.value("backlight.pulse_width") && project.setup.value("backlight.pulse_duty"))) {
        finding.status = Status::Unchecked;
        finding.message +=
            " That is above the steady rating and holds for short pulses only: give their width and duty.";
    }
    if ((finding.rule == "backlight.power" || finding.rule == "backlight.voltage") && current && current->typ &&
        siOf(project.setup.backlightCurrent) != current->typ)
        soften(finding, Status::Warn, "The limit is stated at the typical current, and this is at another.");
}

/// Width and height do not give an eye's shape. The mask is certainly clear if even a diamond of that size clears it.
void checkEyeMask(const Project& project, Report& report) {
    const Finding* width = report.find("link.eye_width");
    const Finding* height = report.find("link.eye_height");
    if (project.panel->eyeMask.empty() || !width || !height)
        return;
    Finding finding{.rule = "link.eye_mask",
                    .title = "Eye mask",
                    .field = "link.eye_width",
                    .basis = Basis::Derived,
                    .reference = width->reference,
                    .message = "The eye mask needs both the width and the height of the eye.",
                    .measured = true};
    if (width->value > Rational(0) && height->value > Rational(0)) {
        const Rational halfWidth = *width->value / periodOf(Per::Bit, project.sent(), project.achieved()) / 2;
        const bool clear =
            std::all_of(project.panel->eyeMask.begin(), project.panel->eyeMask.end(), [&](const auto& corner) {
                return (corner.first - Rational(1, 2)).abs() / halfWidth + corner.second.abs() / (*height->value / 2) <=
                       1;
            });
        finding.status = clear ? Status::Pass : width->broken() || height->broken() ? Status::Fail : Status::Warn;
        finding.message = clear ? "Any convex eye of this width and height, centred on the mask, clears it."
                          : finding.status == Status::Fail ? "The eye is smaller than the mask."
                                                           : "The eye is wide and high enough, but may still touch the "
                                                             "corners of the mask. Run a mask test on the scope.";
    }
    report.findings.push_back(finding);
}

} // namespace

void checkElectrical(const Project& project, Report& report) {
    for (const Rule& rule : benchRules()) {
        if (rule.key.starts_with("optical.") || !project.panel->limit(rule.key) || !applies(project, rule))
            continue;
        const Reading value = rule.use == Rule::Entered ? project.setup.value(rule.key) : computedValue(project, rule);
        Finding finding = judge(project, rule, value);
        applyConditions(project, finding);
        finding.measured = true;
        report.findings.push_back(std::move(finding));
    }
    checkEyeMask(project, report);
}

} // namespace pb
