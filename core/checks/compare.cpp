#include "core/checks/compare.hpp"

#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/checks/groups.hpp"
#include "core/links/pin_list.hpp"
#include "core/model/defaults.hpp"
#include "core/model/link_type.hpp"
#include "core/model/settings.hpp"
#include "core/rules/rule_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

namespace {

/// A comparison is as sure as the less sure of its sides.
void restOn(Finding& finding, Basis ours, Basis theirs) {
    finding.basis = std::max({finding.basis.value_or(Basis::Datasheet), ours, theirs});
}

/// The board drives what its own module's pins ask for, and leaves that module's NC pins open.
void comparePins(const Panel& board, const Panel& module, Report& report) {
    const auto& ours = board.connector.pins;
    const auto& theirs = module.connector.pins;
    const bool known = !ours.empty() && !theirs.empty();
    report.findings.push_back(derivedFinding(
        rules::connectorPlug, known ? passIf(ours.size() == theirs.size()) : Status::Unchecked,
        known ? fmt::format("The board has a plug of {} pins, and the module {}.", ours.size(), theirs.size())
              : "One of the two has no pin list, so the pins are not compared."));
    if (!known)
        report.findings.back().flaw = Gap::NoLimit;
    if (!known || ours.size() != theirs.size())
        return;
    std::map<std::string, std::vector<std::string>> destructive;
    std::map<std::string, std::vector<std::string>> wrong;
    std::vector<std::string> unfed;
    for (std::size_t i = 0; i < ours.size(); ++i) {
        const PinKind driven = kindOfPin(board, ours[i]);
        const PinKind wanted = kindOfPin(module, theirs[i]);
        const bool strap =
            module.strap && theirs[i] == module.strap->name && (driven == PinKind::Open || driven == PinKind::Ground);
        const std::string number = std::to_string(i + 1);
        if (ours[i] == theirs[i] || strap || (driven == PinKind::Open && wanted == PinKind::Ground))
            continue;
        if (driven == PinKind::Open && wanted == PinKind::Supply)
            unfed.push_back(number);
        else if (driven == PinKind::Supply || wanted == PinKind::Supply)
            destructive[fmt::format("{} meets {}", driven == PinKind::Pair ? "a signal" : ours[i],
                                    wanted == PinKind::Pair ? "a signal" : theirs[i])]
                .push_back(number);
        else
            wrong[""].push_back(number);
    }
    std::vector<std::string> clashes;
    clashes.reserve(destructive.size());
    for (const auto& [what, pins] : destructive)
        clashes.push_back(fmt::format("{} on pin {}", what, join(pins)));
    Finding power = derivedFinding(rules::connectorPower, Status::Pass, "Power is on the same pins.");
    if (!clashes.empty())
        power = derivedFinding(
            rules::connectorPower, Status::Fail,
            fmt::format("From the board to the module, {}. This can destroy either.", join(clashes, "; ")));
    else if (!unfed.empty())
        power =
            derivedFinding(rules::connectorPower, Status::Warn,
                           fmt::format("The board leaves pin {} open, where the module takes Vcc too.", join(unfed)));
    power.absolute = !clashes.empty();
    report.findings.push_back(power);
    report.findings.push_back(
        derivedFinding(rules::connectorSignals, wrong.empty() ? Status::Pass : Status::Fail,
                       wrong.empty() ? "Signals and grounds are on the same pins."
                                     : fmt::format("Signals or grounds differ on pin {}.", join(wrong[""]))));
}

void compareBacklights(const Panel& board, const Panel& module, Report& report) {
    const Backlight& ours = board.backlight;
    const Backlight& theirs = module.backlight;
    const bool known = ours.kind != Backlight::Unknown && theirs.kind != Backlight::Unknown;
    Finding kind =
        derivedFinding(rules::backlightKind, known ? passIf(ours.summary() == theirs.summary()) : Status::Unchecked,
                       fmt::format("The board's backlight driver is for: {}. The module's backlight is: {}.",
                                   ours.summary(), theirs.summary()));
    kind.absolute = ours.kind == Backlight::Ccfl && theirs.kind == Backlight::Led;
    if (kind.absolute)
        kind.remarks.emplace_back("An inverter destroys LEDs.");
    report.findings.push_back(kind);
    if (kind.status != Status::Pass || ours.kind == Backlight::None)
        return;
    if (!ours.connector.pins.empty() && !theirs.connector.pins.empty())
        report.findings.push_back(derivedFinding(
            rules::backlightConnector, ours.connector.pins == theirs.connector.pins ? Status::Pass : Status::Fail,
            fmt::format("The board's backlight plug is {}; the module's is {}.", join(ours.connector.pins, " "),
                        join(theirs.connector.pins, " "))));
    const Limit* served = board.limit(rules::backlightVoltage);
    const Limit* needed = module.limit(rules::backlightVoltage);
    if (served && needed && served->bounded() && needed->max)
        report.findings.push_back(derivedFinding(
            rules::backlightRange,
            served->admits(needed->max->value) && (!needed->min || served->admits(needed->min->value)) ? Status::Pass
                                                                                                       : Status::Warn,
            fmt::format("The board's driver was made for {}; the module needs {}.",
                        describe({served, 1}, Dimension::Voltage), describe({needed, 1}, Dimension::Voltage))));
}

std::string outlineText(const Panel& panel) {
    return panel.outline[0] == 0
               ? "not known"
               : fmt::format("{} × {} × {} mm", formatNumber(panel.outline[0] * 1000, 1),
                             formatNumber(panel.outline[1] * 1000, 1), formatNumber(panel.outline[2] * 1000, 1));
}

/// What was measured of the board and its surroundings meets any module that is plugged in. What tells of the board's
/// own module does not.
std::vector<Evidence> evidenceOfBoard(const Project& board, const Panel& module) {
    std::vector<Evidence> pieces;
    for (Evidence piece : board.evidence) {
        if (!board.counts(piece))
            continue;
        piece.module = module.id;
        std::erase_if(piece.readings.values, [&](const auto& reading) {
            const auto setting = findSetting(*board.panel, reading.first);
            return !setting || setting->topic == Topic::Optical || (*setting->rule)->ofModule ||
                   (!setting->choices.empty() && board.panel->link.type() != module.link.type());
        });
        pieces.push_back(piece);
    }
    return pieces;
}

/// The board's setup in front of the other module. Its strap pin is wherever the board's plug leaves it.
Project onBoard(const Project& board, const std::shared_ptr<const Panel>& module) {
    if (board.panel->id == module->id)
        return {module, board.setup, board.evidence};
    Project project{module, board.setup, evidenceOfBoard(board, *module)};
    Setup& setup = project.setup;
    setup.waivers.clear();
    setup.values = startingProject(module).setup.values;
    for (auto& [key, value] : setup.values)
        value = board.setup.value(key).value_or(value);
    // The module's own wishes must not stand in for what the board sends, or for a rail that it lacks.
    const std::vector<RuleRef> essential = essentialsOf(*module);
    for (const Setting& setting : settingsOf(*module)) {
        const bool rail =
            setting.topic == Topic::Signal && std::count(essential.begin(), essential.end(), *setting.rule) > 0;
        if (!rail && (!setting.optional || (setting.topic != Topic::Link && setting.topic != Topic::Power)))
            continue;
        if (const auto value = board.setup.value(setting.key))
            setup.values[setting.key] = *value;
        else
            setup.values.erase(setting.key);
    }
    if (board.panel->link.type() != module->link.type())
        setup.mapping = module->link.mapping;
    if (board.panel->backlight.kind != module->backlight.kind)
        setup.backlightCurrent.reset();
    if (module->strap) {
        const auto& pins = module->connector.pins;
        const std::size_t pin = std::find(pins.begin(), pins.end(), module->strap->name) - pins.begin();
        const auto& plug = board.panel->connector.pins;
        const std::string driven = plug.size() == pins.size() && pin < plug.size() ? plug[pin] : "NC";
        setup.strapHigh =
            driven == module->strap->name ? board.setup.strapHigh : driven != "GND" && module->strap->openIsHigh;
    }
    return project;
}

std::vector<Difference> sideBySide(const Project& board, const Project& plugged, const Report& report) {
    std::vector<Difference> rows;
    const auto add = [&](const std::string& topic, const std::vector<RuleRef>& covered,
                         const std::function<std::string(const Project&)>& text) {
        Difference row{topic, text(board), text(plugged)};

        for (const Finding& finding : report.findings) {
            if (std::find(covered.begin(), covered.end(), finding.rule) == covered.end())
                continue;

            row.destructive = row.destructive || (finding.absolute && finding.broken());
        }
        row.status = markOf(report.findings, [&](const Finding& f) {
                         return std::find(covered.begin(), covered.end(), f.rule) != covered.end();
                     }).value_or(Status::Unchecked);
        rows.push_back(row);
    };
    add("Power pins", {rules::connectorPower, rules::connectorPlug}, [](const Project& p) {
        return fmt::format("{} pins; Vcc on {}", p.panel->connector.pins.size(), p.panel->pinsOf("VCC"));
    });
    add("Link", {rules::linkCount, rules::linkLanes, rules::linkBandwidth, rules::connectorSignals},
        [](const Project& p) { return p.panel->link.summary(); });
    std::vector<RuleRef> ofMapping = plugged.panel->link.type().facts().rules;
    std::erase_if(ofMapping, [](const RuleRef& rule) { return rule->hasOwnLimit(); });
    ofMapping.insert(ofMapping.end(), {rules::linkMapping, rules::linkDePolarity, rules::linkClockEdge,
                                       rules::timingHsyncPolarity, rules::timingVsyncPolarity});
    add("Mapping", ofMapping, [](const Project& p) {
        std::string text = std::string(p.expected().mapping.name) + (p.panel->needsSyncLow ? ", HS and VS low" : "");
        for (const Assignment& need : statedNeeds(*p.panel))
            text += fmt::format(", {} {}", replaced(need.key, "_", " "), need.value);
        return text;
    });
    add("Pixels", {rules::timingActive},
        [](const Project& p) { return fmt::format("{}×{}", p.panel->width, p.panel->height); });
    add("Backlight", {rules::backlightKind, rules::backlightConnector, rules::backlightRange},
        [](const Project& p) { return p.panel->backlight.summary(); });
    add("Outline", {rules::mechanicalSize}, [](const Project& p) { return outlineText(*p.panel); });
    for (const RuleRef& each : rulesOf(*plugged.panel)) {
        const Rule& rule = *each;
        const Finding* finding = report.find(rule);
        if (!rule.hasOwnLimit() || !finding || !finding->value ||
            !(plugged.panel->limit(rule) || rule.topic == Topic::Supply) || rule == rules::timingHblank ||
            rule == rules::timingVblank)
            continue;
        add(std::string(rule.title), {each}, [&](const Project& p) {
            const RuleRow both{each, finding, report.find(rule, true)};
            return &p == &board ? both.plannedText() + (both.measured ? "; measured " + both.measuredText() : "")
                                : describe(p.bands(rule), rule.dimension) +
                                      (finding->basis == Basis::Assumed ? ", assumed" : "");
        });
    }
    std::stable_sort(rows.begin(), rows.end(), [](const Difference& a, const Difference& b) {
        return std::pair(!a.destructive, a.status) < std::pair(!b.destructive, b.status);
    });
    return rows;
}

} // namespace

