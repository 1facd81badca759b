#pragma once

#include "core/paste/readers.hpp"

#include <map>
#include <span>

namespace pb {

struct Token {
    std::string text; ///< A word, a number, a string with its quotes, or one sign.
    std::size_t line = 0;
};

using Tokens = std::vector<Token>;

/// A C initialiser.
struct SourceNode {
    std::string name;

    std::size_t line = 0;
    std::size_t parent = 0; ///< An index; the root is its own parent.
    std::map<std::string, Tokens, std::less<>> values;

    const Tokens* find(std::string_view key) const;
};

/// C text without its comments, and the macros that it defines.
class CText {
public:
    CText(const std::string& text, std::string file);

    const Tokens& tokens() const { return m_tokens; }
    /// One that has two different bodies has none here.
    const std::map<std::string, Tokens>& macros() const { return m_macros; }
    Place placeOf(std::size_t line) const { return {m_file, line}; }
    /// Whole-number arithmetic as in C. An unknown macro is an error.
    std::int64_t evaluate(std::span<const Token> expression, std::size_t line) const;
    /// Adds a child, unless that nests too deeply, and returns its index.
    std::size_t open(std::vector<SourceNode>& nodes, std::size_t parent, const std::string& name,
                     std::size_t line) const;
    /// A second, different value is an error where the preprocessor would have chosen.
    void store(SourceNode& node, const std::string& key, Tokens value, std::size_t line) const;

private:
    class Evaluation;
    void takeDirective(Tokens line);
    bool skipping() const;

    std::string m_file;
    Tokens m_tokens;
    std::map<std::string, Tokens> m_macros;
    bool m_conditional = false;
    /// For each open #if: whether its present branch is compiled, if that is known.
    std::vector<std::optional<bool>> m_branches;
};

std::string joinedText(std::span<const Token> tokens);

/// The end of the expression that starts at `at`.
std::size_t endOfExpression(std::span<const Token> tokens, std::size_t at);
/// The expressions of the list whose opening bracket is at `at`.
std::vector<Tokens> listAt(std::span<const Token> tokens, std::size_t at);

} // namespace pb
