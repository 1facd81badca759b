#include "core/board/survey.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

/// It hands pixels on, and its port 0 is their way in. Anything else is where they start.
bool passesPixels(TreeNode node) {
    return node.isCompatible({"*dsi*", "*parallel-display", "*-tcon*", "*-drc", "*-deu", "*display-backend",
                              "*pixel-link", "*pxl2dpi"}) ||
           node.baseName() == "bridge" || node.parent().isCompatible({"*pixel-combiner"});
}

struct Chain {
    std::vector<TreeNode> devices;
    std::vector<TreeNode> endpoints;
    bool live = true;
};

/// Of several ways in, the first that is enabled throughout, or else the first.
Chain chainInto(TreeNode device, int inputPorts, std::vector<TreeNode>& seen) {
    std::optional<Chain> best;
    seen.push_back(device);
    for (const TreeNode port : portsOf(device)) {
        for (const TreeNode endpoint : port.number("reg").value_or(0) < static_cast<unsigned>(inputPorts)
                                           ? endpointsOf(port)
                                           : std::vector<TreeNode>()) {
            const TreeNode remote = remoteOf(endpoint);
            const TreeNode feeder = ownerOf(remote);
            if (!feeder || remoteOf(remote) != endpoint || seen.size() > limits::nesting ||
                std::count(seen.begin(), seen.end(), feeder) > 0)
                continue;
            Chain chain = chainInto(feeder, passesPixels(feeder) && remote.parent().number("reg") > 0U ? 1 : 0, seen);
            chain.endpoints.insert(chain.endpoints.end(), {remote, endpoint});
            chain.live = chain.live && remote.live() && endpoint.enabled();
            if (!best || (chain.live && !best->live))
                best = std::move(chain);
        }
    }
    Chain chain = best.value_or(Chain());
    chain.devices.push_back(device);
    return chain;
}

void addDisabled(TreeNode node, std::vector<TreeNode>& seen, std::vector<TreeNode>& disabled, int depth = 0) {
    if (!node || depth > limits::nesting || std::count(seen.begin(), seen.end(), node) > 0)
        return;
    seen.push_back(node);
    if (!node.parent().live())
        addDisabled(node.parent(), seen, disabled, depth + 1);
    if (!node.enabled())
        disabled.push_back(node);
    for (const TreeNode provider : providersOf(node))
        if (!provider.live())
            addDisabled(provider, seen, disabled, depth + 1);
}

bool isNamedForPanel(TreeNode regulator) {
    const std::string name = lowered(
        fmt::format("_{}_{}_{}_", regulator.name(), regulator.text("regulator-name"), join(regulator.labels(), "_")));
    const auto holds = [text = replaced(replaced(name, "-", "_"), " ", "_")](std::initializer_list<const char*> words) {
        return std::any_of(words.begin(), words.end(),
                           [&](const char* word) { return text.find(word) != std::string::npos; });
    };
    return !holds({"regulator_unknown"}) && holds({"lcd", "lvds", "panel", "pnl", "disp", "tft"}) &&
           !holds({"_bl_", "_bl0", "_bl1", "bklt", "backl", "_led", "touch", "reset", "1v8", "18_", "10_", "1v0"});
}

/// Boards without a fixed display describe its connector's supply and enable in a node with no compatible and no
/// wiring.
TreeNode placeholderIn(const DeviceTree& tree) {
    std::vector<TreeNode> nodes = tree.root().children();
    std::erase_if(nodes, [](TreeNode node) {
        const std::string& name = node.name();
        return node.has("compatible") || !(node.has("power-supply") || node.has("enable-gpios")) ||
               (name.find("panel") == std::string::npos && name.find("display") == std::string::npos) ||
               remoteOf(endpointOf(node, 0));
    });
    return nodes.size() == 1 ? nodes.front() : TreeNode();
}

/// One that is enabled goes before those that are not.
TreeNode onlyOne(std::vector<TreeNode> candidates, std::string_view key, std::string_view what) {
    if (std::any_of(candidates.begin(), candidates.end(), [](TreeNode node) { return node.live(); }))
        std::erase_if(candidates, [](TreeNode node) { return !node.live(); });
    if (candidates.size() > 1)
        askWhich(key, what, candidates);
    return candidates.empty() ? TreeNode() : candidates.front();
}

