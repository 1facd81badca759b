#include "core/live/chain.hpp"

#include "core/base/text.hpp"
#include "core/model/judge.hpp"
#include "core/model/link_type.hpp"
#include "core/paste/plain_text.hpp"
#include "core/rules/finding.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

std::string frequencyText(Rational hertz) {
    return formatRounded(hertz, Dimension::Frequency, hertz < 1'000'000'000 ? 3 : 6);
}

class ChainWalk {
public:
    ChainWalk(const Project& project, const BoardState& state, const BoardOutput& output)
        : m_project(project), m_panel(*project.panel), m_state(state), m_output(output) {
        for (const auto& entry : state.connectors) {
            const bool named = output.mode && output.mode->imported.connector == entry.first;
            if (!isExternalConnector(entry.first) && !entry.first.starts_with("Writeback") &&
                (!m_connector || named || (!output.live() && m_connector->second.connected.holds == false)))
                m_connector = &entry;
        }
    }

    ChainStep driver() const {
        const Rule& rule = rules::boardDriver;
        // The one that says what it waits for is nearest to the cause.
        const BoardState::Deferred* waiting = nullptr;
        for (const BoardState::Deferred& each : m_state.deferred)
            if ((isDisplayName(each.device) || mayBeTheBridge(each.device)) &&
                (!waiting || (waiting->reason.empty() && !each.reason.empty())))
                waiting = &each;
        if (waiting)
            return {rule, Status::Fail,
                    fmt::format("The driver of {} has not started: it waits for another device.", waiting->device),
                    waiting->quote,
                    "Enable what it waits for in the tree, and build that driver into the kernel. 'check --tree' "
                    "audits the path."};
        const LogEvent* bound = last({LogEvent::Bound, LogEvent::FrameBuffer});
        if (m_output.live() || m_connector) {
            for (const LogEvent& event : m_state.log)
                if (event.kind == LogEvent::NotProbed && !isWait(event) && !holds(event.quote, "backlight") &&
                    (!bound || &event > bound))
                    return {rule, Status::Warn,
                            "A display is up, but a driver has given up, and nothing shows that it started later.",
                            event.quote, std::string(event.remedy)};
            return {rule, Status::Pass, "The display driver is up.",
                    m_output.live() ? m_output.mode->quote : connectorQuote()};
        }
        // A fault that is no mere wait stays the cause of the waits after it.
        const LogEvent* failed = nullptr;
        for (const LogEvent& event : m_state.log)
            if (event.kind == LogEvent::NotProbed && (!failed || isWait(*failed)) &&
                (!bound || &event > bound || !isWait(event)))
                failed = &event;
        if (failed)
            return {rule, Status::Fail, "A driver of the display has not started.", failed->quote,
                    std::string(failed->remedy)};
        if (bound)
            return {rule, Status::Pass, "The display driver is up.", bound->quote};
        if (m_state.listsAllConnectors && m_state.connectors.empty())
            return {rule,
                    Status::Fail,
                    "The board has no display driver: /sys/class/drm lists no connector.",
                    {},
                    "Enable the display controller in the tree, and its driver in the kernel."};
        return unseenStep(rule, "Nothing shows whether the drivers have started.", BoardPart::Log);
    }

    ChainStep connector() const {
        const Rule& rule = rules::boardConnector;
        if (m_connector && m_connector->second.connected.holds == false)
            return {rule, Status::Fail, fmt::format("{} is disconnected.", m_connector->first), connectorQuote(),
                    "A panel counts as connected once its node is wired to the transmitter. Check that, and any video= "
                    "option that ends in d."};
        const std::string name = m_connector       ? m_connector->first
                                 : m_output.live() ? m_output.mode->imported.connector
                                                   : "";
        if (isOfAnotherLink(name))
            return {rule, Status::Fail,
                    fmt::format("The board's panel is on {}, but the module has {}.", name, m_panel.link.summary()),
                    m_connector ? connectorQuote() : m_output.mode->quote,
                    "Do not connect the module to that output. If only the driver misnames it, waive this."};
        if (m_connector)
            return {rule, Status::Pass, fmt::format("The panel is on {}.", m_connector->first), connectorQuote()};
        if (m_output.live() && !m_output.mode->imported.connector.empty())
            return {rule, Status::Pass, fmt::format("The panel is on {}.", m_output.mode->imported.connector),
                    m_output.mode->quote};
        if (m_state.listsAllConnectors && !m_state.connectors.empty())
            return {rule, Status::Fail, "The board has connectors for monitors only, and none for a panel.",
                    m_state.connectors.begin()->second.connected.quote,
                    "Enable the transmitter and the panel in the tree; the dts export does that."};
        if (const LogEvent* event = last({LogEvent::NoMode, LogEvent::FrameBuffer});
            event && event->kind == LogEvent::NoMode && !m_output.live())
            return {rule, Status::Fail, "The driver found no connector with a mode.", event->quote,
                    std::string(event->remedy)};
        return unseenStep(rule, "No connector of a panel was seen.", BoardPart::Connectors);
    }

    ChainStep mode() const {
        const Rule& rule = rules::boardMode;
        const char* switchOn =
            "Nothing has set a mode, or the screen is blanked. Try: echo 0 > /sys/class/graphics/fb0/blank";
        if (m_connector && m_connector->second.enabled.holds == false)
            return {rule, Status::Fail, fmt::format("{} is switched off.", m_connector->first),
                    m_connector->second.enabled.quote, switchOn};
        if (m_state.interlaced && !m_output.live())
            return {rule,
                    Status::Fail,
                    "The mode is interlaced or double-scanned, which cannot drive a panel.",
                    {},
                    "Remove that flag from the tree or the driver."};
        if (!m_output.mode)
            return unseenStep(rule, "No mode of the panel was seen.", BoardPart::Mode);
        const ImportedTiming& imported = m_output.mode->imported;
        const Timing& t = imported.timing;
        const std::string text = fmt::format("{}×{} in {} × {}", t.h.active, t.v.active, t.h.total(), t.v.total());
        const std::string& quote = m_output.mode->quote;
        if (imported.standing == ImportedTiming::Disabled)
            return {rule, Status::Fail, fmt::format("The mode is {}, but its controller is not active.", text), quote,
                    switchOn};
        const char* mend = "Give the tree or the driver the plan's timing; the exports have it.";
        if (t.h.active != m_panel.width || t.v.active != m_panel.height)
            return {rule, m_output.live() ? Status::Fail : Status::Warn,
                    fmt::format("The mode is {}; the module has {}×{} pixels.", text, m_panel.width, m_panel.height),
                    quote, mend};
        std::vector<std::pair<RuleRef, int>> counts{{rules::timingHtotal, t.h.total()},
                                                    {rules::timingVtotal, t.v.total()}};
        for (const Porch& porch : porches)
            counts.emplace_back(porch.rule, porch.of(t));
        for (const auto& [each, total] : counts)
            if (const Finding finding = judge(m_project, each, total); finding.broken())
                return {rule, finding.status,
                        fmt::format("The mode is {}, and its {} is outside the module's limit.", text,
                                    midSentence(finding.title())),
                        quote, mend};
        if (!m_output.live())
            return unseenStep(rule,
                              fmt::format("The board has the mode {}, but nothing shows that it is in use.", text),
                              BoardPart::Mode);
        const Timing& plan = m_project.setup.timing;
        return {rule, Status::Pass,
                fmt::format(
                    "The mode is {}{}.", text,
                    t.h.total() == plan.h.total() && t.v.total() == plan.v.total() ? "" : ", which is not the plan's"),
                quote};
    }

    ChainStep clock() const {
        const Rule& rule = rules::boardClock;
        if (m_output.clockOff)
            return {
                rule, Status::Fail, fmt::format("The pixel clock, {}, is off.", m_output.clockName),
                m_output.clockQuote,
                "It runs only while a mode is set. If one is, the driver uses another clock than the tree gives it."};
        ChainStep step =
            m_output.clock
                ? deliveredClock()
                : unseenStep(rule,
                             m_output.clockDoubt.empty()
                                 ? "The delivered clock was not seen; a mode shows only the one that was asked for."
                                 : m_output.clockDoubt,
                             BoardPart::Clocks);
        if (!m_output.clock && !m_output.clockDoubt.empty())
            step.remedy = "Or measure the clock on the bench, and type it as a reading.";
        if (const LogEvent* event = last({LogEvent::NoFrames, LogEvent::Starved}); event && step.status > Status::Warn)
            return {rule, event->kind == LogEvent::NoFrames && !m_output.clock ? Status::Fail : Status::Warn,
                    event->kind == LogEvent::NoFrames ? "The driver has waited in vain for a frame."
                                                      : "The controller has run dry.",
                    event->quote, std::string(event->remedy)};
        return step;
    }

    ChainStep bridge() const {
        const Rule& rule = rules::boardBridge;
        const BridgeDump& dump = m_state.bridge;
        const auto quote = [&](int address) { return m_state.bridgeQuotes.at(address); };
        const char* mendDsi =
            "Set the DSI host's rate and lanes to suit the pixel clock; the sn65dsi8x export has the registers.";
        if (dump.silent)
            return {rule, Status::Fail, "The bridge does not answer on I²C.", quote(0),
                    "Its driver holds it in reset while the display is off. Otherwise check its supply, its enable "
                    "line and its address."};
        if (dump.has(0x0d) && !dump.bit(0x0d, 0))
            return {
                rule, Status::Fail, "The bridge's PLL is not enabled (register 0x0D).", quote(0x0d),
                "Its driver enables it when a mode is set, and gives up if it does not lock. See the kernel's log."};
        if (dump.bit(0xe5, 0))
            return {rule, Status::Fail, "The bridge's PLL has been unlocked (register 0xE5, bit 0).", quote(0xe5),
                    mendDsi};
        if (m_output.clock && bridgeSuits(dump, *m_output.clock) == false)
            return {
                rule, Status::Fail,
                fmt::format(
                    "The bridge expects a DSI clock from {} to 5 MHz above, which its divider does not turn into {}.",
                    frequencyText(dump.dsiClock()), frequencyText(*m_output.clock)),
                quote(0x12), mendDsi};
        if (const auto [address, flaw] = misfitOfBridge(); address != 0)
            return {rule, Status::Fail, flaw, quote(address), "The sn65dsi8x export has the registers for the plan."};
        if (dump.has(0xe5) && dump.registers.at(0xe5) != 0)
            return {rule, Status::Warn,
                    fmt::format("The bridge is locked, but has seen {}.", errorsIn(dump.registers.at(0xe5))),
                    quote(0xe5),
                    "Register 0xE5 keeps the errors of the start-up. Write 0xff to it and read again; if they return, "
                    "check the DSI lanes and mode."};
        if (dump.bit(0x3c, 4))
            return {rule, Status::Warn, "The bridge shows its own test pattern, and not the picture.", quote(0x3c),
                    "Clear register 0x3C."};
        if (dump.has(0xe5))
            return {rule, Status::Pass, "The bridge is locked, and has seen no error.", quote(0xe5)};
        if (const LogEvent* event = last({LogEvent::BridgeUnlocked}))
            return {rule, Status::Fail, "The bridge's PLL did not lock.", event->quote, std::string(event->remedy)};
        if (const LogEvent* event = last({LogEvent::BridgeErrors}))
            return {rule, Status::Warn, fmt::format("At its start the bridge saw {}.", errorsIn(event->got)),
                    event->quote, std::string(event->remedy)};
        if (!m_output.bridged && (!portsOf(m_output.panel).empty() || m_output.serialClock))
            return {rule, Status::Pass, "No DSI bridge is on the way.", m_output.serialQuote};
        return unseenStep(rule,
                          m_output.bridged ? "The bridge's status was not seen. Only an SN65DSI83's or 84's is read."
                                           : "No bridge was seen. This matters only on a board with a DSI bridge.",
                          BoardPart::Bridge);
    }

private:
    /// Bridges hide behind any name on the way to LVDS, so only the other links can be told by their connector.
    bool isOfAnotherLink(const std::string& connector) const {
        const LinkType& type = m_panel.link.type();
        const std::string name = lowered(connector);
        if (type.facts().carrier == Carrier::Pairs || name.starts_with(lowered(type.inLinux(m_panel.link).connector)))
            return false;
        // A bridge that makes no connector of its own leaves that of its DSI host.
        return name.starts_with("lvds") || name.starts_with("edp") || name.starts_with("dpi") ||
               (name.starts_with("dsi") && !m_output.bridged);
    }

    /// Other chips have its I²C addresses too.
    bool mayBeTheBridge(const std::string& device) const {
        return (device.ends_with("-002c") || device.ends_with("-002d")) &&
               (m_output.bridged || (!m_output.live() && !m_connector));
    }

    /// A register that does not suit the module or the clock, and why; 0 if there is none.
    std::pair<int, std::string> misfitOfBridge() const {
        const BridgeDump& dump = m_state.bridge;
        if (!dump.has(0x18))
            return {};
        // With two links a set-up tool may have written half the width.
        if (const int width = dump.has(0x20) && dump.has(0x21) ? dump.registers.at(0x20) | dump.registers.at(0x21) << 8
                                                               : m_panel.width;
            width != m_panel.width && width * dump.links() != m_panel.width)
            return {0x20,
                    fmt::format("The bridge is set to lines of {} pixels; the module has {}.", width, m_panel.width)};
        const auto clock = m_output.clock ? m_output.clock : m_output.requested();
        if (!clock)
            return {};
        if (const int range = dump.has(0x0a) ? dump.registers.at(0x0a) >> 1 & 7 : -1;
            range >= 0 && ((range < 5 && *clock / dump.links() > 25'000'000 * range + 37'500'000) ||
                           *clock / dump.links() < 25'000'000 * range + 12'500'000))
            return {0x0a, fmt::format("The bridge's LVDS clock range does not hold {}.",
                                      frequencyText(*clock / dump.links()))};
        if (dump.has(0x10) && dump.has(0x12) && dump.dsiClock() > 0 &&
            (dump.dsiClock() + 5'000'000) * 2 * dump.dsiLanes() < *clock * 18)
            return {0x10, fmt::format("{} at {} cannot carry this mode.", counted(dump.dsiLanes(), "DSI lane"),
                                      frequencyText(dump.dsiClock()))};
        return {};
    }

    static bool isWait(const LogEvent& event) {
        return holds(event.quote, "-517") || holds(lowered(event.quote), "defer");
    }

    static std::string errorsIn(std::int64_t status) {
        constexpr std::array names{"an unlocked PLL",  "a reserved error",      "a start-of-transmission error",
                                   "a protocol error", "a corrected ECC error", "an uncorrectable ECC error",
                                   "a CRC error",      "a sync error"};
        std::vector<std::string> seen;
        for (std::size_t bit = 0; bit < names.size(); ++bit)
            if ((status >> bit & 1) != 0)
                seen.emplace_back(names.at(bit));
        return seen.empty() ? "an error" : listed(seen);
    }

    const LogEvent* last(std::initializer_list<LogEvent::Kind> kinds) const {
        const auto found = std::find_if(m_state.log.rbegin(), m_state.log.rend(), [&](const LogEvent& event) {
            return std::count(kinds.begin(), kinds.end(), event.kind) > 0;
        });
        return found == m_state.log.rend() ? nullptr : &*found;
    }

    std::string connectorQuote() const {
        return (m_connector->second.connected.holds ? m_connector->second.connected : m_connector->second.enabled)
            .quote;
    }

    ChainStep deliveredClock() const {
        const Rational clock = *m_output.clock;
        const Rational requested = m_output.requested().value_or(clock);
        const Rational error = clock / requested - 1;
        const bool other = error.abs() > Rational(1, 200);
        const Source* source = m_project.setup.source.get();
        const Rational wanted = m_output.requested().value_or(m_project.setup.timing.clock.si());
        const Finding range = judge(m_project, rules::timingClock, clock);
        const std::string setPll =
            fmt::format("Give the video PLL a multiple of {} with assigned-clock-rates{}.",
                        frequencyText(wanted * (source && source->clock.step > 1 ? source->clock.step
                                                : m_output.serialClock           ? 7
                                                                                 : 1)),
                        range.broken() ? ""
                                       : ", or pick a timing for the delivered clock: solve --clock " +
                                             replaced(frequencyText(clock), " ", ""));
        ChainStep step{rules::boardClock, Status::Pass,
                       fmt::format("The board delivers {}, by {}", frequencyText(clock), m_output.clockName),
                       m_output.clockQuote};
        step.statement += other
                              ? fmt::format(": {} % {} the {} that were asked for.", formatNumber(error.abs() * 100, 1),
                                            error > 0 ? "above" : "below", frequencyText(requested))
                              : ".";
        std::vector<Finding> limits{range};
        if (const auto timing = m_output.delivered())
            limits.push_back(judge(m_project, rules::timingRate, timing->frameRate()));
        for (const Finding& finding : limits)
            if (finding.broken() && std::exchange(step.status, std::min(step.status, finding.status)) == Status::Pass)
                step.statement +=
                    fmt::format(" The {} is then outside the module's limit.", midSentence(finding.title()));
        if (other || step.status != Status::Pass)
            step.remedy = other || !m_output.requested()
                              ? setPll
                              : "The mode itself asks for that. Give the tree or the driver the plan's timing.";
        if (other || !m_output.clockDoubt.empty())
            step.status = std::min(step.status, Status::Warn);
        if (!m_output.clockDoubt.empty())
            step.statement += " " + m_output.clockDoubt;
        if (m_output.serialClock == Rational(0))
            return {
                rules::boardClock, Status::Fail, step.statement + " The serial clock is off.", m_output.serialQuote,
                "The transmitter's driver has not started it. Check that it is enabled in the tree, and read the log."};
        if (const int links = m_panel.link.links; m_output.serialClock && !m_output.serialFits(links))
            return {
                rules::boardClock, Status::Fail,
                fmt::format("{} The serial clock is {}, which is {} times that; {} needs {} times.", step.statement,
                            frequencyText(*m_output.serialClock), formatNumber(*m_output.serialClock / clock),
                            m_panel.link.summary(), formatNumber(Rational(7, links))),
                m_output.serialQuote,
                m_output.links.value_or(links) != links
                    ? "The transmitter is set up for another number of links. The dts export wires it for the module's."
                    : setPll};
        return step;
    }

    const Project& m_project;
    const Panel& m_panel;
    const BoardState& m_state;
    const BoardOutput& m_output;
    const std::pair<const std::string, BoardState::Connector>* m_connector = nullptr; ///< The panel's.
};

} // namespace

std::string_view ChainStep::state() const {
    return status == Status::Pass        ? "holds"
           : status == Status::Fail      ? "broken"
           : status == Status::Unchecked ? "not seen"
           : status == Status::Waived    ? "waived"
                                         : "in doubt";
}

ChainStep unseenStep(const Rule& rule, std::string statement, BoardPart part) {
    return {rule, Status::Unchecked, std::move(statement), {}, fmt::format("To see it, run: {}", commandFor(part))};
}

std::vector<ChainStep> walkChain(const Project& project, const BoardState& state, const BoardOutput& output) {
    const ChainWalk walk(project, state, output);
    return {walk.driver(),
            walk.connector(),
            walk.mode(),
            walk.clock(),
            walk.bridge(),
            supplyStep(project, state, output),
            backlightStep(state, output)};
}

} // namespace pb
