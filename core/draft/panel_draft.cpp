#include "core/draft/panel_draft.hpp"

#include "core/base/escaping.hpp"
#include "core/base/text.hpp"
#include "core/base/toml_table.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <utility>

namespace pb {

namespace {

using Tree = nlohmann::ordered_json;

Tree treeOf(const toml::node& node) {
    if (const auto* table = node.as_table()) {
        std::vector<std::pair<std::string, const toml::node*>> entries;
        for (const auto& [key, value] : *table)
            entries.emplace_back(key.str(), &value);
        std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) {
            return a.second->source().begin < b.second->source().begin;
        });
        Tree object = Tree::object();
        for (const auto& [key, value] : entries)
            object[key] = treeOf(*value);
        return object;
    }
    if (const auto* array = node.as_array()) {
        Tree items = Tree::array();
        for (const toml::node& item : *array)
            items.push_back(treeOf(item));
        return items;
    }
    switch (node.type()) {
    case toml::node_type::boolean:
        return node.value_or(false);
    case toml::node_type::integer:
        return node.value_or<std::int64_t>(0);
    case toml::node_type::floating_point:
        return node.value_or(0.0);
    default:
        return node.value_or(std::string());
    }
}

/// A single table counts as item 0 of a list. With `make`, whatever is missing on the way is added.
Tree* nodeAt(Tree& root, std::string_view path, bool make) {
    Tree* node = &root;
    for (const std::string& key : split(path, '.')) {
        const auto index = parseInt(key);
        if (!index) {
            node = node->is_array() && !node->empty() ? &node->front() : node;
            if (!make && !node->contains(key))
                return nullptr;
            node = &(node->is_object() ? * node : * node = Tree::object())[key];
        } else if (node->is_array() || *index > 0 || !node->is_object()) {
            if (!make && (!node->is_array() || std::cmp_greater_equal(*index, node->size())))
                return nullptr;
            if (!node->is_array())
                *node = node->is_object() ? Tree::array({*node}) : Tree::array();
            while (std::cmp_less_equal(node->size(), *index))
                node->push_back(Tree::object());
            node = &(*node)[*index];
        }
    }
    return node;
}

std::string tomlKey(const std::string& key) {
    return !key.empty() && lowered(key).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos
               ? key
               : Tree(key).dump();
}

std::string tomlValue(const Tree& value) {
    std::vector<std::string> parts;
    if (!value.is_structured())
        return replaced(value.dump(-1, ' ', false, Tree::error_handler_t::replace), "\x7F", " ");
    for (const auto& item : value.items())
        parts.push_back((value.is_object() ? tomlKey(item.key()) + " = " : "") + tomlValue(item.value()));
    if (value.is_object())
        return "{ " + join(parts) + " }";
    if (join(parts).size() < 100)
        return "[" + join(parts) + "]";
    std::string text = "[";
    std::size_t column = 1000;
    for (const std::string& part : parts) {
        column += part.size() + 2;
        text += (column > 104 ? "\n    " : " ") + part + ",";
        column = column > 104 ? part.size() : column;
    }
    return text + "\n]";
}

/// A list of short, flat tables reads best inline; every other table gets a heading.
bool needsHeading(const Tree& value) {
    const auto isLong = [](const Tree& item) {
        return item.is_object() && (item.size() > 4 || item.dump().size() > 110);
    };
    return value.is_object() || (value.is_array() && std::any_of(value.begin(), value.end(), isLong));
}

/// Writes a line with the comments of its path, and takes them from the list. With `whole`, also those below it.
void writeLine(std::string& text, const std::string& line, const std::string& path, bool whole,
               std::vector<TomlComment>& comments) {
    std::string after;
    std::erase_if(comments, [&](const TomlComment& comment) {
        if (comment.path != path && !(whole && comment.path.starts_with(path + ".")))
            return false;
        if (comment.trailing && after.empty() && !line.empty())
            after = " " + comment.text;
        else
            text += comment.text + "\n";
        return true;
    });
    text += line.empty() ? "" : line + after + "\n";
}

