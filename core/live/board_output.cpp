#include "core/live/board_output.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/tree_link.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// A pixel clock by the name that its driver gives it.
struct PixelClockName {
    std::string_view pixel;
    std::string_view serial = {};                             ///< 7 times as fast for one link, 3.5 times for two.
    enum Kind { Any, Lvds, Dsi, NotDsi, Divided } kind = Any; ///< Divided: the controller may divide it further.
};

constexpr PixelClockName pixelClockNames[] = {
    // i.MX6 and i.MX53
    {"ldb_di0", "ldb_di0_sel", PixelClockName::Lvds},
    {"ldb_di1", "ldb_di1_sel", PixelClockName::Lvds},
    {"ldb_di0_gate", "ldb_di0_sel", PixelClockName::Lvds},
    {"ldb_di1_gate", "ldb_di1_sel", PixelClockName::Lvds},
    {"ipu1_di0", {}, PixelClockName::Divided},
    {"ipu1_di1", {}, PixelClockName::Divided},
    {"ipu2_di0", {}, PixelClockName::Divided},
    {"ipu2_di1", {}, PixelClockName::Divided},
    {"lcdif_pix"},
    {"lcdif1_pix"},
    {"lcdif2_pix"},
    // i.MX8M and i.MX93
    {"media_disp2_pix", "media_ldb", PixelClockName::Lvds},
    {"media_disp2_pix_root_clk", "media_ldb_root_clk", PixelClockName::Lvds},
    {"media_disp1_pix", {}, PixelClockName::Dsi},
    {"media_disp1_pix_root_clk", {}, PixelClockName::Dsi},
    {"media_disp_pix_root", "media_ldb_root"},
    {"lcdif_pixel"},
    {"disp_pixel"},
    // AM62
    {"clock-divider-oldi", {}, PixelClockName::Lvds},
    // Rockchip
    {"dclk_vop0"},
    {"dclk_vop1"},
    {"dclk_vop2"},
    {"dclk_vop3"},
    {"dclk_vopb"},
    {"dclk_vopl"},
    // Allwinner
    {"tcon-pixel-clock", {}, PixelClockName::NotDsi},
    {"tcon0-pixel-clock", {}, PixelClockName::NotDsi},
    {"tcon-data-clock", {}, PixelClockName::NotDsi},
    {"tcon0-data-clock", {}, PixelClockName::NotDsi},
    // STM32MP
    {"clk_pix_lvds", {}, PixelClockName::Lvds},
    {"ltdc_px"},
    // Raspberry Pi
    {"dpi", {}, PixelClockName::NotDsi},
};

const BoardState::Clock* clockNamed(const BoardState& state, std::string_view name) {
    const auto found = std::find_if(state.clocks.begin(), state.clocks.end(),
                                    [&](const BoardState::Clock& clock) { return clock.name == name; });
    return found == state.clocks.end() ? nullptr : &*found;
}

const BoardState::Mode* modeFor(const Panel& panel, const BoardState& state) {
    const BoardState::Mode* best = nullptr;
    const auto fits = [&](const BoardState::Mode& mode) {
        return mode.imported.timing.h.active == panel.width && mode.imported.timing.v.active == panel.height;
    };
    for (const BoardState::Mode& mode : state.modes) {
        const ImportedTiming& each = mode.imported;
        const bool live = each.standing == ImportedTiming::Live;
        if (isExternalConnector(each.connector) || (!live && each.connector.empty() && !fits(mode)))
            continue;
        // Of two panels that are both on, the one of the module's size is meant.
        if (!best || (live && fits(mode) && !fits(*best) && each.connector != best->imported.connector))
            best = &mode;
    }
    return best;
}

TreeNode panelNodeIn(const DeviceTree& tree, const Panel& module) {
    std::vector<TreeNode> panels = tree.nodes();
    std::erase_if(
        panels, [](TreeNode node) { return !(looksLikePanel(node) || node.child("display-timings")) || !node.live(); });
    if (panels.size() > 1)
        std::erase_if(panels, [&](TreeNode node) {
            return !node.isCompatible({compatibleOf(module)}) &&
                   timingNodeOf(node).number("vactive") != static_cast<unsigned>(module.height);
        });
    return panels.size() == 1 ? panels.front() : TreeNode();
}

class OutputFinder {
public:
    OutputFinder(const Project& project, const BoardState& state) : m_project(project), m_state(state) {}

