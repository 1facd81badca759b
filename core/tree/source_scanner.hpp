#pragma once

#include "core/tree/preprocessor.hpp"

#include <algorithm>
#include <cstdint>

namespace pb {

/// In a cell: a name that no macro stands for.
struct UnknownName {
    std::string name;
};

/// Reads the words, strings and numbers of preprocessed device tree source. Errors name file and line.
class SourceScanner {
public:
    explicit SourceScanner(const ExpandedText& source) : m_source(source), m_text(source.text) {}

    /// The next character that is not blank; 0 at the end.
    char peek();
    bool take(std::string_view text);
    void expect(std::string_view text, std::string_view what);
    /// Letters, digits and any of `signs`; "" if there are none.
    std::string word(std::string_view signs);
    /// "name:", without its colon; "" if none follows.
    std::string label();
    /// After `&`: a label, or a path in braces.
    std::string reference();
    std::string string();
    /// A literal, a character, or an expression in brackets, in 64 bits as dtc counts. Throws UnknownName too.
    std::uint64_t number();
    /// Goes on at the next of these characters.
    void skipTo(std::string_view characters) { at = std::min(m_text.find_first_of(characters, at), m_text.size()); }

    std::size_t line() const { return m_source.originOf(at).line; }
    [[noreturn]] void fail(const std::string& cause) const { m_source.fail(at, cause); }

    std::size_t at = 0;

private:
    char escaped();
    std::uint64_t literal();
    std::uint64_t conditional();
    std::uint64_t binary(int lowest);
    std::uint64_t unary();
    std::uint64_t apply(std::string_view sign, std::uint64_t a, std::uint64_t b) const;

    const ExpandedText& m_source;
    std::string_view m_text;
    int m_depth = 0;
};

} // namespace pb
