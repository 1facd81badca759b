#include "core/board/fitting.hpp"

#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/board/probing.hpp"
#include "core/board/software_sequence.hpp"
#include "core/board/tree_clocks.hpp"
#include "core/board/wiring.hpp"
#include "core/model/link_type.hpp"
#include "core/model/settings.hpp"
#include "core/tree/graph.hpp"
#include "core/tree/tree_file.hpp"

#include <fmt/format.h>

#include <utility>

namespace pb {

namespace {

/// Stands in for the board, and for the source if there is none or its profile has no shape.
std::pair<std::shared_ptr<const DeviceTree>, std::shared_ptr<const Source>> outlineFor(const Project& project) {
    const auto source = project.setup.source ? std::make_shared<Source>(*project.setup.source)
                                             : std::make_shared<Source>(Source{.name = "the transmitter", .links = 2});
    TreeShape& shape = source->tree;
    if (!project.setup.source && project.panel->link.type().facts().carrier == Carrier::Wires) {
        shape.controller = true;
        source->firstPort = 0;
    }
    if (shape.compatibles.empty())
        shape.compatibles = {"transmitter"};
    if (shape.outline.empty())
        shape.outline =
            fmt::format("{}: transmitter {{ compatible = {}; status = \"disabled\"; }};",
                        project.panel->link.type().inLinux(project.panel->link).label, cString(shape.compatibles[0]));
    const std::string text = fmt::format(
        R"(/dts-v1/; / {{ backlight: backlight {{ compatible = "pwm-backlight"; enable-gpios; status = "disabled"; }}; {}
}};)",
        shape.outline);
    return {std::make_shared<DeviceTree>(parseTree(text, "the outline of " + source->name)), source};
}

class Fitter {
public:
    Fitter(const Project& project, Fitting& fitting)
        : m_project(project), m_module(*project.panel), m_links(m_module.link.links), m_fitting(fitting),
          m_tree(*fitting.after), m_survey(fitting.survey), m_transmitter(m_survey.transmitter),
          m_shape(m_transmitter.shape()), m_linux(m_module.link.type().inLinux(m_module.link)) {}

    void fit() {
        const bool outline = !m_project.setup.board.tree;
        requireEnoughLinks();
        if (outline) {
            // It has a GPIO only while the delays are worked out, since the user adds that.
            m_survey.supply = addPanelRegulator(m_tree, m_project.setup);
            m_tree.set(m_survey.supply, {"gpio"});
            for (const TreeNode node : m_tree.nodes())
                if (!node.enabled() &&
                    (m_links > 1 || !m_transmitter.second.node.within(node) || m_transmitter.first.node.within(node)))
                    m_tree.setText(node, "status", "okay");
        } else if (m_survey.path.size() < 2 && !m_shape.controller) {
            wireInput(m_tree, m_transmitter, m_links, m_project.setup.dsiLanes);
            const Survey wired = surveyOf(m_transmitter);
            m_survey.path = wired.path;
            m_survey.links = wired.links;
            m_fitting.notes.push_back(fmt::format(
                "The tree left the transmitter's input open, so this wires {}{}.", m_survey.pathText(),
                m_shape.dsi ? fmt::format(", with {} ({})", counted(m_project.setup.dsiLanes, "DSI lane"), dsiLanesKey)
                            : ""));
        }
        const TreeNode panel = addPanel();
        if (const TreeNode other = m_transmitter.panelAt(m_transmitter.taken);
            other != m_survey.panel && other.enabled()) {
            m_tree.setText(other, "status", "disabled");
            m_fitting.notes.push_back(
                fmt::format("{} is disabled too, since the second link takes its output.", other.shown()));
        }
        wireOutputs(m_tree, m_transmitter, panel, m_links, m_project.setup.linksSwapped, std::string(m_linux.label));
        const TreeNode old = std::exchange(m_survey.panel, panel);
        retire(old ? old : m_survey.placeholder);
        setUpTransmitter();
        for (const TreeNode node : m_survey.disabled(m_links))
            m_tree.setText(node, "status", "okay");
        const Source& source = *m_transmitter.source;
        for (std::string& note :
             setTreeClocks(m_tree, m_transmitter, m_project.setup.sourcePll.value_or(source.clock.pll)))
            m_fitting.notes.push_back(std::move(note));
        for (std::string& note : completeDsiLink(m_tree, m_survey, m_project.setup))
            m_fitting.notes.push_back(std::move(note));
        writeSequence(m_tree, m_project, m_survey);
        if (outline)
            m_tree.erase(m_survey.supply, "gpio");
        else
            findPinsAndNeeds();
    }

private:
    void requireEnoughLinks() const {
        const Source& source = *m_transmitter.source;
        if (m_links > std::min(source.links, 2))
            throw InputError(fmt::format("{} cannot drive {}.", source.name, m_module.link.summary()));
        const bool leads =
            m_shape.secondLink == TreeShape::Internal
                ? m_transmitter.first.node == m_transmitter.device || m_transmitter.first.node.number("reg") == 0U
                : static_cast<bool>(m_transmitter.second.node);
        if (m_links == 2 && !leads)
            throw InputError(fmt::format(
                "{} has no second link that it could lead. Two links start at the first output; choose that with {}.",
                m_transmitter.title(), treeTransmitterKey));
    }

