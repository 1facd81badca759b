#include "core/optical/optical_readings.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/table_cells.hpp"
#include "core/model/readings.hpp"
#include "core/model/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace pb {

namespace {

const std::vector<std::string> rowNames{"white", "black", "red",  "green", "blue",  "gray", "backlight",
                                        "gtg",   "rise",  "fall", "left",  "right", "up",   "down"};

/// "Grey 128" and "gray:128" are both {"gray", "128"}.
std::vector<std::string> rowNameParts(std::string_view cell) {
    std::string text = replaced(lowered(cell), "grey", "gray");
    std::replace_if(
        text.begin(), text.end(), [](char c) { return std::string_view(":_>").find(c) != std::string_view::npos; },
        ' ');
    if (const auto digit = text.find_first_of("0123456789"); digit != std::string::npos && digit > 0)
        text.insert(digit, " ");
    return splitAtSpaces(text);
}

bool namesARow(std::string_view cell) {
    const auto parts = rowNameParts(cell);
    return !parts.empty() && std::find(rowNames.begin(), rowNames.end(), parts[0]) != rowNames.end() &&
           std::all_of(parts.begin() + 1, parts.end(),
                       [](const std::string& part) { return parseInt(part).has_value(); });
}

/// "5", "p5", or "5.0" as a spreadsheet may write it; -1 if it is none.
int pointNumber(std::string_view cell) {
    cell.remove_prefix(cell.starts_with('p') ? 1 : 0);
    cell.remove_suffix(cell.ends_with(".0") || cell.ends_with(",0") ? 2 : 0);
    return parseInt(cell).value_or(-1);
}

constexpr std::array valueColumns{"Y", "y", "time", "angle", "u'"};

/// Units that only a table may name, with what each is in the usual unit of a reading.
const std::tuple<const char*, Dimension, Rational> otherUnits[] = {
    {"nit", Dimension::Luminance, 1},
    {"nits", Dimension::Luminance, 1},
    {"cd/m^2", Dimension::Luminance, 1},
    {"cd m-2", Dimension::Luminance, 1},
    {"mcd/m2", Dimension::Luminance, {1, 1000}},
    {"kcd/m2", Dimension::Luminance, 1000},
    {"fL", Dimension::Luminance, {3'426'259, 1'000'000}},
    {"ftL", Dimension::Luminance, {3'426'259, 1'000'000}},
    {"degrees", Dimension::Angle, 1},
    {"rad", Dimension::Angle, {57'295'780, 1'000'000}},
    {"seconds", Dimension::Time, 1000}};

/// Where the name in a heading ends and its unit starts, as in "time (s)", "Y [nit]", "time_ms" or "time / s".
std::size_t endOfName(const std::string& heading) {
    if (lowered(heading).starts_with("cd/"))
        return heading.size();
    return std::min({heading.find_first_of("([_/", 1), lowered(heading).find(" in "), heading.size()});
}

std::string columnName(const std::string& heading) {
    return replaced(replaced(lowered(trimmed(heading.substr(0, endOfName(heading)))), "′", "'"), "’", "'");
}

std::string unitInHeading(const std::string& heading) {
    std::string unit = heading.substr(endOfName(heading));
    unit.erase(0, lowered(unit).starts_with(" in ") ? 4 : 1);
    return std::string(trimmed(unit.substr(0, unit.find_first_of(")]"))));
}

class ReadingsReader {
public:
    ReadingsReader(const Project& project, const std::string& file, const OpticalStep* step)
        : m_project(project), m_file(file), m_step(step) {}

