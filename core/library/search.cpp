#include "core/library/search.hpp"

#include "core/base/text.hpp"
#include "core/board/panel_node.hpp"

#include "core/model/link_type.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace pb {

namespace {

constexpr std::size_t longestSearch = 300;
/// A shorter number turns up in other text by chance.
constexpr std::size_t shortestTelling = 5;

/// So that "1920x1200" finds 1920×1200, and "vbyone" V-by-One.
std::string searchable(std::string text) {
    text = lowered(replaced(std::move(text), "×", "x"));
    std::erase_if(text, [](char c) { return c == '-' || c == ' '; });
    return text;
}

bool hasPart(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// The fewest edits that make `number` appear somewhere in `text`.
std::size_t editsToAppear(std::string_view number, std::string_view text) {
    std::vector<std::size_t> column(number.size() + 1);
    std::iota(column.begin(), column.end(), 0);
    std::size_t fewest = number.size();
    for (const char c : text) {
        std::size_t diagonal = 0;
        for (std::size_t i = 1; i <= number.size(); ++i) {
            const std::size_t changed = diagonal + (number[i - 1] == c ? 0 : 1);
            diagonal = column[i];
            column[i] = std::min({changed, column[i] + 1, column[i - 1] + 1});
        }
        fewest = std::min(fewest, column.back());
    }
    return fewest;
}

} // namespace

std::string_view nameOf(Likeness likeness) {
    constexpr std::array names{"same", "part", "longer", "similar", "none"};
    return names.at(static_cast<std::size_t>(likeness));
}

std::string bareNumber(std::string_view text) {
    std::string bare = uppered(text);
    // What a datasheet or a shop's page has for a dash or a space.
    for (const char* mark : {"\u00a0", "\u2010", "\u2011", "\u2013", "\u2014", "\u2212"})
        bare = replaced(std::move(bare), mark, "");
    std::erase_if(bare, [](char c) { return std::string_view(" \t\r\n-_.,()").find(c) != std::string_view::npos; });
    std::replace(bare.begin(), bare.end(), 'O', '0');
    return bare;
}

ModuleSearch::ModuleSearch(std::string_view text) : m_number(bareNumber(text.substr(0, longestSearch))) {
    for (const std::string& word : splitAtSpaces(text.substr(0, longestSearch))) {
        const bool unit = sameIgnoringCase(word, "V") || sameIgnoringCase(word, "bit");
        if (unit && !m_words.empty() && m_words.back().back() >= '0' && m_words.back().back() <= '9')
            m_words.back() += word;
        else
            m_words.push_back(word);
    }
}

bool ModuleSearch::describes(const Panel& module) const {
    const std::string names = bareNumber(module.id + "|" + module.maker + "|" + module.compatible);
    const bool parallel = module.link.type().facts().carrier == Carrier::Wires;
    const std::string summary = searchable(module.summary() + (parallel ? "|parallel|DPI|TTL" : ""));
    return std::all_of(m_words.begin(), m_words.end(), [&](const std::string& word) {
        return hasPart(names, bareNumber(word)) || hasPart(summary, searchable(word));
    });
}

Likeness ModuleSearch::likenessOf(const Panel& module) const {
    if (m_number.empty())
        return Likeness::Part;
    const std::string number = bareNumber(module.id);
    const std::array names{number, bareNumber(module.maker) + number, bareNumber(module.vendor) + number,
                           bareNumber(compatibleOf(module))};
    if (std::find(names.begin(), names.end(), m_number) != names.end())
        return Likeness::Same;
    const bool telling = number.size() >= shortestTelling;
    if (telling && hasPart(m_number, number))
        return Likeness::Longer;
    if (hasPart(number, m_number) || names[1].starts_with(m_number) || names[2].starts_with(m_number) ||
        describes(module))
        return Likeness::Part;
    return telling && editsToAppear(number, m_number) <= (number.size() < 8 ? 1U : 2U) ? Likeness::Similar
                                                                                       : Likeness::None;
}

} // namespace pb
