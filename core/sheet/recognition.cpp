#include "core/sheet/recognition.hpp"

#include "core/sheet/rereading.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace pb {

namespace {

constexpr double recognitionScale = 300.0 / 72;

void wipe(PagePicture& picture, const PageBox& box) {
    const int left = picture.pixelX(box.left);
    const int right = picture.pixelX(box.right);
    for (int y = picture.pixelY(box.top); y < picture.pixelY(box.bottom) && left < right; ++y)
        std::memset(picture.row(y) + left, 255, right - left);
}

/// A font without a table of its characters gives letters of random scripts.
bool isReadable(const PageWord& word) {
    const auto plain = std::count_if(word.text.begin(), word.text.end(), [](char c) { return (c & 0x80) == 0; });
    return word.text.size() <= 3 || 3 * plain >= std::ssize(word.text);
}

/// The boxes of the connected dark areas that have a letter's size. It wipes all that is dark.
std::vector<PageBox> takeMarks(PagePicture& picture) {
    std::vector<PageBox> marks;
    std::vector<std::pair<int, int>> waiting;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            if (picture.row(y)[x] > 140)
                continue;
            PageBox box{1.0 * x, 1.0 * y, x + 1.0, y + 1.0};
            picture.row(y)[x] = 255;
            for (waiting = {{x, y}}; !waiting.empty();) {
                const auto [atX, atY] = waiting.back();
                waiting.pop_back();
                box = box.joined({1.0 * atX, 1.0 * atY, atX + 1.0, atY + 1.0});
                for (int v = std::max(atY - 1, 0); v <= std::min(atY + 1, picture.height - 1); ++v)
                    for (int u = std::max(atX - 1, 0); u <= std::min(atX + 1, picture.width - 1); ++u)
                        if (std::exchange(picture.row(v)[u], 255) <= 140)
                            waiting.emplace_back(u, v);
            }
            const double scale = picture.scale;
            box = {box.left / scale, box.top / scale, box.right / scale, box.bottom / scale};
            if (box.height() > 3.8 && box.height() < 13 && box.width() > 1.2 && box.width() < 30)
                marks.push_back(box);
        }
    }
    return marks;
}

/// Wipes the lines as thick as they are, but not the letters that touch them.
void wipeRuling(PagePicture& picture, const Ruling& ruling) {
    for (const auto& stroke : ruling.across)
        wipe(picture, {stroke.from - 1, stroke.at - 1.1, stroke.to + 1, stroke.at + 1.2});
    for (const auto& stroke : ruling.down)
        wipe(picture, {stroke.at - 1.1, stroke.from - 1, stroke.at + 1.2, stroke.to + 1});
}

} // namespace

int unreadMarks(const PagePicture& picture, const SheetPage& page) {
    PagePicture rest = picture;
    wipeRuling(rest, page.ruling);
    for (const PageWord& word : page.words)
        if (isReadable(word))
            wipe(rest, {word.box.left - 1, word.box.top - 1, word.box.right + 1, word.box.bottom + 1});
    return static_cast<int>(takeMarks(rest).size());
}

void recognisePage(const PdfDocument& document, SheetPage& page, const Job& job) {
    PagePicture picture = document.draw(page.number, recognitionScale, PdfDocument::Look::Grey);
    if (picture.bytes.empty())
        return;
    std::erase_if(page.words, [](const PageWord& word) { return !isReadable(word); });
    page.ruling = findRuling(picture, {});
    wipeRuling(picture, page.ruling);
    for (const PageWord& word : page.words)
        wipe(picture, word.box);
    // Shading and watermarks are pale, and letters are not.
    for (std::uint8_t& grey : picture.bytes)
        grey = static_cast<std::uint8_t>(std::min(255, grey * 255 / 185));
    std::vector<PageWord> words = recogniseWords(picture, job);
    const PagePicture bare = picture;
    for (const PageWord& word : words)
        wipe(picture, {word.box.left - 0.5, word.box.top - 0.5, word.box.right + 0.5, word.box.bottom + 0.5});
    if (const std::vector<PageBox> marks = takeMarks(picture); marks.size() < 400)
        for (const PageBox& mark : marks)
            words.push_back({"?", mark, true});
    const std::size_t printed = page.words.size();
    page.words.insert(page.words.end(), words.begin(), words.end());
    rereadCells(bare, page, printed, job);
    page.recognised = true;
}

} // namespace pb
