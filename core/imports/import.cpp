#include "core/imports/import.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/imports/readers.hpp"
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
        return {"PanelBench JSON", {timing}, project};
    } catch (const nlohmann::json::parse_error& error) {
        Place{file, lineAt(text, error.byte)}.fail("the JSON is damaged or cut short here. Export it again.");
    } catch (const nlohmann::json::exception& error) {
        Place{file}.fail(fmt::format("this is not a whole PanelBench export ({}). Export it again.", error.what()));
    }
}

} // namespace

void Place::fail(const std::string& cause) const {
    throw InputError(file, line, cause);
}

Hertz Place::clock(Rational hertz) const {
    if (hertz < 1'000 || hertz > 10'000'000'000)
        fail(fmt::format("a pixel clock of {} is not possible. Check its unit.",
                         formatRounded(hertz, Dimension::Frequency)));
    return Hertz::nearest(hertz);
}

Axis Place::axis(std::int64_t active, std::int64_t front, std::int64_t sync, std::int64_t back) const {
    if (active < 1 || std::min({front, sync, back}) < 0 || std::max({active, front, sync, back}) > Axis::largestTotal ||
        active + front + sync + back > Axis::largestTotal)
        fail(fmt::format("active {}, front porch {}, sync {} and back porch {} are not possible: none may be negative, "
                         "and their sum is at most {}.",
                         active, front, sync, back, Axis::largestTotal));
    return {static_cast<int>(active), static_cast<int>(front), static_cast<int>(sync), static_cast<int>(back)};
}

Axis Place::axisFromEdges(std::int64_t active, std::int64_t syncStart, std::int64_t syncEnd, std::int64_t total) const {
    return axis(active, syncStart - active, syncEnd - syncStart, total - syncEnd);
}

Import parseImport(std::string_view bytes, const std::string& file) {
    if (bytes.size() > limits::importBytes)
        Place{file}.fail(fmt::format("it is larger than the limit of {} MB.", limits::importBytes / limits::megabyte));
    if (Timings timings = readEdid(bytes, file); !timings.empty())
        return {"EDID", std::move(timings)};
    const std::string text = replaced(decodeText(bytes), "\u00A0", " ");
    if (trimmed(text).starts_with('{') && text.find("\"panelbench\"") != std::string::npos)
        return readOwnJson(decodeText(bytes), file);
    const std::pair<const char*, decltype(&readFbset)> readers[] = {
        {"EDID dump", readEdidDump},           {"C initialiser", readInitialisers}, {"device tree", readDeviceTree},
        {"Allwinner settings", readAllwinner}, {"fbset block", readFbset},          {"modeline", readModelines}};
    for (const auto& [form, read] : readers) {
        Timings timings = read(text, file);
        if (timings.size() > limits::importedTimings)
            Place{file}.fail(
                fmt::format("it holds more than {} timings. Cut out the one you want.", limits::importedTimings));
        if (!timings.empty())
            return {form, std::move(timings)};
    }
    Place{file}.fail(
        "no timing was found. Give a device tree, a drm_display_mode or display_timing initialiser, a modeline, "
        "an fbset block, Allwinner lcd_ settings, an EDID or a PanelBench JSON export.");
}

Import readImport(const Path& path) {
    return parseImport(readBytes(path, limits::importBytes), toUtf8(path));
}

} // namespace pb
