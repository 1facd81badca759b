#include "core/live/board_state.hpp"

#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/packing.hpp"
#include "core/base/text.hpp"
#include "core/live/board_script.hpp"
#include "core/paste/paste.hpp"
#include "core/paste/plain_text.hpp"
#include "core/tree/tree_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace pb {
namespace {

constexpr std::size_t longestBoardLine = 1000;
constexpr std::size_t mostOfAKind = 5000;

std::string quoteOf(const std::string& line) {
    constexpr std::size_t longest = 240;
    std::string text = join(splitAtSpaces(replaced(line, "\t", " ")), " ");
    if (text.size() <= longest)
        return text;
    text.resize(longest);
    while (static_cast<unsigned char>(text.back()) >= 0x80 && text.size() > 1)
        text.pop_back();
    return text + "…";
}

/// "LVDS-1", "HDMI-A-1" or "eDP1".
bool isConnectorName(const std::string& word) {
    const std::string name = lowered(word);
    constexpr std::array kinds{"lvds", "dsi",     "dpi",     "edp",       "hdmi", "dp-",  "vga",
                               "dvi",  "virtual", "unknown", "composite", "spi",  "none-"};
    return !name.empty() && name.back() >= '0' && name.back() <= '9' &&
           std::any_of(kinds.begin(), kinds.end(), [&](const char* kind) { return name.starts_with(kind); });
}

template <typename Item, typename Key>
void keepLatest(std::vector<Item>& items, Item item, Key Item::*key) {
    const auto same =
        std::find_if(items.begin(), items.end(), [&](const Item& each) { return each.*key == item.*key; });
    if (same != items.end())
        *same = std::move(item);
    else if (items.size() < mostOfAKind)
        items.push_back(std::move(item));
}

class StateReader {
public:
    explicit StateReader(BoardState& state) : m_state(state) {}

    void read(const std::string& line) {
        if (line.size() > longestBoardLine || trimmed(line).empty())
            return;
        m_quote = quoteOf(line);
        const Words words(line);
        if (readHeading(line, words) || readSysfs(line) || readClock(words) || readRegulator(line, words) ||
            readGpio(line) || readPwm(line, words) || readDeferred(line, words))
            return;
        readConnector(line, words);
        if (holds(line, "Permission denied") || holds(line, "Operation not permitted"))
            note("The board refused to show something: read it as root.");
        readLogLine(line, m_quote, m_state.log);
    }

private:
    void note(const std::string& text) {
        if (std::count(m_state.notes.begin(), m_state.notes.end(), text) == 0)
            m_state.notes.push_back(text);
    }

    /// A heading of the script or of `head`, or a command, says what follows.
    bool readHeading(const std::string& line, const Words& words) {
        const std::size_t command = words.find("cat");
        // Any command ends what the one before has printed.
        if (words[0].ends_with('#') || words[0].ends_with('$')) {
            m_subject.clear();
            if (words[1] == "cd" && words.size() == 3)
                m_folder = words[2].starts_with('/') ? splitAtSpaces(m_quote).back()
                                                     : m_folder + "/" + splitAtSpaces(m_quote).back();
        }
        if (words[0] != "==" && words[0] != "==>" && (command > 3 || command + 2 != words.size()))
            return false;
        m_subject = splitAtSpaces(m_quote).at(std::min(words[0][0] == '=' ? 1 : command + 1, words.size() - 1));
        if (words[0][0] != '=' && !m_subject.starts_with('/'))
            m_subject = replaced(m_folder + "/" + m_subject, "//", "/");
        m_regulator.clear();
        if (line.starts_with(scriptOpening)) {
            m_state.cutShort = true;
        } else if (trimmed(line) == scriptClosing) {
            m_state.cutShort = false;
        } else if (holds(m_subject, "devices_deferred")) {
            m_state.deferred.clear();
        } else if (m_subject == "connectors") {
            m_state.listsAllConnectors = true;
        } else if (m_subject == "not-root") {
            note("It was not read as root, so most of it is hidden. Log in as root, or run 'adb root'.");
        } else if (m_subject == "no-debugfs") {
            note("debugfs is not mounted, or not readable. As root, run: mount -t debugfs none /sys/kernel/debug");
        }
        return true;
    }

