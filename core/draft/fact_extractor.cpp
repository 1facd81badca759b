#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/vocabulary.hpp"

#include <algorithm>
#include <map>
#include <regex>

namespace pb {

namespace {

using Lines = std::vector<SheetLine>;

/// The first line that has a word of `list` and matches, in lower case.
const SheetLine* firstMatch(const Lines& lines, const Vocabulary::Words& words, const std::regex& pattern,
                            std::vector<std::string>& groups) {
    for (const SheetLine& line : lines) {
        const std::string text = lowered(line.text);
        if (std::smatch match; hasAnyWord(line.words, words) && std::regex_search(text, match, pattern)) {
            groups.assign(match.begin(), match.end());
            return &line;
        }
    }
    return nullptr;
}

/// A model name has letters and at least two digits. One that a label announces wins over the most frequent.
std::string findModel(const Lines& lines) {
    static const std::regex model(R"(\b[A-Z]{1,4}-?\d{2,4}[A-Z][A-Z0-9]{1,12}(?:- ?[A-Z0-9]{1,6}|\.\d)?\b)");
    static const std::regex suffix(R"(SUFFIX\W*([A-Z0-9]{2,5})\b)", std::regex::icase);
    std::map<std::string, int> counts;
    for (std::size_t i = 0; i < std::min<std::size_t>(lines.size(), 1500); ++i) {
        std::smatch match;
        if (!std::regex_search(lines[i].text, match, model))
            continue;
        std::string name = replaced(match.str(), " ", "");
        for (std::size_t next = i; next < std::min(i + 3, lines.size()) && name.find('-') == std::string::npos; ++next)
            if (std::regex_search(lines[next].text, match, suffix))
                name += "-" + match.str(1);
        counts[name] += vocabulary().has(lines[i].words, "model") && i < 60 ? 100 : 1;
    }
    const auto best = std::max_element(counts.begin(), counts.end(),
                                       [](const auto& a, const auto& b) { return a.second < b.second; });
    return best == counts.end() ? "" : best->first;
}

void findMaker(const Lines& lines, PanelDraft& draft) {
    std::ptrdiff_t most = 0;
    for (const Vocabulary::Words& maker : vocabulary().makers) {
        const Vocabulary::Words spellings(maker.begin() + 2, maker.end());
        const auto count = std::count_if(lines.begin(), lines.end(), [&](const SheetLine& line) {
            return line.text.find('=') == std::string::npos && hasAnyWord(line.words, spellings);
        });
        if (count > most) {
            most = count;
            draft.set("maker", maker[0]);
            draft.set("vendor", maker[1]);
        }
    }
}

/// Pixels are about square, so a size of another shape has lost a decimal point or is something else.
bool hasShapeOf(const SheetFacts& facts, const std::string& width, const std::string& height) {
    const double across = sheetNumber(width).value_or(0).toDouble() * facts.height;
    const double down = sheetNumber(height).value_or(0).toDouble() * facts.width;
    return across <= 1.2 * down && down <= 1.2 * across;
}

void findSize(const Lines& lines, const std::vector<SheetRow>& rows, SheetFacts& facts, PanelDraft& draft) {
    static const std::regex pixels(
        R"((?:^|[^\d.])(\d{3,4})\s*(?:\([a-z. ]{1,10}\)\s*)?(?:[x*]\s*(?:3|r\.?g\.?b\.?)\s*)?(?:\([a-z. ]{1,10}\)\s*|rgb\s*|horiz\.\s*)?(?:[x*]|by)\s*(\d{3,4})(?![\d.]\d))");
    static const std::regex area(
        R"((\d{2,4}(?:\.\d+)?)\s*(?:mm)?\s*(?:\([a-z. ]{1,10}\))?\s*(?:mm)?\s*[x*]\s*(\d{2,4}(?:\.\d+)?))");
    std::vector<std::string> found;
    if (const SheetLine* line = firstMatch(lines, vocabulary().list("resolution"), pixels, found)) {
        facts.width = *parseInt(found[1]);
        facts.height = *parseInt(found[2]);
        facts.sizeLines.push_back(line);
    }
    if (const SheetLine* line = firstMatch(lines, vocabulary().list("active_area"), area, found);
        line && parseInt(found[1]) != facts.width && hasShapeOf(facts, found[1], found[2])) {
        draft.set("display.active_width", found[1] + " mm");
        draft.set("display.active_height", found[2] + " mm");
        facts.sizeLines.push_back(line);
        return;
    }
    for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
        if (!vocabulary().has(rows[i].label, "active_area") || !rows[i].values[1] || !rows[i + 1].values[1] ||
            !vocabulary().has(rows[i + 1].label, "vertical") ||
            !(rows[i].unitKind == "length" || rows[i].unitKind.empty() || !rows[i].values[1]->isWhole()))
            continue;
        draft.set("display.active_width", formatNumber(*rows[i].values[1]) + " mm");
        draft.set("display.active_height", formatNumber(*rows[i + 1].values[1]) + " mm");
        facts.sizeLines.insert(facts.sizeLines.end(), {rows[i].line, rows[i + 1].line});
        return;
    }
}

void findLink(const Lines& lines, SheetFacts& facts, Drafted& result) {
    static const std::regex colours(R"((262|16[.,][27]|1[.,]07)|\b(6|8|10)[ -]?bit)");

    std::vector<std::string> found;
    if (const SheetLine* line = firstMatch(lines, vocabulary().list("colours"), colours, found)) {
        const std::map<std::string, int> byColours{{"26", 6}, {"16", 8}};
        const auto depth = byColours.find(found[1].substr(0, 2));
        facts.bits = parseInt(found[2]).value_or(depth == byColours.end() ? 10 : depth->second);
        facts.linkLines.push_back(line);
    }
    const auto linesWith = [&](const Vocabulary::Words& words) {
        return std::count_if(lines.begin(), lines.end(),
                             [&](const SheetLine& l) { return hasAnyWord(l.words, words); });
    };
    const auto mentions = [&](const char* list) { return linesWith(vocabulary().list(list)); };
    std::ptrdiff_t known = 0;
    std::vector<std::string> titles;
    for (const LinkType* type : linkTypes()) {
        known += linesWith(type->facts().sheetWords);
        titles.emplace_back(type->facts().title);
        if (linesWith(type->facts().sheetWords) > linesWith(facts.type->facts().sheetWords))
            facts.type = type;
    }
    if (mentions("other_interface") > 2 * known)
        result.conclusions.push_back("The sheet seems to describe an interface other than " + join(titles, " or ") +
                                     ", for which only timing and power apply.");
    const LinkFacts& link = facts.type->facts();
    if (const SheetLine* line = link.sheetCount.empty() ? nullptr
                                                        : firstMatch(lines, link.sheetWords,
                                                                     std::regex(std::string(link.sheetCount)), found)) {
        const std::map<std::string, int> inWords{{"dual", 2}, {"two", 2}, {"quad", 4}};
        facts.links = parseInt(found[1]).value_or(inWords.contains(found[1]) ? inWords.at(found[1]) : 1);
        facts.linkLines.push_back(line);
    }
    // The first lane carries G0 and R5 to R0 in VESA, and G2 and R7 to R2 in JEIDA.
    static const std::regex firstLane(R"([ oe]g([02]) [oe]?r[57] [oe]?r[46] )");
    for (const SheetLine& line : lines) {
        if (std::smatch match; facts.family.empty() && line.words.find("r4 ") != std::string::npos &&
                               std::regex_search(line.words, match, firstLane)) {
            facts.family = match.str(1) == "2" ? "JEIDA" : "VESA";
            facts.linkLines.push_back(&line);
        }
        if (vocabulary().has(line.words, "sync_low") && line.words.find(" hsync ") != std::string::npos)
            result.draft.set("link.sync_bits", "low");
    }
    if (mentions("jeida") > 0 && mentions("vesa") > 0)
        result.conclusions.emplace_back(
            "The sheet names both VESA and JEIDA, so a pin may select the mapping. Enter it as the strap.");
    else if (facts.family.empty() && mentions("jeida") + mentions("vesa") > 0)
        facts.family = mentions("jeida") > 0 ? "JEIDA" : "VESA";
}

} // namespace

SheetFacts extractFacts(const std::vector<SheetLine>& lines, const std::vector<SheetRow>& rows, Drafted& result) {
    SheetFacts facts;
    result.draft.set("id", findModel(lines));
    findMaker(lines, result.draft);
    findSize(lines, rows, facts, result.draft);
    findLink(lines, facts, result);
    return facts;
}

} // namespace pb
