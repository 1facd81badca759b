#include "core/checks/check.hpp"

#include "core/checks/groups.hpp"
#include "core/checks/waivers.hpp"

namespace pb {

Report checkRules(const Project& project) {
    Report report;
    for (const auto group :
         {checkTiming, checkLink, checkPower, checkSource, checkCapture, checkElectrical, checkOptical})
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
    applyWaivers(project.setup, report);
    return report;
}

} // namespace pb
