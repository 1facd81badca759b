
#include "core/checks/check.hpp"

#include "core/board/tree_checks.hpp"
#include "core/checks/evidence_checks.hpp"
#include "core/checks/groups.hpp"
#include "core/checks/waivers.hpp"
#include "core/model/judge.hpp"
#include "core/optical/optical_checks.hpp"
#include "core/rules/rule_rows.hpp"

namespace pb {
namespace {

/// A planned rule that has a limit is never left out: if no group knows its value, the setup may hold it by its key.
void checkRemaining(const Project& project, Report& report) {
    for (const RuleRef& rule : rulesOf(*project.panel))
        if (rule->use == Rule::Planned && project.panel->limit(*rule) && !report.find(*rule))
            report.findings.push_back(judge(project, rule, project.setup.value(*rule)));
}

/// A plan that holds must not read as if the board did.
void noteContradictions(Report& report) {
    for (Finding& planned : report.findings)
        if (const Finding* measured =
                planned.measured() || planned.broken() ? nullptr : report.find(*planned.rule, true);
            measured && measured->broken())
            planned.remarks.push_back("That is the plan; the bench shows " +
                                      RuleRow{planned.rule, &planned, measured}.measuredText() + ".");
}

void addNotes(const Project& project, Report& report) {
    for (const Remark& note : project.panel->notes) {
        Finding finding = findingOn(RuleRef::madeUp({note.name, "Datasheet note"}));
        finding.basis = note.basis;
        finding.reference = referenceOf(note.section);
        finding.statement = note.text;
        report.findings.push_back(std::move(finding));
    }
}

} // namespace

Report checkRules(const Project& project) {
    Report report{.alsoEssential = essentialsOf(*project.panel)};
    report.essential = report.vital(false);
    for (const auto group :
         {checkTiming, checkLink, checkPower, checkSource, checkBoardTree, checkRemaining, checkEvidence, addNotes})
        group(project, report);
    return report;
}

Report check(const Project& project) {
    Report report = checkRules(project);
    attachFixes(project, report);
    noteContradictions(report);
    pointToProperties(project, report);
    applyWaivers(project.setup, report);
    return report;
}

} // namespace pb
