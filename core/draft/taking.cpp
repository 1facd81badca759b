#include "core/draft/taking.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

namespace pb {

namespace {

struct CellNumber {
    Rational value;
    const Vocabulary::Unit* unit = nullptr;
};

/// The numbers in a cell or a word, each with the unit that follows it. The digit of T3 is none.
std::vector<CellNumber> numbersIn(const std::string& text) {
    static const std::regex number(R"((^|[^\w.]|[x ])(-?\d+(?:[.,]\d+)?)\)? ?([a-zA-Z%/]*))");
    std::vector<CellNumber> found;
    const std::string start = text.substr(0, 120);
    for (std::sregex_iterator match(start.begin(), start.end(), number), end; match != end; ++match)
        if (const auto value = sheetNumber(match->str(2)))
            found.push_back({*value, unitIn(match->str(3))});
    return found;
}

const SheetRow* rowOf(const std::vector<SheetRow>& rows, const HeadedLine& line) {
    const auto found = std::find_if(rows.begin(), rows.end(), [&](const SheetRow& row) { return row.line == &line; });
    return found == rows.end() ? nullptr : &*found;
}

/// Its own, its row's, or the next one to its right.
std::optional<Vocabulary::Unit> unitOfCell(const CellNumber& number, const SheetLine::Cell& cell,
                                           const HeadedLine& line, const Datasheet& sheet) {
    if (number.unit)
        return *number.unit;
    const std::vector<SheetRow> rows = sheetRows(sheet.lines);
    if (const SheetRow* row = rowOf(rows, line); row && !row->unit.kind.empty())
        return row->unit;
    for (const SheetLine::Cell& other : line.cells)
        if (other.box.left > cell.box.left && unitIn(other.text))
            return *unitIn(other.text);
    return std::nullopt;
}

/// Throws unless a value in this unit can be the rule's.
void requireUnit(const ReviewItem& item, const Vocabulary::Unit& unit) {
    const bool count = unit.kind.empty() || unit.kind == "clocks" || unit.kind == "lines";
    bool fits =
        !item.rule || (isCount(item.rule->dimension)
                           ? count
                           : unit.kind.empty() || (unit.name == "frames" && item.rule->dimension == Dimension::Time));
    try {
        fits = fits || (!isCount(item.rule->dimension) && parseQuantity("1 " + unit.name, item.rule->dimension) > 0);
    } catch (const InputError& error) {
        fits = std::string_view(error.what()).find(" unit") == std::string_view::npos;
    }
    if (!fits)
        throw InputError(fmt::format("That row is in {}, so it is not {}. Choose the value first that it is for.",
                                     !unit.name.empty() ? unit.name
                                     : count            ? unit.kind
                                                        : "another unit",
                                     midSentence(item.title)));
}

void cite(PanelDraft& draft, const std::string& path, const HeadedLine& line, bool keepQuote) {
    const std::string before = keepQuote ? draft.get(path + ".quote") : "";
    draft.set(path + ".basis", "unconfirmed");
    draft.set(path + ".section", line.section);
    if (before.find(line.quote()) == std::string::npos)
        draft.set(path + ".quote", before.empty() ? line.quote() : before + "; " + line.quote());
}

SheetFacts factsOf(const PanelDraft& draft) {
    SheetFacts facts{.width = parseInt(draft.get("display.width")).value_or(0),
                     .height = parseInt(draft.get("display.height")).value_or(0),
                     .type = linkTypeNamed(draft.get("link.type")),
                     .fromPages = true};
    facts.links = draft.get("link.count_basis").empty() ? parseInt(draft.get("link.count")).value_or(0) : 0;
    return facts;
}

std::string takePins(PanelDraft& draft, const Datasheet& part) {
    SheetFacts facts = factsOf(draft);
    if (!facts.type)
        throw InputError("Choose the interface first.");
    Drafted found;
    extractPins(findPinList(part), facts, found);
    if (const auto questions = questionsOf(found.draft); !questions.empty() || found.draft.count("connector") == 0)
        throw InputError(questions.empty() ? "There is no pin list in that, from pin 1 on." : questions.front().why);
    draft.setList("connector.pins", splitAtSpaces(found.draft.get("connector.pins")));
    for (const char* key : {"connector.basis", "connector.section", "connector.quote"})
        draft.set(key, found.draft.get(key));
    return "Took " + counted(draft.count("connector.pins"), "pin") + ".";
}

std::string takeRow(PanelDraft& draft, const ReviewItem& item, SheetRow row) {
    requireUnit(item, row.unit);
    if (item.rule && *item.rule == rules::supplyVoltage && row.line->absolute && !row.values[1])
        throw InputError("That row is an absolute rating, and no range to work in. It belongs to the supply stress.");
    if (row.unplaced || row.doubtful || !row.hasValue())
        throw InputError("That row's columns cannot be told surely. Click its cells one by one, or type the values.");
    if (item.rule && isCount(item.rule->dimension))
        row.unit.name.clear();
    LimitText text = row.limitText();
    text.perLink = draft.limit(item.path).perLink;
    draft.setLimit(item.path, text);
    return fmt::format("Took {} as {}.", inWords(text), midSentence(item.title));
}

std::string takeTable(PanelDraft& draft, const Datasheet& part, const std::vector<SheetRow>& rows) {
    SheetFacts facts = factsOf(draft);
    Drafted found;
    extractTiming(timingModes(rows), rows, facts, found);
    extractElectrical(rows, facts, found);
    extractIntervals(part, rows, facts, found);
    std::vector<std::string> taken;
    std::vector<std::string> kept;
    for (const std::string& path : found.draft.unconfirmed()) {
        const bool confirmed = ReviewItem{.path = path}.state(draft) == ReviewItem::Confirmed;
        (confirmed ? kept : taken).push_back(midSentence(titleOfPath(path)));
        if (!confirmed)
            draft.setLimit(path, found.draft.limit(path));
    }
    const auto questions = questionsOf(found.draft);
    if (taken.empty() && kept.empty())
        throw InputError(questions.empty()
                             ? "No row in that says what it is. Choose a value, and drag over its row alone."
                             : questions.front().sentence());
    const std::size_t left = rows.size() - std::min(rows.size(), taken.size() + kept.size());
    return fmt::format("Took {}.{}{}", taken.empty() ? "nothing" : listed(taken),
                       kept.empty() ? "" : " Kept as confirmed: " + listed(kept) + ".",
                       left == 0 ? "" : " Left " + counted(left, "row") + ".");
}

} // namespace

SheetSource sourceOf(const Datasheet& sheet, const std::string& quote, const LimitText& values) {
    static const std::regex named(R"(\bpage (\d{1,4})\b)");
    const std::vector<CellNumber> wanted = numbersIn(fmt::format("{} ; {} ; {}", values.min, values.typ, values.max));
    SheetSource source;
    for (const HeadedLine* line : sheet.linesOf(quote)) {
        source.page = source.page == 0 ? line->place.page : source.page;
        if (line->place.page != source.page)
            continue;
        source.rows.push_back(line->place.box);
        for (const SheetLine::Cell& cell : line->cells)
            if (const auto own = numbersIn(cell.text);
                !own.empty() && cell.text.size() < 16 &&
                std::any_of(wanted.begin(), wanted.end(),
                            [&](const CellNumber& each) { return each.value == own.front().value; }))
                source.cells.push_back(cell.box);
    }
    // A list is quoted by its two ends.
    if (source.rows.size() == 2 && quote.find(" … page") != std::string::npos)
        source.rows = {source.rows[0].joined(source.rows[1])};
    const std::string start = quote.substr(0, 200);
    if (std::smatch match; source.page == 0 && std::regex_search(start, match, named) &&
                           std::cmp_less_equal(*parseInt(match.str(1)), sheet.pages.size()))
        source.page = *parseInt(match.str(1));
    return source;
}

void takeCell(PanelDraft& draft, const ReviewItem& item, const std::string& key, const Datasheet& sheet, int page,
              double x, double y) {
    if (item.kind != ReviewItem::Limit && item.kind != ReviewItem::Size)
        throw InputError(item.kind == ReviewItem::Pins ? "Drag over the whole pin list to take it."
                                                       : "Choose the interface in the form.");
    for (const HeadedLine& line : sheet.lines) {
        const auto cell =
            std::find_if(line.cells.begin(), line.cells.end(), [&](const auto& each) { return each.box.holds(x, y); });
        if (line.place.page != page || cell == line.cells.end() || (cell->merged && !line.place.box.holds(x, y)))
            continue;
        std::vector<CellNumber> numbers = numbersIn(cell->text);
        if (item.kind == ReviewItem::Size)
            std::erase_if(numbers, [](const CellNumber& each) { return !each.value.isWhole() || each.value < 64; });
        if (item.kind == ReviewItem::Size && numbers.size() == 2) {
            draft.set("display.width", formatNumber(numbers[0].value));
            draft.set("display.height", formatNumber(numbers[1].value));
            return cite(draft, item.path, line, false);
        }
        // In "0.7 VDD" the number is a factor.
        const bool bare = numbers.size() == 1 && (item.kind == ReviewItem::Size || numbers[0].unit ||
                                                  sheetNumber(replaced(replaced(cell->text, "<", ""), "≤", "")));
        if (!bare || cell->doubtful)
            throw InputError(fmt::format("{} is not one sure number. Type the value.", inQuotes(cell->text)));
        std::string value = formatNumber(numbers[0].value, 6);
        LimitText text = draft.limit(item.path);
        if (item.kind == ReviewItem::Limit) {
            const Vocabulary::Unit unit = unitOfCell(numbers[0], *cell, line, sheet).value_or(Vocabulary::Unit());
            requireUnit(item, unit);
            (key == "min" ? text.min : key == "max" ? text.max : text.typ) = trimmed(value + " " + unit.name);
            text.none = false;
            draft.setLimit(item.path, text);
        } else {
            draft.set("display." + key, value);
        }
        return cite(draft, item.path, line, true);
    }
    throw InputError("There is no text at that place. If it is a picture, type the value.");
}

std::string takeRegion(PanelDraft& draft, const ReviewItem& item, const Datasheet& sheet, const SheetPlace& region) {
    const auto isInside = [&](const HeadedLine& line) {
        const PageBox& box = line.place.box;
        return line.place.page == region.page && box.sharedWidth(region.box) > 0 &&
               box.sharedHeight(region.box) > 0.5 * std::min(box.height(), region.box.height());
    };
    Datasheet part{.lines = sheet.lines, .pages = sheet.pages};
    if (item.kind == ReviewItem::Pins) {
        std::erase_if(part.lines, [&](const HeadedLine& line) { return !isInside(line); });
        return takePins(draft, part);
    }
    // The user has said that this table is wanted, whatever its heading is.
    for (HeadedLine& line : part.lines)
        line.topic = !isInside(line)                                         ? "other"
                     : line.topic == "sequence" || line.topic == "backlight" ? line.topic
                                                                             : "";
    std::vector<SheetRow> rows = sheetRows(part.lines);
    std::erase_if(rows, [&](const SheetRow& row) { return !isInside(*row.line); });
    if (rows.empty())
        throw InputError("There is no row with a minimum, typical or maximum in that. Click the cells one by one.");
    return rows.size() == 1 && item.kind == ReviewItem::Limit ? takeRow(draft, item, rows.front())
                                                              : takeTable(draft, part, rows);
}

} // namespace pb
