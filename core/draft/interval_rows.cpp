#include "core/draft/interval_rows.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/model/setup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <set>

namespace pb {

namespace {

std::optional<double> secondsIn(const std::string& text) {
    try {
        const std::string plain = replaced(replaced(text, "<", ""), ">", "");
        const auto frames = parseMultiple(plain);
        return frames ? frames->count.toDouble() / 60 : parseQuantity(plain, Dimension::Time).toDouble();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// "0.5 < t1 ≤ 10 ms" or "T4 ≥ 500 ms", taken apart. A sign may be lost, or be a glyph without a known meaning.
struct Inequality {
    const HeadedLine* line;
    std::string before, beforeUnit, firstSign, symbol, secondSign, after, afterUnit;
    bool doubtful = false;
};

void addInequalities(const HeadedLine& line, const std::string& text, bool doubtful, std::vector<Inequality>& found) {
    static const std::string unit = R"((?:(msec|ms|sec|us|s|frames?)\b\.?)?)";
    static const std::string sign = R"(((?:[<>=]|[^\x01-\x7F]){1,4})?)";
    static const std::regex form(R"((?:(\d+(?:\.\d+)?)\s*)" + unit + R"(\s*)" + sign +
                                 R"(\s*)?\b(t ?p?\d{1,2})\b(?![.+])\s*)" + sign + R"(\s*(?:(\d+(?:\.\d+)?)\s*)" + unit +
                                 ")?");
    static const std::regex glued(R"((ms|sec|s)t(?=\d))");
    const std::string plain = std::regex_replace(lowered(text), glued, "$1 t");
    const std::size_t first = found.size();
    std::size_t covered = 0;
    for (std::sregex_iterator match(plain.begin(), plain.end(), form), end; match != end; ++match) {
        const auto part = [&](int i) { return match->str(i); };
        if (part(1).empty() && part(6).empty())
            continue;
        // A level that the figure prints further on in the line is no bound.
        const bool level = !part(3).empty() && part(5).empty() && part(7).empty();
        const bool sum = match->position() > 0 && trimmed(plain.substr(0, match->position())).ends_with('+');
        if (!sum && trimmed(match->suffix().str()).find('+') != 0)
            found.push_back(
                {&line, part(1), part(2), part(3), part(4), part(5), level ? "" : part(6), part(7), doubtful});
        covered += match->length();
    }
    // Without signs, only a line that has nothing else is one.
    const bool signs = std::all_of(found.begin() + first, found.end(), [](const Inequality& each) {
        return (each.before.empty() || !each.firstSign.empty()) && (each.after.empty() || !each.secondSign.empty());
    });
    if (!signs && (covered + 6 < trimmed(plain).size() || found.size() > first + 1 || line.place.page > 0))
        found.resize(first);
}

/// `less` are the signs that stand on both sides of some symbol, and so mean "less".
std::optional<IntervalRow> rowOfInequality(const Inequality& given, const std::set<std::string>& less) {
    IntervalRow row{{.symbol = uppered(intervalName(given.symbol)),
                     .basis = Basis::Unconfirmed,
                     .section = given.line->section,
                     .quote = given.line->quote()},
                    given.line,
                    {},
                    intervalName(given.symbol)};
    const std::string unit = given.afterUnit.empty() ? given.beforeUnit : given.afterUnit;
    const auto isGreater = [&](const std::string& sign) { return sign.starts_with('>') || sign == "≥"; };
    const auto put = [&](const std::string& number, const std::string& own, const std::string& sign, bool lower) {
        const bool strict = sign == "<" || sign == ">";
        const std::string name = !own.empty() ? own : !unit.empty() ? unit : "ms";
        (lower ? row.text.min : row.text.max) = (!strict ? ""
                                                 : lower ? "> "
                                                         : "< ") +
                                                number + " " + unitIn(name)->name;
        if (!sign.empty() && !isGreater(sign) && !less.contains(sign))
            row.doubt = "Its sign is in a font that cannot be read.";
        if (own.empty() && unit.empty() && sheetNumber(number) != 0)
            row.doubt = "It has no unit.";
    };
    if (!given.before.empty())
        put(given.before, given.beforeUnit, given.firstSign, !isGreater(given.firstSign));
    // Where the sign is lost, a lone value is a minimum.
    if (!given.after.empty())
        put(given.after, given.afterUnit, given.secondSign,
            isGreater(given.secondSign) || (given.before.empty() && !less.contains(given.secondSign)));
    if (given.doubtful)
        row.doubt = "It could not be read surely.";
    return row.doubt == "It has no unit." && given.firstSign.empty() && given.secondSign.empty() ? std::nullopt
                                                                                                 : std::optional(row);
}

std::vector<IntervalRow> inequalityRows(const Datasheet& sheet) {
    std::vector<Inequality> found;
    for (const HeadedLine& line : sheet.lines) {
        if ((line.topic != "sequence" && !line.topic.empty()) || line.text.size() > 160 || line.heading)
            continue;
        const bool doubtful =
            std::any_of(line.cells.begin(), line.cells.end(), [](const auto& cell) { return cell.doubtful; });
        for (const std::string& part : line.table > 0 ? split(line.text, '\t') : std::vector{line.text})
            addInequalities(line, part, doubtful, found);
    }
    std::set<std::string> less{"<", "≤", "<="};
    for (const Inequality& each : found)
        if (!each.before.empty() && !each.after.empty() && !each.secondSign.empty() &&
            each.firstSign.find_first_of(">=") == std::string::npos && each.firstSign != "≥")
            less.insert({each.firstSign, each.secondSign});
    less.erase("");
    std::vector<IntervalRow> rows;
    for (const Inequality& each : found)
        if (const auto row = rowOfInequality(each, less))
            rows.push_back(*row);
    return rows;
}

} // namespace

double IntervalRow::leastSeconds() const {
    return secondsIn(text.min).value_or(0);
}

bool IntervalRow::hasShapeOf(const std::string& key) const {
    if (!vocabulary().shapes.contains(key))
        return false;
    const Vocabulary::IntervalShape& shape = vocabulary().shapes.at(key);
    const double least = leastSeconds();
    const auto most = secondsIn(text.max);
    return least >= shape.leastMin && least <= shape.mostMin &&
           (!most || (shape.mostMax == 0 ? *most >= 1 : *most <= shape.mostMax));
}

namespace {

/// Recognition seldom gets a subscript. Rows that start with the ramp count up, unless one that it did get says no.
void numberByPlace(std::vector<IntervalRow>& rows) {
    int others = 0;
    for (int i = 0; i < std::ssize(rows); ++i) {
        const IntervalRow& row = rows[i];
        const SheetLine::Cell& first = row.line->cells.front();
        others += first.text[0] == 'T' || first.text[0] == 't' ? 0 : 1;
        if (!row.line->recognised || row.line->table == 0 || row.line != rows.front().line + i ||
            first.text.size() > 4 || (row.number > 0 && row.number != i + 1 && !first.doubtful))
            return;
    }
    if (rows.size() < 5 || 5 * others > std::ssize(rows) || !rows.front().hasShapeOf("power.vcc_rise") ||
        rows.front().text.max.empty())
        return;
    for (int i = 0; i < std::ssize(rows); ++i) {
        rows[i].number = i + 1;
        rows[i].name = fmt::format("t{}", i + 1);
        rows[i].text.symbol = uppered(rows[i].name);
    }
}

/// "T1 : Vdd rising time", under the figure.
void addLegends(const Datasheet& sheet, std::vector<IntervalRow>& rows) {
    static const std::regex legend(R"(^\W{0,3}([Tt] ?\d{1,2}) ?[:=-] +([A-Za-z].{8,120})$)");
    for (const HeadedLine& line : sheet.lines)
        if (std::smatch match; line.topic == "sequence" && std::regex_match(line.text, match, legend))
            for (IntervalRow& row : rows)
                if (row.name == intervalName(match.str(1)) && splitAtSpaces(row.description).size() < 3)
                    row.description = wordText(match.str(2));
}

} // namespace

std::string eventIn(const std::string& words) {
    for (const char* event : {"other", "hpd", "backlight", "data", "supply"})
        if (vocabulary().has(words, std::string("event_") + event))
            return event;
    return {};
}

std::string intervalName(std::string_view symbol) {
    std::string name = replaced(lowered(symbol), " ", "");
    std::erase_if(name, [](char c) { return c == '(' || c == ')' || c == '_' || c == '*'; });
    if (name.size() < 2 || name.size() > 4 || name[0] != 't')
        return {};
    const std::string rest = name.substr(name[1] == 'p' && name.size() > 2 ? 2 : 1);
    return parseInt(rest) > 0 || (rest.size() == 1 && rest[0] >= 'a' && rest[0] <= 'h') ? "t" + rest : "";
}

std::vector<IntervalRow> intervalRows(const Datasheet& sheet, const std::vector<SheetRow>& rows) {
    static const std::regex symbol(R"( (t ?p?\d{1,2}) )");
    std::vector<IntervalRow> found;
    const auto add = [&](IntervalRow row) {
        const bool readable =
            (row.text.min.empty() || secondsIn(row.text.min)) && (row.text.max.empty() || secondsIn(row.text.max));
        row.number = row.name.empty() ? 0 : parseInt(row.name.substr(1)).value_or(0);
        if (readable && !row.text.max.empty() && secondsIn(row.text.min).value_or(0) > secondsIn(row.text.max))
            row.doubt = "Its minimum is above its maximum.";
        const auto namesake = std::find_if(
            found.begin(), found.end(), [&](const auto& other) { return !row.name.empty() && other.name == row.name; });
        const bool repeated =
            namesake != found.end() && namesake->text.min == row.text.min && namesake->text.max == row.text.max;
        // A second table may count from T1 again, and then its numbers tell nothing.
        if (namesake != found.end()) {
            row.name.clear();
            row.number = 0;
        }
        if (readable && found.size() < 40 && !repeated)
            found.push_back(std::move(row));
    };
    // A table of milliseconds that has nothing but T-numbers needs no heading.
    std::map<int, int> numbered;
    for (const SheetRow& row : rows)
        numbered[row.table] += row.unit.name == "ms" && !intervalName(row.symbol).empty() && !row.values[1] ? 1 : 0;
    for (const SheetRow& row : rows) {
        const bool ofSupply =
            vocabulary().has(row.label, "supply_time") && row.line->topic != "backlight" && row.line->topic != "touch";
        if (row.unit.kind != "time" ||
            (!ofSupply && row.line->topic != "sequence" && !row.line->topic.empty() && numbered[row.table] < 4))
            continue;
        std::smatch match;
        const bool named = intervalName(row.symbol).empty() && std::regex_search(row.label, match, symbol);
        IntervalRow next{row.limitText(), row.line, {}, intervalName(named ? match.str(1) : row.symbol)};
        next.text.symbol = next.name.empty() ? row.symbol : uppered(next.name);
        next.description =
            splitAtSpaces(row.label).size() > 2 || row.remark.size() > 90 ? row.label : row.label + row.remark;
        next.doubt = row.doubtful   ? "It could not be read surely."
                     : row.unplaced ? "Nothing shows whether it is a minimum or a maximum."
                                    : "";
        if (row.line->topic == "sequence" || !next.name.empty() || ofSupply)
            add(next);
    }
    if (found.size() < 3)
        for (const IntervalRow& row : inequalityRows(sheet))
            add(row);
    numberByPlace(found);
    addLegends(sheet, found);
    return found;
}

} // namespace pb