Comparison compare(const Project& board, const std::shared_ptr<const Panel>& module) {
    const Panel& ours = *board.panel;
    const Project plugged = onBoard(board, module);
    const bool sameSize = ours.width == module->width && ours.height == module->height;
    const bool sameType = ours.link.type() == module->link.type();
    const bool sameLink = sameType && ours.link.links == module->link.links;
    Report report = sameSize ? check(plugged) : checkRules(plugged);
    std::erase_if(report.findings, [&](const Finding& f) {
        return (f.measured() && !f.value && f.status == Status::Unchecked) ||
               (f.rule == rules::linkCount && !f.measured()) ||
               (!sameType &&
                (f.rule == rules::linkMapping || (f.rule->ofSomeModules && f.rule->topic != Topic::Signal)));
    });
    comparePins(ours, *module, report);
    compareBacklights(ours, *module, report);
    report.findings.push_back(derivedFinding(
        rules::linkCount, sameLink ? Status::Pass : Status::Fail,
        fmt::format("The board sends {}; the module needs {}.", ours.link.summary(), module->link.summary())));
    report.findings.push_back(derivedFinding(rules::timingActive, sameSize ? Status::Pass : Status::Fail,
                                             fmt::format("The board sends {}×{} pixels; the module has {}×{}.",
                                                         ours.width, ours.height, module->width, module->height)));
    report.findings.push_back(derivedFinding(
        rules::mechanicalSize,
        ours.outline[0] == 0 || module->outline[0] == 0 ? Status::Unchecked
                                                        : passIf(ours.outline == module->outline, Status::Warn),
        fmt::format("The housing is for {}; the module is {}.", outlineText(ours), outlineText(*module))));
    for (Finding& finding : report.findings) {
        if (finding.rule->topic == Topic::Connector && !finding.flaw)
            restOn(finding, ours.connector.basis, module->connector.basis);
        else if (finding.rule == rules::linkCount)
            restOn(finding, ours.countBasis, module->countBasis);
    }
    report.essential = {rules::supplyVoltage,    rules::supplyAbsolute, rules::connectorPlug, rules::connectorPower,
                        rules::connectorSignals, rules::linkCount,      rules::linkMapping};
    for (const RuleRef& rule : report.alsoEssential)
        if ((rule->topic == Topic::Link && sameType) || rule->dimension == Dimension::Voltage)
            report.essential.push_back(rule);
    Comparison result{report, sideBySide(board, plugged, report)};
    std::vector<std::string> unused;
    for (const auto& [key, value] : board.readings().values)
        if (const auto setting = findSetting(ours, key);
            setting && !(plugged.readings().value(key) && findSetting(*module, key)))
            unused.push_back(midSentence(setting->title));
    if (!unused.empty())
        result.notes.push_back(fmt::format("Not judged, as it tells of {} itself or {} has no limit for it: {}.",
                                           ours.id, module->id, join(unused)));
    return result;
}