    /// "PATH:VALUE" as grep prints it, or a value below its path.
    bool readSysfs(const std::string& line) {
        const bool named = line.starts_with("/sys/class/") && holds(line, ":");
        const std::vector<std::string> path = split(named ? line.substr(0, line.rfind(':')) : m_subject, '/');
        const std::string value = lowered(trimmed(named ? line.substr(line.rfind(':') + 1) : line));
        if (path.size() < 3 || holds(value, " "))
            return named;
        const std::string device = path[path.size() - 2] == "*" ? "backlight" : path[path.size() - 2];
        const std::string& file = path.back();
        const std::string quote = named ? m_quote : quoteOf(m_subject + ":" + value);
        if (path[path.size() - 3] == "backlight" && wholeNumber(value)) {
            if (file == "brightness" || (file == "actual_brightness" && !m_state.lights[device].bright.holds))
                m_state.lights[device].bright = {value != "0", quote};
            else if (file == "bl_power")
                m_state.lights[device].powered = {value == "0", quote};
        } else if (device.starts_with("card") && holds(device, "-") && !holds(device, "*") && !holds(value, "^")) {
            BoardState::Connector& connector = m_state.connectors[device.substr(device.find('-') + 1)];
            if (file == "status" && (value == "connected" || value == "disconnected" || value == "unknown"))
                connector.connected = {value != "disconnected", quote};
            else if (file == "enabled" || (file == "dpms" && connector.enabled.holds != false))
                connector.enabled = {value == "enabled" || value == "on", quote};
        } else {
            return named;
        }
        m_subject = named ? m_subject : "";
        return true;
    }

    /// Each layout has its counts, then the rate and the accuracy, so a line reads without its heading.
    bool readClock(const Words& words) {
        if (words.has("rate") && (words.has("enable_cnt") || words.has("count"))) {
            m_state.clocks.clear();
            return true;
        }
        const std::vector<std::int64_t> numbers = words.numbersFrom(1);
        const bool phaseUnknown = words[numbers.size() + 1].starts_with("--");
        const std::size_t rate = numbers.size() > 5 || (numbers.size() == 5 && phaseUnknown) ||
                                         (numbers.size() == 5 && numbers[2] < 1000 && numbers[3] >= 1000)
                                     ? 3
                                     : 2;
        if (numbers.size() < 3 || numbers.size() > 7 || wholeNumber(words[0]) || words[0].ends_with(':') ||
            numbers[0] < 0 || numbers[0] > 999 || numbers[1] > 999 || numbers[rate] < 0 ||
            (numbers[rate] > 0 && numbers[rate] < 1000) ||
            holds(words[numbers.size() + 1] + words[numbers.size() + 2], "mv"))
            return false;
        keepLatest(m_state.clocks,
                   {words[0], numbers[0] > 0 && words[numbers.size() + 1] != "n", numbers[rate], m_quote},
                   &BoardState::Clock::name);
        return true;
    }

    bool readRegulator(const std::string& line, const Words& words) {
        if (words[0] == "regulator" && words[1] == "use") {
            m_state.regulators.clear();
            m_state.consumers.clear();
            return true;
        }
        std::size_t volts = 1;
        while (volts < words.size() &&
               !(words[volts].ends_with("mv") && wholeNumber(words[volts].substr(0, words[volts].size() - 2))))
            ++volts;
        if (volts >= words.size())
            return false;
        // Three counts, and from Linux 4.19 on the mode.
        const std::size_t afterCounts = wholeNumber(words[volts - 1]) ? volts : volts - 1;
        if (afterCounts >= 4 && words.numbersFrom(afterCounts - 3).size() == 3 && words[volts + 1].ends_with("ma")) {
            std::vector<std::string> name = splitAtSpaces(replaced(line, "\t", " "));
            name.resize(afterCounts - 3);
            m_regulator = join(name, " ");
            keepLatest(m_state.regulators,
                       {m_regulator, words[afterCounts - 3] != "0",
                        *wholeNumber(words[volts].substr(0, words[volts].size() - 2)), m_quote},
                       &BoardState::Regulator::name);
        } else if (!m_regulator.empty() && words[volts + 1].ends_with("mv") && volts <= 3) {
            keepLatest(
                m_state.consumers,
                {words[0], m_regulator, wholeNumber(words[1]) ? std::optional(words[1] != "0") : std::nullopt, m_quote},
                &BoardState::Consumer::name);
        } else {
            return false;
        }
        return true;
    }

