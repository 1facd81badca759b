#include "core/base/text.hpp"
#include "core/capture/measure/measure.hpp"
#include "core/capture/measure/signal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace pb {

namespace {

/// Only so many channels are told apart by shape, to bound the time.
constexpr std::size_t mostShapes = 16;
/// How near to the module's width a pulse must be to be DE, and a level to its supply to be Vcc.
constexpr double widthTolerance = 0.02;
constexpr double supplyTolerance = 0.15;
/// Levels below this many volts rank alike.
constexpr double lowestRankedVolts = 0.01;
/// A steady line this many times higher than the likeliest Vcc may be the true one.
constexpr double clearlyHigher = 1.3;
/// The common mode of a pair lies below this many volts, and logic levels above.
constexpr double highestCommonMode = 1.7;
constexpr double highestEnable = 5.5;

/// Lower-case words between blanks, with digits split off: "LCD_VDD3" is " lcd vdd 3 ".
std::string wordsOfName(const std::string& name) {
    std::string words = " ";
    for (const char c : lowered(name.substr(name.find_last_of('/') + 1))) {
        const bool letter = c >= 'a' && c <= 'z';
        const bool digit = c >= '0' && c <= '9';
        if (words.back() != ' ' && (letter != (words.back() >= 'a') || !(letter || digit)))
            words += ' ';
        if (letter || digit)
            words += c;
    }
    return words + ' ';
}

std::optional<Role> roleByName(const Channel& channel) {
    if (channel.unit == "A")
        return Role::Current;
    const std::string words = wordsOfName(channel.name);
    const std::pair<Role, std::vector<const char*>> abroad[] = {{Role::Backlight, {"背光", "バックライト", "одсветк"}},
                                                                {Role::Data, {"数据", "データ", "анные"}},
                                                                {Role::Vcc, {"电源", "電源", "итани"}}};
    for (const auto& [role, parts] : abroad)
        for (const char* part : parts)
            if (channel.name.find(part) != std::string::npos)
                return role;
    const std::pair<Role, std::vector<const char*>> hints[] = {
        {Role::Current, {"current", " icc ", " idd ", "inrush"}},
        {Role::Backlight, {" bl ", "backl", "bklt", " blen", " blon", " blu ", "led ", " pwm", "lamp"}},
        {Role::De, {" de ", " den ", "data en", "dataen"}},
        {Role::Clock, {"clk", "clock"}},
        {Role::Data, {"lvds", " data", " cm ", " vcm ", " rx", "vbyone", " vbo ", " edp ", " mipi ", " dsi "}},
        {Role::Vcc, {"vcc", "vdd", " vin ", "vlcd", "supply", "power", " pwr", " 12 v ", " 5 v ", " 3 v 3 "}}};
    for (const auto& [role, parts] : hints)
        for (const char* part : parts)
            if (words.find(part) != std::string::npos)
                return role;
    return std::nullopt;
}

bool isBus(const Channel& channel) {
    return channel.unit.empty() && channel.extremes().high > 1;
}

struct Shape {
    Signal signal;
    Activity activity;
};

/// A supply takes several samples to switch, and a logic signal does not.
bool hasRamp(const Shape& shape) {
    const Signal& signal = shape.signal;
    const Burst& burst = shape.activity.bursts.front();
    if (signal.isLogic() || (burst.openStart && burst.openEnd))
        return false;
    const auto ramps = [&](const Instant& edge) {
        const auto between = [&](std::size_t i) {
            return i < signal.size() &&
                   std::abs(signal[i] - (signal.low + signal.top) / 2) < 0.42 * (signal.top - signal.low);
        };
        return between(edge.index) && between(edge.index - 1);
    };
    return (!burst.openStart && ramps(burst.on)) || (!burst.openEnd && ramps(burst.off));
}

class RoleGuesser {
public:
    RoleGuesser(const Capture& capture, const Panel& panel, MeasureOptions& options)
        : m_capture(capture), m_panel(panel), m_options(options) {}

    void byNames() {
        for (const auto& channel : m_capture.channels) {
            const auto role = roleByName(*channel);
            if (role && !isBus(*channel) && isOpen(*role) && !isTaken(*channel))
                m_options[*role].name = channel->name;
        }
    }

