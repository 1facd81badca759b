
#include "core/checks/evidence_checks.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/board_checks.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/measured_checks.hpp"
#include "core/checks/waivers.hpp"
#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"
#include "core/optical/optical_checks.hpp"

#include "core/model/photo_result.hpp"
#include "core/model/settings.hpp"
#include <fmt/format.h>

namespace pb {
namespace {

/// Readings that each lie within their limit may still be impossible together.
void crossCheck(const Project& project, const Readings& readings, std::vector<Finding>& findings) {
    const auto typed = [&](const Rule& rule) { return readings.value(measuredKey(rule)); };
    const auto object = [&](const Rule& rule, Status status, const std::string& remark) {
        for (Finding& finding : findings) {
            if (finding.rule != rule)
                continue;
            finding.status = std::min(finding.status, status);
            finding.flaw = status == Status::Warn ? std::optional(Gap::Doubt) : finding.flaw;
            finding.remarks.push_back(remark);
        }
    };
    const auto clock = typed(rules::timingClock);
    const auto h = typed(rules::timingHtotal);
    const auto v = typed(rules::timingVtotal);
    if (clock && h > 0 && v > 0) {
        const Rational implied = *clock / (*h * *v);
        const Status status = judge(project, rules::timingRate, implied).status;
        const Rational rate = typed(rules::timingRate).value_or(implied);
        // Readings are rounded, but hardly by more than this.
        const bool agrees = std::abs(rate.toDouble() / implied.toDouble() - 1) < 0.01;
        if (status < Status::Waived || !agrees)
            object(rules::timingClock, std::min(status, Status::Warn),
                   fmt::format("With the totals that were read, it makes {}{}.",
                               formatRounded(implied, Dimension::Frequency, 2),
                               status < Status::Waived ? ", which the module does not allow"
                                                       : ", and not the rate that was read"));
    }
    if (const int links = project.panel->link.links; h && h->floor() % links != 0)
        object(rules::timingHtotal, Status::Fail,
               fmt::format("It is not a multiple of the {} pixels sent in each clock.", links));
    if (const auto peak = typed(rules::supplyAbsolute); peak && peak < typed(rules::supplyVoltage))
        object(rules::supplyAbsolute, Status::Warn, "The peak cannot be lower than the supply voltage that was read.");
}

/// As the link's checks would judge it in the plan.
Finding judgeTypedChoice(Project project, const Rule& rule, Rational value) {
    const Setting setting = settingOf(*project.panel, rule);
    setting.put(project.setup, std::clamp(value, Rational(0), setting.highest).floor());
    Report report{.alsoEssential = {rule}};
    checkLink(project, report);
    return *report.find(rule);
}

std::vector<Finding> judgeTypedEssentials(const Project& project, const Readings& readings) {
    std::vector<Finding> findings;
    for (const RuleRef& rule : Report{.alsoEssential = essentialsOf(*project.panel)}.vital(true)) {
        const auto value = readings.value(measuredKey(*rule));
        const std::vector<Mapping>& mappings = project.panel->link.type().facts().mappings;
        if (!value || (rule == rules::linkMapping && (*value < 0 || *value >= mappings.size())))
            continue;
        if (rule == rules::linkMapping)
            findings.push_back(judgeMapping(project, mappings.at(value->floor())));
        else if (rule->ofSomeModules && !rule->hasOwnLimit())
            findings.push_back(judgeTypedChoice(project, *rule, *value));
        else
            findings.push_back(rule == rules::linkCount
                                   ? judgeLinkCount(*project.panel, static_cast<int>(value->floor()))
                                   : judge(project, rule, value));
        findings.back().origin = Origin::Reading;
        findings.back().besidePlan = true;
        findings.back().field = measuredKey(*rule);
    }
    crossCheck(project, readings, findings);
    return findings;
}

Report judgeReadings(const Project& project, const Readings& readings) {
    Report report{judgeTypedEssentials(project, readings)};
    checkElectrical(project, readings, report);
    checkOptical(project, readings, report);
    return report;
}

/// A result that needs readings of several pieces, as contrast needs white and black, belongs to the last of them.
std::vector<Finding> findingsOfReadings(const Project& project, const Readings& own, const Report& before,
                                        const Report& with) {
    const Report alone = judgeReadings(project, own);
    std::vector<Finding> findings;
    for (const Finding& finding : with.findings) {
        const Finding* earlier = before.find(finding.key());
        const Finding* single = alone.find(finding.key());
        const bool judged = finding.value || finding.status != Status::Unchecked;
        if (judged && ((single && (single->value || single->status != Status::Unchecked)) || !earlier ||
                       earlier->value != finding.value || earlier->status != finding.status))
            findings.push_back(finding);
    }
    return findings;
}

void nameEvidence(std::vector<Finding>& findings, const std::string& name) {
    for (Finding& finding : findings) {
        if (finding.value || finding.status != Status::Unchecked)
            finding.evidence = name;
        for (Finding::Instance& instance : finding.instances)
            instance.evidence = name;
    }
}

/// What is broken comes first, then what was judged, then what was at least seen.
bool standsBefore(const Finding& a, const Finding& b) {
    const auto rank = [](const Finding& f) {
        return std::pair(f.status == Status::Unchecked,
                         f.status == Status::Unchecked ? !f.value : static_cast<int>(f.status));
    };
    if (rank(a) != rank(b))
        return rank(a) < rank(b);
    return a.margin && b.margin && *a.margin < *b.margin;
}

void mergeInto(std::vector<Finding>& standing, Finding next) {
    const auto same = std::find_if(standing.begin(), standing.end(), [&](const Finding& f) {
        return f.rule == next.rule && f.waiverKey() == next.waiverKey();
    });
    if (same == standing.end())
        return standing.push_back(std::move(next));
    if (next.rule == rules::captureDoubts)
        return same->remarks.push_back(fmt::format("In {}: {}", inQuotes(next.evidence), next.statement));
    if (standsBefore(next, *same))
        std::swap(next, *same);
    // A value that holds, but is in doubt, does not undo another piece's proof.
    if (same->status == Status::Pass && next.status == Status::Pass && !next.flaw)
        same->flaw.reset();
    if (!same->instances.empty())
        same->instances.insert(same->instances.end(), next.instances.begin(), next.instances.end());
}

Finding findingOfPhoto(const PhotoResult& photo) {
    Finding finding = derivedFinding(
        rules::linkPicture, std::array{Status::Pass, Status::Warn, Status::Fail}.at(photo.outcome), photo.summary);
    finding.origin = Origin::Photo;
    if (!photo.fix.empty())
        finding.remarks.push_back(photo.fix);
    return finding;
}

} // namespace

void checkEvidence(const Project& project, Report& report) {
    Readings sofar;
    Report before = judgeReadings(project, sofar);
    std::vector<Finding> standing;
    for (const Evidence& piece : project.evidence) {
        if (!project.counts(piece))
            continue;
        std::vector<Finding> findings;
        if (piece.capture) {
            findings = checkMeasurement(project, *piece.capture).findings;
            for (Finding& finding : findings)
                finding.besidePlan = true;
        } else if (piece.board) {
            findings = reviewBoard(project, *piece.board).report.findings;
            for (Finding& finding : findings)
                finding.besidePlan = finding.rule->topic != Topic::Board;
        } else if (piece.photo) {
            findings = {findingOfPhoto(*piece.photo)};
        } else {
            sofar.overlay(piece.readings);
            Report with = judgeReadings(project, sofar);
            findings = findingsOfReadings(project, piece.readings, before, with);
            before = std::move(with);
        }
        nameEvidence(findings, piece.name);
        for (const Finding& finding : findings)
            mergeInto(standing, finding);
        report.pieces.push_back({piece.name, std::move(findings)});
    }
    // What no piece has read, with the count of what it still needs.
    for (Finding& open : before.findings)
        if (std::none_of(standing.begin(), standing.end(), [&](const Finding& f) { return f.key() == open.key(); }))
            standing.push_back(std::move(open));
    std::map<std::string_view, std::size_t> places;
    for (const RuleRef& rule : allRules())
        places.emplace(rule->key, places.size() + 1);
    const auto placeOf = [&](const Finding& f) {
        const auto known = places.find(f.rule->key);
        return f.besidePlan ? 0 : known == places.end() ? places.size() + 1 : known->second;
    };
    std::stable_sort(standing.begin(), standing.end(),
                     [&](const Finding& a, const Finding& b) { return placeOf(a) < placeOf(b); });
    report.findings.insert(report.findings.end(), std::make_move_iterator(standing.begin()),
                           std::make_move_iterator(standing.end()));
}

Report checkCaptures(const Project& project, std::span<const Evidence> captures) {
    Report report{.ofBench = true};
    bool power = false;
    bool video = false;
    for (const Evidence& piece : captures) {
        std::vector<Finding> findings = checkMeasurement(project, *piece.capture).findings;
        nameEvidence(findings, piece.name);
        for (const Finding& finding : findings)
            mergeInto(report.findings, finding);
        report.pieces.push_back({piece.name, std::move(findings)});
        power = power || piece.capture->has(Role::Vcc) || piece.capture->has(Role::Backlight);
        video = video || piece.capture->has(Role::De) || piece.capture->has(Role::Clock);
    }
    std::erase_if(report.essential, [&](const RuleRef& rule) {
        return rule->topic == Topic::Link || !(rule->topic == Topic::Timing ? video : power || !video);
    });
    for (const RuleRef& rule : essentialsOf(*project.panel))
        if (rule->topic == Topic::Signal && (power || !video))
            report.essential.push_back(rule);
    applyWaivers(project.setup, report);
    return report;
}

Report checkOptics(const Project& project) {
    Report report{.essential = {}, .ofBench = true};
    checkEvidence(project, report);
    const auto other = [](const Finding& finding) { return finding.rule->topic != Topic::Optical; };
    std::erase_if(report.findings, other);
    for (Report::Piece& piece : report.pieces)
        std::erase_if(piece.findings, other);
    for (const Finding& finding : report.findings)
        if (finding.basis)
            report.essential.push_back(finding.rule);
    applyWaivers(project.setup, report);
    return report;
}

void requireJudged(const Report& report, const Panel& panel, const std::string& input, std::vector<std::string> notes) {
    if (report.judgedAnything())
        return;
    std::vector<std::string> unlimited;
    for (const Finding& finding : report.findings) {
        if (finding.value)
            unlimited.push_back(midSentence(finding.title()));
        else if (finding.broken())
            notes.push_back(finding.message());
    }
    notes.insert(notes.begin(), unlimited.empty()
                                    ? "nothing in it could be measured or judged."
                                    : fmt::format("nothing in it could be judged: {} has no limit for {}.", panel.id,
                                                  listed(unlimited)));
    throw InputError(input, 0, join(notes, " "));
}

} // namespace pb
