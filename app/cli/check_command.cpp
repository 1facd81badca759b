#include "app/cli/command.hpp"
#include "app/cli/findings_text.hpp"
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
ImportReview checkImported(Invocation& call, const Project& project) {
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
    for (const Evidence& piece : whole ? project.evidence : std::vector<Evidence>())
        addEvidence(base, piece);
    ImportReview review = reviewImport(base, import.timings.front(), later);
    if (import.timings.size() > 1)
        review.notes.insert(review.notes.begin(),
                            fmt::format("checking the preferred one of {} timings", import.timings.size()));
    for (const std::string& note : review.notes)
        tell("note: " + note);
    return review;
}

Exit runCheck(Invocation& call) {
    Json documents = Json::array();
    std::vector<CheckedTarget> checked;
    std::string text;
    Exit status = Done;
    for (const std::string& target : call.all("TARGET")) {
        CheckedTarget& result = checked.emplace_back(CheckedTarget{target});
        try {
            const Project project = call.open(target, true);
            const ImportReview review =
                call.has("--timing") ? checkImported(call, project) : ImportReview{project, check(project)};
            result.report = review.report;
            documents.push_back({{"target", target}, {"id", project.panel->id}});
            const bool isProject = extensionOf(pathFromUtf8(target)) == ".pbench" || !review.asWritten.evidence.empty();
            documents.back().update(isProject ? toJson(result.report, review.asWritten) : toJson(result.report));
            documents.back()["notes"] = review.notes;
            text += findingsText(target, result.report, call.has("--all"));
            status = std::max(status, call.exitFor(result.report));
        } catch (const InputError& error) {
            // One bad file does not hide the results of the others.
            tell(result.error = error.what());
            documents.push_back({{"target", target},
                                 {"verdict", "fail"},
                                 {"proof", "none"},
                                 {"missing", toJson(Report().plan())["missing"]},
                                 {"error", result.error},
                                 {"findings", Json::array()}});
            status = BadInput;
        }
    }
    if (call.has("--junit"))
        writeFile(call.path("--junit"), junitXml(checked, call.has("--strict")));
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
             strictOption(),
             treeOption(),
             includeOption(),
             {"--timing", Option::Optional, "Check the timing in this file, in any form that 'import' reads"},
             {"--junit", Option::Optional, "Also write the results to this file as JUnit XML"},
             {"--all", Option::Flag, "List the rules that pass, too"}},
            runCheck};
}

} // namespace pb::cli
