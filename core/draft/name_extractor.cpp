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

/// Recognition cannot tell 0 from O, and not every name has the usual shape, so the file's name is asked too. It counts
/// if the sheet has it, or has no other that was printed as text.
std::string modelOf(const Datasheet& sheet, const std::string& file) {
    static const std::regex token(
        R"((?:^|[^A-Za-z0-9])([A-Z]{1,5}-?\d[A-Z0-9.]{4,16}(?:-[A-Z0-9]{1,8}){0,3})(?![a-z]))");
    std::string found = findModel(sheet.lines);
    const std::string stem = file.substr(0, std::min<std::size_t>(file.rfind('.'), 200));
    std::smatch match;
    if (!std::regex_search(stem, match, token) || found.starts_with(match.str(1)))
        return found;
    const auto isPrinted = [&](const std::string& name) {
        return std::any_of(sheet.lines.begin(), sheet.lines.end(), [&](const SheetLine& line) {
            return !line.recognised && replaced(line.text, " ", "").find(name) != std::string::npos;
        });
    };
    return isPrinted(match.str(1)) || found.empty() || !isPrinted(found.substr(0, found.find('-'))) ? match.str(1)
                                                                                                    : found;
}

} // namespace

void extractNames(const Datasheet& sheet, const std::string& file, PanelDraft& draft) {
    draft.set("id", modelOf(sheet, file));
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
