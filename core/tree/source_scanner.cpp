#include "core/tree/source_scanner.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdint>

namespace pb {

namespace {

bool isNameLetter(char c) {
    return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_';
}

/// Counts how deeply brackets and signs nest.
class Deeper {
public:
    Deeper(int& depth, const SourceScanner& scanner) : m_depth(depth) {
        if (m_depth >= 4 * limits::nesting)
            scanner.fail("this expression nests too deeply.");
        ++m_depth;
    }
    ~Deeper() { --m_depth; }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;

private:
    int& m_depth;
};

} // namespace

char SourceScanner::peek() {
    // The tilde kept a property's # from the preprocessor.
    while (at < m_text.size() && (static_cast<unsigned char>(m_text[at]) <= ' ' || m_text.substr(at, 2) == "~#" ||
                                  m_text.substr(at, 2) == "\\#"))
        ++at;
    return at < m_text.size() ? m_text[at] : '\0';
}

bool SourceScanner::take(std::string_view text) {
    peek();
    const bool found = m_text.substr(at).starts_with(text);
    at += found ? text.size() : 0;
    return found;
}

void SourceScanner::expect(std::string_view text, std::string_view what) {
    if (take(text))
        return;
    const std::string_view rest = m_text.substr(at, std::min<std::size_t>(m_text.find('\n', at) - at, 30));
    fail(fmt::format("{} is missing {}, before {}.", inQuotes(text), what,
                     rest.empty() ? "the end of the file" : inQuotes(rest)));
}

std::string SourceScanner::word(std::string_view signs) {
    peek();
    const std::size_t start = at;
    while (at < m_text.size() && (isNameLetter(m_text[at]) || signs.find(m_text[at]) != std::string_view::npos))
        ++at;
    return std::string(m_text.substr(start, at - start));
}

std::string SourceScanner::label() {
    peek();
    const std::size_t start = at;
    if (std::string name = word(""); !name.empty() && name[0] > '9' && m_text.substr(at++, 1) == ":")
        return name;
    at = start;
    return {};
}

std::string SourceScanner::reference() {
    const bool path = take("{");
    std::string name = word(path ? ",._+*#?@-/" : "");
    if (path)
        expect("}", "after a path");
    if (name.empty())
        fail("a label or a path is missing after '&'.");
    return name;
}

char SourceScanner::escaped() {
    if (at + 1 >= m_text.size() || m_text[at] == '\n')
        fail("a string is not closed.");
    if (m_text[at++] != '\\')
        return m_text[at - 1];
    const bool hex = m_text[at] == 'x';
    unsigned value = 0;
    const std::string_view digits = m_text.substr(at + (hex ? 1 : 0), hex ? 2 : 3);
    if (const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value, hex ? 16 : 8);
        error == std::errc()) {
        at = end - m_text.data();
        return static_cast<char>(value);
    }
    const auto named = std::string_view("abtnvfr").find(m_text[at++]);
    return named == std::string_view::npos ? m_text[at - 1] : static_cast<char>('\a' + named);
}

std::string SourceScanner::string() {
    expect("\"", "before a string");
    std::string text;
    while (m_text.substr(at, 1) != "\"")
        text += escaped();
    ++at;
    return text;
}

std::uint64_t SourceScanner::number() {
    const Deeper deeper(m_depth, *this);
    if (take("(")) {
        const std::uint64_t value = conditional();
        expect(")", "in an expression");
        return value;
    }
    if (!take("'"))
        return literal();
    const auto value = static_cast<unsigned char>(escaped());
    expect("'", "after a character");
    return value;
}

std::uint64_t SourceScanner::literal() {
    const std::string text = word("");
    if (text.empty())
        fail(peek() == '\0' ? "a number is missing at the end of the file."
                            : fmt::format("a number is missing before {}.", inQuotes(std::string(1, peek()))));
    if (text[0] > '9')
        throw UnknownName{text};
    const std::string digits = lowered(text.substr(0, text.find_last_not_of("uUlL") + 1));
    const int base = digits.starts_with("0x") ? 16 : digits.starts_with('0') ? 8 : 10;
    std::uint64_t value = 0;
    const char* const last = digits.data() + digits.size();
    if (const auto [end, error] = std::from_chars(digits.data() + (base == 16 ? 2 : 0), last, value, base);
        error != std::errc() || end != last)
        fail(fmt::format("{} is not a usable whole number.", inQuotes(text)));
    return value;
}

std::uint64_t SourceScanner::conditional() {
    const Deeper deeper(m_depth, *this);
    const std::uint64_t condition = binary(0);
    if (!take("?"))
        return condition;
    const std::uint64_t ifSo = conditional();
    expect(":", "in a choice");
    const std::uint64_t ifNot = conditional();
    return condition != 0 ? ifSo : ifNot;
}

std::uint64_t SourceScanner::binary(int lowest) {
    // With how tightly each binds; longer signs come before those that they start with.
    constexpr std::pair<std::string_view, int> signs[] = {
        {"||", 0}, {"&&", 1}, {"==", 5}, {"!=", 5}, {"<=", 6}, {">=", 6}, {"<<", 7}, {">>", 7}, {"|", 2},
        {"^", 3},  {"&", 4},  {"<", 6},  {">", 6},  {"+", 8},  {"-", 8},  {"*", 9},  {"/", 9},  {"%", 9}};
    std::uint64_t value = unary();
    while (peek() != ')') {
        const auto* next = std::find_if(std::begin(signs), std::end(signs),
                                        [this](const auto& sign) { return m_text.substr(at).starts_with(sign.first); });
        if (next == std::end(signs) || next->second < lowest)
            break;
        at += next->first.size();
        value = apply(next->first, value, binary(next->second + 1));
    }
    return value;
}

std::uint64_t SourceScanner::unary() {
    const Deeper deeper(m_depth, *this);
    if (take("-"))
        return 0 - unary();
    if (take("~"))
        return ~unary();
    return take("!") ? static_cast<std::uint64_t>(unary() == 0) : number();
}

std::uint64_t SourceScanner::apply(std::string_view sign, std::uint64_t a, std::uint64_t b) const {
    if ((sign == "/" || sign == "%") && b == 0)
        fail("this divides by zero.");
    const std::uint64_t divisor = std::max<std::uint64_t>(b, 1);
    const std::pair<std::string_view, std::uint64_t> results[] = {{"+", a + b},
                                                                  {"-", a - b},
                                                                  {"*", a * b},
                                                                  {"/", a / divisor},
                                                                  {"%", a % divisor},
                                                                  {"|", a | b},
                                                                  {"&", a & b},
                                                                  {"^", a ^ b},
                                                                  {"<<", b < 64 ? a << b : 0},
                                                                  {">>", b < 64 ? a >> b : 0},
                                                                  {"<", a < b},
                                                                  {">", a > b},
                                                                  {"<=", a <= b},
                                                                  {">=", a >= b},
                                                                  {"==", a == b},
                                                                  {"!=", a != b},
                                                                  {"&&", a != 0 && b != 0},
                                                                  {"||", (a | b) != 0}};
    return std::find_if(std::begin(results), std::end(results), [&](const auto& each) { return each.first == sign; })
        ->second;
}

} // namespace pb
