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

    /// A table row means `key` if its unit is of this kind and its label has one of `any` and none of `none`.
    struct RowMeaning {
        std::string key;
        std::string unit;
        Words any;
        Words none;
    };
    /// What a power interval's row tends to look like, in seconds.
    struct IntervalShape {
        Words words;
        double leastMin = 0;
        double mostMin = 0;
        double mostMax = 0; ///< 0 if it has no maximum.
    };

    std::map<std::string, Words> words;
    std::map<std::string, std::pair<std::string, std::string>> units; ///< Its kind and our spelling, by the sheet's.
    std::vector<RowMeaning> rows;                                     ///< The first that fits wins.
    std::map<std::string, IntervalShape> shapes;                      ///< By rule key.
    std::vector<Words> numberings;                                    ///< Rule keys for T1, T2 and so on.
    std::vector<Words> makers; ///< Name, vendor prefix, then how sheets write it.

    /// Whether `text`, as `wordText` gives it, has one of the words of a list.
    /// Empty for an unknown name.
    const Words& list(const std::string& name) const;
    bool has(const std::string& text, const std::string& listName) const;
};

/// Read on first use. Throws InputError.
const Vocabulary& vocabulary();

/// Lower case, with one blank around every run of letters and digits.
std::string wordText(std::string_view text);
/// A word matches at the start of a word; with a blank at its end, only a whole word.
bool hasAnyWord(const std::string& text, const Vocabulary::Words& words);

} // namespace pb
