#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/interval_rows.hpp"
#include "core/draft/questions.hpp"
#include "core/model/power_events.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>

namespace pb {

namespace {

/// The rows that could be each rule's; null stands for "none".
using Proposal = std::map<std::string, std::vector<const IntervalRow*>>;

/// The rule that a description names; "" if it says nothing; "other" if it names an interval that is none of ours.
std::string describedInterval(const std::string& words) {
    static const std::map<std::pair<std::string, std::string>, std::string> between{
        {{"supply", "data"}, "power.vcc_to_data"},
        {{"data", "backlight"}, "power.data_to_backlight"},
        {{"backlight", "data"}, "power.backlight_to_data_off"},
        {{"data", "supply"}, "power.data_off_to_vcc"},
        {{"supply", "supply"}, "power.off_time"},
        {{"supply", "hpd"}, "power.hpd"}};
    const Vocabulary& known = vocabulary();
    for (const std::string_view joint : {" to ", " until ", " after ", " before "}) {
        const auto at = words.find(joint);
        if (at == std::string::npos)
            continue;
        std::pair sides{words.substr(0, at + 1), words.substr(at + joint.size() - 1)};
        if (joint == " after ")
            std::swap(sides.first, sides.second);
        const std::pair events{eventIn(sides.first), eventIn(sides.second)};
        if (events.first.empty() || events.second.empty())
            continue;
        const auto found = between.find(events);
        if (found == between.end())
            return "other";
        // On the way up nothing ends, and on the way down something does.
        const bool up = found->second == "power.vcc_to_data" || found->second == "power.data_to_backlight" ||
                        found->second == "power.hpd";
        const bool bothOn = events.first == events.second && !known.has(sides.first, "ending");
        if (bothOn)
            return known.has(words, "rise") ? "power.vcc_rise" : known.has(words, "fall") ? "power.vcc_fall" : "other";
        // Some sheets name the two edges on the way down in the order of the way up; the figure knows better.
        if (found->second == "power.data_to_backlight" && known.has(words, "ending"))
            return {};
        return up == known.has(words, "ending") ? "other" : found->second;
    }
    // The edge of some other signal is no ramp.
    if (words.find(" edge ") != std::string::npos)
        return "other";
    const std::string event = eventIn(words);
    if (!event.empty() && event != "supply")
        return event == "other" || event == "hpd" || known.has(words, "rise") || known.has(words, "fall") ? "other"
                                                                                                          : "";
    return known.has(words, "rise")       ? "power.vcc_rise"
           : known.has(words, "fall")     ? "power.vcc_fall"
           : known.has(words, "off_time") ? "power.off_time"
                                          : "";
}

void allow(Proposal& proposal, const std::string& key, const IntervalRow* row) {
    if (std::find(proposal[key].begin(), proposal[key].end(), row) == proposal[key].end())
        proposal[key].push_back(row);
}

/// By the makers' orders that the limits fit best. An order that a row contradicts is not this sheet's.
Proposal byNumbering(const std::vector<IntervalRow>& rows, const Proposal& described, std::string_view link) {
    Proposal allowed;
    int best = 3;
    for (const Vocabulary::Numbering& numbering : vocabulary().numberings) {
        if (numbering.link != link)
            continue;
        std::map<std::string, const IntervalRow*> own;
        bool contradicted = false;
        for (const IntervalRow& row : rows) {
            const std::string key =
                row.number >= 1 && row.number <= std::ssize(numbering.order) ? numbering.order[row.number - 1] : "";
            if (key.empty() || row.text.empty())
                continue;
            own[key] = &row;
            contradicted =
                contradicted || !row.hasShapeOf(key) || (described.contains(key) && described.at(key).front() != &row);
        }
        if (contradicted || std::ssize(own) < best)
            continue;
        if (std::ssize(own) > best)
            allowed.clear();
        best = static_cast<int>(own.size());
        for (const auto& [key, row] : own)
            allow(allowed, key, row);
    }
    return allowed;
}

class IntervalExtractor {
public:
    IntervalExtractor(std::vector<IntervalRow> rows, const SheetFacts& facts, Drafted& result)
        : m_rows(std::move(rows)), m_facts(facts), m_result(result) {}

