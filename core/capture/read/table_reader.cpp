#include "core/base/memory.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/line_blocks.hpp"
#include "core/capture/read/short_number.hpp"
#include "core/capture/read/table_layout.hpp"
#include "core/capture/read/time_column.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace pb {

namespace {

/// The number of rows is estimated from the first ones: it may be this much too high, or too low.
constexpr double overestimate = 1.1;
constexpr double underestimate = 1.2;
/// In seconds: the finest step and the furthest time that a double and an exact number still tell apart.
constexpr double finestStep = 1e-16;
constexpr double furthestTime = 1e10;
/// Room for the rounding of a time that is itself rounded.
constexpr double roundingRoom = 1.01;

/// The rows of one run of lines, parsed on its own thread. Aligned, so that no two threads share a cache line.
struct alignas(128) Piece {
    std::string_view text;
    std::vector<double> times;
    std::vector<float> values; ///< Row by row.
    std::size_t lines = 0;
    std::size_t oddCells = 0; ///< Empty, unknown or over range.
    std::string problem;      ///< If set, parsing stopped at the start of `text`.
    bool even = false;        ///< Its times are evenly spaced.
};

class RowParser {
public:
    explicit RowParser(const TableLayout& layout)
        : m_layout(layout), m_slots(std::max(layout.channels.back().place, layout.timePlace.value_or(0)) + 1, skipped) {
        for (std::size_t i = 0; i < layout.channels.size(); ++i)
            m_slots[layout.channels[i].place] = static_cast<int>(i) + 1;
        m_hasHex =
            std::any_of(layout.channels.begin(), layout.channels.end(), [](const auto& column) { return column.hex; });
        if (layout.timePlace)
            m_slots[*layout.timePlace] = 0;
    }

    void parse(Piece& piece) const {
        piece.times.clear();
        piece.values.clear();
        piece.lines = piece.oddCells = 0;
        piece.problem.clear();
        std::vector<double> row(m_layout.channels.size() + 1);
        for (; !piece.text.empty(); ++piece.lines) {
            std::size_t length = m_hasHex ? 0 : plainRow(piece.text, row);
            if (length == 0) {
                length = piece.text.find('\n') + 1;
                if (!anyRow(piece.text.substr(0, length - 1), row, piece)) {
                    if (!piece.problem.empty())
                        return;
                    piece.text.remove_prefix(length);
                    continue;
                }
            }
            piece.text.remove_prefix(length);
            if (m_layout.timePlace)
                piece.times.push_back(row[0]);
            for (std::size_t i = 1; i < row.size(); ++i)
                piece.values.push_back(static_cast<float>(row[i]));
        }
    }

private:
    static constexpr int skipped = -1;

    /// The usual row: nothing but numbers and separators. Returns its length, or 0 if it is of another kind.
    [[gnu::flatten]] std::size_t plainRow(std::string_view text, std::vector<double>& row) const {
        const char* at = text.data();
        const char* const end = at + text.size();
        const char separator = m_layout.dialect.separator;
        const fast_float::parse_options format(fast_float::general, m_layout.dialect.decimal);
        for (std::size_t place = 0; place < m_slots.size(); ++place) {
            if (place > 0 && *at++ != separator)
                return 0;
            while (*at == ' ')
                ++at;
            if (*at == separator && m_slots[place] == skipped)
                continue;
            double number = 0;
            at += *at == '+' ? 1 : 0;
            if (const char* const next =
                    end - at > shortNumberRoom ? readShortNumber(at, format.decimal_point, number) : nullptr) {
                at = next;
            } else {
                const auto result = fast_float::from_chars_advanced(at, end, number, format);
                if (result.ec != std::errc() || !(std::abs(number) <= overRangeMark))
                    return 0;
                at = result.ptr;
            }
            if (m_slots[place] != skipped)
                row[m_slots[place]] = number;
        }
        while (*at == separator || *at == '\r' || *at == ' ')
            ++at;
        return *at == '\n' ? at + 1 - text.data() : 0;
    }

