#include "core/tree/tree_source.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/tree/source_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace pb {

namespace {

constexpr std::string_view nameSigns = ",._+*#?@-";

class SourceParser {
public:
    SourceParser(const ExpandedText& source, DeviceTree& tree) : m_source(source), m_in(source), m_tree(tree) {}

    void readFragment() {
        m_lenient = true;
        std::vector<TreeNode> open{m_tree.root()};
        while (m_in.peek() != '\0') {
            const std::size_t start = m_in.at;
            if (m_in.take("}"))
                open.resize(std::max<std::size_t>(open.size() - 1, 1));
            else
                readLoosely(open);
            m_in.at = std::max(m_in.at, start + 1);
        }
        resolve();
    }

    void readWhole() {
        if (m_in.peek() == '\0' || !m_in.take("/dts-v1/"))
            m_in.fail("this is not a board's whole device tree, which starts with /dts-v1/. Give its .dts or .dtb.");
        m_in.expect(";", "after /dts-v1/");
        while (m_in.peek() != '\0')
            readOutermost();
        resolve();
    }

private:
    struct Reference {
        std::string target;
        std::size_t offset; ///< In the value.
        bool asPath;
        std::size_t place; ///< In the source.
    };

    /// The tree's own errors have no place.
    template <typename Change>
    auto placed(Change change) {
        try {
            return change();
        } catch (const InputError& error) {
            m_in.fail(error.what());
        }
    }

    std::vector<std::string> readLabels() {
        std::vector<std::string> labels;
        for (std::string label = m_in.label(); !label.empty(); label = m_in.label())
            labels.push_back(label);
        return labels;
    }

    TreeNode referencedNode() {
        m_in.expect("&", "before a label");
        const std::string name = m_in.reference();
        const TreeNode node = m_tree.find(name);
        if (!node)
            m_in.fail(fmt::format("there is no node {}. Is an include missing above it?", inQuotes(name)));
        return node;
    }

    /// One statement, or else a word of prose.
    void readLoosely(std::vector<TreeNode>& open) {
        const std::vector<std::string> labels = readLabels();
        const bool deletesNode = m_in.take("/delete-node/");
        const bool deletesProperty = m_in.take("/delete-property/");
        const bool refers = m_in.take("&");
        std::string name = refers && m_in.take("{") ? m_in.word(",._+*#?@-/") : m_in.word(refers ? "" : nameSigns);
        if (refers && name.starts_with('/'))
            m_in.take("}");
        const bool root = name.empty() && m_in.take("/");
        TreeNode node = root ? m_tree.root() : refers ? m_tree.find(name) : open.back().child(name);
        if (deletesNode && node) {
            m_tree.remove(node);
        } else if (deletesProperty) {
            m_tree.erase(open.back(), name);
        } else if (m_in.take("{")) {
            // Loose nodes of one name stay apart.
            const bool loose = !root && !refers && open.size() == 1;
            if (!node || loose || (name.empty() && !root))
                node = placed([&] {
                    return m_tree.add(refers ? m_tree.root() : open.back(),
                                      refers ? "&" + name
                                      : node ? fmt::format("{} {}", name, m_in.at)
                                             : name,
                                      m_in.line());
                });
            for (const std::string& label : refers && !name.starts_with('/') ? std::vector{name} : labels)
                m_tree.addLabel(node, label);
            open.push_back(node);
        } else if (!name.empty() && !refers && !deletesNode && (m_in.peek() == '=' || m_in.peek() == ';')) {
            readProperty(open.back(), lowered(name));
        }
    }

    std::pair<std::uint64_t, std::uint64_t> readReservation() { return {number(), number()}; }

    void readOutermost() {
        const std::vector<std::string> labels = readLabels();
        if (m_in.take("/plugin/"))
            m_in.fail("this is an overlay. Give the board's whole tree, with the overlay applied by fdtoverlay.");
        if (m_in.take("/memreserve/"))
            m_tree.reservations.push_back(readReservation());
        else if (m_in.take("/delete-node/"))
            m_tree.remove(referencedNode());
        else if (m_in.take("/omit-if-no-ref/"))
            referencedNode();
        else if (!m_in.take("/dts-v1/"))
            readBody(m_in.take("/") ? m_tree.root() : referencedNode(), labels);
        m_in.expect(";", "at the end of a statement");
    }

    void readBody(TreeNode node, const std::vector<std::string>& labels) {
        for (const std::string& label : labels)
            m_tree.addLabel(node, label);
        m_in.expect("{", "after the name of a node");
        while (!m_in.take("}")) {
            readMember(node);
            m_in.expect(";", "at the end of a statement");
        }
    }

    void readMember(TreeNode node) {
        std::vector<std::string> labels = readLabels();
        // With symbols, dtc keeps such a node.
        if (m_in.take("/omit-if-no-ref/"))
            labels = readLabels();
        const bool deletesNode = m_in.take("/delete-node/");
        const bool deletesProperty = m_in.take("/delete-property/");
        const std::string name = m_in.word(nameSigns);
        if (name.empty())
            m_in.expect("}", "at the end of a node");
        if (deletesNode) {
            if (node.child(name))
                m_tree.remove(node.child(name));
        } else if (deletesProperty) {
            m_tree.erase(node, name);
        } else if (m_in.peek() == '{') {
            readBody(placed([&] { return m_tree.add(node, name, m_in.line()); }), labels);
        } else {
            readProperty(node, name);
        }
    }

