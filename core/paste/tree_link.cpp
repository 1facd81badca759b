#include "core/paste/tree_link.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"
#include "core/links/link_types.hpp"
#include "core/paste/plain_text.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace pb {

namespace {

/// The node and those around it, then the same for what its ports are wired to.
std::vector<TreeNode> surroundings(TreeNode node) {
    std::vector<TreeNode> all;
    for (TreeNode at = node; at; at = at.parent())
        all.push_back(at);
    for (const TreeNode own : std::vector(all))
        for (const TreeNode port : own.parent() ? portsOf(own) : std::vector<TreeNode>())
            for (const TreeNode endpoint :
                 own.baseName() == "lvds-channel" ? std::vector<TreeNode>() : endpointsOf(port))
                for (TreeNode at = ownerOf(remoteOf(endpoint)); at; at = at.parent())
                    all.push_back(at);
    return all;
}

bool hasTwoLinks(TreeNode node) {
    return node.has("fsl,dual-channel") || node.has("split-mode") || node.has("dual-channel") ||
           node.has("rockchip,dual-channel") || node.text("rockchip,output") == "duallvds";
}

std::string mappingIn(TreeNode node) {
    if (!vendorMappingOf(node).empty() || node.has("data-mapping"))
        return node.has("data-mapping") ? lowered(node.text("data-mapping")) : vendorMappingOf(node);
    const TreeProperty* format = node.find("bus-format");
    for (const Mapping& each : allMappings())
        if (format && !each.busFormat.empty() && each.type().facts().carrier != Carrier::Packets &&
            holds(format->unresolved, std::string(each.busFormat) + "'"))
            return std::string(each.name);
    for (const auto& [code, name] : {std::pair{0x1010U, "jeida-18"}, {0x1011U, "vesa-24"}, {0x1012U, "jeida-24"}})
        if (node.number("bus-format") == code)
            return name;
    return {};
}

/// Swapped if the even pixels come from the earlier output; without the other end, if their port comes first.
std::optional<bool> linkOrderOf(TreeNode device) {
    std::array<TreeNode, 2> ports;
    for (const TreeNode port : portsOf(device))
        if (port.has("dual-lvds-odd-pixels") || port.has("dual-lvds-even-pixels"))
            ports.at(port.has("dual-lvds-odd-pixels") ? 0 : 1) = port;
    if (!ports[0] || !ports[1])
        return std::nullopt;
    const auto placeOf = [](TreeNode port) {
        const TreeNode remote = remoteOf(port.children().empty() ? TreeNode() : port.children().front());
        return std::pair(remote ? ownerOf(remote).index() : 0,
                         remote.parent().baseName() == "port" ? remote.parent().name() : port.name());
    };
    return placeOf(ports[1]) < placeOf(ports[0]);
}

} // namespace

void takeLinkFacts(TreeNode node, ImportedTiming& result) {
    std::vector<TreeNode> around = surroundings(node);
    // In a fragment, the transmitter's node may stand beside the panel's with nothing between them.
    for (const TreeNode loose : node.tree().root().children())
        if (loose.name().starts_with('&') && loose.enabled() && (hasTwoLinks(loose) || linkOrderOf(loose)) &&
            !loose.has("compatible"))
            around.push_back(loose);
    std::string mapping;
    for (const TreeNode each : around) {
        // An LDB's own property overrides the panel's.
        if (const std::string own = mappingIn(each); mapping.empty() || (each.has("fsl,data-mapping") && !own.empty()))
            mapping = own;
        if (!result.linksSwapped)
            result.linksSwapped = linkOrderOf(each);
        if (result.linksSwapped || hasTwoLinks(each))
            result.links = 2;
        result.mirrored = result.mirrored || each.has("data-mirror");
        if (result.activeWidth == 0) {
            result.activeWidth = Rational(each.number("width-mm").value_or(0), 1000);
            result.activeHeight = Rational(each.number("height-mm").value_or(0), 1000);
        }
    }
    const auto isSingle = [](TreeNode each) {
        return each.text("rockchip,output") == "lvds" ||
               each.isCompatible({"*-ldb", "*-lvds*", "ti,sn65dsi8*", "lvds-encoder", "lontium,lt9211",
                                  "toshiba,tc358775"}) > each.isCompatible({"panel-lvds"});
    };
    if (!result.links && std::any_of(around.begin(), around.end(), isSingle))
        result.links = 1;
    result.mapping = mappingNamed(mapping);
    if (!mapping.empty() && !result.mapping)
        throw InputError(
            node.tree().file, node.line(),
            fmt::format("the mapping {} is not known. Use vesa-24, jeida-24 or jeida-18.", inQuotes(mapping)));
}

bool looksLikePanel(TreeNode node) {
    return node.has("compatible") && !node.isCompatible({"*-backlight", "regulator-*"}) &&
           (holds(node.baseName(), "panel") || node.isCompatible({"panel-*", "simple-panel"}) ||
            (node.has("backlight") && !portsOf(node).empty()));
}

} // namespace pb
