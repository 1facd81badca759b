#pragma once

#include "core/model/panel.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace pb {

/// How a module answers what was typed, best first. Only `Same` is known to be the module that was meant.
enum class Likeness {
    Same,    ///< Its number or compatible in another spelling, with or without its maker in front.
    Part,    ///< A part of its number, or words that describe it.
    Longer,  ///< Its number with more to it, such as a revision.
    Similar, ///< A character or two differ.
    None
};

/// "same", "part", "longer", "similar".
std::string_view nameOf(Likeness likeness);

/// What all spellings of a part number share: capitals, no spaces or punctuation, and 0 for O.
std::string bareNumber(std::string_view text);

/// What someone typed to find a module. Nothing at all is a `Part` of every one.
class ModuleSearch {
public:
    explicit ModuleSearch(std::string_view text);

    Likeness likenessOf(const Panel& module) const;

private:
    bool describes(const Panel& module) const;

    std::string m_number;
    std::vector<std::string> m_words;
};

/// To stand above modules that only resemble what was typed.
inline constexpr std::string_view resemblanceWarning =
    "No module has just that number. Another revision or suffix can differ in link, supply and pins.";

} // namespace pb
