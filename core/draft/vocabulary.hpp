#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pb {

/// The words that datasheets use, from resources/vocabulary.toml. All are lower case.
struct Vocabulary {
    using Words = std::vector<std::string>;

    struct Unit {
        std::string kind;
        std::string name; ///< As a panel file spells it.
    };
    /// A table row means `key` if its unit is of this kind and its label has one of `any` and none of `none`.
    struct RowMeaning {
        std::string key;
        std::string unit;
        Words any;
        Words none;
    };
    /// What the limits of a power interval tend to be, in seconds.
    struct IntervalShape {
        double leastMin = 0;
        double mostMin = 0;
        double mostMax = 0; ///< 0 if it has no maximum.
    };
    /// The rule keys of T1, T2 and so on; "" for an interval that is none of ours.
    struct Numbering {
        std::string link; ///< The link type whose standard lays it down, or "".
        Words order;
    };
    /// How a sheet shows its link type.
    struct Interface {
        std::string type;
        Words words;
        Words pins; ///< That only this type has.
    };

    std::map<std::string, Words, std::less<>> words;
    std::vector<std::pair<std::string, Words>> topics; ///< A heading has the first that fits.
    std::map<std::string, Unit> units;                 ///< By the sheet's spelling.
    std::vector<RowMeaning> rows;                      ///< The first that fits wins.
    std::map<std::string, IntervalShape> shapes;       ///< By rule key.
    std::vector<Numbering> numberings;
    std::vector<Interface> interfaces;
    std::map<std::string, Words> pinNames; ///< How sheets write each of ours.
    std::vector<Words> makers;             ///< Name, vendor prefix, then how sheets write it.

    /// Throws InputError for an unknown name.
    const Words& list(std::string_view name) const;
    /// Whether `text`, as `wordText` gives it, has one of the words of a list.
    bool has(const std::string& text, std::string_view listName) const;
};

/// Read on first use. Throws InputError.
const Vocabulary& vocabulary();

/// A word matches at the start of a word; with a blank at its end, only a whole word.
bool hasAnyWord(const std::string& text, const Vocabulary::Words& words);

} // namespace pb
