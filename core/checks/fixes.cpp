#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/solver.hpp"
#include "core/model/defaults.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// Lists ways out of one finding, the smallest change first.
class FixCandidates {
public:
    FixCandidates(const Project& project, const Finding& finding, const std::optional<Fix>& nearest)
        : m_project(project), m_start(startingProject(project.panel)), m_finding(finding),
          m_setting(settingOf(*project.panel, finding.field)) {
        if (finding.rule == rules::linkMapping)
            addMapping();
        else if (finding.rule == rules::sourceAchieved || finding.rule == rules::sourceSerialClock)
            addPll();
        else if (finding.rule == rules::sourceDsiClock)
            for (const int lanes : {4, 3, 2, 1})
                addValue(lanes);
        else if (finding.rule->topic != Topic::Source || !finding.rule->ofTiming)
            addValues();
        if (nearest && finding.rule->topic == Topic::Source)
            m_fixes.push_back(*nearest);
        if (finding.rule->ofTiming)
            addTimings(nearest);
    }

    const std::vector<Fix>& all() const { return m_fixes; }

private:
    void addMapping() {
        const std::string wanted(m_project.expected().mapping.name);
        if (const auto& strap = m_project.panel->strap) {
            const std::string level = m_project.setup.strapHigh ? "low" : "high";
            m_fixes.push_back({fmt::format("Set {} {}", strap->name, level), {{strap->key(), level}}});
        }
        m_fixes.push_back({"Send " + wanted, {{m_setting.key, wanted}}});
    }

    void addPll() {
        const ClockTree& tree = m_project.setup.source->clock;
        const std::string pll = formatQuantity(m_project.setup.timing.clock.si() * tree.step, Dimension::Frequency);
        if (tree.kind == ClockTree::Divided)
            m_fixes.push_back({"Set the PLL to " + pll, {{std::string(sourcePllKey), pll}}});
    }

    void addValue(Setting::Value value) {
        if (!value)
            return;
        const std::string text = m_setting.format(value);
        const bool own = m_finding.rule->key == m_finding.field;
        m_fixes.push_back({own ? "Set to " + text : fmt::format("Set {} to {}", midSentence(m_setting.title), text),
                           {{m_setting.key, text}}});
    }

    void addValues() {
        const Setting::Value present = m_setting.get(m_project.setup);
        const std::vector<Limit> bands = m_setting.bands(m_project);
        const Limit* band = present ? nearestBand(bands, *present) : nullptr;
        if (m_finding.rule == rules::timingAlignment) {
            const int links = m_project.panel->link.links;
            const Rational inside = band ? band->snap(*present, links) : *present;
            addValue((inside / links).ceil() * links);
            addValue((inside / links).floor() * links);
        }
        if (band && band->typ)
            addValue(band->typ);
        // The starting value of a spread is 0, and turning a feature off is the last resort.
        const Setting::Value start = m_setting.get(m_start.setup);
        if (start && *start != 0)
            addValue(start);
        // Millionths keep the text short, unless the value is itself that small.
        const Rational millionth(1, 1'000'000);
        if (band && !band->admits(*present)) {
            const Rational exact = band->snap(*present, m_setting.resolution);
            addValue(exact.abs() < millionth * 100 ? exact
                                                   : band->snap(*present, std::max(m_setting.resolution, millionth)));
        }
        addValue(start);
    }

    void addTimings(const std::optional<Fix>& nearest) {
        const Limit* band = nearestBand(m_project.panel->bands(rules::timingRate), m_project.setup.timing.frameRate());
        const std::string rate = formatQuantity(comfortableValue(band, 60), Dimension::Frequency);
        for (Fix fix : std::vector(m_fixes)) {
            fix.label += " at " + rate;
            fix.changes.push_back({std::string(rules::timingRate.key), rate});
            m_fixes.push_back(fix);
        }
        if (nearest)
            m_fixes.push_back(*nearest);
        m_fixes.push_back({"Use the typical timing", timingChanges(m_project, m_start.setup.timing)});
    }

    const Project& m_project;
    Project m_start;
    const Finding& m_finding;
    Setting m_setting;
    std::vector<Fix> m_fixes;
};

bool isOfTiming(const Finding& finding) {
    return finding.broken() && !finding.measured() && (finding.rule->ofTiming || finding.rule == rules::sourceDsiClock);
}

/// Where the source makes another clock, the rate that was meant matters more than the totals.
std::optional<Fix> nearestLegalTiming(const Project& project) {
    TimingRequest request{.count = 1, .keepClear = true};
    if (project.achieved() != project.setup.timing)
        request.rate = roundTo(project.setup.timing.frameRate().toDouble(), Rational(1, 100));
    const Solutions found = solve({&project, 1}, request);
    const auto solution = found.best.empty() ? found.nearest : found.best.front();
    if (!solution)
        return std::nullopt;
    return Fix{"Use " + describe(solution->timing), timingChanges(project, solution->timing)};
}

enum class Outcome { Useless, BreaksAnother, Mends };

Outcome tryFix(Project project, const Report& before, const Finding& finding, const Fix& fix) {
    std::erase_if(project.evidence, [](const Evidence& piece) { return piece.kind() != "readings"; });
    try {
        applyFix(project, fix);
    } catch (const InputError&) {
        return Outcome::Useless;
    }
    Outcome outcome = Outcome::Mends;
    for (const Finding& now : checkRules(project).findings) {
        const Finding* earlier = before.find(now.key());
        if (now.broken() && now.key() == finding.key())
            return Outcome::Useless;
        if (now.status == Status::Fail && now.rule->topic != Topic::Prediction &&
            !(earlier && earlier->status == Status::Fail))
            outcome = Outcome::BreaksAnother;
    }
    return outcome;
}

} // namespace

void attachFixes(const Project& project, Report& report) {
    const auto faults = std::count_if(report.findings.begin(), report.findings.end(), isOfTiming);
    const std::optional<Fix> nearest = faults > 0 ? nearestLegalTiming(project) : std::nullopt;
    for (Finding& finding : report.findings) {
        if (!finding.broken() || finding.measured() || finding.field.empty() || finding.field == sourceKey)
            continue;
        const FixCandidates candidates(project, finding, isOfTiming(finding) ? nearest : std::nullopt);
        for (const Fix& fix : candidates.all()) {
            const Outcome outcome = tryFix(project, report, finding, fix);
            if (outcome == Outcome::Mends || (outcome == Outcome::BreaksAnother && !finding.fix))
                finding.fix = fix;
            if (outcome == Outcome::Mends)
                break;
        }
        // Strap or source: which of them is easier to change depends on the board.
        for (const Fix& fix : candidates.all())
            if (finding.rule == rules::linkMapping && fix != finding.fix &&
                tryFix(project, report, finding, fix) == Outcome::Mends)
                finding.alternative = fix;
        const bool choice = finding.rule == rules::sourceAchieved || finding.rule == rules::sourceSerialClock ||
                            (faults > 2 && isOfTiming(finding));
        if (choice && nearest && finding.fix != nearest && tryFix(project, report, finding, *nearest) == Outcome::Mends)
            finding.alternative = nearest;
    }
}

} // namespace pb
