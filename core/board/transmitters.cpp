#include "core/board/transmitters.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

/// By their numbers, from 0.
std::vector<TreeNode> channelsOf(TreeNode device, const std::string& name) {
    std::vector<TreeNode> channels;
    for (const TreeNode child : device.children()) {
        if (child.baseName() == name)
            channels.push_back(child);
        for (const TreeNode grandchild : child.children())
            if (grandchild.baseName() == name)
                channels.push_back(grandchild);
    }
    std::stable_sort(channels.begin(), channels.end(),
                     [](TreeNode a, TreeNode b) { return a.number("reg") < b.number("reg"); });
    return channels;
}

/// The most specific compatible decides; between two drivers for one, whether the node has channels.
std::shared_ptr<const Source> sourceOf(TreeNode node, Sources sources) {
    for (const std::string& compatible : node.texts("compatible")) {
        std::shared_ptr<const Source> best;
        for (const auto& source : sources) {
            const TreeShape& shape = source->tree;
            const auto matches = [&](const std::string& pattern) { return matchesPattern(compatible, pattern); };
            if (std::any_of(shape.compatibles.begin(), shape.compatibles.end(), matches) &&
                (shape.channel.empty() ? !best || best->tree.channel.empty()
                                       : !channelsOf(node, shape.channel).empty()))
                best = source;
        }
        if (best)
            return best;
    }
    return nullptr;
}

Outlet secondOutlet(const Transmitter& transmitter, const std::vector<Transmitter>& all) {
    const TreeShape& shape = transmitter.shape();
    const int port = transmitter.first.port;
    if (transmitter.source->links < 2 || shape.secondLink == TreeShape::Internal)
        return {};
    if (shape.secondLink == TreeShape::NextPort)
        return {transmitter.first.node, port + 1};
    TreeNode device =
        shape.secondLink == TreeShape::Channel ? transmitter.device : transmitter.device.target(shape.companion);
    // Of a pair, the first in the tree leads.
    for (const Transmitter& other : all)
        if (!device && other.source == transmitter.source && other.device.index() > transmitter.device.index() &&
            other.device.target(shape.companion) != transmitter.device)
            device = other.device;
    if (shape.channel.empty())
        return {device, port};
    const std::vector<TreeNode> channels = channelsOf(device, shape.channel);
    return {channels.size() > 1 && transmitter.first.node.number("reg") == 0U ? channels[1] : TreeNode(), port};
}

/// Where it, or the output that its second link takes, is wired to something else than a panel.
TreeNode otherLoadOf(const Transmitter& transmitter) {
    for (const Outlet& outlet : {transmitter.single(), transmitter.taken})
        if (outlet.target() && !transmitter.panelAt(outlet))
            return outlet.target();
    return {};
}

/// What is in use comes before what is only wired, and that before what is only enabled.
int rankOf(const Transmitter& transmitter) {
    const bool live = transmitter.first.node.live() || transmitter.taken.node.live();
    const TreeNode panel = transmitter.panel();
    if (otherLoadOf(transmitter))
        return 0;
    if (transmitter.first.node.child("display-timings") || panel)
        return live && (!panel || panel.live()) ? 4 : 3;
    // A chip that the board's designer has added says more than an unused part of the processor.
    return live || transmitter.shape().dsi ? 2 : 1;
}

bool isSecondOf(const Transmitter& each, const Transmitter& leader) {
    return each.first.node != leader.first.node &&
           (leader.second.node.within(each.device)
                ? each.device != leader.device || each.first.node == leader.second.node
                : (each.device == leader.device && leader.first.node.number("reg") == 0U));
}

/// With two links, a pair of outputs is one candidate.
void joinPairs(std::vector<Transmitter>& all, TreeNode wanted) {
    for (Transmitter& leader : all)
        for (const Transmitter& each : all)
            if (leader.source->links > 1 && isSecondOf(each, leader))
                leader.taken = each.first;
    std::erase_if(all, [&, leaders = all](const Transmitter& each) {
        return each.first.node != wanted && std::any_of(leaders.begin(), leaders.end(), [&](const Transmitter& leader) {
                   return leader.taken.node == each.first.node;
               });
    });
}

} // namespace

TreeNode Outlet::target() const {
    return ownerOf(remoteOf(endpointOf(node, port)));
}

Outlet Transmitter::single() const {
    return shape().eitherPort && !first.target() && second.target() ? second : first;
}

TreeNode Transmitter::panel() const {
    return panelAt(single()) ? panelAt(single()) : panelAt(taken);
}