    OpticalTable read(const std::string& text) {
        const std::vector<std::string> lines = split(text, '\n');
        const auto most = [&](char c) {
            return 2 * std::count_if(lines.begin(), lines.end(),
                                     [&](const std::string& l) { return l.find(c) != std::string::npos; }) >=
                   std::count_if(lines.begin(), lines.end(), [](const std::string& l) { return !trimmed(l).empty(); });
        };
        // A lone comma in a pasted column is a decimal mark.
        const bool column =
            m_step && text.find_first_not_of("0123456789,\n ") == std::string::npos &&
            std::none_of(lines.begin(), lines.end(), [](const std::string& l) { return l.find(',') != l.rfind(','); });
        const Dialect dialect{most('\t') ? '\t' : most(';') ? ';' : most('|') ? '|' : most(',') && !column ? ',' : ' '};
        for (const std::string& line : lines) {
            ++m_line;
            const auto views = dialect.cells(line);
            m_cells.assign(views.begin(), views.end());
            m_read.clear();
            const std::size_t before = m_taken.size();
            if (!m_cells.empty() && !m_cells[0].starts_with('#'))
                readRow();
            if (m_taken.size() > before)
                noteUnreadCells();
        }
        m_line = 0;
        for (const auto& [cause, places] : m_unused)
            m_table.notes.push_back(fmt::format("Not used, {}: {}.", cause, join(places)));
        if (m_taken.empty())
            fail(m_table.notes.empty()
                     ? "no reading was found. Write rows such as: white,5,300,0.313,0.329 (pattern, point, Y, x, y)."
                     : "no reading could be taken. " + join(m_table.notes, " "));
        requireWhole(whiteKeys(*m_project.panel), "white", "point");
        if (m_project.panel->limit(rules::opticalGrayToGray))
            requireWhole(transitionKeys(), "gtg", "transition");
        return m_table;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw InputError(m_file, m_line, cause); }
    [[noreturn]] void failAt(std::size_t column, const std::string& cause) const {
        fail(fmt::format("cell {}: {}", cellName(column), cause));
    }

    void noteUnused(const std::string& cause, const std::string& place) {
        constexpr std::size_t mostNamed = 12;
        std::vector<std::string>& places = m_unused[cause];
        if (places.size() <= mostNamed && std::find(places.begin(), places.end(), place) == places.end())
            places.push_back(places.size() < mostNamed ? place : "and more");
    }

    /// A column that has no meaning here is named once; of the others, each cell that no rule has a use for.
    void noteUnreadCells() {
        for (std::size_t i = 0; i < m_cells.size(); ++i) {
            const auto role =
                std::find_if(m_columns.begin(), m_columns.end(), [i](const auto& each) { return each.second == i; });
            if (m_read.contains(i) || m_cells[i].empty() || m_cells[i] == "-" ||
                (role != m_columns.end() && (role->first == "name" || role->first == "point" || role->first == "unit")))
                continue;
            if (role == m_columns.end() && i < m_headings.size() && !m_headings[i].empty())
                noteUnused("as their meaning is not known", "column " + inQuotes(m_headings[i]));
            else
                noteUnused("as no rule needs them", "cell " + cellName(i));
        }
    }

    std::string cellName(std::size_t column) const {
        return fmt::format("{:c}{}", static_cast<char>('A' + std::min<std::size_t>(column, 25)), m_line);
    }

    void readRow() {
        const std::size_t nameAt = m_columns.contains("name") ? m_columns["name"] : 0;
        if (nameAt < m_cells.size() && namesARow(m_cells[nameAt]) && m_cells.size() > 1) {
            m_read.insert(nameAt);
            return readNamedRow(rowNameParts(m_cells[nameAt]), nameAt);
        }
        const bool numbers =
            !m_cells.back().empty() && m_cells.back()[0] <= '9' && (m_cells[0].empty() || m_cells[0][0] <= '9');
        if (numbers && !m_columns.contains("name") && m_columns.contains("point"))
            return readNamedRow({m_step ? m_step->name : "white"}, 0);
        if (numbers && m_step)
            return readBareRow();
        if (m_taken.empty() && !(m_columns.contains("name") && m_cells.size() > 2))
            return readHeading();
        failAt(nameAt, fmt::format("{} is not a pattern or a measurement. {}",
                                   inQuotes(nameAt < m_cells.size() ? m_cells[nameAt] : ""),
                                   suggestion(nameAt < m_cells.size() ? m_cells[nameAt] : "", rowNames)));
    }

