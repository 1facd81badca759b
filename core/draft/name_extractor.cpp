#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"

#include <algorithm>
#include <map>
#include <regex>

namespace pb {

namespace {

/// A model name has letters and at least two digits. One that a label announces wins over the most frequent.
std::string findModel(const std::vector<HeadedLine>& lines) {
    static const std::regex model(
        R"(\b[A-Z]{1,4}-?\d{1,6}(?:\.\d)?-?[A-Z0-9]*[A-Z][A-Z0-9]{1,14}(?:- ?[A-Z0-9]{1,8}|\.\d){0,3}\b)");
    static const std::regex suffix(R"(SUFFIX\W*([A-Z0-9]{2,5})\b)", std::regex::icase);
    std::map<std::string, int> counts;
    for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 250); ++i) {
        const std::string& text = lines[i].text;
        std::smatch match;
        if (text.find_first_of("0123456789") == std::string::npos || text.size() > 200 ||
            !std::regex_search(text, match, model) || match.length() < 7)
            continue;
        std::string name = replaced(match.str(), " ", "");
        for (std::size_t next = i; next < std::min(i + 3, lines.size()) && name.find('-') == std::string::npos; ++next)
            if (lines[next].words.find(" suffix") != std::string::npos &&
                std::regex_search(lines[next].text, match, suffix))
                name += "-" + match.str(1);
        counts[name] += vocabulary().has(lines[i].words, "model") && i < 60 ? 100 : i < 15 ? 4 : 1;
    }
    const auto best = std::max_element(counts.begin(), counts.end(),
                                       [](const auto& a, const auto& b) { return a.second < b.second; });
    return best == counts.end() ? "" : best->first;
}

} // namespace

void extractNames(const Datasheet& sheet, PanelDraft& draft) {
    draft.set("id", findModel(sheet.lines));
    std::ptrdiff_t most = 0;
    for (const Vocabulary::Words& maker : vocabulary().makers) {
        const Vocabulary::Words spellings(maker.begin() + 2, maker.end());
        const auto count = std::count_if(sheet.lines.begin(), sheet.lines.end(), [&](const SheetLine& line) {
            return hasAnyWord(line.words, spellings) && line.text.find('=') == std::string::npos;
        });
        if (count > most) {
            most = count;
            draft.set("maker", maker[0]);
            draft.set("vendor", maker[1]);
        }
    }
}

} // namespace pb
