#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <regex>
#include <set>

namespace pb {

namespace {

const SheetRow* rowIn(const TimingMode& mode, const Rule& rule) {
    const auto found = mode.find(rule.key);
    return found == mode.end() ? nullptr : &found->second.back();
}

std::optional<double> usualIn(const TimingMode& mode, const Rule& rule) {
    const SheetRow* row = rowIn(mode, rule);
    return row && !row->doubtful ? row->usual() : std::nullopt;
}

/// Below 0 for a mode of another resolution, as in the pages that are copied from a driver's sheet.
int worthOf(const TimingMode& mode, const SheetFacts& facts) {
    const auto across = usualIn(mode, rules::timingHactive);
    const auto down = usualIn(mode, rules::timingVactive);
    const auto lines = usualIn(mode, rules::timingVtotal);
    if (facts.width > 0 && ((across > 0 && std::fmod(facts.width, *across) != 0) || (down && *down != facts.height) ||
                            (lines && *lines < facts.height && rowIn(mode, rules::timingVtotal)->ordered())))
        return -1;
    int worth = 0;
    for (const Rule* rule : {&rules::timingHtotal, &rules::timingVtotal, &rules::timingClock})
        worth += rowIn(mode, *rule) ? (rule == &rules::timingClock ? 6 : 10) : 0;
    for (const Rule* rule : {&rules::timingHactive, &rules::timingVactive})
        worth += rowIn(mode, *rule) && worth < 20 ? 4 : 0;
    const SheetRow& first = mode.begin()->second.front();
    return worth + (vocabulary().has(first.line->caption, "de_mode") ? 3 : 0) +
           (first.line->topic == "timing" ? 1 : 0) +
           (std::abs(usualIn(mode, rules::timingRate).value_or(60) - 60) < 2 ? 2 : 0);
}

class TimingExtractor {
public:
    TimingExtractor(const std::vector<TimingMode>& modes, SheetFacts& facts, Drafted& result)
        : m_facts(facts), m_result(result) {
        chooseMode(modes);
    }

    void run(const std::vector<SheetRow>& rows) {
        findRateInLabel();
        settleCounts();
        for (const bool horizontal : {true, false})
            settleParts(axisRules(horizontal), horizontal ? m_facts.width / m_countScale : m_facts.height);
        settleClock();
        for (const auto& [key, bands] : m_mode)
            for (std::size_t band = 0; findRule(key)->hasOwnLimit() && band < bands.size(); ++band)
                store(*findRule(key), bands[band], bands.size() > 1 ? fmt::format("{}.{}", key, band) : key);
        listLeftRows(rows);
    }

private:
    std::optional<double> usual(const Rule& rule) const { return usualIn(m_mode, rule); }
    std::optional<double> typical(const Rule& rule) const {
        const SheetRow* row = rowIn(m_mode, rule);
        return row && (row->values[1] || (row->values[0] && row->values[0] == row->values[2])) ? usual(rule)
                                                                                               : std::nullopt;
    }
    void doubt(const Rule& rule, const std::string& why) { m_doubts.try_emplace(std::string(rule.key), why); }

    void chooseMode(const std::vector<TimingMode>& modes) {
        const TimingMode* best = nullptr;
        for (const TimingMode& mode : modes)
            best = worthOf(mode, m_facts) > (best ? worthOf(*best, m_facts) : -1) ? &mode : best;
        m_mode = best ? *best : TimingMode();
        std::vector<std::string> others;
        for (const TimingMode& mode : modes)
            if (const SheetRow* total = rowIn(mode, rules::timingHtotal); total && &mode != best)
                others.push_back(total->line->quote());
        if (!others.empty())
            m_result.conclusions.push_back(
                fmt::format("The timing of another mode or resolution is not taken: {}.", join(others, "; ")));
        // What the timing table lacks may stand in the electrical one.
        for (const Rule* rule : {&rules::timingClock, &rules::timingRate}) {
            std::vector<const SheetRow*> found;
            for (const TimingMode& mode : modes)
                if (const SheetRow* row = rowIn(mode, *rule);
                    row && mode.size() <= 3 && !rowIn(mode, rules::timingHtotal) && &mode != best &&
                    std::none_of(found.begin(), found.end(),
                                 [&](const SheetRow* other) { return other->values == row->values; }))
                    found.push_back(row);
            if (rowIn(m_mode, *rule) || found.empty())
                continue;
            std::vector<LimitText> texts;
            texts.reserve(found.size());
            for (const SheetRow* row : found)
                texts.push_back(row->limitText());
            if (found.size() == 1)
                m_mode[std::string(rule->key)] = {*found.front()};
            else
                ask(m_result.draft, std::string(rule->key), "The timing table has none, and other tables differ.",
                    texts);
        }
    }

