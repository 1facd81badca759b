#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

// Timings that are given to a board as settings: fbset, U-Boot's mode strings, and a Raspberry Pi's config.txt.

namespace {

bool isHigh(const std::string& word) {
    return word == "high" || word == "1" || word == "true";
}

/// A block of fb.modes and a command have the same words, the command with dashes.
void readFbset(Paste& paste) {
    std::vector<std::pair<std::size_t, std::string>> blocks;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const Words words(paste.lines[i]);
        const bool command = (words.has("fbset") || holds(words[0], "/fbset")) &&
                             (words.has("-t") || words.has("--timings") || words.has("-pixclock"));
        if (command || (words[0] == "mode" && words[1].starts_with('"')) ||
            (words[0] == "geometry" && (blocks.empty() || holds(blocks.back().second, "geometry"))))
            blocks.emplace_back(i, "");
        const std::array keys{"mode", "geometry", "timings", "hsync", "vsync", "laced", "double"};
        if (!blocks.empty() && (command || std::count(keys.begin(), keys.end(), words[0]) > 0))
            blocks.back().second += " " + paste.lines[i];
    }
    for (const auto& block : blocks) {
        const Words words(
            replaced(replaced(replaced(block.second, " -g ", " geometry "), " -t ", " timings "), " -", " "), "-");
        if (!words.has("timings") && !words.has("pixclock"))
            continue;
        paste.attempt("fbset", ImportedTiming::Listed, [&] {
            const Place place = paste.placeOf(block.first);
            auto size = words.numbersFrom(words.find("geometry") + 1);
            auto values = words.numbersFrom(words.find("timings") + 1);
            for (const char* key : {"xres", "yres"})
                if (!words.has("geometry") && words.numberAfter(key))
                    size.push_back(*words.numberAfter(key));
            for (const char* key : {"pixclock", "left", "right", "upper", "lower", "hslen", "vslen"})
                if (!words.has("timings") && words.numberAfter(key))
                    values.push_back(*words.numberAfter(key));
            if (size.size() < 2 || values.size() != 7 || values[0] == 0)
                place.fail("fbset needs a geometry, then seven timings of which the first is a period above 0 ps. With "
                           "DRM it prints none; use modetest.");
            place.refuseScan(isHigh(words[words.find("laced") + 1]) || isHigh(words[words.find("double") + 1]));
            ImportedTiming result = framebufferTiming(place, size[0], size[1], values);
            result.name = between(block.second, "\"", "\"");
            result.timing.h.syncPositive = isHigh(words[words.find("hsync") + 1]);
            result.timing.v.syncPositive = isHigh(words[words.find("vsync") + 1]);
            return result;
        });
    }
}

std::int64_t neededAfter(const Words& words, const char* key, const Place& place) {
    if (!words.numberAfter(key))
        place.fail(fmt::format("the settings have no number for {}. Add it.", key));
    return *words.numberAfter(key);
}

ImportedTiming uBootMode(const Words& words, const Place& place) {
    const bool exact = words.has("pclk_khz");
    std::vector<std::int64_t> values{exact ? 1000 : neededAfter(words, "pclk", place)};
    for (const char* key : {"le", "ri", "up", "lo", "hs", "vs"})
        values.push_back(neededAfter(words, key, place));
    ImportedTiming result =
        framebufferTiming(place, neededAfter(words, "x", place), neededAfter(words, "y", place), values);
    if (exact) {
        result.timing.clock = place.clock(neededAfter(words, "pclk_khz", place) * 1000);
        result.notes.clear();
    }
    place.refuseScan((words.numberAfter("vmode").value_or(0) & 3) != 0);
    const std::int64_t sync = words.numberAfter("sync").value_or(0);
    result.timing.h.syncPositive = (sync & 1) != 0;
    result.timing.v.syncPositive = (sync & 2) != 0;
    if (const auto depth = words.numberAfter("depth"))
        result.notes.push_back(fmt::format("Not used: depth:{}, which does not say how the bits are sent.", *depth));
    if (sync > 3)
        result.unjudged.push_back(fmt::format("sync:{}, whose upper bits are the driver's own", sync));
    return result;
}