/// `name` is the table's in a heading, and `path` has the numbers in lists as well.
void writeTables(std::string& text, const Tree& table, const std::string& name, const std::string& path,
                 std::vector<TomlComment>& comments) {
    for (const auto& item : table.items())
        if (!needsHeading(item.value()) && !item.value().is_null())
            writeLine(text, fmt::format("{} = {}", tomlKey(item.key()), tomlValue(item.value())), path + item.key(),
                      true, comments);
    for (const auto& item : table.items()) {
        if (!needsHeading(item.value()))
            continue;
        const std::string heading = name + tomlKey(item.key());
        const bool list = item.value().is_array();
        std::size_t index = 0;
        for (const Tree& child : list ? item.value() : Tree::array({item.value()})) {
            const std::string own = path + item.key() + (list ? "." + std::to_string(index++) : "");
            if (child.empty())
                continue;
            const bool commented =
                std::any_of(comments.begin(), comments.end(), [&](const auto& each) { return each.path == own; });
            if (list || commented || !std::all_of(child.begin(), child.end(), needsHeading)) {
                text += "\n";
                if (list)
                    writeLine(text, "", path + item.key(), false, comments);
                writeLine(text, list ? "[[" + heading + "]]" : "[" + heading + "]", own, false, comments);
            }
            writeTables(text, child, heading + ".", own + ".", comments);
        }
    }
}

void collectUnconfirmed(const Tree& node, const std::string& path, std::vector<std::string>& paths) {
    if (node.is_object() && node.contains("basis") && node["basis"] == "unconfirmed")
        paths.push_back(path);
    for (const auto& item : node.items())
        if (item.value().is_structured() && item.key() != "unassigned" && item.key() != "questions")
            collectUnconfirmed(item.value(), (path.empty() ? "" : path + ".") + item.key(), paths);
}

} // namespace

PanelDraft::PanelDraft() : m_tree(std::make_shared<Tree>(Tree{{"format", 1}})) {}

PanelDraft::PanelDraft(const std::string& toml)
    : m_tree(std::make_shared<Tree>(treeOf(parseToml(toml, "The panel file")))), m_comments(commentsOf(toml)) {}

Tree& PanelDraft::own() {
    if (m_tree.use_count() > 1)
        m_tree = std::make_shared<Tree>(*m_tree);
    return *m_tree;
}

std::string PanelDraft::get(std::string_view path) const {
    const Tree* node = nodeAt(*m_tree, path, false);
    std::vector<std::string> parts;
    for (const Tree& item : !node || node->is_object() ? Tree::array() : *node)
        parts.push_back(item.is_string() ? item.get<std::string>() : item.dump());
    return join(parts, " ");
}

void PanelDraft::set(std::string_view path, const std::string& value) {
    if (value.empty())
        return erase(path);
    const auto number = parseInt(value);
    *nodeAt(own(), path, true) = number && std::to_string(*number) == value ? Tree(*number) : Tree(value);
}

void PanelDraft::setDefault(std::string_view key, const std::string& value) {
    own()["defaults"][std::string(key)] = value;
}

void PanelDraft::setList(std::string_view path, const std::vector<std::string>& items) {
    *nodeAt(own(), path, true) = items;
}

std::size_t PanelDraft::count(std::string_view path) const {
    const Tree* node = nodeAt(*m_tree, path, false);
    return !node ? 0 : node->is_array() ? node->size() : 1;
}

void PanelDraft::erase(std::string_view path) {
    const auto dot = path.rfind('.');
    const std::string key(path.substr(dot + 1));
    if (!nodeAt(*m_tree, path, false))
        return;
    Tree& parent = dot == std::string_view::npos ? own() : *nodeAt(own(), path.substr(0, dot), false);
    if (!parseInt(key))
        (parent.is_array() ? parent.front() : parent).erase(key);
    else if (parent.is_array())
        parent.erase(static_cast<std::size_t>(*parseInt(key)));
    else
        erase(path.substr(0, dot));
}

