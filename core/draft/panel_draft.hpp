#pragma once

#include "core/draft/toml_comments.hpp"
#include "core/rules/limit.hpp"

#include <nlohmann/json_fwd.hpp>

#include <map>
#include <memory>
#include <vector>

namespace pb {

/// One limit as it is typed: texts with their units, empty where there is none.
struct LimitText {
    std::string symbol;
    std::string min; ///< With > in front if the value itself is excluded; likewise < for `max`.
    std::string typ;
    std::string max;
    Basis basis = Basis::Datasheet;
    std::string section;
    std::string quote;
    bool perLink = false;
    bool tentative = false;
    bool none = false; ///< The sheet sets no limit.

    bool empty() const { return min.empty() && typ.empty() && max.empty() && !none; }
};

/// A panel file being edited. It keeps every key, also those that no editor shows, and every comment.
/// A path is keys between dots, and a number picks from a list of tables: "timing.rate.1.min".
class PanelDraft {
public:
    PanelDraft();
    /// Throws InputError if it is not TOML.
    explicit PanelDraft(const std::string& toml);

    /// "" if absent; a list has blanks between its items.
    std::string get(std::string_view path) const;
    /// "" removes the key.
    void set(std::string_view path, const std::string& value);
    /// A starting value, by its setting's key.
    void setDefault(std::string_view key, const std::string& value);
    void setList(std::string_view path, const std::vector<std::string>& items);
    /// How many tables there are at a path.
    std::size_t count(std::string_view path) const;
    void erase(std::string_view path);

    /// Remembers the table at a path under one name, and brings back that of another, if there is one. Neither is
    /// saved.
    void exchangeTable(std::string_view path, const std::string& keepAs, const std::string& bringBack);

    LimitText limit(std::string_view path) const;
    /// An empty one removes the limit. A bound whose own basis differs keeps it unless it or the basis is changed.
    void setLimit(std::string_view path, const LimitText& text);

    /// The paths of all that is still unconfirmed.
    std::vector<std::string> unconfirmed() const;
    bool hasComments() const { return !m_comments.empty(); }
    /// Readable TOML under a comment. A comment whose key is gone stands at the end.
    std::string text(const std::vector<std::string>& comment = {}) const;

private:
    nlohmann::ordered_json& own();

    std::shared_ptr<nlohmann::ordered_json> m_tree; ///< Shared between copies until one of them changes.
    std::vector<TomlComment> m_comments;
    std::map<std::string, std::shared_ptr<const nlohmann::ordered_json>> m_aside;
};

} // namespace pb