TreeNode Transmitter::panelAt(const Outlet& outlet) const {
    const TreeNode target = outlet.target();
    for (const TreeNode port : portsOf(target))
        for (const TreeNode endpoint : endpointsOf(port))
            if (const TreeNode other = ownerOf(remoteOf(endpoint));
                other && other != outlet.node && other != first.node && other != second.node &&
                !port.has("dual-lvds-odd-pixels") && !port.has("dual-lvds-even-pixels"))
                return {};
    return target.isCompatible({"*-connector", "*dsi*", "*hdmi*", "lvds-decoder"}) ? TreeNode() : target;
}

std::string Transmitter::title() const {
    return fmt::format("{} ({})", settingText(first.node), source->name);
}

std::vector<Transmitter> transmittersOf(const DeviceTree& tree, Sources sources) {
    std::vector<Transmitter> all;
    for (const TreeNode node : tree.nodes()) {
        const auto source = sourceOf(node, sources);
        if (!source)
            continue;
        for (const TreeNode output :
             source->tree.channel.empty() ? std::vector{node} : channelsOf(node, source->tree.channel))
            all.push_back({source, node, {output, source->firstPort}, {}});
        if (all.size() > limits::nesting)
            throw InputError(tree.file, 0, fmt::format("it has more than {} transmitters.", limits::nesting));
    }
    for (Transmitter& each : all)
        each.second = secondOutlet(each, all);
    return all;
}

Transmitter chooseTransmitter(const DeviceTree& tree, Sources sources, const std::string& wanted, int links) {
    std::vector<Transmitter> all = transmittersOf(tree, sources);
    std::vector<std::string> names;
    for (const auto& source : sources)
        if (!source->tree.compatibles.empty())
            names.push_back(source->name);
    if (all.empty())
        throw InputError(tree.file, 0,
                         fmt::format("it has no LVDS transmitter, or other output, that is known here: no node is "
                                     "compatible with {}. A bridge must be in the "
                                     "tree first; for another transmitter, add a source profile.",
                                     sources.size() == 1 ? "the source " + sources[0]->name : join(names)));
    const TreeNode node = wanted.empty() ? TreeNode() : nodeForSetting(tree, treeTransmitterKey, wanted);
    if (links > 1)
        joinPairs(all, node);
    if (node) {
        names.clear();
        for (const Transmitter& each : all)
            names.push_back(each.title());
        std::erase_if(all, [&](const Transmitter& each) { return each.first.node != node && each.device != node; });
        if (all.empty())
            throw InputError(fmt::format("{}: {} is no transmitter. The tree has {}.", treeTransmitterKey,
                                         inQuotes(wanted), listed(names)));
    }
    int best = 0;
    for (const Transmitter& each : all)
        best = std::max(best, rankOf(each));
    std::erase_if(all, [&](const Transmitter& each) { return rankOf(each) < best; });
    // Of two outputs that stand alike, with no panel or the same, the first is the usual one.
    std::erase_if(all, [&, others = all](const Transmitter& each) {
        return std::any_of(others.begin(), others.end(), [&](const Transmitter& leader) {
            return isSecondOf(each, leader) && each.panel() == leader.panel();
        });
    });
    std::vector<TreeNode> nodes(all.size());
    std::transform(all.begin(), all.end(), nodes.begin(), [](const Transmitter& each) { return each.first.node; });
    if (all.size() != 1)
        askWhich(treeTransmitterKey, "transmitters", nodes);
    if (best == 0 && wanted.empty())
        throw InputError(
            tree.file, 0,
            fmt::format("{} feeds {}, which is no panel. If the module takes its place, say so with {}={}.",
                        all[0].title(), otherLoadOf(all[0]).shown(), treeTransmitterKey, settingText(nodes[0])));
    return all[0];
}

std::string settingText(TreeNode node) {
    if (!node.labels().empty())
        return node.labels().front();
    return node.parent().labels().empty() ? node.path() : settingText(node.parent()) + "/" + node.name();
}

TreeNode nodeForSetting(const DeviceTree& tree, std::string_view key, const std::string& text) {
    if (const TreeNode node = tree.find(text))
        return node;
    std::vector<TreeNode> named = tree.nodes();
    std::erase_if(named, [&](TreeNode node) { return node.name() != text; });
    if (named.size() != 1)
        throw InputError(fmt::format("{}: {} has no label or path {}.", key, tree.file, inQuotes(text)));
    return named.front();
}

void askWhich(std::string_view key, std::string_view what, const std::vector<TreeNode>& candidates) {
    std::vector<std::string> names(candidates.size());
    std::transform(candidates.begin(), candidates.end(), names.begin(), settingText);
    throw InputError(fmt::format("the tree has several {} that could be the module's: {}. Choose one with {}.", what,
                                 listed(names), key));
}

} // namespace pb