    void readProperty(TreeNode node, const std::string& name) {
        TreeProperty property{.name = name, .line = m_in.line()};
        std::vector<Reference> references;
        try {
            for (bool more = m_in.take("="); more; more = m_in.take(",")) {
                readLabels();
                readPiece(property, references);
                if (!m_lenient)
                    readLabels();
            }
        } catch (const InputError& error) {
            if (!m_lenient)
                throw;
            property = {.name = name, .line = property.line, .unresolved = error.what()};
            references.clear();
            m_in.skipTo(";\n}");
        }
        m_references[{node.index(), name}] = std::move(references);
        placed([&] { m_tree.set(node, property); });
    }

    void readPiece(TreeProperty& property, std::vector<Reference>& references) {
        if (m_in.peek() == '"') {
            property.bytes.append(m_in.string()) += '\0';
        } else if (m_in.take("&")) {
            references.push_back({m_in.reference(), property.bytes.size(), true, m_in.at});
        } else if (m_in.take("[")) {
            readByteString(property.bytes);
        } else if (m_in.take("/incbin/")) {
            m_in.fail("/incbin/ is not read. Give the compiled .dtb.");
        } else {
            readCells(property, references);
        }
    }

    void readByteString(std::string& bytes) {
        for (readLabels(); !m_in.take("]"); readLabels()) {
            const std::string digits = m_in.word("");
            if (digits.empty() || digits.size() % 2 != 0 ||
                digits.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos)
                m_in.fail("bytes are written as pairs of hex digits between [ and ].");
            for (std::size_t i = 0; i < digits.size(); i += 2)
                bytes += static_cast<char>(*parseHex(digits.substr(i, 2)));
        }
    }

    void readCells(TreeProperty& property, std::vector<Reference>& references) {
        const std::uint64_t bits = m_in.take("/bits/") ? number() : 32;
        if (bits != 8 && bits != 16 && bits != 32 && bits != 64)
            m_in.fail("/bits/ takes 8, 16, 32 or 64.");
        m_in.expect("<", "before a value");
        property.numbers = bits == 32 && (property.numbers || property.bytes.empty());
        for (readLabels(); !m_in.take(">"); readLabels()) {
            std::uint64_t value = 0;
            if (bits == 32 && m_in.take("&")) {
                property.references.push_back(property.bytes.size() / 4);
                references.push_back({m_in.reference(), property.bytes.size(), false, m_in.at});
            } else {
                value = number();
            }
            if (bits < 64 && value >> bits != 0 && ~value >> bits != 0)
                m_in.fail(fmt::format("{} does not fit a cell of {} bits.", value, bits));
            for (auto shift = static_cast<int>(bits) - 8; shift >= 0; shift -= 8)
                property.bytes += static_cast<char>(value >> shift);
        }
    }

    std::uint64_t number() {
        try {
            return m_in.number();
        } catch (const UnknownName& unknown) {
            m_in.fail(
                fmt::format("the macro {} is not defined. Add the #include that has it.", inQuotes(unknown.name)));
        }
    }

    void resolve() {
        const auto phandleOf = [this](TreeNode node) {
            m_tree.ownPhandles = m_tree.ownPhandles || !node.has("phandle");
            return m_tree.phandleOf(node);
        };
        m_tree.adoptSymbols();
        for (const TreeNode node : m_tree.nodes()) {
            for (TreeProperty property : std::vector(node.properties())) {
                const std::vector<Reference>& references = m_references[{node.index(), property.name}];
                std::size_t inserted = 0;
                for (const Reference& reference : references) {
                    const TreeNode target = m_tree.find(reference.target);
                    if (!target && m_lenient)
                        continue;
                    if (!target)
                        m_source.fail(reference.place, fmt::format("there is no node {}, which {} refers to.",
                                                                   inQuotes(reference.target), property.name));
                    const std::string bytes =
                        reference.asPath ? target.path() + '\0' : TreeProperty::ofCells("", {phandleOf(target)}).bytes;
                    property.bytes.replace(reference.offset + inserted, reference.asPath ? 0 : 4, bytes);
                    inserted += reference.asPath ? bytes.size() : 0;
                }
                if (!references.empty())
                    m_tree.set(node, property);
            }
        }
        for (const TreeNode node : m_tree.nodes())
            if (!node.labels().empty())
                phandleOf(node);
    }

    const ExpandedText& m_source;
    SourceScanner m_in;
    DeviceTree& m_tree;
    bool m_lenient = false;
    std::map<std::pair<std::size_t, std::string>, std::vector<Reference>> m_references;
};

} // namespace

DeviceTree parseTreeSource(const ExpandedText& source, const std::string& file) {
    DeviceTree tree;
    tree.file = file;
    SourceParser(source, tree).readWhole();
    return tree;
}

DeviceTree parseTreeFragment(const ExpandedText& source, const std::string& file) {
    DeviceTree tree;
    tree.file = file;
    SourceParser(source, tree).readFragment();
    return tree;
}

} // namespace pb
