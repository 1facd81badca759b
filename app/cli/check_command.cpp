#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/checks/check.hpp"
#include "core/imports/review.hpp"
#include "core/model/settings.hpp"
#include "core/report/junit.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb::cli {

namespace {

/// `--set` comes after the import, so it can correct one value of it.
Report checkImported(Invocation& call, const Project& project) {
    const Import import = readImport(call.path("--timing"));
    std::vector<Assignment> later;
    for (const std::string& text : call.all("--set"))
        if (const Assignment assignment = parseAssignment(text); !Library::handles(assignment.key))
            later.push_back(assignment);
    const bool whole = import.project && import.project->panel->id == project.panel->id;
    Project base = whole ? rebased(*import.project, project.panel) : project;
    if (project.setup.source)
        base.setup.source = project.setup.source;
    base.setup.waivers.insert(project.setup.waivers.begin(), project.setup.waivers.end());
    const ImportReview review = reviewImport(base, import.timings.front(), later);
    if (import.timings.size() > 1)
        tell(fmt::format("note: checking the preferred one of {} timings", import.timings.size()));
    for (const std::string& note : review.notes)
        tell("note: " + note);
    return review.report;
}

Exit runCheck(Invocation& call) {
    Json documents = Json::array();
    std::vector<CheckedTarget> checked;
    std::string text;
    Exit status = Done;
    for (const std::string& target : call.all("TARGET")) {
        CheckedTarget& result = checked.emplace_back(CheckedTarget{target});
        try {
            const Project project = call.open(target);
            result.report = call.has("--timing") ? checkImported(call, project) : check(project);
            documents.push_back({{"target", target}, {"id", project.panel->id}});
            documents.back().update(toJson(result.report));
            text += findingsText(target, result.report, call.has("--all"));
            status = std::max(status, result.report.passes() ? Done : LimitBroken);
        } catch (const InputError& error) {
            // One bad file does not hide the results of the others.
            tell(result.error = error.what());
            documents.push_back(
                {{"target", target}, {"verdict", "fail"}, {"error", result.error}, {"findings", Json::array()}});
            status = BadInput;
        }
    }
    if (call.has("--junit"))
        writeFile(call.path("--junit"), junitXml(checked));
    if (call.text("--junit") != "-" && !text.empty())
        call.print(documents.size() == 1 ? documents.front() : documents, text);
    return status;
}

} // namespace

Command checkCommand() {
    return {"check",
            "Judge setups against their datasheets",
            {{"TARGET", Option::AtLeastOne, targetOption().help},
             setOption(),
             {"--timing", Option::Optional, "Check the timing in this file, in any form that 'import' reads"},
             {"--junit", Option::Optional, "Also write the results to this file as JUnit XML"},
             {"--all", Option::Flag, "List the rules that pass, too"}},
            runCheck};
}

} // namespace pb::cli