    BoardOutput find() {
        m_output.mode = modeFor(*m_project.panel, m_state);
        m_output.panel = m_state.tree ? panelNodeIn(*m_state.tree, *m_project.panel) : TreeNode();
        m_output.bridged = isBridged();
        findClockInSummary();
        if (!m_output.clock && !m_output.clockOff)
            findClockInLog();
        if (!m_output.clock && !m_output.clockOff && m_output.live() && m_output.mode->imported.realClock) {
            m_output.clock = m_output.mode->imported.realClock;
            m_output.clockName = "the controller's summary";
            m_output.clockQuote = m_output.mode->quote;
            m_output.clockDoubt = "That is the driver's own figure; the clock tree was not seen.";
        }
        if (m_output.clock && m_output.bridged && bridgeSuits(m_state.bridge, *m_output.clock) != true &&
            m_output.clockDoubt.empty())
            m_output.clockDoubt = "That is the controller's clock. The bridge makes its own from the DSI clock, and "
                                  "its registers do not confirm it.";
        findLink();
        return m_output;
    }

private:
    bool isBridged() const {
        for (const TreeNode port : portsOf(m_output.panel))
            for (const TreeNode endpoint : endpointsOf(port))
                if (const TreeNode feeder = ownerOf(remoteOf(endpoint)))
                    return feeder.isCompatible({"ti,sn65dsi8*", "lontium,lt9211*", "toshiba,tc35877*"});
        return !m_state.bridge.lines.empty() || (m_project.setup.source && m_project.setup.source->tree.dsi) ||
               std::any_of(m_state.log.begin(), m_state.log.end(), [](const LogEvent& event) {
                   return event.kind == LogEvent::BridgeUnlocked || event.kind == LogEvent::BridgeErrors;
               });
    }

    /// Never by which is nearest to the mode's clock, as that would hide the fault.
    void findClockInSummary() {
        using Candidate = std::pair<const PixelClockName*, const BoardState::Clock*>;
        const bool pairs = m_project.panel->link.type().facts().carrier == Carrier::Pairs;
        const bool dsi = m_output.bridged || (m_output.mode && m_output.mode->imported.connector.starts_with("DSI"));
        const std::string port =
            m_output.mode && m_output.mode->videoPort ? fmt::format("dclk_vop{}", *m_output.mode->videoPort) : "";
        std::vector<Candidate> found;
        for (const PixelClockName& name : pixelClockNames)
            if (const BoardState::Clock* clock = clockNamed(m_state, name.pixel);
                clock && !(dsi && (name.kind == PixelClockName::Lvds || name.kind == PixelClockName::NotDsi)) &&
                (pairs || name.kind != PixelClockName::Lvds) && (port.empty() || name.pixel == port))
                if (!isMonitors(*clock))
                    found.emplace_back(&name, &countingFor(*clock));
        const auto prefer = [&](const auto& wanted) {
            const bool any = std::any_of(found.begin(), found.end(), wanted);
            std::erase_if(found, [&](const Candidate& each) { return any && !wanted(each); });
            return any;
        };
        if (found.empty()) {
            m_output.clockDoubt = m_state.clocks.empty() ? "" : "None of the board's clocks is known as a pixel clock.";
            return;
        }
        const bool running = prefer([](const Candidate& each) { return each.second->enabled; });
        prefer([](const Candidate& each) { return each.first->kind == PixelClockName::Lvds; });
        m_output.clockName = found.front().second->name;
        m_output.clockQuote = found.front().second->quote;
        m_output.clockOff = !running || found.front().second->rate == 0;
        if (m_output.clockOff)
            return;
        std::vector<std::string> rivals;
        for (const auto& [name, clock] : found)
            if (rivals.empty() || clock->rate != found.front().second->rate)
                rivals.push_back(
                    fmt::format("{} at {}", clock->name, formatRounded(clock->rate, Dimension::Frequency)));
        if (rivals.size() > 1) {
            m_output.clockDoubt = fmt::format("{} are running, and it cannot be told which is the panel's. Switch the "
                                              "other display off, and read again.",
                                              listed(rivals));
            return;
        }
        const auto& [name, clock] = found.front();
        m_output.clock = clock->rate;
        if (name->kind == PixelClockName::Divided)
            m_output.clockDoubt = "The controller may divide that clock further.";
        else if (name->kind == PixelClockName::Dsi && !dsi && !pairs)
            m_output.clockDoubt = "That clock feeds the DSI output, and nothing shows that the panel is on that.";
        else if (name->kind == PixelClockName::Dsi && !dsi)
            m_output.clockDoubt = "That clock feeds the DSI output; the LVDS output's is off. It is the panel's only "
                                  "if a bridge is on the way.";
        else if (!m_output.live() && name->kind == PixelClockName::Any && hasLiveMonitor())
            m_output.clockDoubt = "A monitor is on, and this may be its clock.";
        if (const BoardState::Clock* root = clockNamed(m_state, name->serial);
            root && pairs && (root->enabled || name->kind == PixelClockName::Lvds)) {
            const BoardState::Clock& serial = countingFor(*root);
            m_output.serialClock = serial.enabled ? serial.rate : 0;
            m_output.serialQuote = serial.quote;
        }
    }

    /// An i.MX8M has a gate after each clock, and the i.MX6QP its divider after the gate.
    const BoardState::Clock& countingFor(const BoardState::Clock& clock) const {
        const BoardState::Clock* gate = clockNamed(m_state, clock.name + "_root_clk");
        const BoardState::Clock* divider = clockNamed(m_state, clock.name + "_podf");
        return gate && !gate->enabled                                    ? *gate
               : divider && clock.enabled && divider->rate != clock.rate ? *divider
                                                                         : clock;
    }