    void run(const Datasheet& sheet) {
        Proposal described;
        for (const IntervalRow& row : m_rows) {
            const std::string key = describedInterval(row.description);
            if (!key.empty())
                m_spoken.insert(&row);
            if (applies(key))
                allow(described, key, &row);
        }
        store(described, "by their descriptions");
        const std::string link(m_facts.type ? m_facts.type->facts().id : "");
        const auto& numberings = vocabulary().numberings;
        const bool standard = std::any_of(numberings.begin(), numberings.end(),
                                          [&](const auto& each) { return !link.empty() && each.link == link; });
        const Proposal byStandard = standard ? byNumbering(m_rows, described, link) : Proposal();
        const auto figure =
            byStandard.empty() ? intervalsByFigure(sheet, m_rows) : std::vector<std::vector<const IntervalRow*>>();
        Proposal drawn;
        for (std::size_t i = 0; i < figure.size(); ++i)
            drawn[std::string(ruleOf(intervals.at(i)).key)] = figure[i];
        // Between the supply and valid data lie a standard link's own steps.
        if (standard)
            drawn.erase(std::string(rules::powerVccToData.key));
        if (!byStandard.empty())
            store(byStandard, "by the numbers of the link's standard");
        else if (!figure.empty())
            store(drawn, "by the places of their labels in the figure");
        else if (!standard)
            storeByNumbers(byNumbering(m_rows, described, ""));
        for (const auto& [key, row] : intervalsInLabels(sheet))
            if (m_settled.insert(key).second)
                m_result.draft.setLimit(key, row.text);
        keepTheRest();
        nameSums(sheet);
    }

private:
    bool applies(const std::string& key) const {
        const auto isIt = [&](const RuleRef& rule) { return rule->key == key; };
        return findRule(key) || (m_facts.type && std::any_of(m_facts.type->facts().rules.begin(),
                                                             m_facts.type->facts().rules.end(), isIt));
    }

    /// This is the weakest evidence. Makers agree only on the first two numbers, so the others count only if the
    /// sequence looks as usual: the off time is the longest, and the backlight's two are next.
    void storeByNumbers(const Proposal& proposal) {
        const auto least = [&](const Rule& rule) {
            const auto found = proposal.find(std::string(rule.key));
            return found == proposal.end() ? std::nullopt : std::optional(found->second.front()->leastSeconds());
        };
        const double lit =
            std::max(least(rules::powerDataToBacklight).value_or(0), least(rules::powerBacklightToDataOff).value_or(0));
        const bool usual =
            least(rules::powerOffTime) >= std::max(lit, 0.3) &&
            least(rules::powerBacklightToDataOff).value_or(1) >= least(rules::powerDataOffToVcc).value_or(0);
        for (IntervalRow& row : m_rows)
            if (!usual && row.number > 2 && row.doubt.empty())
                row.doubt = "Only its number suggests it. Look at the figure.";
        store(proposal, "by their numbers and sizes alone, as the figure could not be read");
    }

    void store(const Proposal& proposal, const char* how) {
        const bool byWords = m_settled.empty() && m_placed.empty() && std::string_view(how).ends_with("descriptions");
        std::vector<std::string> pairs;
        for (auto [key, rows] : proposal) {
            std::erase_if(rows, [&](const IntervalRow* row) { return !byWords && m_spoken.contains(row); });
            std::vector<LimitText> texts;
            for (const IntervalRow* row : rows)
                if (row && !row->text.empty())
                    texts.push_back(row->text);
            if (texts.empty() || !m_settled.insert(key).second)
                continue;
            if (rows.size() > 1 || !rows.front()->doubt.empty()) {
                ask(m_result.draft, key,
                    rows.size() > 1 ? "The sheet does not settle which row it is." : rows.front()->doubt, texts);
                continue;
            }
            m_result.draft.setLimit(key, texts.front());
            m_placed.insert(rows.front());
            if (!texts.front().symbol.empty())
                pairs.push_back(fmt::format("{} is {}", texts.front().symbol, midSentence(titleOfPath(key))));
        }
        if (!pairs.empty())
            m_result.conclusions.push_back(fmt::format("Power intervals, {}: {}.", how, join(pairs)));
    }

    void nameSums(const Datasheet& sheet) {
        static const std::regex sum(R"(\b[Tt] ?\d{1,2} ?\+ ?[Tt] ?\d)");
        std::vector<std::string> quotes;
        for (const HeadedLine& line : sheet.lines)
            if (line.topic == "sequence" && line.text.size() < 200 && std::regex_search(line.text, sum))
                quotes.push_back(line.quote());
        if (!quotes.empty())
            m_result.conclusions.push_back(
                fmt::format("A limit on a sum of intervals is not taken, and so not checked: {}.", join(quotes, "; ")));
    }

    void keepTheRest() {
        std::vector<std::string> left;
        for (const IntervalRow& row : m_rows) {
            if (m_placed.contains(&row) || row.text.empty())
                continue;
            m_result.draft.setLimit(fmt::format("unassigned.{}", left.size()), row.text);
            left.push_back(row.text.symbol.empty() ? std::string(trimmed(row.description)) : row.text.symbol);
        }
        if (!left.empty())
            m_result.conclusions.push_back(
                fmt::format("Not assigned to an interval, and so not checked: {}.", join(left)));
    }

    std::vector<IntervalRow> m_rows;
    const SheetFacts& m_facts;
    Drafted& m_result;
    std::set<const IntervalRow*> m_spoken; ///< Their descriptions say what they are.
    std::set<const IntervalRow*> m_placed;
    std::set<std::string> m_settled;
};

} // namespace

void extractIntervals(const Datasheet& sheet, const std::vector<SheetRow>& rows, const SheetFacts& facts,
                      Drafted& result) {
    IntervalExtractor(intervalRows(sheet, rows), facts, result).run(sheet);
}

} // namespace pb
