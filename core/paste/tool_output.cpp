#include "core/base/text.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace pb {

// What modetest, kmsprint, xrandr, drm_info and Rockchip's summary print.

namespace {

using enum ImportedTiming::Standing;

void readModetest(Paste& paste) {
    bool current = false;
    std::vector<std::string> connected;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const Words words(paste.lines[i], ",;");
        const std::size_t flags = words.find("flags:");
        if (words.size() == 1 && words[0].ends_with("s:") && paste.lines[i][0] >= 'A' && paste.lines[i][0] <= 'Z')
            current = words[0] == "crtcs:";
        if (words[2] == "connected" && wholeNumber(words[0]) && holds(words[3], "-"))
            connected.push_back(splitAtSpaces(replaced(paste.lines[i], "\t", " ")).at(3));
        // Old versions print no clock.
        const std::size_t name = words[0].starts_with('#') ? 1 : 0;
        const auto numbers = words.numbersFrom(name + 2);
        if (flags == words.size() || !isDecimal(words[name + 1]) || numbers.size() < 8 ||
            name + 2 + numbers.size() != flags || numbers[0] == 0)
            continue;
        paste.attempt("modetest",
                      current                  ? Live
                      : words.has("preferred") ? Preferred
                                               : Listed,
                      [&] {
                          const Place place = paste.placeOf(i);
                          place.refuseScan(words.has("interlace") || words.has("dblscan"));
                          ImportedTiming result{
                              .name = words[name], .timing = timingFromEdges(place, {}, numbers), .line = place.line};
                          result.timing.clock = place.clock(
                              numbers.size() > 8 ? Rational(numbers[8] * 1000)
                                                 : parseQuantity(words[name + 1] + "Hz", Dimension::Frequency) *
                                                       result.timing.pixelsPerFrame());
                          if (numbers.size() == 8)
                              result.unjudged.emplace_back("no clock, which was worked out from its rounded rate");
                          result.timing.h.syncPositive = !words.has("nhsync");
                          result.timing.v.syncPositive = !words.has("nvsync");
                          // Which connector a controller feeds is not on its line.
                          if (!connected.empty() && (!current || connected.size() == 1))
                              result.connector = connected.back();
                          return result;
                      });
    }
}

/// "1280/48/32/80/-".
std::optional<Axis> slashedAxis(const Place& place, const std::string& word) {
    const Words parts(word, "/");
    const auto numbers = parts.numbersFrom(0);
    if (numbers.size() != 4 || parts.size() > 5)
        return std::nullopt;
    Axis axis = place.axis(numbers[0], numbers[1], numbers[2], numbers[3]);
    axis.syncPositive = parts[4] != "-";
    return axis;
}

void readKmsprint(Paste& paste) {
    std::string connector;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const std::string& line = paste.lines[i];
        const Words words(line, holds(line, "kmstest") ? "," : "");
        if (words[0] == "connector" && words.size() >= 5)
            connector = between(line, ") ", " ");
        for (std::size_t at = 1; at + 1 < words.size(); ++at) {
            const auto slashes = [&](std::size_t n) {
                return std::count(words[n].begin(), words[n].end(), '/') >= 3 &&
                       Words(words[n], "/").numbersFrom(0).size() == 4;
            };
            if (!isDecimal(words[at - 1]) || !slashes(at) || !slashes(at + 1))
                continue;
            paste.attempt("kmsprint",
                          words[0] == "crtc"                     ? Live
                          : holds(words[words.size() - 1], "p|") ? Preferred
                                                                 : Listed,
                          [&] {
                              const Place place = paste.placeOf(i);
                              const std::string name = at > 1 && !words.has("kmstest") ? words[at - 2] : "";
                              place.refuseScan(holds(name, "i@"));
                              const auto h = slashedAxis(place, words[at]);
                              const auto v = slashedAxis(place, words[at + 1]);
                              if (!h || !v)
                                  place.fail("a direction is written as active/front/sync/back/polarity.");
                              const Hertz clock = words.has("kmstest")
                                                      ? place.clock(wholeNumber(words[at - 1]).value_or(0))
                                                      : place.megahertz(words[at - 1]);
                              return ImportedTiming{
                                  .name = name, .timing = {clock, *h, *v}, .connector = connector, .line = place.line};
                          });
        }
    }
}

/// The next line that is not blank, from `index` on.
Words wordsAfter(const Paste& paste, std::size_t& index, std::string_view signs = "") {
    while (++index < paste.lines.size())
        if (!trimmed(paste.lines[index]).empty())
            return Words(paste.lines[index], signs);
    return Words("");
}

void readXrandr(Paste& paste) {
    std::string connector;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const Words words(paste.lines[i]);
        if (words[1] == "connected" || words[1] == "disconnected")
            connector = splitAtSpaces(paste.lines[i]).front();
        if (!words[1].starts_with("(0x") || !words[2].ends_with("mhz"))
            continue;
        std::size_t next = i;
        const Words h = wordsAfter(paste, next);
        const Words v = wordsAfter(paste, next);
        if (h.numberAfter("total") == 0)
            continue;
        paste.attempt(
            "xrandr",
            words.has("*current")     ? Live
            : words.has("+preferred") ? Preferred
                                      : Listed,
            [&] {
                const Place place = paste.placeOf(i);
                place.refuseScan(words.has("interlace") || words.has("doublescan"));
                std::vector<std::int64_t> edges;
                for (const Words* axis : {&h, &v}) {
                    for (const char* key : {axis == &h ? "width" : "height", "start", "end", "total"}) {
                        if (!axis->numberAfter(key))
                            place.fail("the lines h: and v: are missing below this mode. Use xrandr --verbose.");
                        edges.push_back(*axis->numberAfter(key));
                    }
                }
                ImportedTiming result{.name = words[0],
                                      .timing =
                                          timingFromEdges(place, place.megahertz(replaced(words[2], "mhz", "")), edges),
                                      .connector = connector,
                                      .line = place.line};
                result.timing.h.syncPositive = !words.has("-hsync");
                result.timing.v.syncPositive = !words.has("-vsync");
                return result;
            });
    }
}