    bool readGpio(const std::string& line) {
        if (!trimmed(line).starts_with("gpio-") || !holds(line, "("))
            return false;
        const Words state(line.substr(line.rfind(')') + 1));
        if (state[0] == "out" && (state[1] == "hi" || state[1] == "lo"))
            keepLatest(
                m_state.gpios,
                {lowered(quoteOf(line.substr(0, line.rfind(')')))), (state[1] == "hi") != state.has("active"), m_quote},
                &BoardState::Gpio::name);
        return true;
    }

    bool readPwm(const std::string& line, const Words& words) {
        if (!words[0].starts_with("pwm-") || !holds(line, "):"))
            return false;
        if (words.has("requested"))
            keepLatest(m_state.pwms,
                       {lowered(trimmed(between(line, "(", "):"))),
                        words.has("enabled") && words.numberAfter("duty:") != 0, m_quote},
                       &BoardState::Pwm::user);
        return true;
    }

    bool readDeferred(const std::string& line, const Words& words) {
        const bool listed =
            holds(m_subject, "deferred") && (words.size() == 1 || words[1].ends_with(':') || holds(line, "\t"));
        const bool tabbed =
            std::count(line.begin(), line.end(), '\t') == 1 && line.ends_with('\t') && words.size() == 1;
        const bool waits = words[1].ends_with(':') && (words[2] == "supplier" || words[4] == "supplier");
        if (!(listed || tabbed || waits) || words[0].find_first_of("[#$=/") != std::string::npos ||
            words[0].ends_with(':') || wholeNumber(words[0]))
            return false;
        keepLatest(m_state.deferred, {words[0], m_quote.substr(std::min(words[0].size() + 1, m_quote.size())), m_quote},
                   &BoardState::Deferred::device);
        return true;
    }

    /// As DRM's state file, modetest, kmsprint and xrandr name it.
    void readConnector(const std::string& line, const Words& words) {
        if (words[0].starts_with("crtc=") && !m_connector.empty()) {
            BoardState::Connector& connector = m_state.connectors[std::exchange(m_connector, "")];
            if (words[0] == "crtc=(null)" || !connector.enabled.holds)
                connector.enabled = {words[0] != "crtc=(null)", m_connectorQuote + " " + m_quote};
            return;
        }
        const Words plain(line, "()");
        const bool said = plain.has("connected") || plain.has("disconnected");
        for (const std::string& word :
             said || words[0].starts_with("connector[") ? splitAtSpaces(m_quote) : std::vector<std::string>()) {
            if (!isConnectorName(word) || m_state.connectors.size() > limits::nesting)
                continue;
            if (said)
                m_state.connectors[word].connected = {plain.has("connected"), m_quote};
            m_connector = said ? "" : word;
            m_connectorQuote = m_quote;
        }
    }

    BoardState& m_state;
    std::string m_quote;     ///< Of the present line.
    std::string m_subject;   ///< The file or section that it belongs to.
    std::string m_folder;    ///< Of the last cd.
    std::string m_regulator; ///< The last one listed.
    std::string m_connector, m_connectorQuote;
};

bool isBase64Line(std::string_view line) {
    return !line.empty() && std::all_of(line.begin(), line.end(), [](unsigned char c) {
        return std::isalnum(c) != 0 || c == '+' || c == '/' || c == '=';
    });
}

/// Takes each run of base64 that starts as a tree or as gzip does out of the lines, and returns the last.
std::string takePackedTree(std::vector<std::string>& lines) {
    std::string packed;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (!(lines[i].starts_with("0A3+7") || lines[i].starts_with("H4sI")) || !isBase64Line(trimmed(lines[i])))
            continue;
        packed.clear();
        // The kernel may print between the lines.
        for (; i < lines.size() && (isBase64Line(trimmed(lines[i])) || lines[i].starts_with('[') || lines[i].empty());
             ++i)
            if (!lines[i].starts_with('['))
                packed += std::exchange(lines[i], "");
    }
    return packed;
}

void readBootedTree(const std::string& packed, BoardState& state) {
    std::optional<std::string> bytes = fromBase64(packed);
    if (bytes && !isTreeBlob(*bytes))
        bytes = gunzipped(*bytes, limits::treeBytes);
    try {
        state.tree = std::make_shared<DeviceTree>(parseTreeBlob(bytes.value_or(""), "the booted tree"));
    } catch (const InputError&) {
        state.notes.emplace_back("The booted tree came damaged or cut short, and was not read.");
    }
}

