#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>

namespace pb {

namespace {

using RowsByKey = std::map<std::string, std::vector<SheetRow>, std::less<>>;

/// A count's own words come first, then its unit, then the merged cell above it.
char axisOf(const SheetRow& row, char carried) {
    const bool horizontal = vocabulary().has(row.label, "horizontal");
    if (horizontal != vocabulary().has(row.label, "vertical"))
        return horizontal ? 'h' : 'v';
    return row.unitKind == "clocks" ? 'h' : row.unitKind == "lines" ? 'v' : carried;
}

RowsByKey classifyRows(const std::vector<SheetRow>& rows) {
    RowsByKey found;
    char axis = 0;
    std::string previous;
    for (const SheetRow& row : rows) {
        const bool inTimingTable = vocabulary().has(row.line->heading, "timing") || row.line->heading.empty();
        const bool count =
            row.unitKind == "clocks" || row.unitKind == "lines" ||
            (inTimingTable && (row.unitKind.empty() || (!row.ownUnit && row.unitKind != "nanoseconds" &&
                                                        row.usual() > 200 && vocabulary().has(row.label, "vertical"))));
        const auto meaning =
            std::find_if(vocabulary().rows.begin(), vocabulary().rows.end(), [&](const Vocabulary::RowMeaning& m) {
                return m.unit == (count ? "count" : row.unitKind) && hasAnyWord(row.label, m.any) &&
                       !hasAnyWord(row.label, m.none);
            });
        std::string key = meaning == vocabulary().rows.end() ? "" : meaning->key;
        // A second band stands under the first with no name of its own.
        if (previous == rules::timingRate.key && row.unitKind == "hertz" && row.label.size() < 10)
            key = previous;
        axis = axisOf(row, axis);
        const bool absolute =
            vocabulary().has(row.line->heading, "absolute") || (row.values[0] && *row.values[0] < 0 && !row.values[1]);
        if (absolute && (key == rules::supplyVoltage.key || key == rules::backlightCurrent.key))
            key = (key == rules::supplyVoltage.key ? rules::supplyAbsolute : rules::backlightAbsolute).key;
        key = axis != 0 ? replaced(key, "?", std::string(1, axis)) : key.find('?') == std::string::npos ? key : "";
        if (!key.empty() && (!found.contains(key) ||
                             (key == previous && key == rules::timingRate.key && row.values[0] && row.values[2])))
            found[key].push_back(row);
        previous = key;
    }
    return found;
}

/// "Fc+3%", "±2%" and "1.03*Fc" all give a depth.
std::optional<Rational> spreadDepth(const SheetRow& row) {
    const std::string& cell = row.cells[2].empty() ? row.cells[1] : row.cells[2];
    const auto end = cell.find_first_of("%*");
    if (end == std::string::npos || end == 0)
        return row.unitKind == "percent" && row.values[2] ? std::optional(row.values[2]->abs()) : std::nullopt;
    const auto start = cell.find_last_not_of("0123456789.", end - 1) + 1;
    const auto number = sheetNumber(cell.substr(start, end - start));
    return number && cell[end] == '*' ? (*number - 1).abs() * 100 : number;
}

class LimitExtractor {
public:
    LimitExtractor(const std::vector<SheetRow>& rows, SheetFacts& facts, Drafted& result)
        : m_all(rows), m_rows(classifyRows(rows)), m_facts(facts), m_result(result) {}

    void run() {
        settleCounts();
        settleClock();
        if (m_facts.width == 0 && usual(rules::timingHactive) && usual(rules::timingVactive)) {
            m_facts.width = static_cast<int>(*usual(rules::timingHactive)) * m_countScale;
            m_facts.height = static_cast<int>(*usual(rules::timingVactive));
            m_facts.sizeLines = {firstRow(rules::timingHactive).line, firstRow(rules::timingVactive).line};
        }
        for (const RuleRef& each : allRules()) {
            const Rule& rule = *each;
            if (!rule.hasOwnLimit())
                continue;
            const std::string key(rule.key);
            for (std::size_t band = 0; m_rows.contains(key) && band < m_rows[key].size(); ++band)
                store(rule, m_rows[key][band], m_rows[key].size() > 1 ? fmt::format("{}.{}", key, band) : key);
        }
        listLeftRows();
    }

private:
    std::optional<double> usual(const Rule& rule) const {
        const std::string key(rule.key);
        return m_rows.contains(key) ? m_rows.at(key).back().usual() : std::nullopt;
    }

    const SheetRow& firstRow(const Rule& rule) const { return m_rows.find(rule.key)->second.front(); }

    /// Ranges in the table of the totals that no rule took.
    void listLeftRows() const {
        std::vector<std::string> quotes;
        for (const SheetRow& row : m_all)
            if (m_rows.contains(rules::timingHtotal.key) &&
                row.line->section == firstRow(rules::timingHtotal).line->section && !m_stored.contains(row.line) &&
                row.values[0] && row.values[2] && row.values[0] != row.values[2])
                quotes.push_back(row.line->quote());
        if (!quotes.empty())
            m_result.conclusions.push_back(
                fmt::format("Not taken from the timing table, and so not checked: {}.", join(quotes, "; ")));
    }