void PanelDraft::exchangeTable(std::string_view path, const std::string& keepAs, const std::string& bringBack) {
    Tree& table = *nodeAt(own(), path, true);
    m_aside[keepAs] = std::make_shared<Tree>(table);
    if (m_aside.contains(bringBack))
        table = *m_aside.at(bringBack);
}

LimitText PanelDraft::limit(std::string_view path) const {
    const auto at = [&](const char* key) { return get(fmt::format("{}.{}", path, key)); };
    LimitText text{at("symbol"),
                   at("above").empty() ? at("min") : "> " + at("above"),
                   at("typ"),
                   at("below").empty() ? at("max") : "< " + at("below"),
                   Basis::Datasheet,
                   at("section"),
                   at("quote"),
                   at("per_link") == "true",
                   at("tentative") == "true",
                   at("none") == "true"};
    for (int i = 0; i <= static_cast<int>(Basis::Assumed); ++i)
        if (sameIgnoringCase(at("basis"), nameOf(static_cast<Basis>(i))))
            text.basis = static_cast<Basis>(i);
    if (const Rule* rule = findRule(path); rule && !at("tolerance").empty()) {
        const Rational typical = parseQuantity(text.typ, rule->dimension);
        const Rational tolerance = parseQuantity(at("tolerance"), rule->dimension);
        text.min = formatQuantity(typical - tolerance, rule->dimension);
        text.max = formatQuantity(typical + tolerance, rule->dimension);
    }
    return text;
}

void PanelDraft::setLimit(std::string_view path, const LimitText& text) {
    const LimitText before = limit(path);
    const auto put = [&](const char* key, std::string_view value) {
        set(fmt::format("{}.{}", path, key), std::string(trimmed(value)));
    };
    put("symbol", text.symbol);
    put("min", text.min.starts_with('>') ? "" : text.min);
    put("above", text.min.starts_with('>') ? text.min.substr(1) : "");
    put("typ", text.typ);
    put("max", text.max.starts_with('<') ? "" : text.max);
    put("below", text.max.starts_with('<') ? text.max.substr(1) : "");
    put("tolerance", "");
    for (const auto& [key, flag] : {std::pair{"per_link", text.perLink},
                                    {"tentative", text.tentative},
                                    {"none", text.none && text.min.empty() && text.max.empty()}}) {
        put(key, "");
        if (flag)
            *nodeAt(own(), fmt::format("{}.{}", path, key), true) = true;
    }
    if (text.basis != before.basis || text.min != before.min)
        put("min_basis", "");
    if (text.basis != before.basis || text.max != before.max)
        put("max_basis", "");
    put("basis", nameOf(text.basis));
    put("section", text.section);
    put("quote", text.quote);
    // The edges of a signal exist without a limit, and the other bands of a rate keep their numbers.
    if (text.empty() && !(path.starts_with("signals.") && (path.ends_with(".on") || path.ends_with(".off"))))
        *nodeAt(own(), path, true) = Tree::object();
}

std::vector<std::string> PanelDraft::unconfirmed() const {
    std::vector<std::string> paths;
    collectUnconfirmed(*m_tree, "", paths);
    return paths;
}

std::string PanelDraft::text(const std::vector<std::string>& comment) const {
    std::string result;
    for (const std::string& line : comment)
        result += "# " + commentSafe(line) + "\n";
    Tree tree = *m_tree;
    if (Tree* rates = nodeAt(tree, rules::timingRate.key, false); rates && rates->is_array())
        rates->erase(std::remove_if(rates->begin(), rates->end(), [](const Tree& band) { return band.empty(); }),
                     rates->end());
    if (tree.contains("questions") && tree["questions"].empty())
        tree.erase("questions");
    std::vector<TomlComment> comments = m_comments;
    writeTables(result, tree, "", "", comments);
    for (const TomlComment& left : comments)
        result += (&left == comments.data() ? "\n" : "") + left.text + "\n";
    return result;
}

} // namespace pb
