#include "app/cli/command.hpp"
#include "core/checks/check.hpp"

namespace pb::cli {
namespace {

Exit runCheck(Invocation& call) {
    Json documents = Json::array();
    std::string text;
    Exit status = Done;
    for (const std::string& target : call.all("TARGET")) {
        const Project project = call.open(target);
        const Report report = check(project);
        documents.push_back({{"target", target}, {"id", project.panel->id}});
        documents.back().update(toJson(report));
        text += findingsText(target, report, call.has("--all"));
        status = report.passes() ? status : LimitBroken;
    }
    call.print(documents.size() == 1 ? documents.front() : documents, text);
    return status;
}

} // namespace

Command checkCommand() {
    return {"check",
            "Judge setups against their datasheets",
            {{"TARGET", Option::AtLeastOne, targetOption().help},
             setOption(),
             {"--all", Option::Flag, "List the rules that pass, too"}},
            runCheck};
}

} // namespace pb::cli
