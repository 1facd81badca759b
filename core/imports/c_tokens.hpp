#pragma once

#include "core/imports/readers.hpp"

#include <map>
#include <span>

namespace pb {

struct Token {
    std::string text; ///< A word, a number, a string with its quotes, or one sign.
    std::size_t line = 0;
};

using Tokens = std::vector<Token>;

/// A device tree node or a C initialiser.
struct SourceNode {
    std::string name;
    std::vector<std::string> labels;
    std::size_t line = 0;
    std::size_t parent = 0; ///< An index; the root is its own parent.
    std::map<std::string, Tokens, std::less<>> values;

    const Tokens* find(std::string_view key) const;
};

/// C or device tree text without its comments, and the macros that it defines.
class CText {
public:
    CText(const std::string& text, std::string file);

    const Tokens& tokens() const { return m_tokens; }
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

    std::string m_file;
    Tokens m_tokens;
    std::map<std::string, Tokens> m_macros;
    bool m_conditional = false;
};

std::string joinedText(std::span<const Token> tokens);

} // namespace pb
