#include "core/base/text.hpp"
#include "core/paste/readers.hpp"

#include <fmt/format.h>

#include <functional>
#include <span>

namespace pb {

// Modelines as X11 writes them, with the clock in MHz, and as the kernel does, in kHz after the rate.

namespace {

constexpr std::size_t longestModeline = 1000;

/// The first quoted text of a line, which is cut off up to the end of that word.
std::string takeQuotedName(std::string& line) {
    const auto open = line.find(holds(line, "\"") ? '"' : '\'');
    const auto close = open == std::string::npos ? open : line.find(line[open], open + 1);
    if (close == std::string::npos)
        return {};
    std::string name = line.substr(open + 1, close - open - 1);
    line.erase(0, line.find_first_of(" \t", close));
    return name;
}

class ModelineReader {
public:
    explicit ModelineReader(Paste& paste) : m_paste(paste) {
        for (std::size_t i = 0; i < paste.lines.size(); ++i) {
            m_place = paste.placeOf(i);
            std::string line = paste.lines[i];
            while (line.ends_with('\\') && line.size() < longestModeline && i + 1 < paste.lines.size())
                line.replace(line.size() - 1, 1, " " + paste.lines[++i]);
            if (line.size() < longestModeline && !trimmed(line).empty() && !followState(line))
                readLine(line);
        }
        flushState();
    }

private:
    struct Controller {
        std::string name;
        bool active = true;
        std::string connector = {};
        std::function<ImportedTiming()> mode = {};
    };

    /// The lines of DRM's state file and of logs that say which mode is where. True if that is all that one holds.
    bool followState(const std::string& line) {
        const std::string_view plain = trimmed(line);
        if (holds(plain, "crtc[") && holds(plain, "]: ")) {
            m_controllers.push_back({std::string(plain.substr(plain.rfind(' ') + 1))});
            m_inController = true;
        } else if ((holds(plain, "connector[") || holds(plain, "plane[")) && holds(plain, "]: ")) {
            m_stateConnector = holds(plain, "plane[") ? "" : plain.substr(plain.rfind(' ') + 1);
            m_inController = false;
        } else if (m_inController && (plain == "active=0" || plain == "enable=0")) {
            m_controllers.back().active = false;
        } else if (plain.starts_with("crtc=") && !m_stateConnector.empty()) {
            for (Controller& each : m_controllers)
                if (each.name == plain.substr(5) && each.connector.empty())
                    each.connector = m_stateConnector;
        } else if (holds(plain, "robed modes for output ")) {
            m_listed = plain.substr(plain.rfind(' ') + 1);
        } else if (holds(plain, "] probed modes")) {
            const std::string connector = between(plain, "[CONNECTOR:", "]");
            m_listed = connector.substr(connector.find(':') + 1);
        } else if (holds(plain, "using initial mode ")) {
            m_paste.raise(between(line + " ", "initial mode ", " "), between(plain, "Output ", " "),
                          ImportedTiming::Live);
        } else {
            return false;
        }
        return true;
    }

    void flushState() {
        for (const Controller& each : m_controllers) {
            if (!each.mode)
                continue;
            m_paste.attempt("DRM state", each.active ? ImportedTiming::Live : ImportedTiming::Disabled, [&] {
                ImportedTiming result = each.mode();
                result.connector = each.connector;
                return result;
            });
        }
    }

