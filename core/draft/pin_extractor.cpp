#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>

namespace pb {

namespace {

struct PinPair {
    std::string name; ///< Without its sign.
    std::size_t negative = 0;
    std::size_t positive = 0;
    std::string description;
};

std::string tightName(const SheetPin& pin) {
    std::string name = uppered(pin.name);
    std::erase_if(name, [](char c) { return c == ' ' || c == '_'; });
    return name;
}

/// Two pins are a pair if their names differ only in - and +, or N (or M) and P.
std::vector<PinPair> findPairs(const std::vector<SheetPin>& pins) {
    std::vector<PinPair> pairs;
    for (std::size_t i = 0; i < pins.size(); ++i) {
        const std::string a = tightName(pins[i]);
        for (std::size_t k = i + 1; k < std::min(i + 3, pins.size()); ++k) {
            const std::string b = tightName(pins[k]);
            const auto [at, other] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
            if (a.size() != b.size() || at == a.end() || !std::equal(at + 1, a.end(), other + 1))
                continue;
            const auto isSigns = [](char minus, char plus) {
                return minus == '-' ? plus == '+' : (minus == 'N' || minus == 'M') && plus == 'P';
            };
            const std::string name = std::string(a.begin(), at) + std::string(at + 1, a.end());
            const bool unused = vocabulary().has(pins[i].description.substr(0, 16), "not_connected");
            if ((isSigns(*at, *other) || isSigns(*other, *at)) && !unused &&
                !vocabulary().has(wordText(name), "no_lane"))
                pairs.push_back({name, isSigns(*at, *other) ? i : k, isSigns(*at, *other) ? k : i,
                                 pins[i].description + pins[k].description});
        }
    }
    return pairs;
}

/// Where the data pairs have numbers, C is no data pair's letter.
bool isClockPair(const PinPair& pair, bool dataHasNumbers) {
    const auto has = [&](const char* part) { return pair.name.find(part) != std::string::npos; };
    const bool numbered = pair.name.find_first_of("0123456789") != std::string::npos;
    return has("CK") || has("CL") ||
           (vocabulary().has(pair.description, "clock") && !vocabulary().has(pair.description, "data")) ||
           (!numbered && pair.name.ends_with('C') && (dataHasNumbers || vocabulary().has(pair.description, "clock")));
}

/// The printed numbers or letters of a link's data pairs, from 0. Empty if they leave one out or cannot be told.
std::vector<int> printedLanes(const std::vector<const PinPair*>& pairs, int link) {
    std::vector<int> lanes;
    const std::string& first = pairs.front()->name;
    std::size_t at = std::min(first.find_last_of("0123456789"), first.size() - 1);
    for (const PinPair* pair : pairs)
        if (const auto differs = std::mismatch(first.begin(), first.end(), pair->name.begin(), pair->name.end());
            differs.first != first.end())
            at = differs.first - first.begin();
    for (const PinPair* pair : pairs) {
        const char mark = at < pair->name.size() ? pair->name[at] : '?';
        const bool twoDigits = at + 1 < pair->name.size() && parseInt(pair->name.substr(at, 2)) && pairs.size() > 10;
        lanes.push_back(twoDigits     ? *parseInt(pair->name.substr(at, 2))
                        : mark == 'O' ? 0
                        : mark >= 'A' ? mark - 'A'
                                      : mark - '0');
    }
    const std::set<int> distinct(lanes.begin(), lanes.end());
    const int least = *distinct.begin();
    if (distinct.size() != lanes.size() || *distinct.rbegin() - least + 1 != std::ssize(lanes) || least < 0 ||
        least > (link > 0 ? 5 : 1))
        return {};
    for (int& lane : lanes)
        lane -= least;
    return lanes;
}

/// The names that a panel file has for the pairs, which it puts into `names`.
class PairNamer {
public:
    PairNamer(const std::vector<SheetPin>& pins, SheetFacts& facts, std::vector<std::string>& names)
        : m_pairs(findPairs(pins)), m_facts(facts), m_names(names), m_format{facts.type->facts().mappings.front()} {}

