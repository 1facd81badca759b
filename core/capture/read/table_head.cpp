#include "core/capture/read/table_head.hpp"

#include "core/base/error.hpp"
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

bool hasDigit(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos;
}

class BlockFinder {
public:
    BlockFinder(TableHead& head, const std::string& file)
        : m_dialect(head.dialect), m_lines(head.lines), m_start(head.start), m_columns(head.columns), m_file(file) {
        findDialect();
        findBlock();
    }

private:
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
                if (const auto at = cell.find_first_of(".,"); at != std::string_view::npos && m_dialect.isNumber(cell))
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
            letters = letters || !m_dialect.isNumber(cells[place]);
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
            return cells.size() > m_columns.front().place && m_dialect.isNumber(cells[m_columns.front().place]) &&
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
        const auto isGiven = [&](const TableColumn& c) {
            return c.place < row.size() && m_dialect.isNumber(row[c.place]);
        };
        constexpr std::array unknown{"", "nan", "n/a", "#n/a", "#value!", "#num!", "null", "-"};
        const bool underTime = !heading.empty() && heading.size() == row.size() &&
                               !m_dialect.isNumber(heading.back()) && namesTime({.name = std::string(heading[0])});
        if (row.size() == m_columns.size() && std::all_of(m_columns.begin() + 1, m_columns.end(), isGiven) &&
            (underTime || std::find(unknown.begin(), unknown.end(), lowered(row[0])) != unknown.end()))
            throw InputError(m_file, m_lines[m_start - 1].number,
                             inQuotes(row[0]) + " is not a time. Correct or delete the row.");
    }

    Dialect& m_dialect;
    std::vector<HeadLine>& m_lines;
    std::size_t& m_start;
    std::vector<TableColumn>& m_columns;
    const std::string& m_file;
};

} // namespace

bool namesTime(const TableColumn& column) {
    constexpr std::array words{"time", "zeit", "temps", "tiempo", "tempo", "x-axis", "时间", "時間", "Время"};
    const std::string name = lowered(column.name);
    return column.unit ? column.unit->kind == ColumnUnit::Seconds
                       : name == "t" || std::any_of(words.begin(), words.end(),
                                                    [&](const char* word) { return name.starts_with(word); });
}

TableHead::TableHead(std::string_view head, const std::string& file) {
    for (std::size_t at = 0, number = 1; at < head.size() && (lines.size() < 40 || at < 200'000) && lines.size() < 2000;
         ++number) {
        const std::size_t end = head.find('\n', at);
        const std::string_view line = head.substr(at, end - at);
        if (line.find_first_not_of(" \t\r,;\"\x1A") != std::string_view::npos)
            lines.push_back({line, at, number});
        at = end + 1;
    }
    const BlockFinder finder(*this, file);
}

} // namespace pb
