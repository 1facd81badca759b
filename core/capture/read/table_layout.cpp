#include "core/capture/read/table_layout.hpp"

#include "core/base/code_pages.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace pb {

namespace {

/// Times without a unit are taken as seconds only if the capture is then this short, and its steps this fine.
constexpr double longestUnmarked = 60;
constexpr double slowestUnmarkedStep = 0.005;
/// How near the steps must be to an interval that the preamble states, to confirm it.
constexpr double statedIntervalTolerance = 0.01;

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

class LayoutReader {
public:
    LayoutReader(TableLayout& layout, std::string_view head, const std::string& file, const ReadOptions& options)
        : m_layout(layout), m_dialect(layout.dialect), m_file(file), m_options(options), m_head(head, file) {
        m_dialect = m_head.dialect;
        m_layout.dataOffset = m_lines[m_start].offset;
        m_layout.dataLine = m_lines[m_start].number;
        m_layout.bytesPerRow =
            static_cast<double>(m_lines.back().offset - m_layout.dataOffset) / (m_lines.size() - m_start - 1);
        readPreamble();
        readHeadings();
        findTime();
        finishChannels();
    }

private:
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

    /// A heading that is the key of a setting has its value below it, and is no channel.
    void noteEmptyColumns(const std::vector<std::string>& headings) {
        const Cells& above = m_lines[m_start - 1].cells;
        for (std::size_t place = m_columns.front().place; place < headings.size(); ++place)
            if (!headings[place].empty() && !(place < above.size() && m_dialect.isNumber(above[place])) &&
                std::none_of(m_columns.begin(), m_columns.end(),
                             [&](const TableColumn& c) { return c.place == place; }))
                m_layout.notes.push_back(fmt::format(
                    "The column {} has no numbers in its first rows, and was left out.", inQuotes(headings[place])));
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
                    (!m_dialect.isNumber(at(m_columns.back())) || at(m_columns.back()).size() == 1) &&
                    !(m_dialect.isNumber(at(m_columns.back())) && i == m_start && !namesTime({.name = cells[0]}));
            if (named && m_dialect.separator == ',' && !m_dialect.decimalSeen && std::ssize(m_columns) >= 2 * given)
                throw InputError(m_file, m_layout.dataLine,
                                 "the rows have more cells than the heading: commas seem to be both separator and "
                                 "decimal mark. Save it with semicolons, or with decimal points.");
            if (named)
                noteEmptyColumns(cells);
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
    TableHead m_head;
    const std::vector<HeadLine>& m_lines = m_head.lines;
    mutable std::optional<std::optional<int>> m_codePage;
    const std::size_t m_start = m_head.start;
    std::vector<TableColumn>& m_columns = m_head.columns;
    std::map<std::string, std::vector<std::string>> m_settings;
};

} // namespace

TableLayout::TableLayout(std::string_view head, const std::string& file, const ReadOptions& options) {
    const LayoutReader reader(*this, head, file, options);
}

} // namespace pb