    /// It runs at just the rate of a monitor's mode, which is not the panel's.
    bool isMonitors(const BoardState::Clock& clock) const {
        return clock.name.starts_with("dclk") && m_output.requested() != Rational(clock.rate) && clock.enabled &&
               std::any_of(m_state.modes.begin(), m_state.modes.end(), [&](const BoardState::Mode& mode) {
                   return mode.imported.standing == ImportedTiming::Live &&
                          isExternalConnector(mode.imported.connector) &&
                          mode.imported.timing.clock.count == clock.rate &&
                          !(m_output.mode && m_output.mode->videoPort);
               });
    }

    bool hasLiveMonitor() const {
        return std::any_of(m_state.modes.begin(), m_state.modes.end(), [](const BoardState::Mode& mode) {
            return mode.imported.standing == ImportedTiming::Live && isExternalConnector(mode.imported.connector);
        });
    }

    /// The last complaint of a driver, unless it was about another mode.
    void findClockInLog() {
        const auto requested = m_output.live() ? m_output.requested() : std::nullopt;
        for (const LogEvent& event : m_state.log) {
            const bool serial = event.kind == LogEvent::WrongSerialClock;
            if (!serial && event.kind != LogEvent::WrongClock)
                continue;
            const auto fits = [&](Rational ratio) { return (event.asked / ratio - *requested).abs() < 2000; };
            const Rational ratio = !serial     ? 1
                                   : requested ? Rational(7, fits(7) ? 1 : 2)
                                               : Rational(7, m_project.panel->link.links);
            if (requested && !fits(ratio))
                continue;
            m_output.clock = event.got / ratio;
            m_output.clockName = serial ? "the serial clock in the kernel's log" : "the kernel's log";
            m_output.clockQuote = event.quote;
            m_output.clockDoubt = serial ? "The pixel clock itself was not seen." : "";
        }
    }

    void take(const ImportedTiming& facts, const char* origin) {
        m_output.mapping = facts.mapping ? facts.mapping : m_output.mapping;
        m_output.links = facts.links ? facts.links : m_output.links;
        m_output.linksSwapped = facts.linksSwapped ? facts.linksSwapped : m_output.linksSwapped;
        m_output.deLow = m_output.deLow || facts.deLow;
        m_output.mirrored = m_output.mirrored || facts.mirrored;
        if (facts.mapping || facts.links)
            m_output.linkOrigin += (m_output.linkOrigin.empty() ? "" : " and ") + std::string(origin);
    }

    /// What is nearer to the hardware comes later, and stands.
    void findLink() {
        if (m_output.panel) {
            ImportedTiming facts{.deLow = timingNodeOf(m_output.panel).number("de-active") == 0U};
            try {
                takeLinkFacts(m_output.panel, facts);
            } catch (const InputError&) {
                // The driver does not take an unknown mapping either, which the first step shows.
            }
            if (!facts.mapping && m_project.panel->mappingKnown &&
                m_output.panel.isCompatible({m_project.panel->compatible}))
                facts.mapping = m_project.panel->link.mapping;
            take(facts, "the booted tree");
        }
        if (std::any_of(m_state.log.begin(), m_state.log.end(),
                        [](const LogEvent& event) { return event.kind == LogEvent::VesaFallback; }))
            take({.mapping = mappingNamed("vesa-24")}, "the kernel's log");
        if (m_output.live())
            take(m_output.mode->imported, "the controller's summary");
        if (const BridgeDump& bridge = m_state.bridge; bridge.has(0x18))
            take({.mapping = bridge.mapping(),
                  .links = bridge.links(),
                  .linksSwapped =
                      bridge.links() == 2 && bridge.has(0x1a) ? std::optional(bridge.bit(0x1a, 6)) : std::nullopt,
                  .deLow = bridge.bit(0x18, 7)},
                 "the bridge's registers");
        for (const int links : {1, 2})
            if (m_output.serialFits(links))
                take({.links = links}, "the ratio of the clocks");
    }

    const Project& m_project;
    const BoardState& m_state;
    BoardOutput m_output;
};

} // namespace

std::optional<Rational> BoardOutput::requested() const {
    return mode && mode->imported.timing.clock.count > 0 ? std::optional(mode->imported.timing.clock.si())
                                                         : std::nullopt;
}

std::optional<Timing> BoardOutput::delivered() const {
    return mode && clock
               ? std::optional(Timing{Hertz::nearest(*clock), mode->imported.timing.h, mode->imported.timing.v})
               : std::nullopt;
}

BoardOutput outputOf(const Project& project, const BoardState& state) {
    return OutputFinder(project, state).find();
}

std::optional<bool> bridgeSuits(const BridgeDump& bridge, Rational pixelClock) {
    if (!bridge.has(0x0b) || !bridge.has(0x12) || !bridge.has(0x18) || !bridge.bit(0x0a, 0))
        return std::nullopt;
    const Rational needed = pixelClock * ((bridge.registers.at(0x0b) >> 3) + 1) / bridge.links();
    return needed >= bridge.dsiClock() && needed <= bridge.dsiClock() + 5'000'000;
}

} // namespace pb