    void byShapes(const Job& job) {
        for (const auto& channel : m_capture.channels) {
            const bool twin = wordsOfName(channel->name).find(" peak ") != std::string::npos;
            if (m_shapes.size() == mostShapes || isTaken(*channel) || isBus(*channel) || twin || channel->unit == "A")
                continue;
            const Signal signal(channel, 1);
            m_shapes.push_back({signal, activityOf(signal, {}, 2)});
            if (m_shapes.back().activity.bursts.empty())
                m_shapes.pop_back();
            job.throwIfStopped();
        }
        guessVideo();
        // Among unnamed logic lines beside DE are syncs and data bits, not a power sequence.
        const bool video = !isOpen(Role::De) || !isOpen(Role::Clock);
        std::erase_if(m_shapes, [&](const Shape& shape) { return video && shape.signal.isLogic(); });
        guessVcc();
        if (isOpen(Role::Data) && !isOpen(Role::Vcc) && video)
            m_options[Role::Data].name = m_options[isOpen(Role::Clock) ? Role::De : Role::Clock].name;
        guessDataAndLight();
        if (!m_guessed.empty())
            m_options.notes.push_back(fmt::format("Suggested by their shapes: {}.", join(m_guessed)));
    }

private:
    bool isOpen(Role role) const { return m_options[role].name.empty(); }
    bool isTaken(const Channel& channel) const {
        return std::any_of(m_options.uses.begin(), m_options.uses.end(),
                           [&](const ChannelUse& use) { return use.name == channel.name; });
    }

    void take(Role role, std::vector<Shape>::iterator shape) {
        m_options[role].name = shape->signal.channel->name;
        m_guessed.push_back(
            fmt::format("{} is {}", m_options[role].name, roleTitles.at(static_cast<std::size_t>(role))));
        m_shapes.erase(shape);
    }

    /// DE is the line that stays high for as many clocks as the picture is wide.
    void guessVideo() {
        std::map<std::string, std::pair<double, double>> pulses;
        for (const Shape& shape : m_shapes) {
            if (!shape.activity.toggling || !(isOpen(Role::De) || isOpen(Role::Clock)))
                continue;
            if (const auto edges = shape.signal.toggles(); edges.size() >= 8) {
                const std::size_t periods = std::min<std::size_t>(edges.size() / 2 - 1, 500);
                pulses[shape.signal.channel->name] = {edges[3] - edges[2], (edges[2 * periods] - edges[0]) / periods};
            }
        }
        for (const auto& [de, line] : pulses) {
            for (const auto& [clock, tick] : pulses) {
                const double width = line.first / tick.second / m_panel.width;
                if (std::abs(width - 1) > widthTolerance && std::abs(width * m_panel.link.links - 1) > widthTolerance)
                    continue;
                for (const auto& pick : {std::pair{Role::De, de}, {Role::Clock, clock}})
                    if (isOpen(pick.first))
                        take(pick.first, std::find_if(m_shapes.begin(), m_shapes.end(), [&](const Shape& s) {
                                 return s.signal.channel->name == pick.second;
                             }));
                return;
            }
        }
    }