    /// The binding of panel-simple asks for one. With no voltage and no GPIO it claims nothing, and does nothing.
    TreeNode addUnknownSupply(const std::string& panelName) {
        std::string name = "regulator-unknown-" + panelName;
        while (m_tree.root().child(name) || m_tree.find(replaced(name, "-", "_")))
            name += "-2";
        const TreeNode supply = m_tree.add(m_tree.root(), name);
        m_tree.addLabel(supply, replaced(name, "-", "_"));
        m_tree.setText(supply, "compatible", "regulator-fixed");
        m_tree.setText(supply, "regulator-name", "unknown");
        m_fitting.notes.push_back(
            fmt::format("The binding asks for a power-supply, so {} stands in, with no voltage and no GPIO.", name));
        return supply;
    }

    /// Under a name of its own, since an overlay would merge it with a node of the same name.
    TreeNode addPanel() {
        const TreeNode parent = m_linux.onAuxBus ? m_tree.add(m_transmitter.device, "aux-bus") : m_tree.root();
        std::string name = "panel";
        for (int number = 2; parent.child(name); ++number)
            name = fmt::format("panel-{}", number);
        const TreeNode panel = m_tree.add(parent, name);
        const bool known = hasOwnDriver(m_project);
        const Mapping& mapping = m_project.setup.mapping;
        std::vector<std::string> compatibles{compatibleOf(m_module)};
        if (!known)
            compatibles.emplace_back(m_linux.binding);
        // With both, two drivers would match.
        if (!known && (!m_module.compatible.empty() || m_linux.onAuxBus))
            compatibles.erase(compatibles.begin());
        m_tree.set(panel, TreeProperty::ofTexts("compatible", compatibles));
        if (m_linux.onAuxBus) {
            addHotPlug(panel, known);
        } else if (!known) {
            m_tree.setText(panel, "label", m_module.id);
            m_tree.setNumber(panel, "width-mm", (m_module.activeWidth * 1000).round());
            m_tree.setNumber(panel, "height-mm", (m_module.activeHeight * 1000).round());
            writeTimingNode(m_tree, m_tree.add(panel, "panel-timing"), m_project.setup);
        }
        if (m_linux.namesMapping && (!known || m_shape.mappingOnPanel || mapping != m_module.link.mapping))
            m_tree.setText(panel, "data-mapping", std::string(mapping.name));
        if (!known && m_shape.busFormat)
            m_tree.setNumber(panel, "bus-format", busFormatCode(mapping));
        if (m_survey.supply || known || !m_linux.namesMapping)
            m_tree.setTarget(panel, "power-supply", m_survey.supply ? m_survey.supply : addUnknownSupply(name));
        if (m_survey.backlight)
            m_tree.setTarget(panel, "backlight", m_survey.backlight);
        return panel;
    }

    /// The driver has the delays of a module that it knows by its compatible.
    void addHotPlug(TreeNode panel, bool known) {
        const auto milliseconds = [&](const char* property, std::optional<Rational> time) {
            if (time && !known)
                m_tree.setNumber(panel, property, std::max<std::int64_t>((*time * 1000).ceil(), 0));
        };
        milliseconds("hpd-reliable-delay-ms", m_project.setup.value(hotPlugWaitKey));
        milliseconds("hpd-absent-delay-ms", latestHotPlug(m_module));
        if (choiceOf(m_project, hotPlugKey) != "read")
            m_tree.set(panel, {"no-hpd"});
        else
            m_fitting.notes.emplace_back(
                "The transmitter is taken to read HPD itself. If HPD goes to a GPIO, add hpd-gpios to the panel.");
    }

    void retire(TreeNode old) {
        if (!old)
            return;
        m_fitting.replaced = old;
        if (old.enabled())
            m_tree.setText(old, "status", "disabled");
        m_fitting.notes.push_back(
            fmt::format("The present panel, {}, is disabled, and nothing of it is inherited.", old.shown()));
        if (!old.has("enable-gpios"))
            return;
        if (!m_project.setup.board.keepEnable)
            return m_fitting.gaps.push_back(fmt::format("The present panel has enable-gpios, which the module does not "
                                                        "get. If that line switches its supply or a "
                                                        "level shifter, take it over with {}=keep.",
                                                        treeEnableKey));
        setSpecifiers(m_tree, m_survey.panel, "enable-gpios", specifiersOf(old, "enable-gpios", "#gpio-cells"));
        if (old.has("pinctrl-0")) {
            m_tree.setText(m_survey.panel, "pinctrl-names", "default");
            setSpecifiers(m_tree, m_survey.panel, "pinctrl-0", specifiersOf(old, "pinctrl-0", ""));
        }
        m_fitting.notes.back() =
            fmt::format("The present panel, {}, is disabled; the module takes over its enable-gpios.", old.shown());
    }

