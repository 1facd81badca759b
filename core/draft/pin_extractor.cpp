#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace pb {

namespace {

struct SheetPin {
    std::string name;
    const SheetLine* line;
    std::string pair = {}; ///< The name without its sign, if it is half of a pair.
    bool negative = false;
};

/// The longest run of lines that count up from 1, each with a name after its number.
std::vector<SheetPin> longestPinList(const std::vector<SheetLine>& lines) {
    std::vector<SheetPin> best;
    std::vector<SheetPin> run;
    std::size_t gap = 0;
    for (const SheetLine& line : lines) {
        std::vector<std::string> cells;
        for (const auto& cell : line.cells)
            if (!cell.text.empty())
                cells.push_back(cell.text);
        const auto ends = split(replaced(replaced(cells.empty() ? "" : cells[0], "~", "-"), ",", "-"), '-');
        const int first = parseInt(ends.front()).value_or(0);
        const int last = parseInt(ends.back()).value_or(0);
        if (cells.size() < 2 || cells[1].size() > 16 || parseInt(cells[1]) || last < first || last > 200 ||
            (first != 1 && std::cmp_not_equal(first, run.size() + 1))) {
            if (++gap > 40)
                run.clear();
            continue;
        }
        // A page's number or a note may stand in the middle of the list.
        if (first == 1 && run.size() > 4 && gap < 12 && !vocabulary().has(line.words, "pin_start"))
            continue;
        gap = 0;
        // Without rules between the cells, "RIN 0-" and "RX0 -" come as two words.
        const bool signApart = !line.ruled && cells.size() > 3 && cells[2].size() <= 2 &&
                               cells[1].size() + cells[2].size() > 4 &&
                               (cells[2].ends_with('-') || cells[2].ends_with('+'));
        run.resize(first - 1, {});
        run.resize(last, {cells[1] + (signApart ? cells[2] : ""), &line});
        const auto grounds = [](const auto& pins) {
            return std::count_if(pins.begin(), pins.end(),
                                 [](const SheetPin& pin) { return vocabulary().has(wordText(pin.name), "ground"); });
        };
        if (run.size() > best.size() && grounds(run) > 0)
            best = run;
    }
    return best.size() >= 10 ? best : std::vector<SheetPin>();
}

/// Two neighbours are a pair if their names differ only in - and +, or N (or M) and P.
void findPairs(std::vector<SheetPin>& pins) {
    for (std::size_t i = 0; i + 1 < pins.size(); ++i) {
        const std::string a = uppered(replaced(pins[i].name, " ", ""));
        const std::string b = uppered(replaced(pins[i + 1].name, " ", ""));
        const auto [at, other] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
        if (a.size() != b.size() || at == a.end() || !std::equal(at + 1, a.end(), other + 1))
            continue;
        const auto isNegative = [](char c) { return c == '-' || c == 'N' || c == 'M'; };
        const auto isPositive = [](char c) { return c == '+' || c == 'P'; };
        if (!(isNegative(*at) && isPositive(*other)) && !(isPositive(*at) && isNegative(*other)))
            continue;
        pins[i].pair = pins[i + 1].pair = std::string(a.begin(), at) + std::string(at + 1, a.end());
        pins[i].negative = isNegative(*at);
        pins[i + 1].negative = !pins[i].negative;
    }
}

/// Names every pair after its link and its place among that link's names.
std::map<std::string, std::string> namePairs(const std::vector<SheetPin>& pins, SheetFacts& facts) {
    std::vector<const SheetPin*> pairs;
    for (const SheetPin& pin : pins)
        if (!pin.pair.empty() && pin.negative)
            pairs.push_back(&pin);
    const auto isClock = [](const SheetPin* pin) {
        return pin->pair.find("CK") != std::string::npos || pin->pair.find("CL") != std::string::npos ||
               vocabulary().has(pin->line->words, "clock");
    };
    // Without clock pairs, each pair is a link of its own.
    LinkFormat format{facts.type->facts().mappings.front()};
    const bool clocked = !format.clockName(0).empty();
    const int links =
        static_cast<int>(clocked ? std::count_if(pairs.begin(), pairs.end(), isClock) : std::ssize(pairs));
    facts.links = facts.links > 0 ? facts.links : links;
    std::map<std::string, std::string> names;
    if (links != facts.links || links == 0 || (clocked && links > facts.type->facts().mostLinks))
        return names;
    format.links = links;
    std::map<int, std::vector<std::string>> lanes;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const std::string& words = pairs[i]->line->words;
        const bool even = vocabulary().has(words, "even");
        int link = clocked ? static_cast<int>(i * links / pairs.size()) : 0;
        if (clocked && links == 2 && vocabulary().has(words, "odd") != even)
            link = even ? 1 : 0;
        if (clocked && isClock(pairs[i]))
            names[pairs[i]->pair] = format.clockName(link);
        else
            lanes[link].push_back(pairs[i]->pair);
    }
    for (auto& [link, list] : lanes) {
        const auto digits = [](std::string name) {
            return std::erase_if(name, [](char c) { return c < '0' || c > '9'; }), parseInt(name).value_or(0);
        };
        std::sort(list.begin(), list.end(), [&](const std::string& a, const std::string& b) {
            return std::pair(digits(a), a) < std::pair(digits(b), b);
        });
        for (int lane = 0; lane < std::ssize(list); ++lane)
            names[list[lane]] =
                clocked ? facts.type->laneName(format, link, lane) : facts.type->laneName(format, lane, 0);
        for (const Mapping& mapping : facts.type->facts().mappings)
            if (clocked && LinkFormat{mapping}.lanesPerLink() == std::ssize(list))
                facts.bits = std::max(facts.bits, mapping.depth);
    }
    return names;
}

/// The backlight's pins keep the sheet's names, so that its supply is not taken for Vcc.
std::string plainPinName(const SheetPin& pin) {
    const std::string word = wordText(pin.name);
    const bool backlight = vocabulary().has(word, "backlight") ||
                           (vocabulary().has(word, "supply") && vocabulary().has(pin.line->words, "backlight"));
    for (const auto& [list, name] : {std::pair{"ground", "GND"}, {"supply", "VCC"}, {"not_connected", "NC"}})
        if (!backlight && vocabulary().has(word, list))
            return name;
    return replaced(pin.name, " ", "_");
}

} // namespace

void extractPins(const std::vector<SheetLine>& lines, SheetFacts& facts, Drafted& result) {
    std::vector<SheetPin> pins = longestPinList(lines);
    if (pins.empty())
        return;
    findPairs(pins);
    const auto pairs = namePairs(pins, facts);
    std::vector<std::string> names;
    names.reserve(pins.size());
    for (const SheetPin& pin : pins)
        names.push_back(pairs.contains(pin.pair) ? pairs.at(pin.pair) + (pin.negative ? "-" : "+") : plainPinName(pin));
    result.draft.setList("connector.pins", names);
    result.draft.set("connector.basis", "unconfirmed");
    result.draft.set("connector.section", pins.front().line->section);
    result.draft.set("connector.quote", fmt::format("{} … {}", pins.front().line->quote(), pins.back().line->quote()));
}

} // namespace pb
