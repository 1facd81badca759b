#include "core/tree/tree_text.hpp"

#include "core/base/error.hpp"
#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/tree/graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace pb {

namespace {

using ReferenceNamer = std::function<std::string(TreeNode)>;

bool isPhandleName(std::string_view name) {
    return name == "phandle" || name == "linux,phandle";
}

bool isPartOfGraph(TreeNode node) {
    return node.baseName() == "ports" || node.baseName() == "port" || node.baseName() == "endpoint";
}

std::string labelOrPath(TreeNode node) {
    return node.labels().empty() ? "&{" + node.path() + "}" : node.shown();
}

/// A compiled tree does not say which cells are phandles, so the well-known properties tell.
std::vector<std::size_t> referencesIn(TreeNode node, const TreeProperty& property) {
    std::vector<std::size_t> cells = property.references;
    if (!cells.empty())
        return cells;
    if (property.name == "remote-endpoint" || property.name == "backlight" || property.name.ends_with("-supply"))
        return {0};
    std::size_t at = 0;
    if (property.name == "assigned-clocks" || property.name == "assigned-clock-parents")
        for (const Specifier& each : specifiersOf(node, property.name, "#clock-cells"))
            cells.push_back(std::exchange(at, at + 1 + each.arguments.size()));
    return cells;
}

std::string valueText(TreeNode node, const TreeProperty& property, const ReferenceNamer& nameOf) {
    std::vector<std::string> parts = property.texts();
    const auto readable = [](const std::string& text) {
        return !text.empty() && std::none_of(text.begin(), text.end(), [](unsigned char c) { return c < ' '; });
    };
    if (!property.numbers && !parts.empty() && std::all_of(parts.begin(), parts.end(), readable)) {
        std::transform(parts.begin(), parts.end(), parts.begin(), cString);
        return join(parts);
    }
    parts.clear();
    if (property.bytes.size() % 4 != 0) {
        for (const unsigned char byte : property.bytes)
            parts.push_back(fmt::format("{:02x}", byte));
        return "[" + join(parts, " ") + "]";
    }
    const std::vector<std::size_t> references = referencesIn(node, property);
    std::string text;
    std::size_t at = 0;
    for (const std::uint32_t cell : property.cells()) {
        const bool refers = std::count(references.begin(), references.end(), at) > 0;
        const TreeNode target = refers ? node.tree().byPhandle(cell) : TreeNode();
        text += (at++ == 0 ? "<" : refers ? ">, <" : " ") + (target ? nameOf(target) : std::to_string(cell));
    }
    return text + ">";
}

std::string propertyText(TreeNode node, const TreeProperty& property, const ReferenceNamer& nameOf) {
    return property.name + (property.bytes.empty() ? "" : " = " + valueText(node, property, nameOf)) + ";";
}

bool isChanged(TreeNode earlier, const TreeProperty& property) {
    const TreeProperty* was = earlier.find(property.name);
    return !isPhandleName(property.name) && (!was || was->bytes != property.bytes);
}

/// Writes nodes line by line, with tabs.
class ChangeWriter {
public:
    enum Form { Overlay, Diff };

    ChangeWriter(const DeviceTree& before, const DeviceTree& after, Form form) : m_before(before), m_form(form) {
        const std::vector<TreeNode> nodes = after.nodes();
        // A node that is newly pointed at gets its phandle from a label in the overlay.
        for (const TreeNode node : nodes)
            if (const TreeNode was = before.twin(node);
                form == Overlay && was && node.has("phandle") && !was.has("phandle") && was.labels().empty())
                m_ownLabels[node.index()] = fmt::format("panel_ref{}", node.index());
        for (const TreeNode node : nodes) {
            if (!before.twin(node) || isInline(node) || !hasNews(node))
                continue;
            m_text += m_text.empty() || form == Diff ? "" : "\n";
            m_text += form == Diff ? fmt::format("@@ {} @@\n", node.path()) : "";
            write(node, labelOrPath(before.twin(node)), 0);
        }
    }

    explicit ChangeWriter(TreeNode node) : m_before(m_empty), m_form(Overlay), m_whole(true) {
        write(node, headingOf(node), 0);
    }

    const std::string& text() const { return m_text; }

private:
    TreeNode earlier(TreeNode node) const { return m_whole ? TreeNode() : m_before.twin(node); }

    /// It is written inside its parent, and not as a fragment of its own.
    bool isInline(TreeNode node) const {
        return !earlier(node) || isPartOfGraph(node) || m_ownLabels.contains(node.index()) ||
               (node.labels().empty() && !node.parent().labels().empty());
    }

