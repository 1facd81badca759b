#include "core/tree/graph.hpp"

namespace pb {

std::vector<TreeNode> portsOf(TreeNode device) {
    std::vector<TreeNode> ports = (device.child("ports") ? device.child("ports") : device).children();
    std::erase_if(ports, [](TreeNode node) { return node.baseName() != "port"; });
    return ports;
}

TreeNode portOf(TreeNode device, int number) {
    for (const TreeNode port : portsOf(device))
        if (port.number("reg").value_or(0) == static_cast<std::uint32_t>(number))
            return port;
    return {};
}

std::vector<TreeNode> endpointsOf(TreeNode port) {
    return port.children();
}

TreeNode endpointOf(TreeNode device, int port) {
    for (const TreeNode endpoint : endpointsOf(portOf(device, port)))
        if (endpoint.number("reg").value_or(0) == 0)
            return endpoint;
    return {};
}

TreeNode ownerOf(TreeNode endpoint) {
    const TreeNode above = endpoint.parent().parent();
    return above.name() == "ports" ? above.parent() : above;
}

std::vector<Specifier> specifiersOf(TreeNode node, std::string_view property, std::string_view count) {
    const TreeCells cells = node.cells(property);
    std::vector<Specifier> list;
    for (auto at = cells.begin(); at != cells.end();) {
        const TreeNode provider = node.tree().byPhandle(*at);
        if (!provider && *at != 0)
            break;
        const auto arguments = std::min<std::ptrdiff_t>(provider.number(count).value_or(0), cells.end() - ++at);
        list.push_back({provider, {at, at + arguments}});
        at += arguments;
    }
    return list;
}

void setSpecifiers(DeviceTree& tree, TreeNode node, const std::string& property, const std::vector<Specifier>& list) {
    TreeCells cells;
    std::vector<std::size_t> references;
    for (const Specifier& each : list) {
        if (each.provider)
            references.push_back(cells.size());
        cells.push_back(each.provider ? tree.phandleOf(each.provider) : 0);
        cells.insert(cells.end(), each.arguments.begin(), each.arguments.end());
    }
    tree.set(node, TreeProperty::ofCells(property, cells, references));
}

std::vector<TreeNode> providersOf(TreeNode device) {
    constexpr std::pair<const char*, const char*> kinds[] = {
        {"clocks", "#clock-cells"}, {"phys", "#phy-cells"},
        {"pwms", "#pwm-cells"},     {"iommus", "#iommu-cells"},
        {"resets", "#reset-cells"}, {"power-domains", "#power-domain-cells"},
        {"gpio", "#gpio-cells"},    {"*gpios", "#gpio-cells"},
        {"*-gpio", "#gpio-cells"},  {"*-supply", ""}};
    std::vector<TreeNode> providers;
    for (const TreeProperty& property : device.properties())
        for (const auto& [pattern, count] : kinds)
            if (matchesPattern(property.name, pattern) && !property.name.ends_with("ngpios") &&
                !property.name.ends_with("nr-gpios"))
                for (const Specifier& each : specifiersOf(device, property.name, count))
                    if (each.provider)
                        providers.push_back(each.provider);
    return providers;
}

} // namespace pb