    void readLine(std::string line) {
        const Words all(line, ":");
        const bool announced = all.has("modeline") || all.has("--newmode");
        const bool state = all.has("mode") && !announced;
        // A prompt is no comment.
        if (const auto hash = line.find('#'); hash != std::string::npos &&
                                              !holds(line.substr(hash), "# xrandr --newmode") &&
                                              !holds(line.substr(0, hash), "@"))
            line.erase(hash);
        if (trimmed(line).empty())
            return;
        const bool named = holds(line, "\"");
        const bool commented = announced && !Words(line, ":").has("modeline") && !holds(line, "--newmode");
        const std::string name = takeQuotedName(line);
        const Words words(line);
        if (named && words.has("hdisp") && words.has("vtot")) {
            std::vector<std::int64_t> numbers;
            for (const char* key :
                 {"freq", "clock", "hdisp", "hss", "hse", "htot", "vdisp", "vss", "vse", "vtot", "type", "flags"})
                numbers.push_back(words.numberAfter(key).value_or(0));
            return takeKernelMode(name, numbers, state);
        }
        if (const auto numbers = words.numbersFrom(0); named && numbers.size() >= 10)
            return takeKernelMode(name, numbers, state);
        for (std::size_t i = 0; i + 8 < words.size(); ++i) {
            const auto edges = words.numbersFrom(i + 1);
            // Without its keyword, a row of numbers must look like one, and be no tail of a longer row.
            if (edges.size() != 8 || !isDecimal(words[i]) || (i > 0 && isDecimal(words[i - 1])))
                continue;
            if (!announced && !(std::is_sorted(edges.begin(), edges.begin() + 4) &&
                                std::is_sorted(edges.begin() + 4, edges.end()) && edges[0] >= 16 && edges[4] >= 16 &&
                                edges[3] < 2 * edges[0] + 1000 && edges[3] > edges[0] && !words.has("flags:")))
                return;
            return takeX11Mode(name.empty() && i > 0 ? words[i - 1] : name, words, words[i], edges);
        }
        if (announced && !commented && (!name.empty() || (all.has("--newmode") && words.size() > 3)))
            m_paste.attempt({}, ImportedTiming::Listed, [&]() -> ImportedTiming {
                m_place.fail("a modeline needs a clock in MHz and then eight whole numbers.");
            });
    }

    void takeX11Mode(const std::string& name, const Words& words, const std::string& clock,
                     const std::vector<std::int64_t>& edges) {
        const std::string& last = words[words.size() - 1];
        const bool preferred = last.ends_with(')') && words[words.size() - 2] == "khz" && holds(last, "p");
        m_paste.attempt("modeline", preferred ? ImportedTiming::Preferred : ImportedTiming::Listed, [&] {
            m_place.refuseScan(words.has("interlace") || words.has("doublescan"));
            ImportedTiming result{.name = name,
                                  .timing = timingFromEdges(m_place, m_place.megahertz(clock), edges),
                                  .connector = m_listed,
                                  .line = m_place.line};
            if (result.timing.frameRate() > 2000)
                m_place.fail(fmt::format(
                    "a modeline's clock is in MHz, and {} MHz would be thousands of frames a second. Check its unit.",
                    clock));
            result.timing.h.syncPositive = !words.has("-hsync");
            result.timing.v.syncPositive = !words.has("-vsync");
            return result;
        });
    }

    /// Rate, kHz, eight positions, type and flags.
    void takeKernelMode(const std::string& name, std::vector<std::int64_t> numbers, bool state) {
        // A controller that has no mode prints zeros.
        if (numbers[1] == 0 && numbers[2] == 0)
            return;
        numbers.resize(12);
        const auto read = [name, numbers, place = m_place, connector = state ? "" : m_listed] {
            ImportedTiming result{
                .name = name,
                .timing = timingFromEdges(place, place.clock(numbers[1] * 1000), std::span(numbers).subspan(2)),
                .connector = connector,
                .line = place.line};
            takeModeFlags(place, numbers[11], result);
            return result;
        };
        if (state && m_inController)
            m_controllers.back().mode = read;
        else
            m_paste.attempt("kernel mode",
                            state                    ? ImportedTiming::Live
                            : (numbers[10] & 8) != 0 ? ImportedTiming::Preferred
                                                     : ImportedTiming::Listed,
                            read);
    }

    Paste& m_paste;
    Place m_place;
    std::vector<Controller> m_controllers;
    bool m_inController = false;
    std::string m_stateConnector;
    std::string m_listed; ///< The connector whose modes a log is listing.
};

} // namespace

void readModelines(Paste& paste) {
    const ModelineReader reader(paste);
}

} // namespace pb