    /// Horizontal counts are per link if the active part, or the total, is only a fraction of the width.
    void settleCounts() {
        const auto active = usual(rules::timingHactive);
        const auto total = usual(rules::timingHtotal);
        if (m_facts.width > 0 && active > 0 && !(total > m_facts.width))
            m_countScale = std::clamp(static_cast<int>(std::lround(m_facts.width / *active)), 1, 16);
        else if (m_facts.width > 0 && total > 0 && *total < m_facts.width)
            m_countScale =
                m_facts.links > 1 ? m_facts.links : static_cast<int>(std::min(std::ceil(m_facts.width / *total), 16.0));
        else if (m_facts.width == 0 && active > 0 && usual(rules::timingVactive) > *active) {
            // No module is this narrow for its height, so the count is per link.
            m_countScale = m_facts.links > 1 ? m_facts.links
                                             : static_cast<int>(std::bit_ceil(static_cast<unsigned>(
                                                   std::min(1.3 * *usual(rules::timingVactive) / *active + 1, 16.0))));
            m_result.conclusions.push_back(fmt::format(
                "No resolution is given; the active count was taken × {} for a picture that is wider than high.",
                m_countScale));
        }
        if (m_facts.links == 0 && m_countScale > 1)
            m_facts.links = m_countScale;
        for (const LinkType* type : linkTypes())
            if (m_facts.links > m_facts.type->facts().mostLinks &&
                type->facts().mostLinks > m_facts.type->facts().mostLinks)
                m_facts.type = type;
    }

    /// Clock = rate × Tv × Th tells whether the clock is per link, whatever the counts are.
    void settleClock() {
        const auto total = [&](const AxisRules& axis, int active) {
            const auto blank = usual(axis.blank);
            return usual(axis.total).value_or(blank && active > 0 ? *blank + active : 0);
        };
        const double pixels = total(axisRules(true), m_facts.width / m_countScale) * m_countScale *
                              total(axisRules(false), m_facts.height);
        const double clock = usual(rules::timingClock).value_or(0) * 1e6;
        const double rate = usual(rules::timingRate).value_or(60);
        if (clock <= 0 || pixels <= 0) {
            m_clockPerLink = m_facts.links > 1 && clock * 1.3 < 60.0 * m_facts.width * m_facts.height;
            return;
        }
        const double ratio = rate * pixels / clock;
        const int scale = 1 << std::clamp(static_cast<int>(std::lround(std::log2(std::max(ratio, 0.1)))), 0, 4);
        m_facts.links = m_facts.links == 0 ? scale : m_facts.links;
        m_clockPerLink = scale > 1;
        const bool agrees = std::abs(ratio / scale - 1) < 0.15 && (scale == 1 || scale == m_facts.links);
        m_result.conclusions.push_back(
            fmt::format("{:g} Hz{} × Tv × Th in whole pixels is {:.2f} MHz, {:.2f} times the printed clock. {}", rate,
                        usual(rules::timingRate) ? "" : " (assumed)", rate * pixels / 1e6, ratio,
                        !agrees ? "That fits no number of links: check the timing rows."
                                : fmt::format("So the clock is {}, and the horizontal counts are {}.",
                                              m_clockPerLink ? "per link" : "whole-pixel",
                                              m_countScale > 1 ? "per link" : "whole pixels")));
    }

    void store(const Rule& rule, SheetRow row, const std::string& path) {
        m_stored.insert(row.line);
        const bool onlyMax =
            rule.topic == Topic::Link || rule == rules::supplyRipple || rule == rules::supplyInrush || rule.absolute;
        if (row.unplaced && onlyMax) {
            std::swap(row.values[1], row.values[2]);
            std::swap(row.cells[1], row.cells[2]);
        }
        if (rule == rules::linkSpread) {
            row.values = {std::nullopt, std::nullopt, spreadDepth(row)};
            row.unit = "%";
        }
        if (rule.absolute)
            row.values[1].reset();
        if (rule == rules::backlightAbsolute)
            row.values[0].reset();
        if (isCount(rule.dimension))
            row.unit.clear();
        LimitText text = row.limitText();
        text.perLink = rule.perLink && (rule == rules::timingClock ? m_clockPerLink : m_countScale > 1);
        std::vector<Rational> given;
        for (const auto& value : row.values)
            if (value)
                given.push_back(*value);
        // A lone current is a test condition.
        if (given.empty() || (rule == rules::backlightCurrent && !row.values[2]))
            return;
        int active = 0;
        if (rule == rules::timingHtotal || rule == rules::timingVtotal)
            active = rule == rules::timingHtotal ? m_facts.width / m_countScale : m_facts.height;
        const bool whole = std::all_of(given.begin(), given.end(), [](Rational value) { return value.isWhole(); });
        if (!std::is_sorted(given.begin(), given.end()) || (rule.topic == Topic::Timing && given.front() < active) ||
            (isCount(rule.dimension) && !whole))
            m_result.conclusions.push_back(
                fmt::format("{} was left out, as its values cannot be right ({}).", rule.title, text.quote));
        else
            m_result.draft.setLimit(path, text);
    }

    const std::vector<SheetRow>& m_all;
    RowsByKey m_rows;
    std::set<const SheetLine*> m_stored;
    SheetFacts& m_facts;
    Drafted& m_result;
    int m_countScale = 1;
    bool m_clockPerLink = false;
};

} // namespace

void extractLimits(const std::vector<SheetRow>& rows, SheetFacts& facts, Drafted& result) {
    LimitExtractor(rows, facts, result).run();
}

} // namespace pb