    /// A line that names no column is a title. Y and y differ by case; where that is lost, y is the one after x.
    void readHeading() {
        std::map<std::string, std::size_t> columns;
        std::vector<std::size_t> ys;
        for (std::size_t i = 0; i < m_cells.size(); ++i) {
            const std::string name = columnName(m_cells[i]);
            const auto isOneOf = [&](std::initializer_list<const char*> words) {
                return std::find(words.begin(), words.end(), name) != words.end();
            };
            if (isOneOf({"pattern", "colour", "color", "name", "patch", "item", "measurement"}))
                columns["name"] = i;
            else if (isOneOf({"point", "position", "pos", "no", "#"}))
                columns["point"] = i;
            else if (isOneOf({"lv", "l", "luminance", "value", "result", "reading", "cd/m2", "cd/m²", "nit", "nits"}))
                columns["Y"] = i;
            else if (isOneOf({"time", "t", "response", "response time"}))
                columns["time"] = i;
            else if (isOneOf({"angle", "viewing angle"}))
                columns["angle"] = i;
            else if (isOneOf({"unit", "units"}))
                columns["unit"] = i;
            else if (isOneOf({"u'", "v'", "u", "v", "x", "z"}))
                columns[name] = i;
            else if (name == "y")
                ys.push_back(i);
        }
        const bool byCase = ys.size() == 2 && m_cells[ys[0]][0] != m_cells[ys[1]][0];
        for (const std::size_t y : ys) {
            const bool afterX =
                columns.contains("x") && !columns.contains("z") && !columns.contains("y") && y == columns["x"] + 1;
            columns[(byCase ? m_cells[y][0] == 'y' : afterX) ? "y" : "Y"] = y;
        }
        if (columns.contains("u") || columns.contains("v"))
            failAt(columns[columns.contains("u") ? "u" : "v"],
                   "u and v could be of CIE 1960 or 1976. For 1976, head the columns u' and v'; convert the others.");
        if (columns.contains("u'") != columns.contains("v'"))
            fail("u' and v' go together, and one of them is missing.");
        const auto hasValues = [&] {
            return std::any_of(valueColumns.begin(), valueColumns.end(),
                               [&](const char* each) { return columns.contains(each); });
        };
        if (!hasValues() && columns.contains("name") && m_cells.size() > columns.size())
            fail("no column of this heading holds values. Name it Y, time, angle or value, with its unit in brackets.");
        if (hasValues()) {
            m_columns = columns;
            m_headings = m_cells;
        } else if (m_cells.size() > 1 && std::any_of(m_cells.begin() + 1, m_cells.end(), [](const std::string& cell) {
                       return Dialect{}.value(cell) && !cell.empty();
                   })) {
            noteUnused("as they name no pattern", fmt::format("line {} ({})", m_line, inQuotes(m_cells[0])));
        }
    }

    /// From the row's own unit cell, else from the heading; "" if neither names one.
    std::string statedUnit(std::size_t column, Dimension dimension) const {
        const auto own = m_columns.find("unit");
        if (own != m_columns.end() && dimension != Dimension::Number && own->second < m_cells.size() &&
            !m_cells[own->second].empty())
            return m_cells[own->second];
        return column < m_headings.size() && dimension != Dimension::Number ? unitInHeading(m_headings[column]) : "";
    }

    Rational number(std::size_t column, Dimension dimension) {
        m_read.insert(column);
        try {
            if (column >= m_cells.size() || m_cells[column].empty())
                throw InputError("a value is missing.");
            const std::string& cell = m_cells[column];
            if (cell.back() > '9' || cell.back() < '0' || cell.find('/') != std::string::npos)
                return parseQuantity(cell, dimension);
            const std::string unit = statedUnit(column, dimension);
            for (const auto& [name, of, factor] : otherUnits)
                if (of == dimension && sameIgnoringCase(unit, name))
                    return parseQuantity(cell + unitOfReading(dimension), dimension) * factor;
            return parseQuantity(cell + (unit.empty() ? unitOfReading(dimension) : " " + unit), dimension);
        } catch (const InputError& error) {
            failAt(column, error.what());
        }
    }

    void put(const std::string& key, std::size_t column, std::optional<Rational> computed = std::nullopt) {
        const auto setting = opticalReading(*m_project.panel, key);
        if (!setting)
            failAt(0, fmt::format("{} has no reading {}. Check the point or the gray code.", m_project.panel->id, key));
        const Rational value = computed ? *computed : number(column, setting->dimension);
        if (value < 0 || (value == 0 && setting->dimension == Dimension::Luminance))
            failAt(column, fmt::format("{} is not possible: {} must be above zero.", setting->format(value),
                                       setting->dimension == Dimension::Luminance ? "luminance" : "it"));
        if (!m_taken.insert(key).second)
            failAt(column, fmt::format("{} is given twice. Keep one.", key));
        try {
            Project trial{m_project.panel, m_project.setup};
            assign(trial, *setting, setting->resolution * (value / setting->resolution).round());
            m_table.readings.overlay(trial.readings());
        } catch (const InputError& error) {
            failAt(column, error.what());
        }
    }

