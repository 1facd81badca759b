#include "core/sheet/recognition.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/live/byte_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <utility>

namespace pb {

namespace {

constexpr double recognitionScale = 300.0 / 72;
constexpr int sureFrom = 72; ///< Of tesseract's confidence, in percent.

std::string runTesseract(const std::vector<std::string>& arguments, std::string_view input, const Job& job) {
    // Pages are read side by side, and its own threads would only hinder that.
    const auto program = startProgram("tesseract", arguments, {{"OMP_THREAD_LIMIT", "1"}});
    program->send(input);
    program->finishSending();
    const auto until = std::chrono::steady_clock::now() + std::chrono::minutes(2);
    std::string output;
    while (const auto more = program->receive(std::chrono::milliseconds(100))) {
        job.throwIfStopped();
        output += *more;
        if (std::chrono::steady_clock::now() > until || output.size() > 4'000'000)
            throw InputError("tesseract did not finish a page within two minutes.");
    }
    return output;
}

void wipe(PagePicture& picture, const PageBox& box) {
    const auto pixel = [&](double at, int most) {
        return static_cast<int>(std::clamp(at * picture.scale, 0.0, 1.0 * most));
    };
    const int left = pixel(box.left, picture.width);
    const int right = pixel(box.right, picture.width);
    for (int y = pixel(box.top, picture.height); y < pixel(box.bottom, picture.height) && left < right; ++y)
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

std::vector<PageWord> wordsInTsv(const std::string& tsv, double scale) {
    std::vector<PageWord> words;
    for (const std::string& line : split(tsv, '\n')) {
        const std::vector<std::string> fields = split(line, '\t');
        if (fields.size() != 12 || fields[0] != "5")
            continue;
        const auto number = [&](int i) { return parseInt(fields[i].substr(0, fields[i].find('.'))).value_or(0); };
        std::string text = plainGlyphs(trimmed(fields[11]));
        // What is left of the ruling.
        std::erase_if(text, [](char c) { return c == '|' || c == '[' || c == ']'; });
        const PageBox box{number(6) / scale, number(7) / scale, (number(6) + number(8)) / scale,
                          (number(7) + number(9)) / scale};
        const double spare = std::max(0.0, (7 - box.height()) / 2);
        if (!text.empty() && box.height() < 30)
            words.push_back({box.height() < 2.5 && box.width() < 14 ? "-" : text,
                             {box.left, box.top - spare, box.right, box.bottom + spare},
                             number(10) < sureFrom && box.height() >= 2.5});
    }
    return words;
}

} // namespace

bool canRecognise() {
    try {
        return runTesseract({"--list-langs"}, {}, {}).find("\neng") != std::string::npos;
    } catch (const InputError&) {
        return false;
    }
}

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
    std::string image = fmt::format("P5\n{} {}\n255\n", picture.width, picture.height);
    image.append(picture.bytes.begin(), picture.bytes.end());
    const std::string tsv = runTesseract({"stdin", "stdout", "--dpi", "300", "--psm", "6", "-l", "eng", "-c",
                                          "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0"},
                                         image, job);
    if (!tsv.starts_with("level"))
        throw InputError(fmt::format("tesseract failed on page {}.", page.number));
    std::vector<PageWord> words = wordsInTsv(tsv, picture.scale);
    for (const PageWord& word : words)
        wipe(picture, {word.box.left - 0.5, word.box.top - 0.5, word.box.right + 0.5, word.box.bottom + 0.5});
    if (const std::vector<PageBox> marks = takeMarks(picture); marks.size() < 400)
        for (const PageBox& mark : marks)
            words.push_back({"?", mark, true});
    page.words.insert(page.words.end(), words.begin(), words.end());
    page.recognised = true;
}

} // namespace pb