    bool hasNews(TreeNode node) const {
        const TreeNode was = earlier(node);
        const std::vector<TreeNode> children = node.children();
        return !was || m_ownLabels.contains(node.index()) ||
               std::any_of(node.properties().begin(), node.properties().end(),
                           [&](const TreeProperty& p) { return isChanged(was, p); }) ||
               (m_form == Diff && std::any_of(was.properties().begin(), was.properties().end(),
                                              [&](const TreeProperty& p) { return !node.has(p.name); })) ||
               std::any_of(children.begin(), children.end(),
                           [this](TreeNode child) { return isInline(child) && hasNews(child); });
    }

    std::string headingOf(TreeNode node) const {
        const auto own = m_ownLabels.find(node.index());
        const bool named = !node.labels().empty() && (!earlier(node) || m_form == Diff);
        return (own != m_ownLabels.end() ? own->second + ": "
                : named                  ? node.labels().front() + ": "
                                         : "") +
               node.name();
    }

    std::string referenceTo(TreeNode node) const {
        const TreeNode was = earlier(node);
        if (const auto own = m_ownLabels.find(node.index()); own != m_ownLabels.end())
            return "&" + own->second;
        if (m_form == Diff || !was || !was.labels().empty())
            return labelOrPath(was ? was : node);
        if (m_before.ownPhandles)
            throw InputError(
                m_before.file, 0,
                fmt::format(
                    "an overlay cannot point at {}, which has no label. Give it one, or give the compiled .dtb.",
                    node.path()));
        return fmt::format("{:#x} /* {} */", *node.number(node.has("phandle") ? "phandle" : "linux,phandle"),
                           commentSafe(node.path()));
    }

    void line(char mark, int depth, const std::string& text) {
        m_text += (m_form == Diff ? std::string(1, mark) : "") + std::string(depth, '\t') + text + '\n';
    }

    void write(TreeNode node, const std::string& heading, int depth) {
        const TreeNode was = earlier(node);
        const char mark = was ? ' ' : '+';
        const ReferenceNamer nameOf = [this](TreeNode target) { return referenceTo(target); };
        std::vector<TreeNode> children = node.children();
        std::erase_if(children, [this](TreeNode child) { return !isInline(child) || !hasNews(child); });
        // dtc checks an overlay by itself, so it needs the addresses that the base has.
        const bool addressed =
            std::any_of(children.begin(), children.end(), [](TreeNode child) { return child.has("reg"); });
        line(mark, depth, heading + " {");
        for (const TreeProperty& property : was.properties())
            if (m_form == Diff && !node.has(property.name))
                line('-', depth + 1, propertyText(was, property, labelOrPath));
        for (const TreeProperty& property : node.properties()) {
            const bool changed = isChanged(was, property);
            if (changed && m_form == Diff && was.has(property.name))
                line('-', depth + 1, propertyText(was, *was.find(property.name), labelOrPath));
            const bool repeated = (property.name == "reg" && depth > 0) ||
                                  (addressed && (property.name == "#address-cells" || property.name == "#size-cells"));
            if (changed || (repeated && m_form == Overlay))
                line('+', depth + 1, propertyText(node, property, nameOf));
        }
        for (const TreeNode child : children) {
            if (m_form == Overlay && !m_text.ends_with("{\n"))
                m_text += '\n';
            write(child, headingOf(child), depth + 1);
        }
        line(mark, depth, "};");
    }

    DeviceTree m_empty;
    const DeviceTree& m_before;
    Form m_form;
    bool m_whole = false;
    std::map<std::size_t, std::string> m_ownLabels;
    std::string m_text;
};

} // namespace

std::vector<std::string> removalsOf(const DeviceTree& before, const DeviceTree& after) {
    std::vector<std::string> removals;
    for (const TreeNode was : before.nodes())
        for (const TreeProperty& property : was.properties())
            if (!after.twin(was).has(property.name))
                removals.push_back(fmt::format("remove {} from {}", property.name, was.shown()));
    return removals;
}

std::string overlayText(const DeviceTree& before, const DeviceTree& after) {
    return ChangeWriter(before, after, ChangeWriter::Overlay).text();
}

std::string treeDiff(const DeviceTree& before, const DeviceTree& after) {
    return fmt::format("--- {0}\n+++ {0}, with the module\n{1}", commentSafe(before.file),
                       ChangeWriter(before, after, ChangeWriter::Diff).text());
}

std::string nodeText(TreeNode node) {
    return ChangeWriter(node).text();
}

} // namespace pb