    /// "Clock frequency at frame rate = 60 Hz" gives a typical rate. So does the table's title, if the numbers in the
    /// table bear it out.
    void findRateInLabel() {
        static const std::regex stated(R"( (?:frame|refresh) (?:rate|freq\w*) (\d{2,3}) ?hz )");
        const SheetRow* clock = rowIn(m_mode, rules::timingClock);
        if (!clock || rowIn(m_mode, rules::timingRate))
            return;
        std::smatch match;
        const bool inRow = std::regex_search(clock->line->words, match, stated);
        if (!inRow && !std::regex_search(clock->line->caption, match, stated))
            return;
        const Rational rate = sheetNumber(match.str(1)).value_or(0);
        const double made = typical(rules::timingClock).value_or(0) * 1e6 / typical(rules::timingHtotal).value_or(1) /
                            typical(rules::timingVtotal).value_or(1);
        if (inRow || std::abs(made - rate.toDouble()) < 0.6)
            m_mode[std::string(rules::timingRate.key)] = {
                {.line = clock->line, .unit = *unitIn("Hz"), .values = {std::nullopt, rate, std::nullopt}}};
    }

    /// Horizontal counts are per link if the active part, or the total, is only a fraction of the width.
    void settleCounts() {
        const auto active = usual(rules::timingHactive);
        const auto lines = usual(rules::timingVactive);
        const auto total = usual(rules::timingHtotal);
        if (m_facts.width > 0 && active > 0 && !(total > m_facts.width)) {
            m_countScale = std::clamp(static_cast<int>(std::lround(m_facts.width / *active)), 1, 16);
        } else if (m_facts.width > 0 && total > 0 && *total < m_facts.width) {
            m_countScale = std::max(m_facts.links, 1);
        } else if (m_facts.width == 0 && active > 0 && lines > 0 && m_result.draft.count("questions") == 0) {
            // No module of several links is narrower than high, so there the count is per link.
            if (lines > active && m_facts.type && m_facts.type->facts().mostLinks > 1) {
                m_countScale = m_facts.links > 0 ? m_facts.links
                                                 : static_cast<int>(std::bit_ceil(static_cast<unsigned>(
                                                       std::min(1.3 * *lines / *active + 1, 16.0))));
                m_result.conclusions.push_back(
                    fmt::format("No resolution is given; the active count was taken × {}.", m_countScale));
            }
            m_facts.width = static_cast<int>(*active) * m_countScale;
            m_facts.height = static_cast<int>(*lines);
            m_facts.sizeLines = {rowIn(m_mode, rules::timingHactive)->line, rowIn(m_mode, rules::timingVactive)->line};
        }
        if (m_facts.links == 0 && m_countScale > 1 && m_facts.type && m_countScale <= m_facts.type->facts().mostLinks)
            m_facts.links = m_countScale;
    }

    /// The parts of a line or frame against their total.
    void settleParts(const AxisRules& axis, int active) {
        const auto total = typical(axis.total);
        if (const auto printed = usual(axis.total);
            printed && active > 0 && (*printed <= active || *printed > 3 * active))
            doubt(axis.total, fmt::format("That is no total for {} active.", active));
        if (!total || active == 0)
            return;
        const double rest = *total - active;
        const auto front = typical(axis.front);
        // Some sheets call the back porch "blanking".
        if (const auto blank = typical(axis.blank); blank && *blank != rest) {
            if (front && *blank + *front == rest && !rowIn(m_mode, axis.back))
                m_mode[std::string(axis.back.key)] = m_mode.extract(std::string(axis.blank.key)).mapped();
            else
                doubt(axis.blank, fmt::format("The typical total leaves {:g}.", rest));
        }
        const auto back = typical(axis.back);
        const auto sync = typical(axis.sync);
        if (front && back && *front + *back == rest) {
            m_mode[std::string(axis.start.key)] = m_mode.extract(std::string(axis.back.key)).mapped();
            m_result.conclusions.push_back(
                fmt::format("By the total, the printed {} includes the sync, so it limits their sum.",
                            midSentence(std::string(axis.back.title))));
        } else if (front && back && sync && *front + *back + *sync != rest) {
            for (const Rule* part : {&axis.front, &axis.sync, &axis.back})
                doubt(*part, fmt::format("The typical parts add up to {:g}, but the total leaves {:g}.",
                                         *front + *back + *sync, rest));
        }
    }