    /// False for a row without values, or with `piece.problem` set.
    bool anyRow(std::string_view line, std::vector<double>& row, Piece& piece) const {
        if (line.find_first_not_of(" \t\r,;\"\x1A") == std::string_view::npos || line.starts_with('#'))
            return false;
        std::size_t given = 0;
        bool more = true;
        for (const int slot : m_slots) {
            const bool present = more;
            const std::string_view cell = m_layout.dialect.takeCell(line, more);
            const auto bus = slot > 0 && m_layout.channels[slot - 1].hex ? parseHex(cell) : std::nullopt;
            const auto value = bus ? std::optional<double>(*bus) : m_layout.dialect.value(cell);
            if (slot == skipped)
                continue;
            if (!value || (!present && given > 0) || (slot == 0 && !std::isfinite(*value))) {
                piece.problem =
                    !present ? "this row has too few cells"
                             : fmt::format("{} is not a {}", inQuotes(decodeText(cell)), slot == 0 ? "time" : "number");
                return false;
            }
            row[slot] = *value;
            given += slot > 0 && !cell.empty() ? 1 : 0;
        }
        if (const auto rest = m_layout.dialect.cells(line);
            more && !rest.empty() && m_layout.dialect.value(rest[0]).value_or(NAN) < INFINITY) {
            piece.problem = "this row has more cells than the others";
            return false;
        }
        piece.oddCells +=
            given > 0 ? std::count_if(row.begin() + 1, row.end(), [](double v) { return !std::isfinite(v); }) : 0;
        return given > 0;
    }

    const TableLayout& m_layout;
    std::vector<int> m_slots; ///< For each cell: 0 for the time, a channel from 1, or `skipped`.
    bool m_hasHex = false;
};

class TableReader {
public:
    TableReader(LineBlocks& input, const ReadOptions& options)
        : m_input(input), m_options(options), m_layout(input.head(), input.file, options), m_parser(m_layout),
          m_columns(m_layout.channels.size()), m_line(m_layout.dataLine) {
        const double rows = static_cast<double>(input.size) / m_layout.bytesPerRow;
        // The first rows may be the shortest, so the estimate gets some slack; the true count is checked as it grows.
        requireSampleCount(rows * m_columns.size() / overestimate, input.file);
        for (auto& column : m_columns)
            reserveLarge(column, static_cast<std::size_t>(rows * underestimate));
        m_timeColumn.expected = static_cast<std::size_t>(rows * underestimate);
        m_capture.notes = m_layout.notes;
    }

    Capture read(const Job& job) {
        for (std::string_view block = m_input.next().substr(m_layout.dataOffset); !block.empty();
             block = takeBlock(block, job))
            job.step(m_input.progress());
        parallelFor(static_cast<int>(m_columns.size()) + 1, 1, [this](int i, int) { appendParsed(i); });
        if (m_columns[0].size() < 2)
            throw InputError(m_input.file, m_layout.dataLine, "it has fewer than two samples.");
        const auto time = timeBase();
        m_capture.channels.resize(m_columns.size());
        std::vector<std::string> notes(m_columns.size());
        parallelFor(
            static_cast<int>(m_columns.size()), 1,
            [&](int i, int) { m_capture.channels[i] = channel(i, time, notes[i]); }, job.quiet());
        for (const std::string& note : notes)
            if (!note.empty() &&
                std::find(m_capture.notes.begin(), m_capture.notes.end(), note) == m_capture.notes.end())
                m_capture.notes.push_back(note);
        return m_capture;
    }

private:
    /// Parses a block while the one before is stored and the one after is read. Returns that, unless the table ends.
    std::string_view takeBlock(std::string_view block, const Job& job) {
        const bool last = m_input.atEnd();
        if (last && !m_input.endsInNewline)
            dropCutRow(block);
        const char* const blockEnd = block.data() + block.size();
        for (std::size_t i = 0; i < m_pieces.size(); ++i) {
            const std::size_t length =
                block.empty() ? 0 : block.find('\n', (block.size() - 1) / (m_pieces.size() - i)) + 1;
            m_pieces.at(i).text = block.substr(0, length);
            block.remove_prefix(length);
        }
        std::string_view following;
        const int stores = static_cast<int>(m_columns.size()) + 1;
        const auto work = [&](int task, int) {
            if (task == 0) {
                following = m_input.next();
            } else if (task <= stores) {
                appendParsed(task - 1);
            } else {
                Piece& piece = m_pieces.at(task - 1 - stores);
                m_parser.parse(piece);
                piece.even = TimeColumn::isEven(piece.times);
            }
        };
        parallelFor(1 + stores + static_cast<int>(m_pieces.size()), 1, work, job.quiet());
        std::swap(m_pieces, m_parsed);
        std::size_t samples = m_columns[0].size() * m_columns.size();
        m_good = 0;
        for (const Piece& piece : m_parsed) {
            ++m_good;
            m_line += piece.lines;
            m_oddCells += piece.oddCells;
            requireSampleCount(static_cast<double>(samples += piece.values.size()), m_input.file);
            if (!piece.problem.empty()) {
                requireFooter({piece.text.data(), blockEnd}, piece.problem, last);
                return {};
            }
        }
        return following;
    }

