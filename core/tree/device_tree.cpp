#include "core/tree/device_tree.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <limits>

namespace pb {

TreeProperty TreeProperty::ofTexts(std::string name, const std::vector<std::string>& texts) {
    TreeProperty property{std::move(name)};
    for (const std::string& text : texts)
        property.bytes.append(text) += '\0';
    return property;
}

TreeProperty TreeProperty::ofCells(std::string name, const TreeCells& cells, std::vector<std::size_t> references) {
    TreeProperty property{std::move(name), {}, std::move(references), true};
    for (const std::uint32_t cell : cells)
        for (int shift = 24; shift >= 0; shift -= 8)
            property.bytes += static_cast<char>(cell >> shift);
    return property;
}

TreeCells TreeProperty::cells() const {
    TreeCells all(bytes.size() / 4);
    for (std::size_t i = 0; i < all.size() * 4; ++i)
        all[i / 4] = all[i / 4] << 8 | static_cast<unsigned char>(bytes[i]);
    return all;
}

std::vector<std::string> TreeProperty::texts() const {
    return bytes.ends_with('\0') ? split(std::string_view(bytes).substr(0, bytes.size() - 1), '\0')
                                 : std::vector<std::string>();
}

const std::string& TreeNode::name() const {
    static const std::string none;
    return m_tree ? m_tree->m_nodes[m_index].name : none;
}

const std::vector<std::string>& TreeNode::labels() const {
    static const std::vector<std::string> none;
    return m_tree ? m_tree->m_nodes[m_index].labels : none;
}

const std::vector<TreeProperty>& TreeNode::properties() const {
    static const std::vector<TreeProperty> none;
    return m_tree ? m_tree->m_nodes[m_index].properties : none;
}

std::size_t TreeNode::line() const {
    return m_tree ? m_tree->m_nodes[m_index].line : 0;
}

std::string TreeNode::path() const {
    if (!parent())
        return m_tree ? "/" : "";
    return (parent().parent() ? parent().path() : "") + "/" + name();
}

std::string TreeNode::shown() const {
    return labels().empty() ? path() : "&" + labels().front();
}

TreeNode TreeNode::parent() const {
    return m_index == 0 ? TreeNode() : TreeNode(m_tree, m_tree->m_nodes[m_index].parent);
}

std::vector<TreeNode> TreeNode::children() const {
    std::vector<TreeNode> all;
    for (std::size_t i = 0; m_tree && i < m_tree->m_nodes[m_index].children.size(); ++i)
        all.emplace_back(m_tree, m_tree->m_nodes[m_index].children[i]);
    return all;
}

TreeNode TreeNode::child(std::string_view childName) const {
    if (m_tree)
        for (const std::size_t each : m_tree->m_nodes[m_index].children)
            if (m_tree->m_nodes[each].name == childName)
                return {m_tree, each};
    return {};
}

bool TreeNode::within(TreeNode other) const {
    return m_tree && (*this == other || parent().within(other));
}

const TreeProperty* TreeNode::find(std::string_view property) const {
    for (const TreeProperty& each : properties())
        if (each.name == property)
            return &each;
    return nullptr;
}

TreeCells TreeNode::cells(std::string_view property) const {
    return has(property) ? find(property)->cells() : TreeCells();
}

std::optional<std::uint32_t> TreeNode::number(std::string_view property) const {
    const TreeCells all = cells(property);
    return all.empty() ? std::nullopt : std::optional(all.front());
}

std::vector<std::string> TreeNode::texts(std::string_view property) const {
    return has(property) ? find(property)->texts() : std::vector<std::string>();
}

std::string TreeNode::text(std::string_view property) const {
    const std::vector<std::string> all = texts(property);
    return all.empty() ? "" : all.front();
}

TreeNode TreeNode::target(std::string_view property) const {
    const auto phandle = number(property);
    return phandle ? m_tree->byPhandle(*phandle) : TreeNode();
}

bool TreeNode::isCompatible(const std::vector<std::string>& patterns) const {
    for (const std::string& own : texts("compatible"))
        for (const std::string& pattern : patterns)
            if (matchesPattern(own, pattern))
                return true;
    return false;
}

bool TreeNode::enabled() const {
    return m_tree && (!has("status") || text("status") == "okay" || text("status") == "ok");
}

bool TreeNode::live() const {
    return enabled() && (!parent() || parent().live());
}

std::vector<TreeNode> DeviceTree::nodes() const {
    std::vector<TreeNode> all;
    all.reserve(size());
    for (std::vector<std::size_t> open{0}; !open.empty();) {
        const std::size_t next = open.back();
        open.pop_back();
        all.emplace_back(this, next);
        open.insert(open.end(), m_nodes[next].children.rbegin(), m_nodes[next].children.rend());
    }
    return all;
}

TreeNode DeviceTree::find(std::string_view pathOrLabel) const {
    pathOrLabel.remove_prefix(pathOrLabel.starts_with('&') ? 1 : 0);
    if (pathOrLabel.starts_with('{') && pathOrLabel.ends_with('}'))
        pathOrLabel = pathOrLabel.substr(1, pathOrLabel.size() - 2);
    const std::vector<std::string> parts = split(pathOrLabel, '/');
    const auto label = m_labels.find(parts.front());
    TreeNode node = pathOrLabel.starts_with('/') ? root()
                    : label == m_labels.end()    ? TreeNode()
                                                 : TreeNode(this, label->second);
    for (std::size_t i = 1; i < parts.size(); ++i)
        node = parts[i].empty() ? node : node.child(parts[i]);
    return node;
}

TreeNode DeviceTree::byPhandle(std::uint32_t phandle) const {
    const auto found = m_phandles.find(phandle);
    return found == m_phandles.end() ? TreeNode() : TreeNode(this, found->second);
}

TreeNode DeviceTree::add(TreeNode parent, const std::string& name, std::size_t line) {
    if (const TreeNode known = parent.child(name))
        return known;
    int depth = 0;
    for (TreeNode at = parent; at; at = at.parent())
        ++depth;
    if (depth > limits::nesting)
        throw InputError(fmt::format("it nests deeper than {} levels.", limits::nesting));
    if (size() >= limits::importedNodes || m_nodes[parent.index()].children.size() >= limits::treeEntries)
        throw InputError(fmt::format("it has more than {} nodes, or more than {} in one.", limits::importedNodes,
                                     limits::treeEntries));
    m_nodes.push_back({name, parent.index(), line});
    m_nodes[parent.index()].children.push_back(size() - 1);
    return {this, size() - 1};
}

void DeviceTree::remove(TreeNode node) {
    for (const TreeNode child : node.children())
        remove(child);
    for (const std::string& label : node.labels())
        if (find(label) == node)
            m_labels.erase(label);
    if (const auto phandle = node.number("phandle"))
        m_phandles.erase(*phandle);
    std::erase(m_nodes[m_nodes[node.index()].parent].children, node.index());
}

void DeviceTree::addLabel(TreeNode node, const std::string& label) {
    if (find(label) == node)
        return;
    m_labels[label] = node.index();
    m_nodes[node.index()].labels.push_back(label);
}

void DeviceTree::set(TreeNode node, TreeProperty property) {
    if ((property.name == "phandle" || property.name == "linux,phandle") && property.bytes.size() == 4 &&
        property.references.empty())
        m_phandles[property.cells().front()] = node.index();
    std::vector<TreeProperty>& all = m_nodes[node.index()].properties;
    if (const TreeProperty* known = node.find(property.name))
        all[known - all.data()] = std::move(property);
    else if (all.size() < limits::treeEntries)
        all.push_back(std::move(property));
    else
        throw InputError(fmt::format("a node has more than {} properties.", limits::treeEntries));
}

void DeviceTree::setText(TreeNode node, const std::string& name, const std::string& text) {
    set(node, TreeProperty::ofTexts(name, {text}));
}

void DeviceTree::setNumber(TreeNode node, const std::string& name, std::int64_t value) {
    if (value < 0 || value > std::numeric_limits<std::uint32_t>::max())
        throw InputError(fmt::format("{} would be {}, which does not fit a 32-bit device tree cell.", name, value));
    set(node, TreeProperty::ofCells(name, {static_cast<std::uint32_t>(value)}));
}

void DeviceTree::setTarget(TreeNode node, const std::string& name, TreeNode target) {
    set(node, TreeProperty::ofCells(name, {phandleOf(target)}, {0}));
}

void DeviceTree::erase(TreeNode node, std::string_view property) {
    std::erase_if(m_nodes[node.index()].properties, [&](const TreeProperty& each) { return each.name == property; });
}

std::uint32_t DeviceTree::phandleOf(TreeNode node) {
    for (const char* name : {"phandle", "linux,phandle"})
        if (const auto own = node.number(name); own && byPhandle(*own) == node)
            return *own;
    const std::uint32_t next = m_phandles.empty() ? 1 : m_phandles.rbegin()->first + 1;
    if (next == 0 || next == std::numeric_limits<std::uint32_t>::max())
        throw InputError(file, 0, "its phandles leave no room for another. Compile it again with dtc.");
    setNumber(node, "phandle", next);
    return next;
}

void DeviceTree::adoptSymbols() {
    const TreeNode symbols = root().child("__symbols__");
    if (!symbols)
        return;
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    for (const TreeProperty& symbol : symbols.properties())
        if (const TreeNode node = find(symbols.text(symbol.name));
            node && symbol.name.find_first_not_of(letters) == std::string::npos && symbol.name[0] > '9')
            addLabel(node, symbol.name);
    remove(symbols);
}

bool matchesPattern(std::string_view text, std::string_view pattern) {
    if (pattern.find('*') == std::string_view::npos)
        return text == pattern;
    const std::vector<std::string> parts = split(pattern, '*');
    if (!text.starts_with(parts.front()))
        return false;
    std::size_t at = parts.front().size();
    for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
        if ((at = text.find(parts[i], at)) == std::string_view::npos)
            return false;
        at += parts[i].size();
    }
    return text.substr(at).ends_with(parts.back());
}

} // namespace pb