    /// The highest steady level; of about equal ones, the one that is on for longest.
    void guessVcc() {
        if (!isOpen(Role::Vcc) || m_shapes.empty())
            return;
        const Limit* supply = m_panel.limit(rules::supplyVoltage);
        const auto nominal = [&](const Shape& s) {
            return !s.activity.toggling && supply && supply->typ &&
                   std::abs(s.signal.top / supply->typ->toDouble() - 1) < supplyTolerance;
        };
        const auto rank = [&](const Shape& s) {
            const bool high = s.signal.isLogic() || std::max(s.signal.top, -s.signal.low) > highestCommonMode;
            return std::tuple(!s.activity.toggling, high, hasRamp(s), nominal(s),
                              std::lround(std::log(std::max(s.signal.top, lowestRankedVolts)) * 4),
                              s.activity.activeTime());
        };
        auto best = std::max_element(m_shapes.begin(), m_shapes.end(),
                                     [&](const Shape& a, const Shape& b) { return rank(a) < rank(b); });
        if (best->activity.toggling)
            return;
        const auto surrounds = [&](const Shape& s) { return s.activity.activeTime() > best->activity.activeTime(); };
        if (!best->signal.isLogic() && !hasRamp(*best) && !nominal(*best) && best->signal.top < highestEnable &&
            best->signal.low > -highestCommonMode && std::any_of(m_shapes.begin(), m_shapes.end(), surrounds) &&
            isOpen(Role::Backlight) && m_shapes.size() + (isOpen(Role::Data) ? 0 : 1) < 3) {
            m_options.doubts.push_back(
                fmt::format("No channel was taken as Vcc: {} switches like an enable. Confirm the channels.",
                            best->signal.channel->name));
            return;
        }
        if (const auto rival = std::find_if(m_shapes.begin(), m_shapes.end(), nominal);
            rival != m_shapes.end() && !nominal(*best))
            m_options.doubts.push_back(fmt::format("{} was taken as Vcc, although {} has the module's voltage, because "
                                                   "it ramps like a supply. Confirm the channels.",
                                                   best->signal.channel->name, rival->signal.channel->name));
        // The module's own voltage may be that of an enable line, on a board that supplies too much.
        const auto higher = std::find_if(m_shapes.begin(), m_shapes.end(), [&](const Shape& s) {
            return !s.activity.toggling && !s.signal.isFlat() && (hasRamp(s) || !hasRamp(*best)) &&
                   s.signal.top > clearlyHigher * best->signal.top &&
                   s.activity.activeTime() > best->activity.activeTime();
        });
        if (higher != m_shapes.end()) {
            m_options.doubts.push_back(fmt::format("{} was taken as Vcc, although {} has the module's voltage, because "
                                                   "it is higher and on for longer. Confirm the channels.",
                                                   higher->signal.channel->name, best->signal.channel->name));
            best = higher;
        }
        if (best->signal.isLogic() && m_shapes.size() > 1)
            m_options.doubts.push_back(
                fmt::format("{} was taken as Vcc only because it is on for longest. Confirm the channels.",
                            best->signal.channel->name));
        take(Role::Vcc, best);
    }

    /// A common-mode level or a fast clock is data. Going by order alone would hide a backlight that comes first.
    void guessDataAndLight() {
        const auto likeData = [](const Shape& s) { return !s.signal.isLogic() && s.signal.top < highestCommonMode; };
        std::stable_sort(m_shapes.begin(), m_shapes.end(), [&](const Shape& a, const Shape& b) {
            return std::pair(likeData(a), a.activity.activeTime()) > std::pair(likeData(b), b.activity.activeTime());
        });
        if (isOpen(Role::Data) && !m_shapes.empty() &&
            (likeData(m_shapes[0]) || m_shapes.size() > 1 || !isOpen(Role::Backlight))) {
            if (isOpen(Role::Backlight) && m_shapes.size() > 1 && likeData(m_shapes[0]) == likeData(m_shapes.back()))
                m_options.doubts.push_back(
                    fmt::format("{} was taken as data only because it is on for longer than {}. Confirm the channels.",
                                m_shapes[0].signal.channel->name, m_shapes.back().signal.channel->name));
            take(Role::Data, m_shapes.begin());
        }
        if (isOpen(Role::Backlight) && !m_shapes.empty())
            take(Role::Backlight, m_shapes.end() - 1);
    }

    const Capture& m_capture;
    const Panel& m_panel;
    MeasureOptions& m_options;
    std::vector<Shape> m_shapes;
    std::vector<std::string> m_guessed;
};

} // namespace

MeasureOptions suggestRoles(const Capture& capture, const Panel& panel, MeasureOptions given, const Job& job) {
    for (ChannelUse& use : given.uses)
        if (!use.name.empty() && !sameIgnoringCase(use.name, "none"))
            use.name = capture.find(use.name)->name;
    RoleGuesser guesser(capture, panel, given);
    guesser.byNames();
    guesser.byShapes(job);
    for (ChannelUse& use : given.uses)
        if (sameIgnoringCase(use.name, "none"))
            use.name.clear();
    return given;
}

} // namespace pb
