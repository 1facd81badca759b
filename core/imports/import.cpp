#include "core/imports/import.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/store/json_views.hpp"
#include "core/store/project_entries.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

void refuseDeepJson(const std::string& text, const std::string& file) {
    int depth = 0;
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\\')
            ++i;
        else if (text[i] == '"')
            quoted = !quoted;
        else if (!quoted)
            depth += (text[i] == '[' || text[i] == '{' ? 1 : 0) - (text[i] == ']' || text[i] == '}' ? 1 : 0);
        if (depth > limits::nesting)
            Place{file, lineAt(text, i)}.fail(fmt::format("it nests deeper than {} levels.", limits::nesting));
    }
}

Import readOwnJson(const std::string& text, const std::string& file) {
    refuseDeepJson(text, file);
    try {
        const auto json = nlohmann::json::parse(text);
        if (json.at("panelbench").get<int>() > 1)
            Place{file}.fail("this export is from a newer PanelBench. Update PanelBench to read it.");
        std::vector<Assignment> entries;
        for (const auto& entry : json.at("setup").items())
            entries.push_back({entry.key(), entry.value().get<std::string>()});
        const Project project =
            projectFrom(json.at("definition").get<std::string>(), entries, file,
                        [&](const std::string& key) { return lineAt(text, text.rfind('"' + key + '"')); });
        const Json settings = settingsJson(project);
        for (const auto& entry : json.at("settings").items())
            if (settings.contains(entry.key()) && !findDetail(entry.key()) &&
                nlohmann::json(settings[entry.key()]) != entry.value())
                Place{file, lineAt(text, text.find('"' + entry.key() + '"', text.find("\"settings\"")))}.fail(
                    fmt::format(R"({} differs between "settings" and "setup". Edit "setup" and empty "settings".)",
                                entry.key()));
        ImportedTiming timing{project.panel->id, project.setup.timing, project.setup.mapping, project.panel->link.links,
                              project.setup.linksSwapped};
        timing.deLow = project.setup.deLow();
        return {"PanelBench JSON", {timing}, project};
    } catch (const nlohmann::json::parse_error& error) {
        Place{file, lineAt(text, error.byte)}.fail("the JSON is damaged or cut short here. Export it again.");
    } catch (const nlohmann::json::exception& error) {
        Place{file}.fail(fmt::format("this is not a whole PanelBench export ({}). Export it again.", error.what()));
    }
}

} // namespace

Import parseImport(std::string_view bytes, const std::string& file, const PasteOptions& options) {
    if (bytes.size() > limits::importBytes)
        Place{file}.fail(fmt::format("it is larger than the limit of {} MB.", limits::importBytes / limits::megabyte));
    if (const std::string text = decodeText(bytes);
        trimmed(text).starts_with('{') && text.find("\"panelbench\"") != std::string::npos)
        return readOwnJson(text, file);
    FoundTimings found = findTimings(bytes, file, options);
    if (!found.failure.empty())
        throw InputError(found.failure);
    if (found.timings.empty())
        Place{file}.fail(
            "no timing was found. Give a device tree, C source, a modeline, the output of modetest, kmsprint or "
            "xrandr --verbose, a kernel or Xorg log, boot settings, an EDID or a PanelBench JSON export.");
    for (ImportedTiming& each : found.timings)
        if (each.timing.clock.count == 0)
            each.notes.emplace_back("The text gives no pixel clock. To check it, add a line such as clock = 25 MHz, or "
                                    "give --set timing.clock.");
    return {listed(found.forms), std::move(found.timings)};
}

Import readImport(const Path& path, const PasteOptions& options) {
    return parseImport(readBytes(path, limits::importBytes), toUtf8(path), options);
}

} // namespace pb
