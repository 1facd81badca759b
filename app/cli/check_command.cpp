#include "app/cli/command.hpp"
#include "app/cli/findings_text.hpp"
#include "core/base/error.hpp"
#include "core/imports/review.hpp"
#include "core/model/settings.hpp"
#include "core/report/junit.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb::cli {

namespace {

Exit runCheck(Invocation& call) {
    Json documents = Json::array();
    std::vector<CheckedTarget> checked;
    std::string text;
    Exit status = Done;
    for (const std::string& target : call.all("TARGET")) {
        CheckedTarget& result = checked.emplace_back(CheckedTarget{target});
        try {
            const ImportReview review = call.audit(target);
            result.report = review.report;
            documents.push_back({{"target", target}, {"id", review.asWritten.panel->id}});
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

             {"--junit", Option::Optional, "Also write the results to this file as JUnit XML"},
             {"--all", Option::Flag, "List the rules that pass, too"}},
            runCheck};
}

} // namespace pb::cli