    void setListed(TreeNode node, const std::vector<std::string>& properties) {
        for (const std::string& text : properties) {
            const auto equals = text.find('=');
            m_tree.set(node, equals == std::string::npos
                                 ? TreeProperty{text}
                                 : TreeProperty::ofTexts(text.substr(0, equals), {text.substr(equals + 1)}));
        }
    }

    void setUpTransmitter() {
        const TreeNode device = m_transmitter.device;
        const TreeNode output = m_transmitter.first.node;
        for (const std::string& text : m_links == 2 ? m_shape.single : m_shape.dual)
            if (text.find('=') == std::string::npos)
                m_tree.erase(device, text);
        setListed(device, m_links == 2 ? m_shape.dual : m_shape.single);
        if (const TreeNode second = m_transmitter.second.node; m_links == 2 && !m_shape.companion.empty()) {
            const bool ofChannels = m_shape.secondLink == TreeShape::Channel || m_shape.channel.empty();
            m_tree.setTarget(ofChannels ? output : device, m_shape.companion, ofChannels ? second : second.parent());
            setListed(second, m_shape.second);
        }
        if (const TreeNode taken = m_transmitter.taken.node;
            m_shape.secondLink == TreeShape::Internal && taken.enabled())
            m_tree.setText(taken, "status", "disabled");
        if (const Mapping& mapping = m_project.setup.mapping; m_shape.mappingOnOutput) {
            m_tree.setText(output, "fsl,data-mapping",
                           mapping.name.starts_with("jeida") && mapping.depth > 6 ? "jeida" : "spwg");
            m_tree.setNumber(output, "fsl,data-width", 3 * mapping.depth);
        }
    }

    void findPinsAndNeeds() {
        const TreeNode device = m_transmitter.device;
        const TreeNode companion =
            m_links == 2 && m_shape.secondLink == TreeShape::Companion ? device.target(m_shape.companion) : TreeNode();
        for (const TreeNode each : {device, companion}) {
            std::vector<std::string> missing = m_shape.needs;
            std::erase_if(missing, [&](const std::string& name) { return !each || each.has(name); });
            if (!missing.empty())
                m_fitting.gaps.push_back(
                    fmt::format("The binding of {} also asks for {}, which only the board's schematic can tell.",
                                each.shown(), listed(missing)));
        }
        const auto isWanted = [this](TreeNode group) {
            return group &&
                   (group.text("function") == m_shape.pins || replaced(group.name(), "_", "-") == m_shape.pins);
        };
        // A controller's bus can have any width, so a group that the board has chosen stands.
        if (m_shape.pins.empty() || isWanted(device.target("pinctrl-0")) ||
            (m_shape.controller && device.has("pinctrl-0")))
            return;
        for (const TreeNode group : m_tree.nodes()) {
            if (isWanted(group)) {
                m_tree.setText(device, "pinctrl-names", "default");
                return m_tree.setTarget(device, "pinctrl-0", group);
            }
        }
        m_fitting.gaps.push_back(
            fmt::format("The tree has no pin group with the function {}. Add one, and name it in pinctrl-0 of {}.",
                        m_shape.pins, device.shown()));
    }

    const Project& m_project;
    const Panel& m_module;
    int m_links;
    Fitting& m_fitting;
    DeviceTree& m_tree;
    Survey& m_survey;
    const Transmitter& m_transmitter;
    const TreeShape& m_shape;
    LinuxLink m_linux;
};

Transmitter transmitterIn(const DeviceTree& tree, const Project& project) {
    const Setup& setup = project.setup;
    if (!setup.source)
        throw InputError(fmt::format("it is not settled which transmitter of {} drives the module. Choose it with {}.",
                                     tree.file, treeTransmitterKey));
    return chooseTransmitter(tree, {&setup.source, 1}, setup.board.transmitter, project.panel->link.links);
}

} // namespace

Transmitter transmitterOf(const Project& project) {
    return transmitterIn(*project.setup.board.tree, project);
}

Fitting fitModule(const Project& project) {
    const LinuxLink link = project.panel->link.type().inLinux(project.panel->link);
    if (link.binding.empty())
        throw InputError(fmt::format(
            "mainline Linux has no panel binding for {}, so it cannot be put into a board's tree.", link.unbound));
    if (const auto& source = project.setup.source; source && !source->speaks(project.panel->link.type()))
        throw InputError(
            fmt::format("{} has no {} output.{}", source->name, project.panel->link.type().facts().title,
                        project.setup.board.tree ? " Export without the tree, and fill in your board's labels." : ""));
    const BoardTree& board = project.setup.board;
    const auto [before, source] = board.tree ? std::pair(board.tree, project.setup.source) : outlineFor(project);
    const auto after = std::make_shared<DeviceTree>(*before);
    const Transmitter transmitter =
        board.tree ? transmitterIn(*after, project) : chooseTransmitter(*after, {&source, 1}, "", 2);
    Fitting fitting{before, after, surveyFor(transmitter, board.tree ? board : BoardTree())};
    Fitter(project, fitting).fit();
    return fitting;
}

} // namespace pb
