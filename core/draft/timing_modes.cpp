#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/rules/rules.hpp"

#include <algorithm>

namespace pb {

namespace {

std::string meaningOfWords(const std::string& words, const std::string& unit) {
    for (const Vocabulary::RowMeaning& meaning : vocabulary().rows)
        if (meaning.unit == unit && hasAnyWord(words, meaning.any) && !hasAnyWord(words, meaning.none))
            return meaning.key;
    return {};
}

/// A count's own words come first, then its unit, then the row above it. Symbol and unit together outvote a misprint.
char axisOf(const SheetRow& row, char carried) {
    if (const bool clocks = row.unit.kind == "clocks";
        (clocks || row.unit.kind == "lines") &&
        vocabulary().has(wordText(row.symbol), clocks ? "horizontal" : "vertical"))
        return clocks ? 'h' : 'v';
    std::vector<std::string> labels(row.names.rbegin(), row.names.rend());
    labels.push_back(row.label);
    for (const std::string& words : labels)
        if (const bool horizontal = vocabulary().has(words, "horizontal");
            horizontal != vocabulary().has(words, "vertical"))
            return horizontal ? 'h' : 'v';
    return row.unit.kind == "clocks" ? 'h' : row.unit.kind == "lines" ? 'v' : carried;
}

bool isCountRow(const SheetRow& row) {
    const bool inTimingTable = row.line->topic == "timing" || row.line->topic.empty();
    const bool whole =
        std::all_of(row.values.begin(), row.values.end(), [](const auto& value) { return !value || value->isWhole(); });
    // A unit that was merged into the row below has been taken from the row above.
    const bool inherited =
        !row.ownUnit && row.unit.kind != "nanoseconds" && row.usual() > 200 && vocabulary().has(row.label, "vertical");
    return row.unit.kind == "clocks" || row.unit.kind == "lines" ||
           (inTimingTable && whole &&
            (row.unit.kind.empty() || inherited || (row.unit.kind == "other" && row.line->recognised)));
}

/// The cell nearest to the numbers says most: "Total" under "Active display term".
std::string meaningOfCount(const SheetRow& row) {
    // A sum of parts is none of them.
    if (const std::string& own = row.names.empty() ? row.label : row.names.back();
        vocabulary().has(own, "front_porch") && vocabulary().has(own, "back_porch"))
        return "timing.?blank";
    for (auto name = row.names.rbegin(); name != row.names.rend(); ++name)
        if (std::string key = meaningOfWords(*name, "count"); !key.empty())
            return key;
    return meaningOfWords(row.label, "count");
}

bool hasCounts(const TimingMode& mode) {
    return std::any_of(mode.begin(), mode.end(),
                       [](const auto& entry) { return isCount(findRule(entry.first)->dimension); });
}

/// One for each table, and another whenever a table starts over.
std::vector<TimingMode> modesByTable(const std::vector<SheetRow>& rows) {
    std::vector<TimingMode> modes;
    char axis = 0;
    int table = 1;
    std::string previous;
    for (const SheetRow& row : rows) {
        const bool count = isCountRow(row);
        std::string key = count ? meaningOfCount(row) : meaningOf(row);
        // A second band stands under the first with no name of its own.
        const bool band = previous == rules::timingRate.key && row.unit.kind == "hertz" &&
                          (row.label.size() < 10 || key == previous) && row.values[0] && row.values[2] &&
                          row.table == table;
        axis = axisOf(row, row.table == table || row.line->table == 0 ? axis : '\0');
        key = band ? previous : axis != 0 ? replaced(key, "?", std::string(1, axis)) : key;
        previous = key;
        const std::string& topic = row.line->topic;
        if (!key.starts_with("timing.") || !findRule(key) || (!row.hasValue() && !row.doubtful) ||
            topic == "backlight" || topic == "touch" || topic == "optical" || (topic == "other" && !row.ownUnit) ||
            (row.line->absolute && !count && !row.values[1]))
            continue;
        // A second, shorter "period" right under the total is the active part.
        if (const std::string active = replaced(key, "total", "active");
            active != key && row.table == table && !modes.empty() && modes.back().contains(key) &&
            !modes.back().contains(active) && row.values[0] == row.values[2] &&
            row.usual() < modes.back().at(key).back().usual() && row.line - modes.back().at(key).back().line <= 3)
            key = active;
        const bool repeated = !modes.empty() && modes.back().contains(key) && !band;
        if (row.table == table && repeated && key != rules::timingClock.key && key != rules::timingHtotal.key &&
            key != rules::timingVtotal.key)
            continue;
        if (row.table != table || repeated)
            modes.emplace_back();
        table = row.table;
        modes.back()[key].push_back(row);
    }
    return modes;
}

} // namespace

std::string meaningOf(const SheetRow& row) {
    return meaningOfWords(row.label, row.unit.kind);
}

std::vector<TimingMode> timingModes(const std::vector<SheetRow>& rows) {
    std::vector<TimingMode> modes;
    for (TimingMode& mode : modesByTable(rows)) {
        // The two directions often have a table each.
        const auto isNew = [&](const auto& entry) { return !modes.back().contains(entry.first); };
        const auto pageOf = [](const TimingMode& each) { return each.begin()->second.front().line->place.page; };
        if (!modes.empty() && hasCounts(mode) && hasCounts(modes.back()) && pageOf(mode) <= pageOf(modes.back()) + 1 &&
            std::all_of(mode.begin(), mode.end(), isNew))
            modes.back().merge(mode);
        else
            modes.push_back(std::move(mode));
    }
    return modes;
}

} // namespace pb