/// Each mode is a flat object, so a paste that is cut short still reads.
void readDrmInfo(Paste& paste) {
    constexpr std::size_t longestObject = 2000;
    const std::string_view text = paste.lower;
    std::size_t line = 1;
    std::size_t counted = 0;
    for (auto at = text.find("\"hdisplay\""); at != std::string_view::npos; at = text.find("\"hdisplay\"", at + 1)) {
        const std::string_view before = text.substr(at - std::min(at, longestObject), std::min(at, longestObject));
        const std::size_t start = at - before.size() + (before.rfind('{') + 1);
        const std::string_view object = text.substr(start, longestObject);
        const Words words(replaced(std::string(object.substr(0, object.find('}'))), "\n", " "), "\":,");
        const std::string_view lead =
            text.substr(start - std::min<std::size_t>(start, 12), std::min<std::size_t>(start, 12));
        line += std::count(text.begin() + std::exchange(counted, at), text.begin() + at, '\n');
        paste.attempt("drm_info",
                      holds(lead, "\"mode\"")                            ? Live
                      : (words.numberAfter("type").value_or(0) & 8) != 0 ? Preferred
                                                                         : Listed,
                      [&] {
                          const Place place{paste.file, line};
                          std::vector<std::int64_t> numbers;
                          for (const char* key : {"hdisplay", "hsync_start", "hsync_end", "htotal", "vdisplay",
                                                  "vsync_start", "vsync_end", "vtotal", "clock"}) {
                              if (!words.numberAfter(key))
                                  place.fail(fmt::format("this mode has no {}.", key));
                              numbers.push_back(*words.numberAfter(key));
                          }
                          ImportedTiming result{.name = words[words.find("name") + 1],
                                                .timing =
                                                    timingFromEdges(place, place.clock(numbers[8] * 1000), numbers),
                                                .line = line};
                          takeModeFlags(place, words.numberAfter("flags").value_or(0), result);
                          return result;
                      });
    }
}

void readRockchipSummary(Paste& paste) {
    std::string connector;
    std::string format;
    for (std::size_t i = 0; i < paste.lines.size(); ++i) {
        const std::string& line = paste.lines[i];
        const Words words(line, "[]");
        if (words.has("active") && (words.has("video") || words.has("vop")))
            connector = format = "";
        if (words.has("connector:") || line.find("Connector:") != std::string::npos)
            connector = splitAtSpaces(replaced(line.substr(line.find(':') + 1), "\t", " ") + " ?").front();
        if (words.has("bus_format"))
            format = words[words.find("bus_format") + 1];
        const auto clock = words.has("clk") ? words.numberAfter("clk") : words.numberAfter("dclk");
        if (!clock || !words.has("flag"))
            continue;
        paste.attempt("Rockchip summary", Live, [&] {
            const Place place = paste.placeOf(i);
            std::size_t next = i;
            std::vector<std::int64_t> edges;
            for (const char* key : {"h:", "v:"}) {
                const Words axis = wordsAfter(paste, next);
                const auto numbers = axis.numbersFrom(axis.find(key) + 1);
                if (numbers.size() != 4)
                    place.fail("the lines H: and V: with four numbers each are missing below this one.");
                edges.insert(edges.end(), numbers.begin(), numbers.end());
            }
            ImportedTiming result{.name = connector,
                                  .timing = timingFromEdges(place, place.clock(*clock * 1000), edges),
                                  .connector = connector,
                                  .line = place.line};
            takeModeFlags(place, wholeNumber("0x" + words[words.find("flag") + 1]).value_or(0), result);
            if (const auto real = words.numberAfter(words.has("real_clk") ? "real_clk" : "real_dclk");
                real > 0 && real != clock) {
                result.realClock = place.clock(*real * 1000).si();
                result.unjudged.push_back("a real clock of " + formatRounded(*result.realClock, Dimension::Frequency));
            }
            for (const auto& [code, mapping] :
                 {std::pair{"1010", "jeida-18"}, {"1011", "vesa-24"}, {"1012", "jeida-24"}})
                if (format == code)
                    result.mapping = mappingNamed(mapping);
            if (!result.mapping && !format.empty())
                result.unjudged.push_back(fmt::format("the bus format {}, which is not one of LVDS", inQuotes(format)));
            return result;
        });
    }
}

} // namespace

void readToolOutput(Paste& paste) {
    const std::pair<const char*, void (*)(Paste&)> readers[] = {{"flags:", readModetest},
                                                                {"/", readKmsprint},
                                                                {"mhz", readXrandr},
                                                                {"\"hdisplay\"", readDrmInfo},
                                                                {"flag[", readRockchipSummary}};
    for (const auto& [sign, read] : readers)
        if (holds(paste.lower, sign))
            read(paste);
}

} // namespace pb
