#include "core/sheet/page.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace pb {

namespace {

using Strokes = std::vector<Ruling::Stroke>;

constexpr std::size_t mostStrokes = 1500; ///< More make a drawing, not a table.

constexpr int palestInk = 220;

/// The first place from `x` on that may be no white paper, or `end`.
int pastPaper(const std::uint8_t* row, int x, int end) {
    for (std::uint64_t eight = 0; x + 8 <= end; x += 8)
        if (std::memcpy(&eight, row + x, 8); ~eight != 0)
            break;
    while (x < end && row[x] > palestInk)
        ++x;
    return x;
}

/// On a thin line, or on the dark side of a shaded cell's edge. `step` leads to the next pixel across the line.
bool isOnStroke(const std::uint8_t* pixel, std::ptrdiff_t step, int reach) {
    if (*pixel > palestInk)
        return false;
    int before = 0;
    int after = 0;
    for (int i = 1; i <= reach; ++i) {
        before = std::max<int>(before, pixel[-i * step]);
        after = std::max<int>(after, pixel[i * step]);
    }
    return *pixel + 35 < std::max(before, after) && *pixel <= std::min(before, after) + 12;
}

/// Joins runs, given in pixels and by `at`, that lie against each other, and turns them into points.
Strokes joinRuns(const Strokes& runs, double scale) {
    struct Open {
        double first, last, from, to, weight, sum;
    };
    std::vector<Open> open;
    Strokes strokes;
    const auto close = [&](double before) {
        std::erase_if(open, [&](const Open& each) {
            if (each.last < before)
                strokes.push_back({(each.sum / each.weight + 0.5) / scale, each.from / scale, each.to / scale});
            return each.last < before;
        });
    };
    const double near = 1.6 * scale;
    for (const auto& run : runs) {
        close(run.at - near);
        Open next{run.at, run.at, run.from, run.to, run.to - run.from, run.at * (run.to - run.from)};
        std::erase_if(open, [&](const Open& each) {
            if (each.from > next.to + near || each.to < next.from - near || run.at - each.first > 4 * near)
                return false;
            next = {std::min(next.first, each.first), run.at,
                    std::min(next.from, each.from),   std::max(next.to, each.to),
                    next.weight + each.weight,        next.sum + each.sum};
            return true;
        });
        open.push_back(next);
    }
    close(1e9);
    return strokes;
}

/// `gap` is the most that a dotted line leaves out.
Strokes runsAcross(const PagePicture& picture, int reach, int gap) {
    Strokes runs;
    const int shortest = static_cast<int>(13 * picture.scale);
    for (int y = reach; y + reach < picture.height; ++y) {
        const std::uint8_t* here = picture.row(y);

        for (int x = 0; (x = pastPaper(here, x, picture.width)) < picture.width; ++x) {
            if (!isOnStroke(here + x, picture.width, reach))
                continue;
            const int from = x;
            int last = x;
            // Where another line crosses, it is dark above and below as well.
            for (; x < picture.width && x - last <= gap + 1; ++x)
                if (isOnStroke(here + x, picture.width, reach) ||
                    (here[x] < 128 && x - last <= 1 && here[x] <= here[last]))
                    last = x;
            if (last - from >= shortest)
                runs.push_back({static_cast<double>(y), static_cast<double>(from), last + 1.0});
        }
    }
    return runs;
}

Strokes runsDown(const PagePicture& picture, int reach, int gap) {
    Strokes runs;
    std::vector<int> from(picture.width, -1);
    std::vector<int> last(picture.width, -1);
    const auto finish = [&](int x) {
        if (from[x] >= 0 && last[x] - from[x] >= 6 * picture.scale)
            runs.push_back({static_cast<double>(x), static_cast<double>(from[x]), last[x] + 1.0});
    };
    for (int y = 0; y < picture.height; ++y) {
        const std::uint8_t* here = picture.row(y);
        for (int x = reach; (x = pastPaper(here, x, picture.width - reach)) < picture.width - reach; ++x) {
            if (!isOnStroke(here + x, 1, reach))
                continue;
            if (from[x] < 0 || y - last[x] > gap + 1) {
                finish(x);
                from[x] = y;
            }
            last[x] = y;
        }
    }
    for (int x = 0; x < picture.width; ++x)
        finish(x);
    std::stable_sort(runs.begin(), runs.end(), [](const auto& a, const auto& b) { return a.at < b.at; });
    return runs;
}

bool strokesMeet(const Ruling::Stroke& a, const Ruling::Stroke& b) {
    constexpr double slack = 2.6;
    return a.at >= b.from - slack && a.at <= b.to + slack && b.at >= a.from - slack && b.at <= a.to + slack;
}

/// Gives a word's place the grey of its background. In a tight table the boxes of words reach over the lines, so only
/// the middle is wiped.
void wipeWord(PagePicture& picture, const PageBox& word) {
    const int left = picture.pixelX(word.left + 0.6);
    const int right = picture.pixelX(word.right - 0.2);
    const int top = picture.pixelY(word.top + 0.15 * word.height());
    const int bottom = picture.pixelY(word.bottom - 0.1 * word.height());
    std::array<int, 256> counts{};
    for (int y = top; y < bottom; y += 2)
        for (int x = left; x < right; ++x)
            ++counts.at(picture.row(y)[x]);
    // Bold letters may cover more than their paper does.
    const auto* commonest = std::max_element(counts.data() + 96, counts.data() + 256);
    const int grey = 5 * *commonest < counts[0] ? 0 : static_cast<int>(commonest - counts.data());
    for (int y = top; y < bottom && left < right; ++y)
        std::memset(picture.row(y) + left, grey, right - left);
}

/// Where the words are not known, a letter's stem can reach from one line to the next. A column's line is longer, or
/// stands in line with one that is.
void dropStems(Strokes& down) {
    Strokes tall;
    std::copy_if(down.begin(), down.end(), std::back_inserter(tall),
                 [](const auto& stroke) { return stroke.to - stroke.from > 24; });
    std::erase_if(down, [&](const Ruling::Stroke& stroke) {
        return std::none_of(tall.begin(), tall.end(), [&](const Ruling::Stroke& other) {
            return std::abs(other.at - stroke.at) < 0.7 && other.from < stroke.to + 60 && other.to > stroke.from - 60;
        });
    });
}

} // namespace