    /// The time, or a channel from 1.
    void appendParsed(int column) {
        for (const Piece& piece : std::span(m_parsed).first(m_good)) {
            if (column == 0)
                m_timeColumn.append(piece.times, piece.even);
            else
                appendColumn(column - 1, piece.values);
        }
    }

    void appendColumn(std::size_t index, const std::vector<float>& rows) {
        const std::size_t stride = m_columns.size();
        const std::size_t count = rows.size() / stride;
        std::vector<float>& column = m_columns[index];
        column.resize(column.size() + count);
        float* const out = column.data() + column.size() - count;
        for (std::size_t row = 0; row < count; ++row)
            out[row] = rows[row * stride + index];
    }

    /// A last row with no line end that is much shorter than the one before may have been cut inside a number.
    void dropCutRow(std::string_view& block) {
        const auto last = block.size() < 2 ? std::string_view::npos : block.rfind('\n', block.size() - 2);
        if (last == std::string_view::npos || last == 0)
            return;
        const auto cut = m_layout.dialect.cells(block.substr(last + 1));
        const auto whole = m_layout.dialect.cells(block.substr(0, last).substr(block.rfind('\n', last - 1) + 1));
        const auto scientific = [](std::string_view cell) {
            return cell.find_first_of("eE") < cell.size() - 3 && cell.size() > 3;
        };
        if (cut.size() < whole.size() || (!whole.empty() && scientific(whole.back()) && !scientific(cut.back()))) {
            block = block.substr(0, last + 1);
            if (cut.size() > 1)
                m_capture.notes.emplace_back("The last row is cut short, and was left out.");
        }
    }

    /// A few lines of words may follow the table; anything else is damage.
    void requireFooter(std::string_view rest, const std::string& problem, bool last) {
        const auto lines = rest.size() < 2000 && last ? split(rest, '\n') : std::vector<std::string>{"0"};
        for (const std::string& line : lines)
            if (const auto cells = m_layout.dialect.cells(line);
                !cells.empty() && (cells[0].empty() || m_layout.dialect.value(cells[0])))
                throw InputError(m_input.file, m_line,
                                 problem + ". Correct or delete the row; a file may hold one table only.");
        m_capture.notes.push_back(fmt::format("The text after the table, from line {} on, was left out.", m_line));
    }

    std::shared_ptr<const TimeBase> timeBase() {
        const std::size_t count = m_columns[0].size();
        TimeBase base{count, m_layout.timeOffset, m_layout.timeScale};
        const bool even = m_timeColumn.isEven();
        m_times = m_timeColumn.take();
        m_backwards = m_layout.timePlace && m_times.back() < m_times.front();
        if (m_layout.timePlace) {
            if (m_backwards)
                std::reverse(m_times.begin(), m_times.end());
            const double step = (m_times.back() - m_times.front()) / (count - 1);
            double largestStep = 0;
            double largestOff = 0;
            std::size_t repeats = 0;
            for (std::size_t i = 1; i < count && !even; ++i) {
                if (m_times[i] < m_times[i - 1])
                    throw InputError(
                        m_input.file, 0,
                        fmt::format("its time turns round at sample {}. Export one record, not several segments.",
                                    m_backwards ? count - i : i + 1));
                repeats += m_times[i] == m_times[i - 1] ? 1 : 0;
                largestStep = std::max(largestStep, m_times[i] - m_times[i - 1]);
                largestOff = std::max(largestOff, std::abs(m_times[i] - m_times[0] - step * i));
            }
            base.start = m_layout.timeOffset + m_times.front() * m_layout.timeScale;
            base.interval = step * m_layout.timeScale;
            if (base.interval < finestStep || std::max(std::abs(base.start), std::abs(base.end())) > furthestTime)
                throw InputError(m_input.file, m_layout.dataLine,
                                 "its time stands still, or is out of all range. Check the time column.");
            // Times that were rounded until they repeat stray from the even grid by at most one of their own steps.
            if (largestOff > (repeats > count / 100 && largestStep < step * count / 20 ? largestStep * roundingRoom
                                                                                       : step / 50) ||
                count < 50) {
                for (double& time : m_times)
                    time = m_layout.timeOffset + time * m_layout.timeScale;
                base.times = std::move(m_times);
            }
            m_times = {};
        }
        if (base.end() - base.start > longestCapture)
            throw AmbiguousCapture(m_input.file,
                                   m_layout.timePlace ? AmbiguousCapture::TimeUnit : AmbiguousCapture::SampleInterval,
                                   "as read, it would last for weeks.");
        m_capture.samples = count;
        m_capture.start = m_backwards ? base.end() : base.start;
        m_capture.interval = m_backwards ? -base.interval : base.interval;
        if (!base.times.empty())
            base.interval = std::min(m_layout.resolution, base.interval);
        return std::make_shared<const TimeBase>(std::move(base));
    }

