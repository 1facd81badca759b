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

class ReadingsReader {
public:
    ReadingsReader(Project& project, const std::string& file, const OpticalStep* step)
        : m_project(project), m_file(file), m_step(step) {}

    std::size_t read(const std::string& text) {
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
            if (!m_cells.empty() && !m_cells[0].starts_with('#'))
                readRow();
        }
        m_line = 0;
        if (m_taken.empty())
            fail("no reading was found. Write rows such as: white,5,300,0.313,0.329 (pattern, point, Y, x, y).");
        requireWhole(whiteKeys(*m_project.panel), "white", "point");
        if (m_project.panel->limit(rules::opticalGrayToGray))
            requireWhole(transitionKeys(), "gtg", "transition");
        return m_taken.size();
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw InputError(m_file, m_line, cause); }
    [[noreturn]] void failAt(std::size_t column, const std::string& cause) const {
        fail(fmt::format("cell {:c}{}: {}", static_cast<char>('A' + std::min<std::size_t>(column, 25)), m_line, cause));
    }

    void readRow() {
        const std::size_t nameAt = m_columns.contains("name") ? m_columns["name"] : 0;
        if (nameAt < m_cells.size() && namesARow(m_cells[nameAt]) && m_cells.size() > 1)
            return readNamedRow(rowNameParts(m_cells[nameAt]), nameAt);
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
            const std::string name = lowered(trimmed(m_cells[i].substr(0, m_cells[i].find_first_of("(["))));
            const auto isOneOf = [&](std::initializer_list<const char*> words) {
                return std::find(words.begin(), words.end(), name) != words.end();
            };
            if (isOneOf({"pattern", "colour", "color", "name", "patch", "item", "measurement"}))
                columns["name"] = i;
            else if (isOneOf({"point", "position", "pos", "no", "#"}))
                columns["point"] = i;
            else if (isOneOf({"lv", "l", "luminance", "value", "cd/m2", "cd/m²"}))
                columns["Y"] = i;
            else if (isOneOf({"x", "z"}))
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
        if (columns.contains("Y")) {
            const std::string heading = lowered(m_cells[columns["Y"]]);
            if (heading.find_first_of("([") < heading.size() && heading.find("cd") == std::string::npos &&
                heading.find("nit") == std::string::npos && !columns.contains("z"))
                failAt(columns["Y"], "luminance must be in cd/m². Convert the column.");
        }
        if (columns.contains("Y") || columns.contains("y"))
            m_columns = columns;
    }

    Rational number(std::size_t column, Dimension dimension, const char* unit) const {
        try {
            if (column >= m_cells.size() || m_cells[column].empty())
                throw InputError("a value is missing.");
            const std::string& cell = m_cells[column];
            return parseQuantity(
                cell.back() <= '9' && cell.back() >= '0' && cell.find('/') == std::string::npos ? cell + unit : cell,
                dimension);
        } catch (const InputError& error) {
            failAt(column, error.what());
        }
    }

    void put(const std::string& key, std::size_t column, std::optional<Rational> computed = std::nullopt) {
        const auto setting = opticalReading(*m_project.panel, key);
        if (!setting)
            failAt(0, fmt::format("{} has no reading {}. Check the point or the gray code.", m_project.panel->id, key));
        const Rational value =
            computed ? *computed : number(column, setting->dimension, unitOfReading(setting->dimension));
        if (value < 0 || (value == 0 && setting->dimension == Dimension::Luminance))
            failAt(column, fmt::format("{} is not possible: {} must be above zero.", setting->format(value),
                                       setting->dimension == Dimension::Luminance ? "luminance" : "it"));
        if (!m_taken.insert(key).second)
            failAt(column, fmt::format("{} is given twice. Keep one.", key));
        try {
            assign(m_project, *setting, setting->resolution * (value / setting->resolution).round());
        } catch (const InputError& error) {
            failAt(column, error.what());
        }
    }

    void putColour(const std::string& colour, const std::map<std::string, std::size_t>& columns) {
        const std::size_t at = columns.at("x");
        Rational x = number(at, Dimension::Number, "");
        Rational y = number(columns.contains("z") || !columns.contains("y") ? columns.at("Y") : columns.at("y"),
                            Dimension::Number, "");
        const Rational z = columns.contains("z") ? number(columns.at("z"), Dimension::Number, "") : 1 - x - y;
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
        const std::string given = has("point")                            ? lowered(m_cells[columns.at("point")])
                                  : name[0] == "white" && name.size() > 1 ? name[1]
                                                                          : "";
        point = given.empty() ? (point > 0 ? point : centre) : given.starts_with("cent") ? centre : pointNumber(given);
        const bool codeAsPoint = name[0] == "gray" && name.size() == 1;
        if (!codeAsPoint && (point < 1 || point > std::ssize(m_project.panel->optical.points)))
            failAt(
                has("point") ? columns.at("point") : nameAt,
                fmt::format("{} has the points 1 to {}.", m_project.panel->id, m_project.panel->optical.points.size()));
        const int code = name[0] != "gray" ? -1 : codeAsPoint ? point : *parseInt(name[1]);
        if (!codeAsPoint && point != centre && name[0] != "white")
            return;
        const bool endOfScale = code == 0 || code == (1 << m_project.panel->bits()) - 1;
        std::string key = "optical." + join(name, ".");
        if (name[0] == "white")
            key = whiteKey(point);
        else if (endOfScale)
            key = code == 0 ? std::string(blackKey) : whiteKey(centre);
        else if (code > 0)
            key = grayKey(code);
        if (primary && has("Y") && number(columns.at("Y"), Dimension::Luminance, "cd/m2") < 0)
            failAt(columns.at("Y"), "luminance cannot be negative.");
        // The ends of a gray scale repeat black and white.
        if (!primary && !(endOfScale && m_taken.contains(key)))
            put(key, columns.contains("Y") ? columns.at("Y") : m_cells.size());
        if (primary && !columns.contains("x"))
            failAt(m_cells.size(), "a primary colour needs x and y, or X, Y and Z.");
        if (primary || (name[0] == "white" && point == centre && has("x")))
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
            if (!m_project.setup.value(key))
                missing.push_back(join({parts.begin() + 2, parts.end()}, " to "));
        }
        if (given > 1 && !missing.empty())
            fail(fmt::format("{} {} {} missing. {} needs them all.", stepName, noun,
                             join(missing) + (missing.size() > 1 ? " are" : " is"), m_project.panel->id));
    }

    Project& m_project;
    const std::string& m_file;
    const OpticalStep* m_step;
    std::size_t m_line = 0;
    int m_bareRows = 0;
    std::vector<std::string> m_cells;
    std::map<std::string, std::size_t> m_columns;
    std::set<std::string> m_taken;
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

std::size_t takeOpticalReadings(Project& project, const std::string& text, const std::string& file,
                                const OpticalStep* step) {
    Project trial = project;
    const std::size_t count = ReadingsReader(trial, file, step).read(text);
    project = trial;
    return count;
}

bool looksLikeOpticalReadings(const std::string& text) {
    const std::vector<std::string> lines = split(text, '\n');
    return std::any_of(lines.begin(), lines.end(), [](const std::string& line) {
        return namesARow(replaced(line.substr(0, line.find_first_of(",;\t")), "\"", ""));
    });
}

} // namespace pb
