#include "app/cli/command.hpp"
#include "core/formats/exports/export.hpp"
#include "core/model/text.hpp"

namespace pb::cli {
namespace {

Exit runExport(Invocation& call) {
    const ExportFormat& format = exportFormatNamed(call.text("--format"));
    const Project project = call.open();
    try {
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
             {"--format", Option::Required, join(names)},
             outputOption(),
             {"--force", Option::Flag, "Export although a limit is broken; the file then says so"}},
            runExport};
}

} // namespace pb::cli
