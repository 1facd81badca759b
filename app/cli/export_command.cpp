#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/exports/export.hpp"

#include <fmt/format.h>

namespace pb::cli {
namespace {

void requireStrict(const Invocation& call, const Report& report) {
    if (call.has("--strict") && !report.verdict().isStrictPass())
        throw ExportRefused("The export is refused by --strict. " + report.verdict().headline());
}

/// What keeps an export from being a clean one; "" if nothing does.
std::string openNote(const Report& report) {
    std::vector<std::string> parts{report.verdict().isStrictPass() ? "" : report.verdict().headline()};
    for (const Finding& finding : report.findings)
        if (finding.status == Status::Warn ||
            (finding.status == Status::Fail && finding.rule->topic == Topic::Prediction))
            parts.push_back(finding.message());
    return join(parts, " ");
}

Exit exportEverything(Invocation& call, const Project& project) {
    if (call.text("--output") == "-")
        throw InputError("--all writes several files. Give -o a folder.");
    const Report report = check(project);
    requireStrict(call, report);
    Json json = toJson(report.plan());
    json.update({{"files", Json::array()}, {"skipped", Json::array()}});
    std::vector<std::string> notes{openNote(report)};
    const std::vector<FolderEntry> entries = exportAll(project, call.path("--output"), call.has("--force"));
    if (const auto changed = filesAtRisk(entries, call.path("--output")); !changed.empty())
        notes.push_back("Replaced " + listed(changed) + ".");
    writeAll(entries, call.path("--output"));
    for (const FolderEntry& entry : entries) {
        if (entry.result) {
            json["files"].push_back(
                {{"format", entry.format}, {"file", entry.result->fileName}, {"notes", entry.result->notes}});
            for (const std::string& note :
                 exportFormatNamed(entry.format).binary ? entry.result->notes : std::vector<std::string>())
                notes.push_back(fmt::format("{}: {}", entry.format, note));
        } else {
            json["skipped"].push_back({{"format", entry.format}, {"reason", entry.skipped}});
            notes.push_back(fmt::format("{} was skipped: {}", entry.format, entry.skipped));
        }
    }
    call.wrote(notes, json);
    return Done;
}

Exit runExport(Invocation& call) {
    if (call.has("--all") == call.has("--format"))
        throw InputError("give either --format F or --all.");
    const Project project = call.open();
    try {
        for (const Finding& finding : call.objections())
            if (finding.status == Status::Fail ? !call.has("--force") : call.has("--strict"))
                throw ExportRefused("The export is refused. " + finding.message());
        if (call.has("--all") || sameIgnoringCase(call.text("--format"), "all"))
            return exportEverything(call, project);
        const ExportFormat& format = exportFormatNamed(call.text("--format"));
        Exported result = exportProject(project, format, call.has("--force"));
        requireStrict(call, result.report);
        writeFile(call.path("--output"), result.content);
        result.notes.insert(result.notes.begin(), openNote(result.report));
        if (result.forced)
            result.notes.insert(result.notes.begin(), "The setup breaks a limit, and the file says so.");
        Json json = toJson(result.report.plan());
        json["forced"] = result.forced;
        call.wrote(result.notes, json);
        return Done;
    } catch (const ExportRefused& refusal) {
        tell(std::string(refusal.what()) + (call.has("--strict") ? "" : "\nMend the setup, or add --force."));
        Json json = toJson(check(project).plan());
        json["refused"] = refusal.what();
        // The clock as a format rounds it may break a limit that the setup keeps.
        if (!call.has("--strict"))
            json["verdict"] = "fail";
        call.print(json, "");
        return LimitBroken;
    }
}

} // namespace

Command exportCommand() {
    std::vector<std::string> names;
    for (const ExportFormat& format : exportFormats())
        names.emplace_back(format.name);
    return {"export",
            "Write a checked setup for other software",
            {targetOption(),
             setOption(),
             strictOption(),
             treeOption(),

             {"--format", Option::Optional, join(names)},
             {"--all", Option::Flag, "Write every format that applies into the folder that -o names"},
             outputOption(),
             {"--force", Option::Flag, "Export although a limit is broken; the file then says so"}},
            runExport};
}

} // namespace pb::cli
