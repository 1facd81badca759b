#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// Text without what a terminal, a mail or a patch has put around it. Lines keep their numbers.
std::string plainText(std::string_view bytes);

/// The words of a line, in lower case.
class Words {
public:
    /// Blanks separate them, and so do `signs`.
    explicit Words(std::string_view line, std::string_view signs = "");

    std::size_t size() const { return m_words.size(); }
    /// "" past the end.
    const std::string& operator[](std::size_t i) const;
    /// Past the end if there is none.
    std::size_t find(std::string_view word) const;
    bool has(std::string_view word) const { return find(word) < size(); }
    /// The whole numbers that stand in a row from there.
    std::vector<std::int64_t> numbersFrom(std::size_t first) const;
    std::optional<std::int64_t> numberAfter(std::string_view word) const;

private:
    std::vector<std::string> m_words;
};

/// Decimal, or hex after 0x; at most twelve digits.
std::optional<std::int64_t> wholeNumber(std::string_view word);
bool isDecimal(std::string_view word);
/// What stands between two marks; "" if they are not there.
std::string between(std::string_view line, std::string_view open, std::string_view close);
inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

} // namespace pb
