#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/imports/c_tokens.hpp"
#include "core/imports/readers.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

// The forms that are read line by line: modelines, fbset blocks and Allwinner's settings.
namespace {

std::vector<std::string> wordsOf(const std::string& line) {
    return splitAtSpaces(replaced(line, "\t", " "));
}

/// The first quoted text of a line, which is cut off up to the end of that word.
std::string takeQuotedName(std::string& line) {
    for (const char* curly : {"“", "”"})
        line = replaced(line, curly, "\"");
    const auto open = line.find_first_of("\"'");
    const auto close = open == std::string::npos ? open : line.find(line[open], open + 1);
    if (close == std::string::npos)
        return {};
    std::string name = line.substr(open + 1, close - open - 1);
    line.erase(0, line.find_first_of(" \t", close));
    return name;
}

std::vector<int> numbersFrom(const std::vector<std::string>& words, std::size_t first) {
    std::vector<int> numbers;
    for (std::size_t i = first; i < words.size() && numbers.size() < 16 && parseInt(words[i]); ++i)
        numbers.push_back(*parseInt(words[i]));
    return numbers;
}

std::optional<ImportedTiming> modelineIn(std::string line, const Place& place) {
    const bool announced =
        lowered(line).find("modeline ") != std::string::npos || line.find("--newmode") != std::string::npos;
    const std::string name = takeQuotedName(line);
    const auto words = wordsOf(lowered(line));
    for (std::size_t i = 0; i + 8 < words.size(); ++i) {
        const auto n = numbersFrom(words, i + 1);
        if (n.size() != 8 || words[i].find_first_not_of("0123456789.,") != std::string::npos)
            continue;
        const auto has = [&](const char* flag) { return std::find(words.begin(), words.end(), flag) != words.end(); };
        if (!announced && (n[0] > n[3] || n[4] > n[7]))
            break;
        if (has("interlace") || has("doublescan"))
            place.fail("an interlaced or double-scanned mode cannot drive a panel.");
        Rational clock;
        try {
            clock = parseQuantity(replaced(words[i], ",", ".") + "MHz", Dimension::Frequency);
        } catch (const InputError& error) {
            place.fail(std::string("the clock, in MHz: ") + error.what());
        }
        ImportedTiming result{name.empty() && i > 0 ? words[i - 1] : name,
                              {place.clock(clock), place.axisFromEdges(n[0], n[1], n[2], n[3]),
                               place.axisFromEdges(n[4], n[5], n[6], n[7])}};
        result.timing.h.syncPositive = !has("-hsync");
        result.timing.v.syncPositive = !has("-vsync");
        return result;
    }
    if (announced && (!name.empty() ||
                      std::any_of(words.begin(), words.end(), [](const std::string& word) { return parseInt(word); })))
        place.fail("a modeline needs a clock in MHz and then eight whole numbers.");
    return std::nullopt;
}

} // namespace

Timings readModelines(const std::string& text, const std::string& file) {
    Timings result;
    Place place{file};
    for (const std::string& line : split(replaced(text, "\\\n", " "), '\n')) {
        ++place.line;
        const bool prompt = line.starts_with("# xrandr");
        if (const auto timing = modelineIn(prompt ? line : line.substr(0, line.find('#')), place))
            result.push_back(*timing);
    }
    return result;
}

Timings readFbset(const std::string& text, const std::string& file) {
    Timings result;
    Place place{file};
    std::string name;
    std::vector<int> geometry;
    for (std::string& line : split(text, '\n')) {
        ++place.line;
        const auto words = wordsOf(lowered(line));
        const std::string key = words.size() < 2 ? "" : words[0];
        const auto n = numbersFrom(words, 1);
        if (key == "mode") {
            name = takeQuotedName(line);
        } else if (key == "geometry") {
            geometry = n;
        } else if (key == "timings" && !n.empty()) {
            if (geometry.size() < 2 || n.size() != 7 || n[0] <= 0)
                place.fail(
                    "fbset needs a geometry line, then seven timings of which the first is a period above 0 ps.");
            // left, right, upper, lower: the left margin is the back porch.
            result.push_back({name,
                              {place.clock(Rational(1'000'000'000'000, n[0])),
                               place.axis(geometry[0], n[2], n[5], n[1]), place.axis(geometry[1], n[4], n[6], n[3])}});
            result.back().timing.h.syncPositive = result.back().timing.v.syncPositive = false;
            result.back().notes.emplace_back(
                "fbset gives the clock as a period in whole picoseconds, so it is not exact.");
        } else if (!result.empty() && (key == "hsync" || key == "vsync")) {
            (key == "hsync" ? result.back().timing.h : result.back().timing.v).syncPositive = words[1] == "high";
        } else if ((key == "laced" || key == "double") && words[1] == "true") {
            place.fail("an interlaced or double-scanned mode cannot drive a panel.");
        }
    }
    return result;
}

Timings readAllwinner(const std::string& text, const std::string& file) {
    std::map<std::string, std::pair<std::string, Place>> values;
    Place place{file};
    for (const std::string& line : split(text, '\n')) {
        ++place.line;
        const auto equals = line.find('=');
        const std::string key = lowered(trimmed(line.substr(0, equals)));
        // A file lists the first output first.
        if (equals != std::string::npos && key.starts_with("lcd_"))
            values.try_emplace(
                key, replaced(replaced(line.substr(equals + 1, line.find(';') - equals - 1), "<", ""), ">", ""), place);
    }
    if (!values.contains("lcd_dclk_freq"))
        return {};
    place = values["lcd_dclk_freq"].second;
    const auto value = [&](const std::string& key) -> std::int64_t {
        if (!values.contains(key))
            place.fail(fmt::format("the settings have no {}. Add it.", key));
        const CText number(values[key].first, file);
        Tokens tokens = number.tokens();
        for (Token& token : tokens)
            token.line = values[key].second.line;
        return number.evaluate(tokens, values[key].second.line);
    };
    const auto is = [&](const std::string& key) { return values.contains(key) && value(key) == 1; };
    ImportedTiming result{.name = "lcd", .notes = {"lcd_hbp and lcd_vbp include the sync, which was taken off."}};
    std::int64_t vtotal = value("lcd_vt");
    if (vtotal > 2 * value("lcd_y")) {
        vtotal /= 2;
        result.notes.emplace_back(
            "lcd_vt is over twice the height, so it was read as half lines, as on the A10 and A20.");
    }
    result.timing = {place.clock(value("lcd_dclk_freq") * 1'000'000),
                     place.axis(value("lcd_x"), value("lcd_ht") - value("lcd_x") - value("lcd_hbp"), value("lcd_hspw"),
                                value("lcd_hbp") - value("lcd_hspw")),
                     place.axis(value("lcd_y"), vtotal - value("lcd_y") - value("lcd_vbp"), value("lcd_vspw"),
                                value("lcd_vbp") - value("lcd_vspw"))};
    if (values.contains("lcd_lvds_mode")) {
        const bool shallow = is("lcd_lvds_colordepth") || is("lcd_lvds_bitwidth");
        result.mapping = mappingNamed(is("lcd_lvds_mode") ? "jeida-24" : "vesa-24");
        if (shallow)
            result.mapping = mappingNamed("jeida-18");
    }
    if (values.contains("lcd_lvds_if") || values.contains("lcd_lvds_ch"))
        result.links = is("lcd_lvds_if") || is("lcd_lvds_ch") ? 2 : 1;
    return {result};
}

} // namespace pb