Ruling findRuling(const PagePicture& picture, const std::vector<PageWord>& words) {
    PagePicture bare = picture;
    for (const PageWord& word : words)
        wipeWord(bare, word.box);
    const int reach = static_cast<int>(std::lround(2.2 * picture.scale));
    const int gap = static_cast<int>((words.empty() ? 0.5 : 2.2) * picture.scale);
    Ruling ruling{joinRuns(runsAcross(bare, reach, gap), picture.scale),
                  joinRuns(runsDown(bare, reach, std::min(gap, reach - 1)), picture.scale)};
    if (ruling.across.size() > mostStrokes || ruling.down.size() > 8 * mostStrokes)
        return {};
    if (words.empty())
        dropStems(ruling.down);
    // The stem of a letter or an underline meets too few others.
    const auto keepMeeting = [](Strokes& strokes, const Strokes& others, int least) {
        std::erase_if(strokes, [&](const Ruling::Stroke& stroke) {
            double first = 1e9;
            double last = -1e9;
            for (const Ruling::Stroke& other : others) {
                if (strokesMeet(stroke, other)) {
                    first = std::min(first, other.at);
                    last = std::max(last, other.at);
                }
            }
            return last - first < (least > 1 && stroke.to - stroke.from < 30 ? 7.5 : 0);
        });
    };
    keepMeeting(ruling.down, ruling.across, 2);
    keepMeeting(ruling.across, ruling.down, 2);
    keepMeeting(ruling.down, ruling.across, 2);
    return ruling;
}

} // namespace pb
