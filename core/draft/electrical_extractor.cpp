#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pb {

namespace {

using SheetRows = std::vector<SheetRow>;

/// "Fc+3%", "±2%" and "1.03*Fc" all give a depth.
std::optional<Rational> spreadDepth(const SheetRow& row) {
    const std::string& cell = row.cells[2].empty() ? row.cells[1] : row.cells[2];
    const auto end = cell.find_first_of("%*");
    if (end == std::string::npos || end == 0) {
        const auto number = sheetNumber(replaced(cell, "±", ""));
        return row.unit.kind == "percent" && number ? std::optional(number->abs()) : std::nullopt;
    }
    const auto start = cell.find_last_not_of("0123456789.", end - 1) + 1;
    const auto number = sheetNumber(cell.substr(start, end - start));
    return number && cell[end] == '*' ? (*number - 1).abs() * 100 : number;
}

/// The numbers say more than a heading that may have been missed.
bool isRating(const SheetRow& row) {
    if (row.values[0] && row.values[1] && row.values[2] && *row.values[0] > 0)
        return false;
    return row.line->absolute || (row.values[0] && *row.values[0] <= 0 && row.unit.kind == "volts");
}

/// Keeps those that pass, if any does.
void prefer(SheetRows& rows, const std::function<bool(const SheetRow&)>& passes) {
    if (std::any_of(rows.begin(), rows.end(), passes))
        std::erase_if(rows, [&](const SheetRow& row) { return !passes(row); });
}

std::string railOf(const SheetRow& row) {
    return replaced(wordText(row.symbol), " ", "");
}

/// Stores the rows' one value, or asks if they have several.
const SheetRow* settle(PanelDraft& draft, const std::string& key, SheetRows& rows) {
    prefer(rows, [](const SheetRow& row) { return !row.doubtful; });
    std::vector<LimitText> distinct;
    for (auto row = rows.begin(); row != rows.end(); ++row)
        if (std::none_of(rows.begin(), row, [&](const SheetRow& other) { return other.values == row->values; }))
            distinct.push_back(row->limitText());
    if (distinct.size() > 1)
        ask(draft, key, "Several rows could be it.", distinct);
    return distinct.size() == 1 && storeOrAsk(draft, key, rows.front(), distinct.front()) ? &rows.front() : nullptr;
}

/// Of several rails, the module's supply is the logic's.
void settleSupply(SheetRows& operating, SheetRows& ratings, PanelDraft& draft) {
    std::erase_if(operating,
                  [](const SheetRow& row) { return !row.doubtful && (row.usual() < 1 || row.usual() > 30); });
    const SheetRows rails = operating;
    for (SheetRows* rows : {&operating, &ratings}) {
        prefer(*rows, [](const SheetRow& row) {
            return vocabulary().has(wordText(row.symbol), "supply") || vocabulary().has(row.label, "logic");
        });
        prefer(*rows, [](const SheetRow& row) { return row.values[2] && (row.values[0] || isRating(row)); });
    }
    prefer(operating, [](const SheetRow& row) { return row.line->topic == "electrical"; });
    prefer(operating, [](const SheetRow& row) { return vocabulary().has(row.label, "logic"); });
    const std::string key(rules::supplyVoltage.key);
    const std::string absoluteKey(rules::supplyAbsolute.key);
    const SheetRow* supply = settle(draft, key, operating);
    if (supply && !railOf(*supply).empty()) {
        prefer(ratings, [&](const SheetRow& row) { return railOf(row) == railOf(*supply); });
        std::erase_if(ratings, [&](const SheetRow& row) {
            return railOf(row) != railOf(*supply) && std::any_of(rails.begin(), rails.end(), [&](const SheetRow& rail) {
                       return railOf(rail) == railOf(row);
                   });
        });
    }
    const SheetRow* rating = settle(draft, absoluteKey, ratings);
    if (!supply || !rating || !rating->values[2])
        return;
    const double most = supply->values[2] ? supply->values[2]->toDouble() : supply->usual().value_or(0);
    if (const double bearable = rating->values[2]->toDouble(); bearable < most) {
        for (const std::string& each : {key, absoluteKey})
            withdraw(draft, each, "The operating range passes the absolute maximum.");
    } else if (bearable > 4 * most) {
        withdraw(draft, absoluteKey, "It lies so far above the supply that it may be another rail's.");
    }
}

} // namespace

bool storeOrAsk(PanelDraft& draft, const std::string& path, const SheetRow& row, const LimitText& text) {
    // Without one of its bounds a supply would pass at any voltage.
    if (path == rules::supplyVoltage.key && (row.isUnread(0) || row.isUnread(2)) && !row.doubtful) {
        ask(draft, path, fmt::format("One of its bounds is no plain number ({}).", text.quote), {text});
        return false;
    }
    if (row.doubtful)
        ask(draft, path, fmt::format("Its row could not be read surely ({}).", text.quote), {text});
    else if (!row.ordered())
        ask(draft, path, "Minimum, typical and maximum are not in that order.", {text});
    else if (!text.empty())
        draft.setLimit(path, text);
    return !row.doubtful && row.ordered() && !text.empty();
}

void extractElectrical(const std::vector<SheetRow>& rows, const SheetFacts& facts, Drafted& result) {
    std::map<std::string, SheetRows> byKey;
    for (SheetRow row : rows) {
        std::string key = meaningOf(row);
        const std::string& topic = row.line->topic;
        const bool ofBacklight = key.starts_with("backlight.");
        if (key.empty() || key.starts_with("timing.") || topic == "touch" || topic == "optical" || topic == "other" ||
            (topic == "backlight" && !ofBacklight && !vocabulary().has(row.label, "logic")))
            continue;
        if (isRating(row) && (key == rules::supplyVoltage.key || ofBacklight))
            key = (ofBacklight ? rules::backlightAbsolute : rules::supplyAbsolute).key;
        const bool rating = key.ends_with(".absolute") || key == rules::backlightAbsolute.key;
        if (row.unplaced && key != rules::supplyVoltage.key && key != rules::backlightCurrent.key) {
            std::swap(row.values[1], row.values[2]);
            std::swap(row.cells[1], row.cells[2]);
        }
        if (key == rules::linkSpread.key) {
            row.values = {std::nullopt, std::nullopt, spreadDepth(row)};
            row.unit.name = "%";
        }
        if (rating)
            row.values[1].reset();
        if (key == rules::backlightAbsolute.key)
            row.values[0].reset();
        // A lone current is a test condition.
        if ((row.hasValue() || row.doubtful) && (key != rules::backlightCurrent.key || row.values[2]))
            byKey[key].push_back(row);
    }
    settleSupply(byKey[std::string(rules::supplyVoltage.key)], byKey[std::string(rules::supplyAbsolute.key)],
                 result.draft);
    for (auto& [key, found] : byKey) {
        const auto isOwn = [&, &wanted = key](const RuleRef& rule) { return rule->key == wanted; };
        const bool applies = findRule(key) || (facts.type && std::any_of(facts.type->facts().rules.begin(),
                                                                         facts.type->facts().rules.end(), isOwn));
        if (applies && key != rules::supplyVoltage.key && key != rules::supplyAbsolute.key)
            settle(result.draft, key, found);
    }
}

} // namespace pb
