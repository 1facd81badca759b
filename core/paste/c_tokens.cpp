#include "core/paste/c_tokens.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace pb {

namespace {

bool isWordLetter(char c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

bool isDirective(std::string_view rest) {
    rest = trimmed(rest.substr(1, 24));
    const auto word = rest.substr(0, rest.find_first_of(" \t\n<\"("));
    constexpr std::array names{"define", "include", "if",    "ifdef", "ifndef",
                               "else",   "elif",    "endif", "undef", "pragma"};
    return std::find(names.begin(), names.end(), word) != names.end();
}

std::size_t endOfToken(const std::string& text, std::size_t at) {
    std::size_t end = at + 1;
    if (text[at] == '"') {
        while (end < text.size() && text[end] != '"' && text[end] != '\n')
            end += text[end] == '\\' ? 2 : 1;
        return std::min(end + (end < text.size() && text[end] == '"' ? 1 : 0), text.size());
    }
    while (isWordLetter(text[at]) && end < text.size() && isWordLetter(text[end]))
        ++end;
    return end;
}

} // namespace

class CText::Evaluation {
public:
    Evaluation(const CText& text, std::span<const Token> tokens, std::size_t line)
        : m_text(text), m_rest(tokens), m_place(text.placeOf(line)) {}

    std::int64_t whole() {
        const std::int64_t value = binary(0);
        if (!m_rest.empty())
            m_place.fail(fmt::format("{} was not expected in a whole number.", inQuotes(m_rest.front().text)));
        return value;
    }

private:
    static constexpr std::int64_t largest = std::int64_t{1} << 40;

    bool take(std::string_view sign) {
        if (m_rest.size() < sign.size() || joinedText(m_rest.first(sign.size())) != sign)
            return false;
        m_rest = m_rest.subspan(sign.size());
        return true;
    }

    std::int64_t binary(std::size_t level) {
        static const std::vector<std::vector<std::string_view>> levels{
            {"|"}, {"&"}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}};
        if (level == levels.size())
            return unary();
        std::int64_t value = binary(level + 1);
        for (;;) {
            const auto sign = std::find_if(levels[level].begin(), levels[level].end(),
                                           [this](std::string_view s) { return take(s); });
            if (sign == levels[level].end())
                return value;
            value = apply(sign->front(), value, binary(level + 1));
        }
    }

    std::int64_t apply(char sign, std::int64_t a, std::int64_t b) const {
        if ((sign == '<' || sign == '>') && (b < 0 || b > 32))
            m_place.fail("a shift must be by 0 to 32.");
        if (sign == '<' || sign == '>')
            return apply(sign == '<' ? '*' : '/', a, std::int64_t{1} << b);
        if ((sign == '/' || sign == '%') && b == 0)
            m_place.fail("this divides by zero.");
        if (std::abs(sign == '*' ? static_cast<double>(a) * b
                                 : static_cast<double>(std::max(std::abs(a), std::abs(b)))) > largest)
            m_place.fail("a number here is too large.");
        switch (sign) {
        case '|':
            return a | b;
        case '&':
            return a & b;
        case '+':
            return a + b;
        case '-':
            return a - b;
        case '*':
            return a * b;
        case '/':
            return a / b;
        default:
            return a % b;
        }
    }

    std::int64_t unary() {
        if (--m_budget < 0)
            m_place.fail("this expression is too long, or a macro refers to itself.");
        if (take("-"))
            return -unary();
        if (take("+"))
            return unary();
        if (m_rest.size() > 3 && m_rest[0].text == "(" && m_rest[2].text == ")" &&
            (m_rest[1].text.ends_with("int") || m_rest[1].text.ends_with("_t") || m_rest[1].text == "u32")) {
            m_rest = m_rest.subspan(3);
            return unary();
        }
        if (take("(")) {
            const std::int64_t value = binary(0);
            if (!take(")"))
                m_place.fail("a bracket is not closed.");
            return value;
        }
        if (m_rest.empty())
            m_place.fail("a number is missing.");
        const std::string& word = m_rest.front().text;
        m_rest = m_rest.subspan(1);
        return word[0] >= '0' && word[0] <= '9' ? number(word) : macro(word);
    }

    std::int64_t number(const std::string& word) const {
        const std::string digits = lowered(word.substr(0, word.find_last_not_of("uUlL") + 1));
        const int base = digits.starts_with("0x") ? 16 : digits.starts_with('0') ? 8 : 10;
        std::int64_t value = 0;
        const auto [end, error] =
            std::from_chars(digits.data() + (base == 16 ? 2 : 0), digits.data() + digits.size(), value, base);
        if (error != std::errc() || end != digits.data() + digits.size() || value > largest)
            m_place.fail(fmt::format("{} is not a usable whole number.", inQuotes(word)));
        return value;
    }

