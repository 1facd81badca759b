#pragma once

#include "core/base/quantity.hpp"

#include <toml++/toml.h>

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace pb {

/// Parses a document. Throws InputError with the line.
toml::table parseToml(const std::string& text, const std::string& file);

/// Reads one TOML table strictly: every error has its line, and `finish` refuses the keys that nobody asked for.
class TomlTable {
public:
    TomlTable(const toml::table& table, std::string file, std::string name = "");

    bool has(std::string_view key);
    std::string text(std::string_view key);
    std::string text(std::string_view key, const std::string& fallback);
    /// A text of letters, digits and `-_.+`, fit for ids and file names.
    std::string identifier(std::string_view key);
    int integer(std::string_view key, int lowest, int highest);
    int integer(std::string_view key, int lowest, int highest, int fallback);
    bool flag(std::string_view key, bool fallback = false);
    std::optional<Rational> quantity(std::string_view key, Dimension dimension);
    Rational requiredQuantity(std::string_view key, Dimension dimension);
    /// The index of the value among `choices`, in any letter case.
    std::size_t choice(std::string_view key, const std::vector<std::string>& choices);

    std::vector<std::string> texts(std::string_view key);
    TomlTable table(std::string_view key);
    /// One table or an array of them; none if the key is absent.
    std::vector<TomlTable> tables(std::string_view key);
    std::vector<std::string> keys() const;
    /// Refuses a `format` above `newest`.
    void requireFormat(int newest);

    void finish() const;
    /// Throws at the line of `key`, or of the table if it has no such key.
    [[noreturn]] void fail(std::string_view key, const std::string& cause) const;

private:
    const toml::node* find(std::string_view key);
    const toml::node& require(std::string_view key);
    std::string pathOf(std::string_view key) const;

    const toml::table* m_table;
    std::string m_file;
    std::string m_name;
    std::set<std::string, std::less<>> m_asked;
};

} // namespace pb