    /// Clock = rate × Tv × Th tells whether the clock is per link, whatever the counts are.
    void settleClock() {
        const auto total = [&](const AxisRules& axis, int active) {
            const auto blank = usual(axis.blank);
            return m_doubts.contains(std::string(axis.total.key))
                       ? 0
                       : usual(axis.total).value_or(blank && active > 0 ? *blank + active : 0);
        };
        const double printed = total(axisRules(true), m_facts.width / m_countScale) * m_countScale *
                               total(axisRules(false), m_facts.height);
        const double pixels = printed > 0 ? printed : 1.2 * m_facts.width * m_facts.height;
        const double clock = usual(rules::timingClock).value_or(0) * 1e6;
        const double rate = usual(rules::timingRate).value_or(60);
        if (rate < 10 || rate > 500)
            doubt(rules::timingRate, "That is no frame rate.");
        if (clock <= 0 || pixels <= 0)
            return;
        const double ratio = rate * pixels / clock;
        const bool exact = typical(rules::timingClock) && typical(rules::timingRate) && typical(rules::timingHtotal) &&
                           typical(rules::timingVtotal);
        const double slack = exact ? 1.06 : 1.42;
        const auto fits = [&](int scale) { return ratio / scale < slack && scale / ratio < slack; };
        m_clockScale = fits(m_countScale) ? m_countScale : m_facts.links > 0 && fits(m_facts.links) ? m_facts.links : 1;
        const int most = m_facts.type ? m_facts.type->facts().mostLinks : 16;
        for (int scale = 2; m_facts.links == 0 && printed > 0 && scale <= most && !fits(m_clockScale); scale *= 2)
            m_clockScale = fits(scale) ? scale : 1;
        const std::string sum =
            fmt::format("{:g} Hz{} × {} is {:.2f} MHz, {:.2f} times the printed clock.", rate,
                        usual(rules::timingRate) ? "" : " (assumed)",
                        printed > 0 ? "Tv × Th in whole pixels" : "a usual total", rate * pixels / 1e6, ratio);
        if (!fits(m_clockScale))
            return doubt(rules::timingClock, sum);
        // One link is not proven by a whole-pixel clock unless a pair could not carry more.
        if (m_facts.links == 0 && (m_clockScale > 1 || clock < 90e6))
            m_facts.links = m_clockScale;
        if (m_facts.links > 1 || m_clockScale > 1)
            m_result.conclusions.push_back(fmt::format("{} So the clock is {}, and the horizontal counts are {}.", sum,
                                                       m_clockScale > 1 ? "per link" : "whole-pixel",
                                                       m_countScale > 1 ? "per link" : "whole pixels"));
    }

    void store(const Rule& rule, SheetRow row, const std::string& path) {
        m_stored.insert(row.line);
        if (isCount(rule.dimension))
            row.unit.name.clear();
        // A module that counts from the sync to the picture has one number for that.
        if (const auto only = row.values[1];
            row.spanning && (rule.key.ends_with("start") || rule.key.ends_with("back")))
            row.values.fill(only);
        const int scale = !rule.perLink ? 1 : rule == rules::timingClock ? m_clockScale : m_countScale;
        // A sheet may count pairs of pixels on a module that has one link.
        for (auto& value : row.values)
            value = value && scale != m_facts.links ? std::optional(*value * scale) : value;
        LimitText text = row.limitText();
        text.perLink = scale > 1 && scale == m_facts.links;
        const bool whole = std::all_of(row.values.begin(), row.values.end(),
                                       [](const auto& value) { return !value || value->isWhole(); });
        for (const int side : {0, 2})
            if (row.isUnread(side) && !row.doubtful)
                m_result.conclusions.push_back(fmt::format(
                    "The {} of the {} is printed as {}, which is not taken.", side == 0 ? "minimum" : "maximum",
                    midSentence(std::string(rule.title)), inQuotes(row.cells.at(side))));
        if (isCount(rule.dimension) && !whole)
            doubt(rule, "A count is a whole number.");
        if (const auto why = m_doubts.find(std::string(rule.key)); why != m_doubts.end())
            ask(m_result.draft, path, why->second, {text});
        else
            storeOrAsk(m_result.draft, path, row, text);
    }

    /// Ranges in the table of the totals that no rule took.
    void listLeftRows(const std::vector<SheetRow>& rows) const {
        const SheetRow* total = rowIn(m_mode, rules::timingHtotal);
        for (const Rule* other : {&rules::timingHblank, &rules::timingHfront, &rules::timingClock})
            total = total ? total : rowIn(m_mode, *other);
        std::vector<std::string> quotes;
        for (const SheetRow& row : rows)
            if (total && row.table == total->table && !m_stored.contains(row.line) && meaningOf(row).empty() &&
                (row.values[0] || row.values[2]) && row.values[0] != row.values[2] && row.unit.kind != "nanoseconds")
                quotes.push_back(row.line->quote());
        if (!quotes.empty())
            m_result.conclusions.push_back(
                fmt::format("Not taken from the timing table, and so not checked: {}.", join(quotes, "; ")));
    }

    TimingMode m_mode;
    std::map<std::string, std::string> m_doubts; ///< Why, by rule key.
    std::set<const SheetLine*> m_stored;
    SheetFacts& m_facts;
    Drafted& m_result;
    int m_countScale = 1;
    int m_clockScale = 1;
};

} // namespace

void extractTiming(const std::vector<TimingMode>& modes, const std::vector<SheetRow>& rows, SheetFacts& facts,
                   Drafted& result) {
    TimingExtractor(modes, facts, result).run(rows);
}

} // namespace pb