TreeNode chosenAmong(const std::vector<TreeNode>& all, const DeviceTree& tree, std::string_view key,
                     const std::string& text, std::string_view what) {
    if (sameIgnoringCase(text, "none"))
        return {};
    const TreeNode node = nodeForSetting(tree, key, text);
    if (std::count(all.begin(), all.end(), node) == 0)
        throw InputError(fmt::format("{}: {} is no {}.", key, inQuotes(text), what));
    return node;
}

} // namespace

std::string Survey::pathText() const {
    std::vector<std::string> names(path.size());
    std::transform(path.begin(), path.end(), names.begin(), settingText);
    return join(names, " → ");
}

std::vector<TreeNode> Survey::disabled(int linksInUse) const {
    std::vector<TreeNode> wanted = path;
    wanted.insert(wanted.end(), links.begin(), links.end());
    wanted.insert(wanted.end(),
                  {transmitter.device, linksInUse > 1 ? transmitter.second.node : TreeNode(), backlight, supply});
    if (!transmitter.shape().enables.empty())
        for (const TreeNode node : transmitter.device.tree().nodes())
            if (node.isCompatible(transmitter.shape().enables))
                wanted.push_back(node);
    std::vector<TreeNode> seen;
    std::vector<TreeNode> found;
    for (const TreeNode node : wanted)
        addDisabled(node, seen, found);
    return found;
}

Survey surveyOf(const Transmitter& transmitter) {
    std::vector<TreeNode> seen;
    Chain chain = chainInto(transmitter.first.node, transmitter.first.port, seen);
    const TreeNode panel = transmitter.panel();
    return {transmitter, std::move(chain.devices),  std::move(chain.endpoints),
            panel,       panel.target("backlight"), panel.target("power-supply")};
}

Survey surveyFor(const Transmitter& transmitter, const BoardTree& choices) {
    const DeviceTree& tree = transmitter.device.tree();
    Survey survey = surveyOf(transmitter);
    if (!survey.panel)
        survey.placeholder = placeholderIn(tree);
    if (!choices.backlight.empty()) {
        survey.backlight = chosenAmong(backlightsOf(tree), tree, treeBacklightKey, choices.backlight, "backlight");
    } else if (!survey.backlight) {
        std::vector<TreeNode> free = backlightsOf(tree);
        std::erase_if(free, [](TreeNode node) {
            return !usersOf(node).empty() || node.name().find("keyp") != std::string::npos ||
                   node.name().find("keyb") != std::string::npos;
        });
        survey.backlight = onlyOne(free, treeBacklightKey, "backlights");
    }
    if (!choices.supply.empty()) {
        survey.supply = chosenAmong(regulatorsOf(tree), tree, treeSupplyKey, choices.supply, "regulator");
    } else if (!survey.supply) {
        std::vector<TreeNode> named = regulatorsOf(tree);
        std::erase_if(named, [&](TreeNode node) {
            return !isNamedForPanel(node) || !node.live() || node == survey.backlight.target("power-supply") ||
                   !usersOf(node).empty();
        });
        survey.supply = onlyOne(named, treeSupplyKey, "regulators");
        if (!survey.supply)
            survey.supply = survey.placeholder.target("power-supply");
        survey.supplyByName = static_cast<bool>(survey.supply);
    }
    return survey;
}

std::vector<TreeNode> backlightsOf(const DeviceTree& tree) {
    std::vector<TreeNode> all = tree.nodes();
    std::erase_if(all, [](TreeNode node) {
        return !node.isCompatible({"*-backlight", "*-bl", "*-wled", "ti,lp855*"}) &&
               !(node.baseName() == "backlight" && node.has("compatible"));
    });
    return all;
}

std::vector<TreeNode> regulatorsOf(const DeviceTree& tree) {
    std::vector<TreeNode> all = tree.nodes();
    std::erase_if(all, [](TreeNode node) {
        return !node.isCompatible({"regulator-*"}) && !node.has("regulator-name") &&
               !node.has("regulator-min-microvolt");
    });
    return all;
}

std::vector<TreeNode> usersOf(TreeNode node) {
    std::vector<TreeNode> users;
    for (const TreeNode each : node.tree().nodes())
        for (const TreeProperty& property : each.properties())
            if ((property.name.ends_with("-supply") || property.name == "backlight") &&
                each.target(property.name) == node && each.live())
                users.push_back(each);
    return users;
}

} // namespace pb
