#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/vocabulary.hpp"
#include "core/model/setup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>

namespace pb {

namespace {

struct TimeRow {
    LimitText text;
    std::string words;
    int number = 0;
};

/// "0.5 < t1 ≤ 10 ms", "T4 ≥ 500 ms", also where a conversion has lost the signs.
std::optional<TimeRow> inequalityIn(const SheetLine& line, bool& signLost) {
    static const std::regex form(
        R"(^\W*(?:([\d.]+)\s*(ms|msec|s|sec|us)?\s*(<|≤)?\s*)?([tT]\s?(\d{1,2}))\s+?\s*(<|≤|>|≥)?\s*(?:([\d.]+)\s*(ms|msec|s|sec|us|frames?))?\s*$)");
    std::smatch m;
    const std::string text =
        replaced(replaced(replaced(replaced(line.text, "≤", " ≤"), "<", " <"), "≥", " ≥"), ">", " >") + " ";
    if (line.text.size() > 120 || !std::regex_match(text, m, form) || (!m[2].matched && !m[8].matched))
        return std::nullopt;
    const std::string unit = " " + m.str(m[8].matched ? 8 : 2);
    TimeRow row{{.symbol = replaced(m.str(4), " ", ""),
                 .basis = Basis::Unconfirmed,
                 .section = line.section,
                 .quote = line.quote()},
                line.words,
                *parseInt(m.str(5))};
    if (m[1].matched)
        row.text.min = (m.str(3) == "<" ? "> " : "") + m.str(1) + (m[2].matched ? " " + m.str(2) : unit);
    const bool upper = m[6].matched ? m.str(6) == "<" || m.str(6) == "≤" : m[1].matched;
    if (m[7].matched)
        (upper ? row.text.max : row.text.min) =
            (m.str(6) == "<" || m.str(6) == ">" ? m.str(6) + " " : "") + m.str(7) + unit;
    signLost = signLost || (m[7].matched && !m[6].matched);
    return row;
}

std::optional<double> secondsIn(const std::string& text) {
    try {
        const std::string plain = replaced(replaced(text, "<", ""), ">", "");
        const auto frames = parseMultiple(plain);
        return frames ? frames->count.toDouble() / 60 : parseQuantity(plain, Dimension::Time).toDouble();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

bool hasShapeOf(const TimeRow& row, const std::string& key) {
    if (!vocabulary().shapes.contains(key))
        return false;
    const Vocabulary::IntervalShape& shape = vocabulary().shapes.at(key);
    const double least = secondsIn(row.text.min).value_or(0);
    const auto most = secondsIn(row.text.max);
    return least >= shape.leastMin && least <= shape.mostMin &&
           (!most || shape.mostMax == 0 ? !most || *most >= 1 : *most <= shape.mostMax);
}

/// Rows by interval key: first those that describe themselves, then by the numbering that their values fit best.
std::map<std::string, const TimeRow*> propose(const std::vector<TimeRow>& rows) {
    std::map<std::string, const TimeRow*> described;
    const auto isTaken = [](const auto& proposal, const TimeRow& row) {
        return std::any_of(proposal.begin(), proposal.end(), [&](const auto& entry) { return entry.second == &row; });
    };
    for (const TimeRow& row : rows)
        for (const auto& [key, shape] : vocabulary().shapes)
            if (hasAnyWord(row.words, shape.words) && !isTaken(described, row))
                described.try_emplace(key, &row);
    std::map<std::string, const TimeRow*> best = described;
    for (const Vocabulary::Words& numbering : vocabulary().numberings) {
        auto proposal = described;
        for (const TimeRow& row : rows)
            if (row.number >= 1 && row.number <= std::ssize(numbering) && !isTaken(proposal, row) &&
                hasShapeOf(row, numbering[row.number - 1]))
                proposal.try_emplace(numbering[row.number - 1], &row);
        if (proposal.size() > best.size())
            best = proposal;
    }
    return best;
}

} // namespace

void extractIntervals(const std::vector<SheetLine>& lines, const std::vector<SheetRow>& rows, Drafted& result) {
    static const std::regex symbol(R"( t ?p?(\d{1,2}) )");
    std::vector<TimeRow> found;
    const auto add = [&](const TimeRow& row) {
        const bool usable = (row.text.min.empty() || secondsIn(row.text.min)) &&
                            (row.text.max.empty() || secondsIn(row.text.max)) &&
                            (row.text.max.empty() || secondsIn(row.text.min).value_or(0) <= secondsIn(row.text.max));
        if (usable && !row.text.empty() && found.size() < 30 &&
            std::none_of(found.begin(), found.end(), [&](const TimeRow& other) { return other.number == row.number; }))
            found.push_back(row);
    };
    for (const SheetRow& row : rows) {
        if (std::smatch match; row.unitKind == "time" && !row.unplaced && std::regex_search(row.label, match, symbol)) {
            TimeRow next{row.limitText(), row.label, *parseInt(match.str(1))};
            next.text.symbol = "T" + match.str(1);
            add(next);
        }
    }
    bool signLost = false;
    for (const SheetLine& line : found.size() < 3 ? std::span(lines) : std::span<const SheetLine>())
        if (const auto row = inequalityIn(line, signLost))
            add(*row);
    const auto proposal = propose(found);
    std::vector<std::string> pairs;
    for (const Interval interval : intervals) {
        if (const auto entry = proposal.find(std::string(ruleOf(interval).key)); entry != proposal.end()) {
            result.draft.setLimit(entry->first, entry->second->text);
            pairs.push_back(fmt::format("{} is {}", entry->second->text.symbol,
                                        midSentence(std::string(findRule(entry->first)->title))));
        }
    }
    std::vector<std::string> left;
    for (const TimeRow& row : found) {
        if (std::any_of(proposal.begin(), proposal.end(), [&](const auto& entry) { return entry.second == &row; }))
            continue;
        result.draft.setLimit(fmt::format("unassigned.{}", left.size()), row.text);
        left.push_back(row.text.symbol);
    }
    if (!pairs.empty())
        result.conclusions.push_back(fmt::format(
            "T-numbers differ between sheets. Proposed, to be checked against the sheet's diagram: {}.", join(pairs)));
    if (!left.empty())
        result.conclusions.push_back(fmt::format("Not assigned to an interval, and so not checked: {}.", join(left)));
    if (signLost)
        result.conclusions.emplace_back("Signs are missing in the power sequence: a lone value was taken as a minimum, "
                                        "and the second of two as a maximum.");
}

} // namespace pb
