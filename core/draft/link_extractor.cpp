#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <set>

namespace pb {

namespace {

bool isGeneral(const HeadedLine& line) {
    return line.topic == "general" || line.topic.empty();
}

/// The depths that the general description gives, each with a line that does. A count of colours outranks a number of
/// bits, which may be that of the drivers behind a dither.
std::map<int, const HeadedLine*> printedDepths(const Datasheet& sheet) {
    static const std::regex colours(
        R"((?:^|[^\d.,])(?:(26[25] ?k|262[,.]?144)|(16[.,] ?[278] ?m|16 ?m\b|16,?[127]\d\d,?\d{3})|(1[.,]0[67]\d* ?[bg]|1,?07\d,?\d{3},?\d{3})))");
    static const std::regex bits(R"(\b(6|8|10|18|24|30)[ -]?bit)");
    std::map<int, const HeadedLine*> byColours;
    std::map<int, const HeadedLine*> byBits;
    for (const HeadedLine& line : sheet.lines) {
        if (!isGeneral(line) || line.text.size() > 300 || !vocabulary().has(line.words, "colours"))
            continue;
        const std::string text = lowered(line.text);
        for (std::sregex_iterator match(text.begin(), text.end(), colours), end; match != end; ++match)
            byColours.try_emplace((*match)[1].matched ? 6 : (*match)[2].matched ? 8 : 10, &line);
        for (std::sregex_iterator match(text.begin(), text.end(), bits), end; match != end; ++match)
            if (const int count = *parseInt(match->str(1)); !vocabulary().has(line.words, "dither"))
                byBits.try_emplace(count > 10 ? count / 3 : count, &line);
    }
    return byColours.empty() ? byBits : byColours;
}

void findDepth(const Datasheet& sheet, SheetFacts& facts, Drafted& result) {
    auto printed = printedDepths(sheet);
    // A bus has no more bits than its pins, whatever the glass could show.
    if (facts.bits > 0 && (printed.empty() || printed.contains(facts.bits) ||
                           (facts.wires > 0 && printed.rbegin()->first > facts.bits))) {
        if (printed.contains(facts.bits))
            facts.linkLines.push_back(printed.at(facts.bits));
        return;
    }
    if (facts.bits == 0 && printed.size() == 1 && !mappingsFor(*facts.type, printed.begin()->first).empty()) {
        facts.bits = printed.begin()->first;
        facts.linkLines.push_back(printed.begin()->second);
        return;
    }
    std::vector<CandidateKeys> candidates;
    if (facts.bits > 0)
        printed.try_emplace(facts.bits, nullptr);
    for (const auto& [depth, line] : printed)
        for (const Mapping& mapping : mappingsFor(*facts.type, depth))
            candidates.push_back({{"mapping", std::string(mapping.name)},
                                  {"quote", line ? line->quote() : result.draft.get("connector.quote")}});
    if (!candidates.empty())
        askKeys(result.draft, "link",
                facts.bits > 0 ? "The pin list and the printed colours give different depths."
                               : "Several colour depths are printed.",
                candidates);
    facts.bits = 0;
}

/// "2ch-LVDS", "dual port", "4 lanes".
void findCount(const Datasheet& sheet, const Vocabulary::Words& names, SheetFacts& facts) {
    static const std::regex ports(
        R"( (\d{1,2}|one|single|two|dual|four|quad) ?(?:ch|channels?|ports?|links?|pixels? (?:per )?clock) )");
    static const std::regex lanes(R"( (\d{1,2}|one|single|two|dual|four|quad) ?(?:data )?lanes? )");
    static const std::map<std::string, int> inWords{{"one", 1},  {"single", 1}, {"two", 2},
                                                    {"dual", 2}, {"four", 4},   {"quad", 4}};
    const LinkFacts& link = facts.type->facts();
    const bool ownLanes = link.carrier == Carrier::Packets;
    int& count = ownLanes ? facts.lanes : facts.links;
    std::map<int, const HeadedLine*> printed;
    for (const HeadedLine& line : sheet.lines)
        if (std::smatch match; isGeneral(line) && line.words.size() < 300 && hasAnyWord(line.words, names) &&
                               std::regex_search(line.words, match, ownLanes || link.noun == "lane" ? lanes : ports))
            printed.try_emplace(inWords.contains(match.str(1)) ? inWords.at(match.str(1)) : *parseInt(match.str(1)),
                                &line);
    if (count == 0 && printed.size() == 1 && printed.begin()->first <= (ownLanes ? 4 : link.mostLinks))
        count = printed.begin()->first;
    if (printed.contains(count))
        facts.linkLines.push_back(printed.at(count));
    if (link.mostLinks == 1)
        facts.links = 1;
}

void findFamily(const Datasheet& sheet, SheetFacts& facts, Drafted& result) {
    // The first lane carries G0 and R5 to R0 in VESA, and G2 and R7 to R2 in JEIDA.
    static const std::regex firstLane(R"([ oe]g(?:(0) [oe]?r5 [oe]?r4|2 [oe]?r7 [oe]?r6) )");
    std::map<std::string, const HeadedLine*> shown;
    for (const HeadedLine& line : sheet.lines) {
        if (std::smatch match;
            line.words.find("r4 ") != std::string::npos && std::regex_search(line.words, match, firstLane))
            shown.try_emplace(match[1].matched ? "VESA" : "JEIDA", &line);
        for (const char* family : {"VESA", "JEIDA"})
            if (vocabulary().has(line.words, lowered(family)))
                shown.try_emplace(family, &line);
        if (vocabulary().has(line.words, "sync_low") && line.words.find(" hsync ") != std::string::npos)
            result.draft.set("link.sync_bits", "low");
    }
    if (shown.size() > 1) {
        result.conclusions.emplace_back(
            "The sheet has both VESA and JEIDA, so a pin may select the mapping. Enter it as the strap.");
    } else if (!shown.empty()) {
        facts.family = shown.begin()->first;
        facts.linkLines.push_back(shown.begin()->second);
    }
}

} // namespace

void extractInterface(const Datasheet& sheet, const std::vector<SheetPin>& pins, SheetFacts& facts, Drafted& result) {
    struct Vote {
        int weight = 0;
        const LinkType* type = nullptr;
        const HeadedLine* line = nullptr;
    };
    std::vector<Vote> votes;
    for (const Vocabulary::Interface& kind : vocabulary().interfaces) {
        Vote vote{0, linkTypeNamed(kind.type)};
        std::set<std::string> own;
        for (const SheetPin& pin : pins)
            if (hasAnyWord(wordText(replaced(pin.name, " ", "")), kind.pins))
                own.insert(pin.name);
        int general = 0;
        int elsewhere = 0;
        for (const HeadedLine& line : sheet.lines) {
            if (line.topic == "other" || line.text.find("....") != std::string::npos ||
                !hasAnyWord(line.words, kind.words))
                continue;
            const bool announced = isGeneral(line) && vocabulary().has(line.words, "interface");
            vote.line = !vote.line || (announced && general == 0) ? &line : vote.line;
            ++(announced ? general : elsewhere);
        }
        const int inPins = static_cast<int>(std::count_if(pins.begin(), pins.end(), [&](const SheetPin& pin) {
            return hasAnyWord(pin.description + wordText(pin.name), kind.words);
        }));
        vote.weight =
            (own.size() >= 3 ? 60 : 0) + 5 * std::min(inPins, 6) + 10 * std::min(general, 2) + std::min(elsewhere, 8);
        vote.line = vote.line || own.empty() ? vote.line : pins.front().line;
        if (vote.type && vote.weight > 0)
            votes.push_back(vote);
    }
    std::stable_sort(votes.begin(), votes.end(), [](const Vote& a, const Vote& b) { return a.weight > b.weight; });
    if (votes.size() == 1 || (votes.size() > 1 && 2 * votes[0].weight >= 3 * votes[1].weight + 4)) {
        facts.type = votes[0].type;
        facts.linkLines.push_back(votes[0].line ? votes[0].line : pins.front().line);
        return;
    }
    std::vector<CandidateKeys> candidates;
    candidates.reserve(votes.size());
    for (const Vote& vote : votes)
        candidates.push_back({{"interface", std::string(vote.type->facts().title)},
                              {"mapping", std::string(mappingsFor(*vote.type, 8).front().name)},
                              {"quote", vote.line ? vote.line->quote() : ""}});
    if (!candidates.empty())
        askKeys(result.draft, "link", "The sheet speaks of several.", candidates);
}

void extractFormat(const Datasheet& sheet, SheetFacts& facts, Drafted& result) {
    if (!facts.type)
        return;
    findDepth(sheet, facts, result);
    for (const Vocabulary::Interface& kind : vocabulary().interfaces)
        if (kind.type == facts.type->facts().id)
            findCount(sheet, kind.words, facts);
    const auto& mappings = facts.type->facts().mappings;
    if (std::any_of(mappings.begin(), mappings.end(), [](const Mapping& each) { return each.family == "JEIDA"; }))
        findFamily(sheet, facts, result);
}

} // namespace pb
