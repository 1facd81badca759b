#include "core/formats/exports/export.hpp"

#include "core/formats/exports/export_draft.hpp"
#include "core/model/text.hpp"

#include <fmt/format.h>

#include <array>

namespace pb {

std::span<const ExportFormat> exportFormats() {
    static constexpr std::array formats{
        ExportFormat{"dts", "Device tree overlay", ".dtso", "Linux panel-lvds node with ports, supply and backlight",
                     writeDts},
        ExportFormat{"modeline", "Modeline", ".modeline", "X11 and xrandr", writeModeline},
        ExportFormat{"c-header", "C header", ".h", "Timing and power steps for firmware", writeCHeader},
        ExportFormat{"json", "JSON", ".json", "Everything, for scripts", writeJson},
    };
    return formats;
}

const ExportFormat& exportFormatNamed(std::string_view name) {
    std::vector<std::string> names;
    for (const ExportFormat& format : exportFormats()) {
        if (sameIgnoringCase(format.name, name))
            return format;
        names.emplace_back(format.name);
    }
    throw InputError(fmt::format("{} is not an export format. {}", inQuotes(name), suggestion(name, names)));
}

Exported exportProject(const Project& project, const ExportFormat& format, bool force) {
    ExportDraft draft(project, force);
    std::string content = format.write(draft);
    return {std::move(content), draft.identifier('-').append(format.suffix), draft.notes, !draft.report.passes()};
}

} // namespace pb
