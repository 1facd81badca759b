#include "app/cli/command.hpp"
#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/exports/export.hpp"

#include <fmt/format.h>

namespace pb::cli {
namespace {

Exit exportEverything(Invocation& call, const Project& project) {
    if (call.text("--output") == "-")
        throw InputError("--all writes several files. Give -o a folder.");
    Json json{{"files", Json::array()}, {"skipped", Json::array()}};
    std::vector<std::string> notes;
    for (const FolderEntry& entry : exportAll(project, call.path("--output"), call.has("--force"))) {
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
        if (call.has("--all") || sameIgnoringCase(call.text("--format"), "all"))
            return exportEverything(call, project);
        const ExportFormat& format = exportFormatNamed(call.text("--format"));
        Exported result = exportProject(project, format, call.has("--force"));
        writeFile(call.path("--output"), result.content);
        if (result.forced)
            result.notes.insert(result.notes.begin(), "The setup breaks a limit, and the file says so.");
        call.wrote(result.notes, {{"forced", result.forced}});
        return Done;
    } catch (const ExportRefused& refusal) {
        tell(std::string(refusal.what()) + "\nMend the setup, or add --force.");
        call.print({{"verdict", "fail"}, {"refused", refusal.what()}}, "");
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
             {"--format", Option::Optional, join(names)},
             {"--all", Option::Flag, "Write every format that applies into the folder that -o names"},
             outputOption(),
             {"--force", Option::Flag, "Export although a limit is broken; the file then says so"}},
            runExport};
}

} // namespace pb::cli
