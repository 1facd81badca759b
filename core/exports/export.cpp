#include "core/exports/export.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/checks/check.hpp"
#include "core/exports/export_context.hpp"
#include "core/report/report_html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

std::span<const ExportFormat> exportFormats() {
    static const std::array formats{
        ExportFormat{"dts", "Device tree overlay", ".dtso", "The panel, wired into the board's tree", writeDts},
        ExportFormat{"dtb", "Finished device tree", ".dtb", "The board's tree with the overlay applied", writeDtb, true,
                     true},
        ExportFormat{"diff", "Device tree diff", "-tree.diff", "What the overlay changes", writeTreeDiff, false, true},
        ExportFormat{"panel-simple",
                     "Linux panel-simple",
                     "-panel-simple.c",
                     "Descriptor with ranges and delays, and its node",
                     writePanelSimple,
                     false,
                     false,
                     {"LVDS", "DPI"}},
        ExportFormat{"panel-edp",
                     "Linux panel-edp",
                     "-panel-edp.c",
                     "Mode and hot-plug delays for the eDP driver",
                     writePanelEdp,
                     false,
                     false,
                     {"eDP"}},
        ExportFormat{"dsi-driver",
                     "Linux DSI driver",
                     "-dsi.c",
                     "Mode, lanes, format and flags",
                     writeDsiDriver,
                     false,
                     false,
                     {"DSI"}},
        ExportFormat{"config-txt",
                     "Raspberry Pi",
                     "-config.txt",
                     "Lines for config.txt, for its DPI output",
                     writeConfigTxt,
                     false,
                     false,
                     {"DPI"}},
        ExportFormat{"uboot", "U-Boot", "-u-boot.dtso", "simple-panel with display-timings", writeUBoot},
        ExportFormat{"zephyr", "Zephyr", ".overlay", "zephyr,panel-timing node", writeZephyr},
        ExportFormat{"edid", "EDID", "-edid.bin", "EDID 1.4, 128 bytes", writeEdid, true},
        ExportFormat{"kmstest", "Test commands", ".sh", "kmstest, modetest and xrandr lines", writeKmsTest},
        ExportFormat{"modeline", "Modeline", ".modeline", "X11 and xrandr", writeModeline},
        ExportFormat{"c-header", "C header", ".h", "Timing and power steps for firmware", writeCHeader},
        ExportFormat{"verilog", "Verilog", ".v", "Parameters and a DE generator", writeVerilog},
        ExportFormat{"sn65dsi8x",
                     "SN65DSI83/84",
                     "-sn65dsi8x.txt",
                     "Register values for the DSI bridge",
                     writeSn65dsi8x,
                     false,
                     false,
                     {"LVDS"}},
        ExportFormat{"wavedrom", "WaveDrom", "-wavedrom.json", "The power sequence as a diagram", writeWaveDrom},
        ExportFormat{"html", "Report", ".html", "HTML or PDF, to hand over",
                     [](ExportContext& context) {
                         context.carryAll();
                         return reportHtml(context.requested, check(context.requested));
                     }},
        ExportFormat{"json", "JSON", ".json", "Everything, for scripts", writeJson},
    };
    return formats;
}

bool ExportFormat::suits(const Panel& panel) const {
    if (needsTree && panel.link.type().facts().carrier == Carrier::Packets &&
        panel.link.type().inLinux(panel.link).binding.empty())
        return false;
    return connectors.empty() ||
           std::count(connectors.begin(), connectors.end(), panel.link.type().inLinux(panel.link).connector) > 0;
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
    if (!format.suits(*project.panel)) {
        std::vector<std::string> own;
        for (const ExportFormat& other : exportFormats())
            if (!other.connectors.empty() && other.suits(*project.panel))
                own.emplace_back(other.name);
        throw InputError(fmt::format("the format {} is not for a module with {}. For that link: {}.", format.name,
                                     project.panel->link.summary(), join(own)));
    }
    ExportContext context(project, force);
    std::string content = format.write(context);
    return {std::move(content), context.identifier('-').append(format.suffix), context.notes(), context.forced(),
            context.report};
}

std::vector<FolderEntry> exportAll(const Project& project, const Path& folder, bool force, const Job& job) {
    const ExportContext refusal(project, force);

    std::vector<FolderEntry> entries;
    for (const ExportFormat& format : exportFormats()) {
        job.step(static_cast<double>(entries.size()) / static_cast<double>(exportFormats().size()));
        if ((format.needsTree && !project.setup.board.tree) || !format.suits(*project.panel))
            continue;
        FolderEntry& entry = entries.emplace_back(FolderEntry{format.name});
        try {
            entry.result = exportProject(project, format, force);
        } catch (const std::runtime_error& error) {
            entry.skipped = error.what();
            // A file from an earlier setup would pass for one of this.
            if (const std::string old = refusal.identifier('-').append(format.suffix);
                std::filesystem::exists(folder / old))
                entry.skipped += fmt::format(" The {} in this folder is from an earlier export.", old);
        }
    }
    return entries;
}

std::vector<std::string> filesAtRisk(const std::vector<FolderEntry>& entries, const Path& folder) {
    std::vector<std::string> names;
    for (const FolderEntry& entry : entries) {
        std::error_code unreadable;
        const Path file = entry.result ? folder / entry.result->fileName : Path();
        if (entry.result && std::filesystem::exists(file, unreadable) &&
            (std::filesystem::file_size(file, unreadable) != entry.result->content.size() ||
             readBytes(file, entry.result->content.size()) != entry.result->content))
            names.push_back(entry.result->fileName);
    }
    return names;
}

void writeAll(const std::vector<FolderEntry>& entries, const Path& folder, const Job& job) {
    makeFolder(folder);
    for (const FolderEntry& entry : entries) {
        job.throwIfStopped();
        if (entry.result)
            writeFile(folder / entry.result->fileName, entry.result->content);
    }
}

} // namespace pb