/// What a board said before its last restart, or before the script's last run, no longer holds.
void dropWhatIsOutdated(std::vector<std::string>& lines, BoardState& state) {
    const auto last = std::find_if(lines.rbegin(), lines.rend(), [](const std::string& line) {
        return line.starts_with(scriptOpening) || holds(line, "reboot: Restarting system");
    });
    if (last == lines.rend())
        return;
    BoardState earlier;
    StateReader reader(earlier);
    const auto start = std::next(last).base();
    std::for_each(lines.begin(), start, [&](const std::string& line) { reader.read(line); });
    if (!earlier.empty() ||
        std::any_of(lines.begin(), start, [](const std::string& line) { return holds(line, "mode: "); }))
        state.notes.push_back(
            fmt::format("Not used: what stands before the {}, a device tree aside, since it is older.",
                        start->starts_with(scriptOpening) ? "script's last output" : "restart"));
    lines.erase(lines.begin(), start);
}

void readModes(const std::vector<std::string>& lines, const std::string& file, BoardState& state) {
    FoundTimings found = findTimings(join(lines, "\n"), file);
    state.interlaced = holds(found.failure, "interlaced");
    if (!found.failure.empty() && !state.bridge.has(0x18))
        state.notes.push_back("Not read: " + found.failure);
    for (ImportedTiming& imported : found.timings) {
        const std::size_t at = std::min(imported.line, lines.size());
        BoardState::Mode mode{std::move(imported), at > 0 ? quoteOf(lines[at - 1]) : "", {}};
        for (std::size_t back = 1; back <= std::min<std::size_t>(at, 20) && !mode.videoPort; ++back)
            for (const char* mark : {"Video Port", "]: video_port"})
                if (const std::size_t place = lines[at - back].find(mark); place != std::string::npos)
                    mode.videoPort = parseInt(lines[at - back].substr(place + std::strlen(mark), 1));
        state.modes.push_back(std::move(mode));
    }
}

} // namespace

bool BoardState::empty() const {
    return modes.empty() && clocks.empty() && regulators.empty() && gpios.empty() && pwms.empty() &&
           connectors.empty() && lights.empty() && deferred.empty() && log.empty() && bridge.lines.empty() && !tree;
}

std::shared_ptr<const BoardState> parseBoardState(std::string text, const std::string& file) {
    if (text.size() > limits::boardBytes)
        throw InputError(file, 0,
                         fmt::format("it is larger than the limit of {} MB. Cut the log down to the last boot.",
                                     limits::boardBytes / limits::megabyte));
    const auto state = std::make_shared<BoardState>();
    std::vector<std::string> lines = split(decodeText(replaced(text, "\r\r\n", "\n")), '\n');
    const std::string packed = takePackedTree(lines);
    dropWhatIsOutdated(lines, *state);
    lines = split(plainText(join(lines, "\n")), '\n');
    StateReader reader(*state);
    for (const std::string& line : lines)
        reader.read(line);
    state->bridge = BridgeDump::in(lines);
    state->bridgeQuotes.resize(256);
    for (const auto& [address, line] : state->bridge.lines)
        state->bridgeQuotes.at(address & 0xff) = quoteOf(lines.at(line - 1));
    readModes(lines, file, *state);
    if (!packed.empty())
        readBootedTree(packed, *state);
    if (state->cutShort)
        state->notes.emplace_back("The script's output ends early, so what it had still to show was not seen.");
    state->text = std::move(text);
    return state;
}

std::string boardPiece(std::string_view bytes, const std::string& file) {
    return fmt::format("== {}\n{}\n", commentSafe(file),
                       isTreeBlob(bytes) ? toBase64(gzipped(bytes))
                                         : decodeText(replaced(std::string(bytes), "\r\r\n", "\n")));
}

bool isBoardText(std::string_view bytes) {
    if (bytes.size() > limits::boardBytes || isTreeBlob(bytes))
        return false;
    BoardState state;
    StateReader reader(state);
    for (const std::string& line : split(plainText(bytes), '\n'))
        reader.read(line);
    const bool clocks = std::any_of(state.clocks.begin(), state.clocks.end(), [](const BoardState::Clock& clock) {
        return holds(clock.name, "pll") || holds(clock.name, "osc") || holds(clock.name, "pix") ||
               holds(clock.name, "ldb") || holds(clock.name, "dclk");
    });
    return holds(decodeText(bytes), scriptOpening) || clocks || !state.regulators.empty() || !state.gpios.empty() ||
           !state.pwms.empty() || !state.lights.empty() ||
           std::any_of(state.log.begin(), state.log.end(),
                       [](const LogEvent& event) { return event.kind != LogEvent::Bound; });
}

} // namespace pb
