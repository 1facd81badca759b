#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pb {

using TreeCells = std::vector<std::uint32_t>;

struct TreeProperty {
    std::string name;
    std::string bytes = {};
    std::vector<std::size_t> references = {}; ///< Which cells are phandles, as far as that is known.
    bool numbers = false;                     ///< It is known to be cells, whatever its bytes look like.
    std::size_t line = 0;                     ///< In its source, if it has one.
    std::string unresolved = {};              ///< In a fragment, the error that kept its value from being worked out.

    static TreeProperty ofTexts(std::string name, const std::vector<std::string>& texts);
    static TreeProperty ofCells(std::string name, const TreeCells& cells, std::vector<std::size_t> references = {});
    TreeCells cells() const;
    std::vector<std::string> texts() const;
};

class DeviceTree;

/// A node of a tree, or none. It stays valid while the tree is changed, and every question about none has an empty
/// answer.
class TreeNode {
public:
    TreeNode() = default;
    TreeNode(const DeviceTree* tree, std::size_t index) : m_tree(tree), m_index(index) {}

    explicit operator bool() const { return m_tree != nullptr; }
    const DeviceTree& tree() const { return *m_tree; }
    std::size_t index() const { return m_index; }

    const std::string& name() const;
    /// Without its unit address.
    std::string_view baseName() const { return std::string_view(name()).substr(0, name().find('@')); }
    const std::vector<std::string>& labels() const;
    std::size_t line() const;
    std::string path() const;
    /// "&label", or else its path.
    std::string shown() const;
    TreeNode parent() const;
    std::vector<TreeNode> children() const;
    TreeNode child(std::string_view childName) const;
    /// It is that node, or lies below it.
    bool within(TreeNode other) const;

    const std::vector<TreeProperty>& properties() const;
    const TreeProperty* find(std::string_view property) const;
    bool has(std::string_view property) const { return find(property) != nullptr; }
    TreeCells cells(std::string_view property) const;
    std::optional<std::uint32_t> number(std::string_view property) const;
    std::vector<std::string> texts(std::string_view property) const;
    std::string text(std::string_view property) const;
    /// What the first cell of a property points at.
    TreeNode target(std::string_view property) const;
    /// A pattern may hold `*`.
    bool isCompatible(const std::vector<std::string>& patterns) const;
    /// By its own status.
    bool enabled() const;
    /// So are all nodes around it.
    bool live() const;

    friend bool operator==(const TreeNode&, const TreeNode&) = default;

private:
    const DeviceTree* m_tree = nullptr;
    std::size_t m_index = 0;
};

/// A device tree as the kernel sees it: nodes with bytes, and the labels of its source. A copy keeps every node's
/// index, and new nodes get higher ones.
class DeviceTree {
public:
    std::string file; ///< For messages.
    std::vector<std::pair<std::uint64_t, std::uint64_t>> reservations;
    std::uint32_t bootCpu = 0;
    bool ownPhandles = false; ///< It was source, so another compiler may number its phandles differently.

    TreeNode root() const { return {this, 0}; }
    std::size_t size() const { return m_nodes.size(); }
    /// In the order of the tree.
    std::vector<TreeNode> nodes() const;
    /// By path or label, with or without `&`.
    TreeNode find(std::string_view pathOrLabel) const;
    TreeNode byPhandle(std::uint32_t phandle) const;
    /// The same node of a tree that one of the two was copied from; none if this one lacks it.
    TreeNode twin(TreeNode node) const {
        return node && node.index() < size() ? TreeNode(this, node.index()) : TreeNode();
    }

    /// The child of that name, which is made if need be. Throws InputError past the limits.
    TreeNode add(TreeNode parent, const std::string& name, std::size_t line = 0);
    void remove(TreeNode node);
    void addLabel(TreeNode node, const std::string& label);
    void set(TreeNode node, TreeProperty property);
    void setText(TreeNode node, const std::string& name, const std::string& text);
    /// Throws InputError for a value that does not fit a cell.
    void setNumber(TreeNode node, const std::string& name, std::int64_t value);
    void setTarget(TreeNode node, const std::string& name, TreeNode target);
    void erase(TreeNode node, std::string_view property);
    /// Gives it one if it has none.
    std::uint32_t phandleOf(TreeNode node);
    /// Takes the labels out of /__symbols__, which is then removed.
    void adoptSymbols();

private:
    friend class TreeNode;

    struct Entry {
        std::string name;
        std::size_t parent = 0;
        std::size_t line = 0;
        std::vector<std::size_t> children = {};
        std::vector<TreeProperty> properties = {};
        std::vector<std::string> labels = {};
    };

    std::vector<Entry> m_nodes{Entry()};
    std::map<std::string, std::size_t, std::less<>> m_labels;
    std::map<std::uint32_t, std::size_t> m_phandles;
};

/// `*` stands for any text.
bool matchesPattern(std::string_view text, std::string_view pattern);

} // namespace pb