    std::shared_ptr<const Channel> channel(std::size_t index, const std::shared_ptr<const TimeBase>& time,
                                           std::string& note) {
        const TableColumn& column = m_layout.channels[index];
        std::vector<float>& values = m_columns[index];
        if (m_backwards)
            std::reverse(values.begin(), values.end());
        const auto isLevel = [](float v) { return v == 0 || v == 1 || std::isnan(v); };
        const bool logic = column.unit ? column.unit->kind == ColumnUnit::Logic
                                       : !m_options.valueUnit && std::all_of(values.begin(), values.end(), isLevel);
        const std::size_t overRange = m_oddCells > 0 ? mend(values, logic, column.name, note) : 0;
        const double scale = column.unit ? column.unit->scale : m_options.valueUnit.value_or(1);
        if (scale != 1)
            for (float& value : values)
                value = static_cast<float>(std::clamp(value * scale, -overRangeMark, overRangeMark));
        const auto result = std::make_shared<Channel>(column.name,
                                                      logic                                                     ? ""
                                                      : column.unit && column.unit->kind == ColumnUnit::Amperes ? "A"
                                                                                                                : "V",
                                                      time, std::move(values));
        result->overRange = overRange;
        if (logic || column.unit || m_options.valueUnit)
            return result;
        if (const float peak = std::max(result->extremes().high, -result->extremes().low); peak > 100)
            throw AmbiguousCapture(
                m_input.file, AmbiguousCapture::ValueUnit,
                fmt::format("{} has no unit, and values up to {:g} could be V, mV or converter steps.",
                            inQuotes(column.name), peak));
        if (note.empty())
            note = "Values without a unit were taken as volts.";
        return result;
    }

    /// Returns how many samples were over range.
    static std::size_t mend(std::vector<float>& values, bool logic, const std::string& name, std::string& note) {
        std::optional<Extremes> range;
        float previous = 0;
        for (const float value : values) {
            if (std::isfinite(value)) {
                previous = range ? previous : value;
                range =
                    Extremes{std::min(range ? range->low : value, value), std::max(range ? range->high : value, value)};
            }
        }
        std::size_t over = 0;
        std::size_t missing = 0;
        for (float& value : values) {
            if (!std::isfinite(value))
                ++(std::isnan(value) ? missing : over);
            previous = value = std::isnan(value)
                                   ? (logic ? 0 : previous)
                                   : std::clamp(value, range.value_or(Extremes{}).low, range.value_or(Extremes{}).high);
        }
        if (over + missing > 0)
            note = fmt::format("{}: {} over range were set to its extreme, and {} empty or unknown to {}.", name,
                               counted(over, "sample"), missing, logic ? "low" : "the value before");
        return over;
    }

    LineBlocks& m_input;
    const ReadOptions& m_options;
    TableLayout m_layout;
    RowParser m_parser;
    std::array<Piece, 16> m_pieces;
    std::array<Piece, 16> m_parsed; ///< Of the block before; the first `m_good` wait to be stored.
    std::size_t m_good = 0;
    TimeColumn m_timeColumn;
    std::vector<double> m_times;
    std::vector<std::vector<float>> m_columns;
    std::size_t m_line;
    std::size_t m_oddCells = 0;
    bool m_backwards = false;
    Capture m_capture;
};

} // namespace

Capture readTable(LineBlocks& input, const ReadOptions& options, const Job& job) {
    return TableReader(input, options).read(job);
}

} // namespace pb