ImportedTiming firmwareTimings(const std::vector<std::int64_t>& n, const Place& place) {
    if (n.size() < 16)
        place.fail("these timings need 17 numbers.");
    place.refuseScan(n[14] != 0);
    ImportedTiming result{
        .timing = {place.clock(n[15]), place.axis(n[0], n[2], n[3], n[4]), place.axis(n[5], n[7], n[8], n[9])},
        .notes = {"A polarity of 1 was taken as positive."},
        .line = place.line};
    result.timing.h.syncPositive = n[1] != 0;
    result.timing.v.syncPositive = n[6] != 0;
    if (n[12] > 1)
        result.unjudged.emplace_back("a pixel repetition");
    compareRate(result, n[13]);
    return result;
}

ImportedTiming overlayParameters(const Words& words, const Place& place) {
    const auto value = [&](const char* key) { return neededAfter(words, key, place); };
    const auto isOn = [&](const char* key) {
        const std::string& next = words[words.find(key) + 1];
        return words.has(key) && next != "off" && next != "0" && next != "false" && next != "no";
    };
    ImportedTiming result{.timing = {place.clock(value("clock-frequency")),
                                     place.axis(value("hactive"), value("hfp"), value("hsync"), value("hbp")),
                                     place.axis(value("vactive"), value("vfp"), value("vsync"), value("vbp"))},
                          .activeWidth = Rational(words.numberAfter("width-mm").value_or(0), 1000),
                          .activeHeight = Rational(words.numberAfter("height-mm").value_or(0), 1000),

                          .deLow = isOn("de-invert"),
                          .risingEdge = !isOn("pixclk-invert"),
                          .line = place.line};
    if (words.has("bus-format") || isOn("rgb666-padhi") || isOn("rgb565-padhi") || isOn("bgr666") ||
        isOn("bgr666-padhi") || isOn("bgr888") || words.has("rgb-order"))
        result.unjudged.emplace_back("a padded, reordered or numbered bus format");
    else
        result.busMapping = mappingNamed(isOn("rgb888") ? "rgb888" : isOn("rgb565") ? "rgb565" : "rgb666");
    result.timing.h.syncPositive = !isOn("hsync-invert");
    result.timing.v.syncPositive = !isOn("vsync-invert");
    place.refuseScan(isOn("interlaced"));
    return result;
}

void readSettingLines(Paste& paste) {
    std::string parameters;
    std::size_t firstParameter = 0;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const std::string_view line = trimmed(paste.lines[i]);
        const Words words(line, ":,=\"'");
        if (line.starts_with('#') && words[0] != "#define" && !words.has("setenv"))
            continue;
        if (words.numberAfter("le") && words.numberAfter("ri"))
            paste.attempt("U-Boot mode", ImportedTiming::Listed, [&] { return uBootMode(words, paste.placeOf(i)); });
        // The firmware takes the last such line, as it does of a live mode.
        for (const char* key : {"dpi_timings", "hdmi_timings"}) {
            const std::size_t at = words.find(key) + (holds(line, std::string(key) + ":") ? 2 : 1);
            if (!words.numbersFrom(at).empty()) {
                const bool later = holds(std::string_view(paste.lower).substr(paste.lower.find(lowered(line)) + 1),
                                         std::string("\n") + key);
                paste.attempt(
                    "Raspberry Pi config.txt", later ? ImportedTiming::Disabled : ImportedTiming::Listed, [&] {
                        ImportedTiming result = firmwareTimings(words.numbersFrom(at), paste.placeOf(i));
                        if (holds(paste.lower, "dpi_output_format"))
                            result.unjudged.emplace_back(
                                "dpi_output_format, which sets the bus format, the polarities and the clock's edge");
                        return result;
                    });
            }
        }
        if ((words[0] == "dtparam" || words[0] == "dtoverlay") && parameters.size() < limits::notesBytes) {
            firstParameter = holds(parameters, "hactive") ? firstParameter : i;
            parameters.insert(0, lowered(line.substr(0, line.find('#'))) + " ");
        }
    }
    if (const Words words(parameters, ",="); words.has("hactive"))
        paste.attempt("Raspberry Pi config.txt", ImportedTiming::Listed,
                      [&] { return overlayParameters(words, paste.placeOf(firstParameter)); });
}

} // namespace

void readBootSettings(Paste& paste) {
    if (holds(paste.lower, "fbset") || holds(paste.lower, "geometry"))
        readFbset(paste);
    if (holds(paste.lower, "ri:") || holds(paste.lower, "_timings") || holds(paste.lower, "hactive="))
        readSettingLines(paste);
}

} // namespace pb