    void putColour(const std::string& colour, const std::map<std::string, std::size_t>& columns) {
        const bool uv = !columns.contains("x");
        const std::size_t at = columns.at(uv ? "u'" : "x");
        const char* second = columns.contains("z") ? "Y" : "y";
        if (!uv && !columns.contains(second))
            failAt(at, "x has no y beside it.");
        Rational x = number(at, Dimension::Number);
        Rational y = number(columns.at(uv ? "v'" : second), Dimension::Number);
        if (uv) {
            // CIE 1976 UCS to CIE 1931.
            const Rational divisor = 6 * x - 16 * y + 12;
            if (x < 0 || y <= 0 || 12 - 3 * x - 20 * y < 0)
                failAt(at, "this u' and v' are no colour.");
            x = 9 * x / divisor;
            y = 4 * y / divisor;
        }
        const Rational z = columns.contains("z") && !uv ? number(columns.at("z"), Dimension::Number) : 1 - x - y;
        if (x < 0 || y <= 0 || z < 0)
            failAt(
                at,
                columns.contains("z")
                    ? "X, Y and Z cannot be negative."
                    : "x and y lie between 0 and 1, and so does their sum. For XYZ, add a heading row that says so.");
        put("optical." + colour + "_x", at, x / (x + y + z));
        put("optical." + colour + "_y", at, y / (x + y + z));
    }

    /// Without a heading: [point,] Y [, x, y].
    std::map<std::string, std::size_t> columnsFrom(std::size_t first, bool mayHavePoint) const {
        if (!m_columns.empty())
            return m_columns;
        std::map<std::string, std::size_t> columns;
        const std::size_t count = m_cells.size() - first;
        if (count > 4)
            failAt(first + 4, "this row has too many cells. If commas are decimal marks, separate with semicolons.");
        if (count == 4 || (count == 2 && mayHavePoint))
            columns["point"] = first++;
        if (count != 2 || mayHavePoint)
            columns["Y"] = first++;
        if (first < m_cells.size())
            columns.insert({{"x", first}, {"y", first + 1}});
        return columns;
    }

    void readNamedRow(const std::vector<std::string>& name, std::size_t nameAt, int point = 0) {
        const bool primary = name[0] == "red" || name[0] == "green" || name[0] == "blue";
        const auto columns = columnsFrom(point > 0 ? 0 : nameAt + 1, !primary);
        const auto has = [&](const char* column) {
            return columns.contains(column) && columns.at(column) < m_cells.size() &&
                   !m_cells[columns.at(column)].empty();
        };
        const int centre = m_project.panel->optical.centre;
        std::string given = name[0] == "white" && name.size() > 1 ? name[1] : "";
        if (has("point")) {
            given = lowered(m_cells[columns.at("point")]);
            m_read.insert(columns.at("point"));
        }
        if (!given.empty())
            point = given.starts_with("cent") ? centre : pointNumber(given);
        else if (point == 0)
            point = centre;
        const bool codeAsPoint = name[0] == "gray" && name.size() == 1;
        if (!codeAsPoint && (point < 1 || point > std::ssize(m_project.panel->optical.points)))
            failAt(
                has("point") ? columns.at("point") : nameAt,
                fmt::format("{} has the points 1 to {}.", m_project.panel->id, m_project.panel->optical.points.size()));
        int code = -1;
        if (name[0] == "gray")
            code = codeAsPoint ? point : *parseInt(name[1]);
        if (!codeAsPoint && point != centre && name[0] != "white")
            return noteUnused(fmt::format("as {} is measured at its centre, point {}", m_project.panel->id, centre),
                              fmt::format("line {} ({} at point {})", m_line, name[0], point));
        const bool endOfScale = code == 0 || code == (1 << m_project.panel->bits()) - 1;
        std::string key = "optical." + join(name, ".");
        if (name[0] == "white")
            key = whiteKey(point);
        else if (endOfScale)
            key = code == 0 ? std::string(blackKey) : whiteKey(centre);
        else if (code > 0)
            key = grayKey(code);
        if (primary && has("Y") && m_cells[columns.at("Y")].starts_with('-'))
            failAt(columns.at("Y"), "luminance cannot be negative.");
        const auto setting = opticalReading(*m_project.panel, key);
        std::size_t valueAt = columns.contains("Y") ? columns.at("Y") : m_cells.size();
        for (const auto& [column, dimension] : {std::pair{"time", Dimension::Time}, {"angle", Dimension::Angle}})
            if (setting && setting->dimension == dimension && has(column))
                valueAt = columns.at(column);
        const bool coloured = has("x") || has("u'");
        // The ends of a gray scale repeat black and white.
        if (endOfScale && m_taken.contains(key))
            noteUnused("as they repeat black or white", fmt::format("line {}", m_line));
        else if (!primary && !(name[0] == "white" && point == centre && coloured && !columns.contains("Y")))
            put(key, valueAt);
        if (primary && !coloured)
            failAt(m_cells.size(), "a primary colour needs x and y, u' and v', or X, Y and Z.");
        if (primary || (name[0] == "white" && point == centre && coloured))
            putColour(name[0], columns);
    }