    /// What is wrong with them, or "".
    std::string run() {
        std::vector<const PinPair*> data;
        std::vector<const PinPair*> clocks;
        const bool clocked = !m_format.clockName(0).empty();
        const bool numbers = 2 * std::count_if(m_pairs.begin(), m_pairs.end(),
                                               [](const PinPair& each) {
                                                   return each.name.find_first_of("0123456789") != std::string::npos;
                                               }) >
                             std::ssize(m_pairs);
        for (const PinPair& pair : m_pairs) {
            if (pair.name.find("AUX") != std::string::npos)
                name(pair, "AUX");
            else
                (clocked && isClockPair(pair, numbers) ? clocks : data).push_back(&pair);
        }
        const LinkFacts& link = m_facts.type->facts();
        const bool ownLanes = link.carrier == Carrier::Packets;
        const auto links = static_cast<int>(clocked ? clocks.size() : ownLanes ? 1 : data.size());
        if (data.empty() || links == 0)
            return "Its pairs were not found.";
        m_facts.morePorts = links > link.mostLinks;
        if (m_facts.morePorts)
            return fmt::format("It has {} links, more than PanelBench models for {}.", links, link.title);
        m_format.links = links;
        std::vector<std::vector<const PinPair*>> byLink(clocked ? links : 1);
        for (const auto* list : {&data, &clocks})
            for (std::size_t i = 0; i < list->size(); ++i)
                if (const int own = clocked ? linkOf(*(*list)[i], static_cast<int>(i * links / list->size())) : 0;
                    list == &data)
                    byLink[own].push_back((*list)[i]);
                else
                    name(*(*list)[i], m_format.clockName(own));
        m_facts.links = links;
        for (int own = 0; own < std::ssize(byLink); ++own) {
            const auto lanes = byLink[own].size() == byLink[0].size() && !byLink[0].empty()
                                   ? printedLanes(byLink[own], own)
                                   : std::vector<int>();
            if (lanes.empty())
                return "Its data pairs are not numbered without a gap.";
            for (std::size_t i = 0; i < lanes.size(); ++i)
                name(*byLink[own][i], clocked || ownLanes ? m_facts.type->laneName(m_format, own, lanes[i])
                                                          : m_facts.type->laneName(m_format, lanes[i], 0));
        }
        m_facts.lanes = ownLanes ? static_cast<int>(data.size()) : 0;
        for (const Mapping& mapping : link.mappings)
            if (clocked && !ownLanes && LinkFormat{mapping}.lanesPerLink() == std::ssize(byLink[0]))
                m_facts.bits = std::max(m_facts.bits, mapping.depth);
        return {};
    }

private:
    void name(const PinPair& pair, const std::string& ours) {
        m_names[pair.negative] = ours + "-";
        m_names[pair.positive] = ours + "+";
    }

    /// Odd or even by its description or by the letter in its name, else by its place.
    int linkOf(const PinPair& pair, int byPlace) const {
        if (m_format.links != 2)
            return byPlace;
        if (const bool even = vocabulary().has(pair.description, "even");
            even != vocabulary().has(pair.description, "odd"))
            return even ? 1 : 0;
        const auto hasE = [](const PinPair& each) { return each.name.find('E') != std::string::npos; };
        return 2 * std::count_if(m_pairs.begin(), m_pairs.end(), hasE) == std::ssize(m_pairs)
                   ? static_cast<int>(hasE(pair))
                   : byPlace;
    }

