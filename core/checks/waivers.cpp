#include "core/checks/waivers.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/checks/groups.hpp"

#include <fmt/format.h>

namespace pb {

void waive(Project& project, std::string_view rule, std::string_view reason) {
    reason = trimmed(reason);
    if (reason.empty() && std::erase_if(project.setup.waivers,
                                        [&](const auto& entry) { return sameIgnoringCase(entry.first, rule); }) > 0)
        return;
    std::vector<std::string> rules;
    for (const Finding& finding : checkRules(project).findings) {
        rules.push_back(finding.rule);
        if (!sameIgnoringCase(finding.rule, rule))
            continue;
        if (finding.absolute)
            throw InputError(fmt::format("{} is an absolute maximum rating, which cannot be waived. Change the value.",
                                         finding.rule));
        if (reason.empty() || reason.size() > limits::reasonBytes)
            throw InputError(fmt::format("a waiver of {} needs a written reason of at most {} characters.",
                                         finding.rule, limits::reasonBytes));
        project.setup.waivers[finding.rule] = reason;
        return;
    }
    throw InputError(fmt::format("there is no rule {} to waive. {}", inQuotes(rule), suggestion(rule, rules)));
}

void applyWaivers(const Setup& setup, Report& report) {
    for (Finding& finding : report.findings) {
        const auto waiver = setup.waivers.find(finding.rule);
        if (waiver == setup.waivers.end() || !finding.broken() || finding.absolute)
            continue;
        finding.status = Status::Waived;
        for (Finding::Instance& instance : finding.instances)
            instance.status = instance.status < Status::Waived ? Status::Waived : instance.status;
        finding.waiver = waiver->second;
        finding.message += " Waived: " + waiver->second;
    }
}

} // namespace pb
