#include "core/base/toml_table.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {
namespace {

/// toml++ recurses once per part of a dotted key, with no bound of its own.
void refuseDeepKeys(const std::string& text, const std::string& file) {
    std::size_t line = 1;
    int dots = 0;
    for (const char c : text) {
        if (c == '\n' || c == '=' || c == ',')
            dots = c == '\n' ? 0 : std::max(dots - 1, 0);
        line += c == '\n' ? 1 : 0;
        if (c == '.' && ++dots > limits::nesting * 4)
            throw InputError(file, line, "this line has too many dots to be read. Shorten it.");
    }
}

} // namespace

toml::table parseToml(const std::string& text, const std::string& file) {
    refuseDeepKeys(text, file);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        throw InputError(
            file, error.source().begin.line,
            fmt::format("this is not valid TOML: {}. Values with units go in straight quotes, as in \"30 ms\".",
                        error.description()));
    }
}

TomlTable::TomlTable(const toml::table& table, std::string file, std::string name)
    : m_table(&table), m_file(std::move(file)), m_name(std::move(name)) {}

std::string TomlTable::pathOf(std::string_view key) const {
    return m_name.empty() || key.empty() ? m_name + std::string(key) : fmt::format("{}.{}", m_name, key);
}

void TomlTable::fail(std::string_view key, const std::string& cause) const {
    const toml::node* node = m_table->get(key);
    throw InputError(m_file, (node ? node : m_table)->source().begin.line, pathOf(key) + ": " + cause);
}

const toml::node* TomlTable::find(std::string_view key) {
    m_asked.emplace(key);
    return m_table->get(key);
}

const toml::node& TomlTable::require(std::string_view key) {
    if (const toml::node* node = find(key))
        return *node;
    // A misspelt key is the likelier mistake, and its line is the one to name.
    for (const std::string& present : keys())
        if (!m_asked.contains(present) && suggestion(present, {std::string(key)}).starts_with("Did"))
            fail(present, fmt::format("unknown key. Did you mean {}?", key));
    fail(key, "this key is missing. Add it.");
}

bool TomlTable::has(std::string_view key) {
    return find(key) != nullptr;
}

std::string TomlTable::text(std::string_view key) {
    const toml::node& node = require(key);
    if (const auto* number = node.as_integer())
        return std::to_string(number->get());
    if (const auto* number = node.as_floating_point())
        return fmt::format("{}", number->get());
    if (!node.is_string())
        fail(key, "this must be text in quotes.");
    return std::string(trimmed(node.as_string()->get()));
}

std::string TomlTable::text(std::string_view key, const std::string& fallback) {
    return has(key) ? text(key) : fallback;
}

std::string TomlTable::identifier(std::string_view key) {
    std::string value = text(key);
    if (value.empty() || value.size() > 64 ||
        lowered(value).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_.+") != std::string::npos)
        fail(key, fmt::format("{} is not usable here. Use up to 64 letters, digits and - _ . +", inQuotes(value)));
    return value;
}

int TomlTable::integer(std::string_view key, int lowest, int highest) {
    const auto value = parseInt(text(key));
    if (!value || *value < lowest || *value > highest)
        fail(key, fmt::format("use a whole number from {} to {}.", lowest, highest));
    return *value;
}

int TomlTable::integer(std::string_view key, int lowest, int highest, int fallback) {
    return has(key) ? integer(key, lowest, highest) : fallback;
}

bool TomlTable::flag(std::string_view key, bool fallback) {
    const toml::node* node = find(key);
    if (node && !node->is_boolean())
        fail(key, "use true or false, without quotes.");
    return node ? node->as_boolean()->get() : fallback;
}

std::optional<Rational> TomlTable::quantity(std::string_view key, Dimension dimension) {
    if (!has(key))
        return std::nullopt;
    const std::string value = text(key);
    try {
        return parseQuantity(value, dimension);
    } catch (const InputError& error) {
        fail(key, error.what());
    }
}

std::size_t TomlTable::choice(std::string_view key, const std::vector<std::string>& choices) {
    const std::string value = text(key);
    for (std::size_t i = 0; i < choices.size(); ++i)
        if (sameIgnoringCase(value, choices[i]))
            return i;
    fail(key, fmt::format("{} is not known. Use one of: {}.", inQuotes(value), join(choices)));
}

std::vector<std::string> TomlTable::texts(std::string_view key) {
    const toml::array* array = require(key).as_array();
    if (!array || !(array->empty() || array->is_homogeneous<std::string>()))
        fail(key, "this must be a list of texts in quotes.");
    std::vector<std::string> result;
    for (const toml::node& node : *array)
        result.emplace_back(trimmed(node.as_string()->get()));
    return result;
}

TomlTable TomlTable::table(std::string_view key) {
    const toml::table* child = require(key).as_table();
    if (!child)
        fail(key, fmt::format("this must be a table. Start it with [{}].", pathOf(key)));
    return {*child, m_file, pathOf(key)};
}

std::vector<TomlTable> TomlTable::tables(std::string_view key) {
    std::vector<TomlTable> result;
    const toml::node* node = find(key);
    if (node && node->is_array_of_tables())
        for (const toml::node& child : *node->as_array())
            result.emplace_back(*child.as_table(), m_file, pathOf(key));
    else if (node && !(node->is_array() && node->as_array()->empty()))
        result.push_back(table(key));
    return result;
}

std::vector<std::string> TomlTable::keys() const {
    std::vector<std::string> result;
    for (const auto& entry : *m_table)
        result.emplace_back(entry.first.str());
    return result;
}

void TomlTable::finish() const {
    for (const std::string& key : keys())
        if (!m_asked.contains(key))
            fail(key, "unknown key. " + suggestion(key, {m_asked.begin(), m_asked.end()}));
}

void TomlTable::requireFormat(int newest) {
    if (integer("format", 1, 1'000'000) > newest)
        fail("format", "this file is from a newer PanelBench. Update PanelBench to read it.");
}

Rational TomlTable::requiredQuantity(std::string_view key, Dimension dimension) {
    text(key);
    return *quantity(key, dimension);
}

} // namespace pb
