#include "core/capture/read/table_layout.hpp"

#include "core/base/code_pages.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>
#include <span>

namespace pb {

namespace {

using Cells = std::vector<std::string_view>;
using TableColumn = TableLayout::Column;

/// Times without a unit are taken as seconds only if the capture is then this short, and its steps this fine.
constexpr double longestUnmarked = 60;
constexpr double slowestUnmarkedStep = 0.005;
/// How near the steps must be to an interval that the preamble states, to confirm it.
constexpr double statedIntervalTolerance = 0.01;

struct HeadLine {
    std::string_view text;
    std::size_t offset;
    std::size_t number;
    Cells cells = {}; ///< Once the dialect is known.
};

bool hasDigit(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
}

bool countsRows(const TableColumn& column) {
    for (std::size_t i = 1; i < column.first.size(); ++i)
        if (column.first[i] != column.first[i - 1] + 1)
            return false;
    return column.first.size() > 2 && column.first[0] == std::floor(column.first[0]);
}

bool runsOneWay(const TableColumn& column) {
    const auto& v = column.first;
    return v.front() != v.back() && (std::is_sorted(v.begin(), v.end()) || std::is_sorted(v.rbegin(), v.rend()));
}

bool namesTime(const TableColumn& column) {
    constexpr std::array words{"time", "zeit", "temps", "tiempo", "tempo", "x-axis", "时间", "時間", "Время"};
    const std::string name = lowered(column.name);
    return column.unit ? column.unit->kind == ColumnUnit::Seconds
                       : name == "t" || std::any_of(words.begin(), words.end(),
                                                    [&](const char* word) { return name.starts_with(word); });
}

class LayoutReader {
public:
    LayoutReader(TableLayout& layout, std::string_view head, const std::string& file, const ReadOptions& options)
        : m_layout(layout), m_dialect(layout.dialect), m_file(file), m_options(options) {
        for (std::size_t at = 0, number = 1;
             at < head.size() && (m_lines.size() < 40 || at < 200'000) && m_lines.size() < 2000; ++number) {
            const std::size_t end = head.find('\n', at);
            const std::string_view line = head.substr(at, end - at);
            if (line.find_first_not_of(" \t\r,;\"\x1A") != std::string_view::npos)
                m_lines.push_back({line, at, number});
            at = end + 1;
        }
        findDialect();
        findBlock();
        readPreamble();
        readHeadings();
        findTime();
        finishChannels();
    }

private:
    bool isNumber(std::string_view cell) const {
        const auto value = m_dialect.value(cell);
        return value && !cell.empty() && (hasDigit(cell) || !std::isnan(*value));
    }

    /// The last lines of the head, which are data in any file that has some.
    std::span<const HeadLine> tail() const {
        return std::span(m_lines).last(std::min<std::size_t>((m_lines.size() + 1) / 2, 60));
    }

    void findDialect() {
        Dialect best;
        std::size_t most = 0;
        for (const char separator : {'\t', ';', ' ', '|', ','}) {
            m_dialect = {separator};
            std::size_t numbers = 0;
            std::size_t others = 0;
            std::size_t split = 0;
            for (const HeadLine& line : tail()) {
                const Cells cells = m_dialect.cells(line.text);
                split += cells.size() > 1 ? 1 : 0;
                for (const std::string_view cell : cells)
                    ++(m_dialect.value(cell) && !cell.ends_with(',') ? numbers : others);
            }
            // The share of cells that are values; a separator that splits nothing ranks below any that works.
            if (const std::size_t score =
                    100 * numbers / std::max<std::size_t>(numbers + others, 1) / (2 * split < tail().size() ? 4 : 1);
                score > most) {
                most = score;
                best = m_dialect;
            }
        }
        m_dialect = best;
        for (HeadLine& line : m_lines)
            line.cells = m_dialect.cells(line.text);
        std::set<char> marks;
        for (const HeadLine& line : tail())
            for (const std::string_view cell : line.cells)
                if (const auto at = cell.find_first_of(".,"); at != std::string_view::npos && isNumber(cell))
                    marks.insert(cell[at]);
        if (marks.size() > 1)
            throw InputError(m_file, tail().front().number,
                             "both points and commas stand in its numbers, so one of them may separate "
                             "thousands. Save it with one decimal mark and no thousands separator.");
        m_dialect.decimalSeen = !marks.empty();
        m_dialect.decimal = marks.empty() ? '.' : *marks.begin();
    }

    bool isHexBus(std::size_t place) const {
        bool letters = false;
        for (const HeadLine& line : tail()) {
            const Cells& cells = line.cells;
            if (place >= cells.size() || !parseHex(cells[place]))
                return false;
            letters = letters || !isNumber(cells[place]);
        }
        return letters;
    }

    /// Fixed decimals stand in every number, so a column with both "12,000" and "0" may count thousands.
    void refuseThousands() const {
        for (const TableColumn& column : m_columns) {
            std::optional<HeadLine> marked;
            bool plain = false;
            bool decimals = false;
            for (const HeadLine& line : std::span(m_lines).subspan(m_start)) {
                const Cells& cells = line.cells;
                const std::string_view cell = column.place < cells.size() ? cells[column.place] : "";
                const bool whole = cell.find_first_of(".,") == std::string_view::npos;
                plain = plain || (whole && hasDigit(cell));
                decimals = decimals || (!whole && !hasThousandsShape(cell));
                marked =
                    !marked && hasThousandsShape(cell) && (m_dialect.separator == ';' || cell.find(',') < cell.size())
                        ? line
                        : marked;
            }
            if (marked && plain && !decimals)
                throw InputError(
                    m_file, marked->number,
                    "the mark in its numbers may separate thousands or decimals. Save it with no thousands separator.");
        }
    }

    void findBlock() {
        std::map<std::size_t, std::size_t> filled;
        for (const HeadLine& line : tail()) {
            const Cells& cells = line.cells;
            if (cells.size() > limits::captureChannels)
                throw InputError(m_file, line.number,
                                 fmt::format("it has more than {} columns. Export one sample on each line.",
                                             limits::captureChannels));
            for (std::size_t i = 0; i < cells.size(); ++i)
                filled[i] += !cells[i].empty() && (m_dialect.value(cells[i]) || (i > 0 && parseHex(cells[i]))) ? 1 : 0;
        }
        for (const auto& [place, count] : filled)
            if (2 * count >= tail().size())
                m_columns.push_back({.place = place, .hex = place > 0 && isHexBus(place)});
        const auto isData = [this](const HeadLine& line) {
            const Cells& cells = line.cells;
            return cells.size() > m_columns.front().place && isNumber(cells[m_columns.front().place]) &&
                   (m_columns.size() == 1 || cells.size() > m_columns[1].place) &&
                   std::all_of(m_columns.begin(), m_columns.end(), [&](const TableColumn& c) {
                       return c.place >= cells.size() || m_dialect.value(cells[c.place]) ||
                              (c.hex && parseHex(cells[c.place]));
                   });
        };
        m_start =
            m_columns.empty() ? m_lines.size() : std::find_if(m_lines.begin(), m_lines.end(), isData) - m_lines.begin();
        if (m_start + 2 > m_lines.size())
            throw InputError(
                m_file, 0,
                "no table of numbers was found. Export the capture as CSV, text or VCD, with one sample on each line.");
        refuseBadFirstTime();
        refuseThousands();
        m_layout.dataOffset = m_lines[m_start].offset;
        m_layout.dataLine = m_lines[m_start].number;
        m_layout.bytesPerRow =
            static_cast<double>(m_lines.back().offset - m_layout.dataOffset) / (m_lines.size() - m_start - 1);
        for (const HeadLine& line : std::span(m_lines).subspan(m_start)) {
            const Cells& cells = line.cells;
            for (TableColumn& column : m_columns)
                if (const auto value =
                        column.place < cells.size() ? m_dialect.value(cells[column.place]) : std::nullopt;
                    value && std::isfinite(*value))
                    column.first.push_back(*value);
        }
        for (TableColumn& column : m_columns)
            column.first.resize(std::max<std::size_t>(column.first.size(), 1));
    }

    /// A first row that lacks only its time would otherwise pass for a heading.
    void refuseBadFirstTime() const {
        if (m_start < 2 || m_columns.size() < 2)
            return;
        const Cells& heading = m_lines[m_start - 2].cells;
        const Cells& row = m_lines[m_start - 1].cells;
        const auto isGiven = [&](const TableColumn& c) { return c.place < row.size() && isNumber(row[c.place]); };
        if (heading.size() == row.size() && row.size() == m_columns.size() && lowered(heading[0]) == "time" &&
            !isNumber(heading.back()) && std::all_of(m_columns.begin() + 1, m_columns.end(), isGiven))
            throw InputError(m_file, m_lines[m_start - 1].number,
                             inQuotes(row[0]) + " is not a time. Correct or delete the row.");
    }

    void remember(std::string_view key, std::vector<std::string> values) {
        std::string plain = lowered(key.substr(0, key.find_first_of("([")));
        std::erase_if(plain, [](char c) { return (c < 'a' || c > 'z') && c != '0'; });
        if (const auto bracket = key.find_first_of("([");
            bracket != std::string_view::npos && !values.empty() && unitNamed(key.substr(bracket)))
            values[0] += key.substr(bracket);
        if (!values.empty() && !values[0].empty())
            m_settings.try_emplace(plain, std::move(values));
    }

    /// From all the lines in front of the numbers, since one word is too little to tell.
    std::optional<int> codePage() const {
        if (!m_codePage) {
            std::string words;
            for (std::size_t i = 0; i < std::min(m_start + 1, m_lines.size()); ++i)
                words += std::string(m_lines[i].text) + "\n";
            m_codePage = guessCodePage(words);
        }
        return *m_codePage;
    }

    /// Settings stand as key and value side by side, as "key: value", or under their key in the row of units.
    void readPreamble() {
        for (std::size_t i = 0; i < std::min(m_start + 40, m_lines.size()); ++i) {
            const std::string line = decodeCodePage(m_lines[i].text, codePage());
            const Cells cells = m_dialect.cells(trimmed(line));
            const Cells below = i + 1 < m_start ? m_lines[i + 1].cells : Cells();
            if (const auto sign = line.find_first_of(":=");
                sign != std::string::npos && line.find_first_of(",;\t", 1) > sign && i < m_start)
                remember(line.substr(0, sign),
                         split(trimmed(line.substr(sign + 1)), m_dialect.decimal == ',' ? ';' : ','));
            for (std::size_t c = 0; c < cells.size(); ++c) {
                if (const auto sign = cells[c].find_first_of(":="); sign != std::string_view::npos)
                    remember(cells[c].substr(0, sign), {std::string(trimmed(cells[c].substr(sign + 1)))});
                if (c > m_columns.back().place && c < below.size())
                    remember(cells[c], {std::string(below[c])});
            }
            if (cells.size() > 1 && (i < m_start || m_columns.front().place > 1))
                remember(cells[0], {cells.begin() + 1, i < m_start ? cells.end() : cells.begin() + 2});
        }
    }

    const std::vector<std::string>* setting(std::initializer_list<const char*> keys) const {
        for (const char* key : keys)
            if (const auto found = m_settings.find(key); found != m_settings.end())
                return &found->second;
        return nullptr;
    }

    /// A number with or without a unit: "2e-6", "CH1:2 us", "1 MHz", "100MSa/s".
    std::optional<double> numberSetting(std::initializer_list<const char*> keys) const {
        if (!setting(keys))
            return std::nullopt;
        const std::string_view text = setting(keys)->front();
        const std::string_view value = trimmed(text.substr(text.find(':') + 1));
        const auto end = std::min(value.find_first_not_of("0123456789+-.,eE"), value.size());
        const auto number = Dialect{}.value(value.substr(0, end));
        const std::string unit = replaced(std::string(trimmed(value.substr(end))), "(", "");
        const double scale =
            unit.empty() ? 1 : largePrefix(unit[0]).value_or(unitNamed(unit).value_or(ColumnUnit{}).scale);
        return number && std::isfinite(*number) ? std::optional(*number * scale) : std::nullopt;
    }

    /// With blanks as separators, a unit in brackets belongs to the word before it.
    std::vector<std::string> headingsOf(const HeadLine& line) const {
        const std::string text = decodeCodePage(line.text, codePage());
        std::vector<std::string> headings;
        for (const std::string_view cell : m_dialect.cells(
                 trimmed(text).empty() ? "" : std::string_view(text).substr(text.starts_with("# ") ? 2 : 0))) {
            if (m_dialect.separator == ' ' && !headings.empty() && cell.find_first_of("([") == 0 &&
                !unitNamed(headings.back()))
                headings.back() += cell;
            else
                headings.emplace_back(cell);
        }
        return headings;
    }

    void readHeadings() {
        bool named = false;
        for (std::size_t i = m_start; i > 0 && i + 2 > m_start && !named; --i) {
            const std::vector<std::string> cells = headingsOf(m_lines[i - 1]);
            const auto at = [&](const TableColumn& column) {
                return column.place < cells.size() ? cells[column.place] : "";
            };
            if (cells.empty() || cells[0].starts_with(';') ||
                (cells[0].ends_with(':') && !unitNamed(at(m_columns.back()))))
                break;
            // "A" alone may be a channel, so a row of units needs another one.
            const bool units = std::all_of(m_columns.begin(), m_columns.end(), [&](const TableColumn& c) {
                return at(c).empty() || at(c) == "()" || at(c) == "-" || unitNamed(at(c)) || at(c) == "Value";
            });
            const auto given =
                std::count_if(m_columns.begin(), m_columns.end(), [&](const TableColumn& c) { return !at(c).empty(); });
            named = !units && (given > 1 || m_columns.size() == 1) &&
                    (!isNumber(at(m_columns.back())) || at(m_columns.back()).size() == 1) &&
                    !(isNumber(at(m_columns.back())) && i == m_start && !namesTime({.name = cells[0]}));
            if (named && m_dialect.separator == ',' && !m_dialect.decimalSeen && std::ssize(m_columns) >= 2 * given)
                throw InputError(m_file, m_layout.dataLine,
                                 "the rows have more cells than the heading: commas seem to be both separator and "
                                 "decimal mark. Save it with semicolons, or with decimal points.");
            for (TableColumn& column : m_columns) {
                if (units && !column.unit)
                    column.unit = unitNamed(at(column));
                if (!named)
                    continue;
                column.name = at(column);
                const auto unit = &column == m_columns.data() && unitNamed(column.name) ? unitNamed(column.name)
                                                                                        : takeUnit(column.name);
                column.unit = column.unit ? column.unit : unit;
            }
        }
    }

    void findTime() {
        if (const auto time = std::find_if(m_columns.begin(), m_columns.end(), namesTime); time != m_columns.end())
            std::rotate(m_columns.begin(), time, time + 1);
        // What stood before the time may only number the rows.
        if (m_columns.size() > 2 && m_columns[1].place < m_columns[0].place &&
            (m_columns[1].name.empty() ||
             (runsOneWay(m_columns[1]) &&
              std::abs(m_columns[1].first.back() - m_columns[1].first.front()) + 1 >= m_columns[1].first.size())))
            m_columns.erase(m_columns.begin() + 1);
        const TableColumn first = m_columns.front();
        if (first.unit && first.unit->kind == ColumnUnit::Hertz)
            throw InputError(m_file, m_layout.dataLine,
                             "its first column is a frequency, so this is a spectrum. Export the waveform.");
        const bool signal =
            first.unit && first.unit->kind != ColumnUnit::Seconds && first.unit->kind != ColumnUnit::Index;
        const bool logic =
            std::all_of(first.first.begin(), first.first.end(), [](double v) { return v == 0 || v == 1; });
        const bool timed = m_columns.size() > 1 && !signal &&
                           (namesTime(first) || (runsOneWay(first) && !logic) ||
                            (first.unit && first.unit->kind == ColumnUnit::Index));
        const bool indexed = timed && (first.unit ? first.unit->kind == ColumnUnit::Index
                                                  : countsRows(first) && !namesTime(first) && !m_options.timeUnit);
        std::optional<double> interval =
            numberSetting({"increment", "sampleinterval", "xinc", "xincrement", "tinc", "timeinterval",
                           "samplingperiod", "hresolution", "dt", "deltat"});
        if (const auto rate = numberSetting({"samplerate", "samplingrate"}); !interval && rate > 0)
            interval = 1 / *rate;
        interval = m_options.interval ? m_options.interval : interval;
        if (timed) {
            m_layout.timePlace = first.place;
            m_columns.erase(m_columns.begin());
        }
        if (timed && !indexed && !m_options.interval)
            return scaleTime(first, interval);
        if (!(interval > 0))
            throw AmbiguousCapture(m_file, AmbiguousCapture::SampleInterval,
                                   "it has no time column and gives no sample interval.");
        if (!indexed)
            m_layout.timePlace.reset();
        m_layout.timeScale = m_layout.resolution = *interval;
        m_layout.timeOffset = numberSetting({"start", "xorg", "xorigin", "xstart", "t0", "starttime"}).value_or(0);
    }

    void scaleTime(const TableColumn& time, std::optional<double> interval) {
        const double span = std::abs(time.first.back() - time.first.front());
        const double step = span / std::max<std::size_t>(time.first.size() - 1, 1);
        const auto* stated = setting({"horizontalunits", "horizontalunit", "xunits", "xunit", "hunit"});
        const auto unit = stated ? unitNamed(stated->front()) : std::nullopt;
        // A preamble's unit may be that of the screen, so one other than seconds counts only if the data cannot be
        // seconds.
        const bool likeSeconds = span <= longestUnmarked && (step < slowestUnmarkedStep || time.first.size() < 50);
        const bool isStated = unit && unit->kind == ColumnUnit::Seconds;
        if (m_options.timeUnit || time.unit)
            m_layout.timeScale = m_options.timeUnit ? *m_options.timeUnit : time.unit->scale;
        else if (interval && std::abs(step / *interval - 1) < statedIntervalTolerance)
            m_layout.timeScale = 1;
        else if (isStated && (unit->scale == 1 || !likeSeconds))
            m_layout.timeScale = unit->scale;
        else if (time.name.find_first_of("([") != std::string::npos)
            throw AmbiguousCapture(m_file, AmbiguousCapture::TimeUnit,
                                   fmt::format("the unit of its time column {} is not known.", inQuotes(time.name)));
        else if (!likeSeconds)
            throw AmbiguousCapture(
                m_file, AmbiguousCapture::TimeUnit,
                fmt::format("its time column has no unit, and steps of {:.3g} could be s, ms, µs or ns.", step));
        else
            m_layout.notes.emplace_back("The time column names no unit; its values were taken as seconds.");
        const Cells& cells = m_lines[m_start + 1].cells;
        const std::string printed = lowered(time.place < cells.size() ? cells[time.place] : "");
        const auto mark = printed.find(m_dialect.decimal);
        const auto exponent = std::min(printed.find('e'), printed.size());
        const int power =
            parseInt(replaced(printed.substr(std::min(exponent + 1, printed.size())), "+", "")).value_or(0);
        m_layout.resolution = interval > 0
                                  ? *interval
                                  : std::pow(10.0, std::clamp(power, -30, 30) -
                                                       (mark < exponent ? static_cast<int>(exponent - mark - 1) : 0)) *
                                        m_layout.timeScale;
        std::erase_if(m_columns, [&](const TableColumn& column) { return column.first == time.first; });
        for (const TableColumn& column : m_columns)
            if (column.unit && column.unit->kind == ColumnUnit::Seconds)
                throw InputError(m_file, m_layout.dataLine,
                                 "it has a second, different time column. Export each channel to a file of its own.");
    }

    void finishChannels() {
        if (m_columns.empty())
            throw InputError(m_file, m_layout.dataLine,
                             "it has a time column but no signal. Export it with its channels.");
        const auto* names = setting({"source", "channels", "channelname"});
        const auto* units = setting({"verticalunits", "verticalunit", "yunits", "yunit", "vunit"});
        for (std::size_t i = 0; i < m_columns.size(); ++i) {
            TableColumn& column = m_columns[i];
            if (column.name.empty())
                column.name = names && names->size() == m_columns.size() ? std::string(trimmed(names->at(i)))
                                                                         : fmt::format("(col {})", column.place + 1);
            if (!column.unit && units && i < units->size())
                column.unit = unitNamed(units->at(i).substr(units->at(i).find(':') + 1));
            const Cells& cells = m_lines[m_start].cells;
            if (!column.unit && column.place < cells.size() &&
                (column.hex || lowered(cells[column.place]).starts_with("0x")))
                column.unit = {ColumnUnit::Logic};
        }
        m_layout.channels = std::move(m_columns);
    }

    TableLayout& m_layout;
    Dialect& m_dialect;
    const std::string& m_file;
    const ReadOptions& m_options;
    std::vector<HeadLine> m_lines;
    mutable std::optional<std::optional<int>> m_codePage;
    std::size_t m_start = 0;
    std::vector<TableColumn> m_columns;
    std::map<std::string, std::vector<std::string>> m_settings;
};

} // namespace

TableLayout::TableLayout(std::string_view head, const std::string& file, const ReadOptions& options) {
    const LayoutReader reader(*this, head, file, options);
}

} // namespace pb