    std::vector<PinPair> m_pairs;
    SheetFacts& m_facts;
    std::vector<std::string>& m_names;
    LinkFormat m_format;
};

/// The bits of a parallel bus: R0 to B7, or one run of numbers. Gives how many there are.
int nameBus(const std::vector<SheetPin>& pins, std::vector<std::string>& names) {
    static const std::regex colour(R"((?:LCD|D|P)?([RGB])(?:ED|REEN|LUE)?\[?0?(\d)\]?(?:\([LM]SB\))?)");
    static const std::regex numbered(R"((?:LCD)?D(?:B|ATA)?\d\d?)");
    int count = 0;
    for (std::size_t i = 0; i < pins.size(); ++i) {
        std::string name = tightName(pins[i]);
        if (name.size() == 2 && name[1] == 'O')
            name[1] = '0';
        std::smatch match;
        if (vocabulary().has(pins[i].description.substr(0, 16), "not_connected"))
            continue;
        if (std::regex_match(name, numbered)) {
            ++count;
        } else if (std::regex_match(name, match, colour)) {
            names[i] = match.str(1) + match.str(2);
            ++count;
        }
    }
    return count;
}

/// The backlight's pins keep the sheet's names, so that its supply is not taken for Vcc.
std::string plainPinName(const SheetPin& pin) {
    const std::string word = wordText(pin.name);
    for (const auto& [ours, written] : vocabulary().pinNames)
        if (std::find(written.begin(), written.end(), std::string(trimmed(word))) != written.end())
            return ours == "VCC" && vocabulary().has(pin.description, "backlight") ? replaced(pin.name, " ", "_")
                                                                                   : ours;
    std::string name = replaced(pin.name, " ", "_");
    std::erase_if(name, [](char c) { return (c & 0x80) != 0; });
    return name.empty() ? "?" : name;
}

/// It has kept the sheet's name, and that is a lane's, or but for its number that of a pin in a pair.
bool isHalfAPair(const std::vector<SheetPin>& pins, const std::vector<std::string>& names, std::size_t i) {
    if (names[i] != replaced(pins[i].name, " ", "_") || vocabulary().has(pins[i].description, "not_connected"))
        return false;
    const auto hasSign = [](const std::string& name) { return name.ends_with('-') || name.ends_with('+'); };
    const auto pattern = [](std::string name) {
        std::erase_if(name, [](char c) { return c >= '0' && c <= '9'; });
        return name;
    };
    for (std::size_t k = 0; k < pins.size(); ++k)
        if (names[k] != replaced(pins[k].name, " ", "_") && hasSign(names[k]) &&
            pattern(pins[k].name) == pattern(pins[i].name))
            return true;
    return hasSign(names[i]) && vocabulary().has(wordText(pins[i].name), "lane");
}

} // namespace

void extractPins(const std::vector<SheetPin>& pins, SheetFacts& facts, Drafted& result) {
    if (pins.empty() || !facts.type)
        return;
    std::vector<std::string> names;
    names.reserve(pins.size());
    for (const SheetPin& pin : pins)
        names.push_back(plainPinName(pin));
    const auto gap = std::find(names.begin(), names.end(), "?");
    std::string doubt = gap == names.end() ? "" : fmt::format("Pin {} could not be read.", gap - names.begin() + 1);
    if (facts.type->facts().carrier == Carrier::Wires) {
        const int wires = nameBus(pins, names);
        for (const Mapping& mapping : facts.type->facts().mappings) {
            if (mapping.bitsPerPixel() == wires && (doubt.empty() || wires == 24)) {
                facts.bits = mapping.depth;
                facts.wires = wires;
            }
        }
    } else if (const std::string wrong = PairNamer(pins, facts, names).run(); !wrong.empty() || !doubt.empty()) {
        doubt = doubt.empty() ? wrong : doubt;
        facts.bits = facts.lanes = 0;
        facts.links = facts.links > 1 ? facts.links : 0;
    }
    // Half a pair without the other would shift the rest.
    for (std::size_t i = 0; i < pins.size() && doubt.empty() && facts.wires == 0; ++i)
        if (isHalfAPair(pins, names, i)) {
            doubt = fmt::format("Pin {}, {}, has no partner.", i + 1, names[i]);
            facts.bits = facts.lanes = 0;
        }
    // A dash that is no pair's came from the next column.
    for (std::size_t i = 0; i < names.size(); ++i)
        if (const std::string stem = names[i].substr(0, names[i].size() - 1);
            names[i].size() > 2 && names[i].ends_with('-') && !vocabulary().has(wordText(stem), "backlight") &&
            std::find(names.begin(), names.end(), stem + "+") == names.end())
            names[i] = stem;
    const std::string quote = fmt::format("{} … {}", pins.front().line->quote(), pins.back().line->quote());
    if (!doubt.empty())
        return askKeys(result.draft, "connector", doubt + " Enter the list from the sheet.", {{{"quote", quote}}});
    result.draft.setList("connector.pins", names);
    result.draft.set("connector.basis", "unconfirmed");
    result.draft.set("connector.section", pins.front().line->section);
    result.draft.set("connector.quote", quote);
}

} // namespace pb