    /// The body takes the name's place, as in C, so that one without brackets binds as it would there.
    std::int64_t macro(const std::string& word) {
        const auto found = m_text.m_macros.find(word);
        if (found == m_text.m_macros.end() || found->second.empty())
            m_place.fail(
                fmt::format(fmt::runtime(isWordLetter(word[0]) ? "the macro {} is not defined in this text, or not by "
                                                                 "one plain value. Write its value, or add its #define."
                                                               : "{} was not expected in a whole number."),
                            inQuotes(word)));
        m_budget -= static_cast<int>(std::min<std::size_t>(found->second.size() / 4, 10'000));
        Tokens expanded = found->second;
        expanded.insert(expanded.end(), m_rest.begin(), m_rest.end());
        m_expanded = std::move(expanded);
        m_rest = m_expanded;
        return unary();
    }

    const CText& m_text;
    std::span<const Token> m_rest;
    Tokens m_expanded;
    Place m_place;
    int m_budget = 2 * limits::nesting;
};

const Tokens* SourceNode::find(std::string_view key) const {
    const auto found = values.find(key);
    return found == values.end() ? nullptr : &found->second;
}

CText::CText(const std::string& text, std::string file) : m_file(std::move(file)) {
    std::size_t line = 1;
    std::optional<Tokens> directive;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        const std::string_view rest = std::string_view(text).substr(at);
        end = at + 1;
        if (rest.starts_with("/*")) {
            end = text.find("*/", at + 2);
            if (end == std::string::npos)
                placeOf(line).fail("this comment is never closed.");
            end += 2;
        } else if (rest.starts_with("//")) {
            end = std::min(text.find('\n', at), text.size());
        } else if (rest.starts_with("\\\n")) {
            ++end;
        } else if (rest[0] == '\n' && directive) {
            takeDirective(*std::exchange(directive, std::nullopt));
        } else if (rest[0] == '#' && !directive && isDirective(rest)) {
            directive.emplace();
        } else if (static_cast<unsigned char>(rest[0]) > ' ') {
            end = endOfToken(text, at);
            if (directive || !skipping())
                (directive ? *directive : m_tokens).push_back({text.substr(at, end - at), line});
        }
        line += std::count(rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(end - at), '\n');
    }
    if (directive)
        takeDirective(*directive);
}

bool CText::skipping() const {
    return std::count(m_branches.begin(), m_branches.end(), false) > 0;
}

void CText::takeDirective(Tokens line) {
    const std::string word = line.empty() ? "" : line[0].text;
    // A condition on a macro that the text does not define is not decided, since the build may define it.
    const auto macro = m_macros.find(line.size() == 2 ? line[1].text : "");
    const std::string value = macro != m_macros.end() ? joinedText(macro->second)
                              : line.size() == 2      ? line[1].text
                                                      : "";
    if (word.starts_with("if") && m_branches.size() < limits::nesting) {
        m_branches.push_back(word == "if" && (value == "0" || value == "1") ? std::optional(value == "1")
                                                                            : std::nullopt);
        m_conditional = m_conditional || !m_branches.back();
    } else if (!m_branches.empty() && word == "endif") {
        m_branches.pop_back();
    } else if (!m_branches.empty() && word.starts_with("el") && m_branches.back()) {
        m_branches.back() = word == "else" || *m_branches.back() ? std::optional(!*m_branches.back()) : std::nullopt;
        m_conditional = m_conditional || !m_branches.back();
    }
    if (skipping() || line.size() < 3 || line[0].text != "define")
        return;
    const auto [entry, added] = m_macros.try_emplace(line[1].text, line.begin() + 2, line.end());
    if (!added && joinedText(entry->second) != joinedText(std::span(line).subspan(2)))
        entry->second.clear();
}

std::int64_t CText::evaluate(std::span<const Token> expression, std::size_t line) const {

    return Evaluation(*this, expression, expression.empty() ? line : expression.front().line).whole();
}

std::size_t CText::open(std::vector<SourceNode>& nodes, std::size_t parent, const std::string& name,
                        std::size_t line) const {
    int depth = 0;
    for (std::size_t at = parent; at != 0; at = nodes[at].parent)
        ++depth;
    if (depth >= limits::nesting)
        placeOf(line).fail(fmt::format("it nests deeper than {} levels.", limits::nesting));
    if (nodes.size() >= limits::importedNodes)
        placeOf(line).fail(fmt::format("it has more than {} blocks. Cut out the one you want.", limits::importedNodes));
    nodes.push_back({.name = name, .line = line, .parent = parent});
    return nodes.size() - 1;
}

void CText::store(SourceNode& node, const std::string& key, Tokens value, std::size_t line) const {
    if (const Tokens* earlier = node.find(key); earlier && m_conditional && joinedText(*earlier) != joinedText(value))
        placeOf(line).fail(
            fmt::format("{} has two values, and #if would choose between them. Keep the one that applies.", key));
    node.values[key] = std::move(value);
}

std::string joinedText(std::span<const Token> tokens) {
    std::string text;
    for (const Token& token : tokens)
        text += token.text;
    return text;
}

std::size_t endOfExpression(std::span<const Token> tokens, std::size_t at) {
    for (int depth = 0; at < tokens.size(); ++at) {
        const std::string& text = tokens[at].text;
        depth += (text == "(" || text == "{" ? 1 : 0) - (text == ")" || text == "}" ? 1 : 0);
        if (depth < 0 || text == ";" || (depth == 0 && text == ","))
            break;
    }
    return at;
}

std::vector<Tokens> listAt(std::span<const Token> tokens, std::size_t at) {
    std::vector<Tokens> items;
    do {
        const std::size_t end = endOfExpression(tokens, ++at);
        if (end > at)
            items.emplace_back(tokens.begin() + at, tokens.begin() + end);
        at = end;
    } while (at < tokens.size() && tokens[at].text == ",");
    return items;
}

} // namespace pb
