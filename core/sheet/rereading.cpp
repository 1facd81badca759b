#include "core/sheet/rereading.hpp"

#include "core/base/text.hpp"
#include "core/sheet/sheet.hpp"
#include "core/sheet/tesseract.hpp"

#include <array>
#include <optional>

namespace pb {

namespace {

constexpr std::size_t mostRereadCells = 300;
/// The sheet that tesseract is given has a line for each cell and a column for each width, in pixels.
constexpr int stripLine = 72;
constexpr int stripColumn = 400;
constexpr double stripLetters = 30;
constexpr std::array stretches{1.0, 1.45, 1.2};

struct RereadCell {
    SheetLine::Cell cell;
    PageBox ink; ///< In pixels.
    std::array<PageWord, stretches.size()> readings = {};
};

bool looksLikeNumber(const std::string& text) {
    return text.find_first_of("0123456789") != std::string::npos &&
           text.find_first_not_of("0123456789.,()+- ") == std::string::npos;
}

/// Of the words in a cell, if they stand in one line.
std::optional<PageBox> inkIn(const PagePicture& picture, const PageBox& cell) {
    std::optional<PageBox> ink;
    for (int y = picture.pixelY(cell.top + 1.4); y < picture.pixelY(cell.bottom - 1.4); ++y)
        for (int x = picture.pixelX(cell.left + 1.6); x < picture.pixelX(cell.right - 1.6); ++x)
            if (const PageBox dot{1.0 * x, 1.0 * y, x + 1.0, y + 1.0}; picture.row(y)[x] < 150)
                ink = ink ? ink->joined(dot) : dot;
    const bool fits = ink && ink->height() > 3.5 * picture.scale && ink->height() < 15 * picture.scale &&
                      ink->width() * stretches[1] * stripLetters / ink->height() < stripColumn - 70;
    return fits ? ink : std::nullopt;
}

/// The mean over a square, which also takes the steps out of a coarse picture.
int greyAround(const PagePicture& picture, double x, double y, int reach) {
    int sum = 0;
    for (int v = -reach; v <= reach; ++v)
        for (int u = -reach; u <= reach; ++u)
            sum +=
                picture.row(std::clamp(static_cast<int>(y) + v, 0,
                                       picture.height - 1))[std::clamp(static_cast<int>(x) + u, 0, picture.width - 1)];
    return sum / ((2 * reach + 1) * (2 * reach + 1));
}

PagePicture stripOf(const PagePicture& picture, const std::vector<RereadCell>& cells) {
    PagePicture strip{stripColumn * static_cast<int>(stretches.size()), stripLine * static_cast<int>(cells.size() + 1),
                      picture.scale};
    strip.bytes.assign(static_cast<std::size_t>(strip.width) * strip.height, 255);
    for (int i = 0; i < std::ssize(cells); ++i) {
        const PageBox& ink = cells[i].ink;
        const double down = ink.height() / stripLetters;
        for (int k = 0; k < std::ssize(stretches); ++k) {
            const double across = down / stretches.at(k);
            for (int y = -2; y < stripLetters + 2; ++y)
                for (int x = -2; x < ink.width() / across + 2; ++x)
                    strip.row(i * stripLine + stripLine / 2 + y)[k * stripColumn + 30 + x] = static_cast<std::uint8_t>(
                        greyAround(picture, ink.left + (x + 0.5) * across, ink.top + (y + 0.5) * down, k == 2 ? 0 : 1));
        }
    }
    return strip;
}

PageWord voteOn(const RereadCell& own) {
    std::vector<PageWord> readings(own.readings.begin(), own.readings.end());
    readings.insert(readings.begin(), {own.cell.text, {}, own.cell.doubtful});
    // Letters that look like the digits of another reading are those digits.
    for (PageWord& each : readings) {
        std::string digits = each.text;
        for (const auto& [letter, digit] : {std::pair{'S', '5'}, {'O', '0'}, {'o', '0'}, {'l', '1'}, {'I', '1'}})
            std::replace(digits.begin(), digits.end(), letter, digit);
        if (looksLikeNumber(digits) &&
            std::any_of(readings.begin(), readings.end(), [&](const PageWord& other) { return other.text == digits; }))
            each.text = digits;
    }
    const auto votes = [&](const PageWord& word) {
        return word.text.empty() ? 0 : std::count_if(readings.begin(), readings.end(), [&](const PageWord& other) {
            return other.text == word.text;
        });
    };
    const PageWord best =
        *std::max_element(readings.begin(), readings.end(), [&](const PageWord& a, const PageWord& b) {
            return std::pair(votes(a), !a.doubtful) < std::pair(votes(b), !b.doubtful);
        });
    int sure = 0;
    int against = 0;
    for (const PageWord& each : readings) {
        sure += each.text == best.text && !each.doubtful ? 1 : 0;
        against += each.text != best.text && looksLikeNumber(each.text) ? (each.doubtful ? 1 : 2) : 0;
    }
    // No count is printed with a zero in front, so a digit is lost.
    const bool cut = best.text.size() > 1 && best.text[0] == '0' && best.text[1] >= '0' && best.text[1] <= '9';
    return {best.text, {}, cut || sure == 0 || votes(best) < (against == 0 ? 2 : 3) || (against > 1 && sure < 3)};
}

} // namespace

void rereadCells(const PagePicture& picture, SheetPage& page, std::size_t firstRecognised, const Job& job) {
    const auto isPrinted = [&](const PageBox& box) {
        return std::any_of(page.words.begin(), page.words.begin() + firstRecognised,
                           [&](const PageWord& word) { return box.holdsMiddleOf(word.box); });
    };
    std::vector<RereadCell> cells;
    for (const SheetLine& line : pageLines(page)) {
        for (const SheetLine::Cell& cell :
             line.table > 0 && line.cells.size() > 2 ? line.cells : std::vector<SheetLine::Cell>()) {
            if (cell.text.size() > 10 ||
                !(cell.doubtful || looksLikeNumber(cell.text) ||
                  cell.text.find_first_not_of("0123456789.SOolI") == std::string::npos) ||
                isPrinted(cell.box) || std::any_of(cells.begin(), cells.end(), [&](const RereadCell& other) {
                    return other.cell.box.holdsMiddleOf(cell.box);
                }))
                continue;
            if (const auto ink = inkIn(picture, cell.box); ink && cells.size() < mostRereadCells)
                cells.push_back({cell, *ink});
        }
    }
    if (cells.empty())
        return;
    for (const PageWord& word : recogniseWords(stripOf(picture, cells), job)) {
        const auto line = static_cast<std::size_t>(std::max(word.box.y() * picture.scale - 15, 0.0) / stripLine);
        const auto column = static_cast<std::size_t>(word.box.x() * picture.scale / stripColumn);
        if (line >= cells.size() || column >= stretches.size())
            continue;
        PageWord& reading = cells[line].readings.at(column);
        reading.text += (reading.text.empty() ? "" : " ") + word.text;
        reading.doubtful = reading.doubtful || word.doubtful;
    }
    for (const RereadCell& each : cells) {
        PageWord word = voteOn(each);
        const double scale = picture.scale;
        word.box = {each.ink.left / scale, each.ink.top / scale, each.ink.right / scale, each.ink.bottom / scale};
        std::erase_if(page.words, [&](const PageWord& old) { return each.cell.box.holdsMiddleOf(old.box); });
        page.words.push_back(word);
    }
}

} // namespace pb