    void readBareRow() {
        if (m_step->allPoints || m_step->chromatic || m_step->name == "black")
            return readNamedRow({m_step->name}, 0, m_step->allPoints ? ++m_bareRows : m_project.panel->optical.centre);
        // A row of the matrix may hold a dash or nothing on its diagonal.
        const bool matrix =
            m_step->name == "gtg" && m_cells.size() + (m_bareRows == 8 ? 1 : 0) >= grayToGrayLevels.size();
        for (std::size_t column = 0; column < (m_step->name == "gray" ? 1 : m_cells.size()); ++column) {
            if (matrix && std::cmp_equal(column, m_bareRows))
                continue;
            if (m_taken.size() >= m_step->keys.size())
                failAt(column,
                       fmt::format("{} takes {} values, and this is one more.", m_step->title, m_step->keys.size()));
            put(m_step->keys[m_taken.size()], column);
        }
        ++m_bareRows;
    }

    /// One white point alone is the luminance; more are meant for the variation, which needs them all.
    void requireWhole(const std::vector<std::string>& keys, const char* stepName, const char* noun) const {
        const auto given =
            std::count_if(keys.begin(), keys.end(), [&](const std::string& key) { return m_taken.contains(key); });
        std::vector<std::string> missing;
        for (const std::string& key : keys) {
            const std::vector<std::string> parts = split(key, '.');
            if (!m_taken.contains(key) && !m_project.readings().value(key))
                missing.push_back(join({parts.begin() + 2, parts.end()}, " to "));
        }
        if (given > 1 && !missing.empty())
            fail(fmt::format("{} {} {} missing. {} needs them all.", stepName, noun,
                             join(missing) + (missing.size() > 1 ? " are" : " is"), m_project.panel->id));
    }

    const Project& m_project;
    const std::string& m_file;
    const OpticalStep* m_step;
    std::size_t m_line = 0;
    int m_bareRows = 0;
    std::vector<std::string> m_cells;
    std::map<std::string, std::size_t> m_columns;
    std::set<std::string> m_taken;
    std::vector<std::string> m_headings;
    std::set<std::size_t> m_read;                             ///< The cells of this row that were used.
    std::map<std::string, std::vector<std::string>> m_unused; ///< Places by cause.
    OpticalTable m_table;
};

} // namespace

const char* unitOfReading(Dimension dimension) {
    switch (dimension) {
    case Dimension::Luminance:
        return " cd/m²";
    case Dimension::Time:
        return " ms";
    case Dimension::Angle:
        return "°";
    default:
        return "";
    }
}

OpticalTable readOpticalTable(const Project& project, const std::string& text, const std::string& file,
                              const OpticalStep* step) {
    return ReadingsReader(project, file, step).read(text);
}

bool looksLikeOpticalReadings(const std::string& text) {
    const std::vector<std::string> lines = split(text, '\n');
    return std::any_of(lines.begin(), lines.end(), [](const std::string& line) {
        return namesARow(replaced(line.substr(0, line.find_first_of(",;\t")), "\"", ""));
    });
}

} // namespace pb
