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
    std::vector<std::string> known;
    for (const Finding& finding : checkRules(project).findings) {
        known.push_back(finding.key());
        if (!sameIgnoringCase(finding.key(), rule))
            continue;
        if (finding.absolute)
            throw InputError(fmt::format("{} is an absolute maximum rating, which cannot be waived. Change the value.",
                                         finding.title()));
        if (reason.empty() || reason.size() > limits::reasonBytes)
            throw InputError(fmt::format("a waiver of {} needs a written reason of at most {} characters.",
                                         midSentence(finding.title()), limits::reasonBytes));
        project.setup.waivers[finding.key()] = reason;
        return;
    }
    throw InputError(fmt::format("there is no rule {} to waive. {}", inQuotes(rule), suggestion(rule, known)));
}

namespace {

void markWaived(const Setup& setup, std::vector<Finding>& findings) {
    for (Finding& finding : findings) {
        const auto waiver = setup.waivers.find(finding.waiverKey());
        if (waiver == setup.waivers.end() || !finding.broken() || finding.absolute)
            continue;
        finding.status = Status::Waived;
        for (Finding::Instance& instance : finding.instances)
            instance.status = instance.status < Status::Waived ? Status::Waived : instance.status;
        finding.waiver = waiver->second;
    }
}

} // namespace

void applyWaivers(const Setup& setup, Report& report) {
    markWaived(setup, report.findings);
    for (Report::Piece& piece : report.pieces)
        markWaived(setup, piece.findings);
}

} // namespace pb
