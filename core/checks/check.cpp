#include "core/checks/check.hpp"

#include "core/checks/groups.hpp"

namespace pb {

Report checkRules(const Project& project) {
    Report report;
    for (const auto group : {checkTiming, checkLink, checkPower})
        group(project, report);
    for (const Remark& note : project.panel->notes)
        report.findings.push_back({.rule = note.name,
                                   .title = "Datasheet note",
                                   .basis = note.basis,
                                   .reference = referenceOf(note.section),
                                   .message = note.text});
    return report;
}

Report check(const Project& project) {
    Report report = checkRules(project);
    attachFixes(project, report);
    return report;
}

} // namespace pb