bool Comparison::needsOtherHardware() const {
    return std::any_of(report.findings.begin(), report.findings.end(), [](const Finding& f) {
        return f.status == Status::Fail && !f.rule->ofTiming && f.rule->topic != Topic::Power;
    });
}

CommonSetup commonSetup(std::span<const Project> projects, const TimingRequest& request, const Job& job) {
    CommonSetup result{solve(projects, request, job), projects.front().setup.power};
    std::vector<Project> timed(projects.begin(), projects.end());
    for (Project& project : timed)
        project.setup.timing = result.timing.best.empty() ? project.setup.timing : result.timing.best.front().timing;
    PowerSequence& power = *result.power;
    for (const Interval interval : intervals) {
        std::optional<Limit> common = Limit{.min = Bound{0}};
        std::vector<std::string> demands;
        for (const Project& project : timed) {
            std::vector<Limit> limits = project.bands(ruleOf(interval));
            // The ramp is settled by now.
            for (const auto& [rule, ramp, rest] : rampsAndRests)
                for (const Limit& sum : project.bands(rule))
                    if (rest == interval && sum.min)
                        limits.push_back({.min = Bound{sum.min->value - power[ramp].si()}, .basis = sum.basis});
            for (const Limit& limit : limits) {
                common = common ? intersection(*common, limit) : common;
                demands.push_back(fmt::format("{} on {}{}", describe({&limit, 1}, Dimension::Time), project.panel->id,
                                              limit.basis == Basis::Assumed ? " (assumed)" : ""));
            }
        }
        if (!common)
            result.powerCollisions.push_back(
                fmt::format("{} must be {}.", ruleOf(interval).title, join(demands, " and ")));
        else if (!common->admits(power[interval].si()))
            power[interval] = Picoseconds::nearest(comfortableValue(&*common, power[interval].si()));
    }
    if (!result.powerCollisions.empty())
        result.power.reset();
    return result;
}

} // namespace pb
