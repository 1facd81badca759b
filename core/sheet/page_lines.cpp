#include "core/base/text.hpp"
#include "core/sheet/sheet.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <optional>

namespace pb {

namespace {

using WordLines = std::vector<std::vector<PageWord>>;

struct GridCell {
    PageBox box;
    int above = -1; ///< Its strokes in `Ruling::across`.
    int below = -1;
    std::vector<PageWord> words;
    WordLines lines;
};

constexpr double gridSlack = 3;
constexpr std::size_t longestRow = 1000;

/// The nearest strokes before and after `at` that pass `along`; -1 where there is none.
std::pair<int, int> strokesAround(const std::vector<Ruling::Stroke>& strokes, double at, double along) {
    int before = -1;
    int after = -1;
    for (int i = 0; i < std::ssize(strokes); ++i) {
        if (along < strokes[i].from || along > strokes[i].to)
            continue;
        int& side = strokes[i].at < at ? before : after;
        if (side < 0 || std::abs(strokes[i].at - at) < std::abs(strokes[side].at - at))
            side = i;
    }
    return {before, after};
}

/// A table may lack its outer lines at the sides, and at a page's end.
std::optional<GridCell> cellAround(const PageBox& word, const SheetPage& page) {
    const auto& [across, down] = page.ruling;
    auto [above, below] = strokesAround(across, word.y(), word.x());
    const auto [left, right] = strokesAround(down, word.x(), word.y());
    if (left < 0 && right < 0)
        return std::nullopt;
    const Ruling::Stroke& a = down[left < 0 ? right : left];
    const Ruling::Stroke& b = down[right < 0 ? left : right];
    const double top = std::max(a.from, b.from);
    const double bottom = std::min(a.to, b.to);
    above = above >= 0 && across[above].at > top - gridSlack ? above : -1;
    below = below >= 0 && across[below].at < bottom + gridSlack ? below : -1;
    if (above < 0 && below < 0)
        return std::nullopt;
    const Ruling::Stroke& c = across[above < 0 ? below : above];
    const Ruling::Stroke& d = across[below < 0 ? above : below];
    const double from = std::max(c.from, d.from);
    const double to = std::min(c.to, d.to);
    const PageBox box{left >= 0 && a.at > from - gridSlack ? a.at : from, above < 0 ? top : c.at,
                      right >= 0 && b.at < to + gridSlack ? b.at : to, below < 0 ? bottom : d.at};
    const bool walled = (left >= 0 && box.left == a.at) || (right >= 0 && box.right == b.at);
    if (!walled || (box.width() > 0.62 * page.size.width() && box.height() > 60) ||
        box.width() > 0.8 * page.size.width())
        return std::nullopt;
    return GridCell{box, above, below};
}

/// The cells that hang together by their lines.
std::vector<std::vector<GridCell>> groupTables(std::vector<GridCell> cells, std::size_t strokes) {
    std::vector<int> leader(strokes);
    std::iota(leader.begin(), leader.end(), 0);
    const auto leaderOf = [&](int stroke) {
        while (leader[stroke] != stroke)
            stroke = leader[stroke] = leader[leader[stroke]];
        return stroke;
    };
    for (const GridCell& cell : cells)
        if (cell.above >= 0 && cell.below >= 0)
            leader[leaderOf(cell.above)] = leaderOf(cell.below);
    std::map<int, std::vector<GridCell>> groups;
    for (GridCell& cell : cells)
        groups[leaderOf(std::max(cell.above, cell.below))].push_back(std::move(cell));
    // The short lines beside a merged cell join nothing, so a group within another's box belongs to it.
    std::vector<std::pair<PageBox, std::vector<GridCell>>> boxed;
    for (auto& [stroke, group] : groups) {
        PageBox box = group.front().box;
        for (const GridCell& cell : group)
            box = box.joined(cell.box);
        std::erase_if(boxed, [&, &own = group](auto& other) {
            if (other.first.sharedWidth(box) < gridSlack || other.first.sharedHeight(box) < gridSlack)
                return false;
            box = box.joined(other.first);
            own.insert(own.end(), other.second.begin(), other.second.end());
            return true;
        });
        boxed.emplace_back(box, std::move(group));
    }
    std::vector<std::vector<GridCell>> tables;
    tables.reserve(boxed.size());
    for (auto& [box, group] : boxed)
        tables.push_back(std::move(group));
    return tables;
}

SheetLine::Cell cellOf(const WordLines& lines, const PageBox& box) {
    SheetLine::Cell cell{.box = box};
    for (const auto& line : lines) {
        for (const PageWord& word : line) {
            cell.text += (cell.text.empty() ? "" : " ") + word.text;
            cell.doubtful = cell.doubtful || word.doubtful;
        }
    }
    return cell;
}

bool isBareValue(const std::vector<PageWord>& line) {
    return line.size() == 1 && line[0].text.find_first_not_of("0123456789.,()+-") == std::string::npos;
}

/// A list of names beside their values, with lines between them too faint to be found.
std::vector<double> listedRows(const std::vector<const GridCell*>& cells) {
    std::vector<double> heights;
    for (const auto& line : cells.size() > 1 && cells[0]->lines.size() >= 5 ? cells[0]->lines : WordLines())
        if (std::any_of(cells[1]->lines.begin(), cells[1]->lines.end(), [&](const auto& other) {
                return other[0].box.sharedHeight(line[0].box) > 0.5 * line[0].box.height();
            }))
            heights.push_back(line[0].box.y());
    return heights.size() >= 4 && 3 * heights.size() >= 2 * cells[0]->lines.size() ? heights : std::vector<double>();
}

/// Where rows have no line between them, numbers stand under each other in one cell. Gives their heights.
std::vector<double> unruledRows(const std::vector<const GridCell*>& cells, const PageBox& band) {
    const GridCell* most = nullptr;
    int stacked = 0;
    for (const GridCell* cell : cells) {
        if (cell->box.height() > band.height() + gridSlack || cell->lines.size() < 2)
            continue;
        ++stacked;
        const auto values = std::count_if(cell->lines.begin(), cell->lines.end(), isBareValue);
        const bool notes = std::all_of(cell->lines.begin(), cell->lines.end(), [](const auto& line) {
            return line[0].text.size() <= 3 && line[0].text.ends_with(')');
        });
        if (values >= 2 && 2 * values > std::ssize(cell->lines) && !notes &&
            (!most || cell->lines.size() > most->lines.size()))
            most = cell;
    }
    std::vector<double> heights;
    for (const auto& line : most&& stacked >= 2 ? most->lines : WordLines())
        heights.push_back(line[0].box.y());
    if (heights.size() < 2)
        return cells.empty() || cells[0]->box.height() > band.height() + gridSlack ? std::vector<double>()
                                                                                   : listedRows(cells);
    // A row may have nothing in that column.
    for (const GridCell* cell : cells)
        for (const auto& line :
             cell->box.height() <= band.height() + gridSlack && cell->lines.size() > 1 ? cell->lines : WordLines())
            if (isBareValue(line) && std::none_of(heights.begin(), heights.end(), [&](double y) {
                    return std::abs(y - line[0].box.y()) < 0.8 * line[0].box.height();
                }))
                heights.push_back(line[0].box.y());
    std::sort(heights.begin(), heights.end());
    return heights;
}

void addRows(const std::vector<const GridCell*>& cells, const PageBox& band, std::vector<SheetLine>& rows) {
    const std::vector<double> heights = unruledRows(cells, band);
    for (std::size_t i = 0; i < std::max<std::size_t>(heights.size(), 1); ++i) {
        SheetLine row{.ruled = true};
        PageBox part = band;
        part.top = i > 0 ? (heights[i - 1] + heights[i]) / 2 : band.top;
        part.bottom = i + 1 < heights.size() ? (heights[i] + heights[i + 1]) / 2 : band.bottom;
        for (const GridCell* cell : cells) {
            const bool taller = cell->box.height() > band.height() + gridSlack;
            const bool whole = heights.empty() || taller || (cell->lines.size() == 1 && !isBareValue(cell->lines[0]));
            WordLines own = cell->lines;
            if (!whole)
                std::erase_if(own, [&](const auto& line) {
                    return line[0].box.y() < part.top || line[0].box.y() >= part.bottom;
                });
            if (own.empty())
                continue;
            row.cells.push_back(
                cellOf(own, whole ? cell->box : PageBox{cell->box.left, part.top, cell->box.right, part.bottom}));
            row.cells.back().merged = taller || (whole && !heights.empty());
        }
        row.place.box = part;
        if (!row.cells.empty())
            rows.push_back(std::move(row));
    }
}

/// A row is as high as a cell beside which no lower one stands.
std::vector<SheetLine> tableRows(std::vector<GridCell>& cells) {
    std::sort(cells.begin(), cells.end(), [](const auto& a, const auto& b) { return a.box.height() < b.box.height(); });
    std::vector<PageBox> bands;
    for (GridCell& cell : cells) {
        cell.lines = wordsByLine(cell.words);
        if (std::none_of(bands.begin(), bands.end(),
                         [&](const PageBox& band) { return band.sharedHeight(cell.box) > gridSlack; }))
            bands.push_back(cell.box);
    }
    std::sort(bands.begin(), bands.end(), [](const auto& a, const auto& b) { return a.top < b.top; });
    std::sort(cells.begin(), cells.end(), [](const auto& a, const auto& b) { return a.box.left < b.box.left; });
    std::vector<SheetLine> rows;
    for (PageBox band : bands) {
        std::vector<const GridCell*> crossing;
        for (const GridCell& cell : cells) {
            if (cell.box.top < band.y() && cell.box.bottom > band.y()) {
                crossing.push_back(&cell);
                band = {std::min(band.left, cell.box.left), band.top, std::max(band.right, cell.box.right),
                        band.bottom};
            }
        }
        addRows(crossing, band, rows);
    }
    return rows;
}

/// The cells of a table do not lie over each other, but the spaces between the lines of a drawing do.
bool isDrawing(const std::vector<GridCell>& cells) {
    const auto overlaid = std::count_if(cells.begin(), cells.end(), [&](const GridCell& cell) {
        return cells.size() < 60 && std::any_of(cells.begin(), cells.end(), [&](const GridCell& other) {
                   return &other != &cell && other.box.sharedWidth(cell.box) > gridSlack &&
                          other.box.sharedHeight(cell.box) > gridSlack;
               });
    });
    return 2 * overlaid > std::ssize(cells);
}

SheetLine looseLine(const std::vector<PageWord>& words) {
    SheetLine line{.place = {0, words.front().box}};
    for (const PageWord& word : words) {
        // As in a text that keeps its layout, a wide gap is several blanks.
        const bool apart = word.box.left - line.place.box.right > 1.2 * word.box.height();
        line.text += (line.cells.empty() ? "" : apart ? "   " : " ") + word.text;
        line.cells.push_back({word.text, word.box, false, word.doubtful});
        line.place.box = line.place.box.joined(word.box);
    }
    return line;
}

} // namespace

std::vector<SheetLine> pageLines(const SheetPage& page) {
    std::vector<PageWord> loose;
    std::vector<GridCell> cells;
    std::map<std::array<double, 4>, std::size_t> known;
    for (const PageWord& word : page.words) {
        const auto cell = cellAround(word.box, page);
        if (!cell) {
            loose.push_back(word);
            continue;
        }
        const PageBox& box = cell->box;
        const auto [entry, fresh] = known.try_emplace({box.left, box.top, box.right, box.bottom}, cells.size());
        if (fresh)
            cells.push_back(*cell);
        cells[entry->second].words.push_back(word);
    }
    // The page's frame, parted by some drawing, holds prose.
    std::erase_if(cells, [&](const GridCell& cell) {
        const bool frame =
            cell.box.height() > 0.5 * page.size.height() &&
            (cell.words.size() > 3 * wordsByLine(cell.words).size() || cell.box.height() > 0.7 * page.size.height());
        if (frame)
            loose.insert(loose.end(), cell.words.begin(), cell.words.end());
        return frame;
    });
    std::vector<std::pair<double, std::vector<SheetLine>>> blocks;
    for (std::vector<GridCell>& table : groupTables(std::move(cells), page.ruling.across.size())) {
        std::vector<SheetLine> rows = tableRows(table);
        if (isDrawing(table) ||
            std::none_of(rows.begin(), rows.end(), [](const SheetLine& row) { return row.cells.size() > 1; })) {
            for (const GridCell& cell : table)
                loose.insert(loose.end(), cell.words.begin(), cell.words.end());
            continue;
        }
        for (SheetLine& row : rows) {
            row.table = page.number * 1000 + static_cast<int>(blocks.size()) + 1;
            for (const SheetLine::Cell& cell : row.cells)
                row.text += (row.text.empty() ? "" : "\t") + cell.text;
        }
        blocks.emplace_back(rows.front().place.box.y(), std::move(rows));
    }
    for (const auto& words : wordsByLine(std::move(loose)))
        blocks.emplace_back(words.front().box.y(), std::vector{looseLine(words)});
    std::stable_sort(blocks.begin(), blocks.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    std::vector<SheetLine> lines;
    for (auto& [top, block] : blocks) {
        for (SheetLine& line : block) {
            line.text = cutLine(line.text, longestRow);
            for (SheetLine::Cell& cell : line.cells)
                cell.text = cutLine(cell.text, longestRow);
            line.words = wordText(line.text);
            line.place.page = page.number;
            line.recognised = page.recognised;
            if (line.words.size() >= 3)
                lines.push_back(std::move(line));
        }
    }
    return lines;
}

} // namespace pb
