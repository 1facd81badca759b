#include "core/draft/datasheet.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/vocabulary.hpp"
#include "core/sheet/recognition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <set>

namespace pb {

namespace {

constexpr double rulingScale = 100.0 / 72;

InputError tooMuchText(const std::string& file) {
    return InputError(file, 0,
                      fmt::format("it has more than {} MB of text. Paste the tables instead.",
                                  limits::datasheetTextBytes / limits::megabyte));
}

std::string wordsOfPage(const SheetPage& page) {
    std::string text;
    for (const PageWord& word : page.words)
        text += word.text + ' ';
    return wordText(text);
}

bool mayHoldWantedTable(const SheetPage& page, bool afterOne) {
    const std::string words = wordsOfPage(page);
    const Vocabulary& known = vocabulary();
    if (known.has(words, "page_of_bytes"))
        return false;
    const bool limits = known.has(words, "min") || known.has(words, "max") || known.has(words, "value");
    const bool pins = known.has(words, "ground") && (afterOne || known.has(words, "page_of_pins"));
    return pins || (known.has(words, "page_of_limits") && (limits || afterOne)) ||
           (page.number <= 8 && known.has(words, "page_of_facts"));
}

/// On all cores, while the progress goes from one fraction to another.
void forEachPage(std::size_t count, const Job& job, double from, double to, const std::function<void(int)>& work) {
    std::atomic<int> done = 0;
    parallelFor(
        static_cast<int>(count), 1,
        [&](int first, int end) {
            for (int i = first; i < end; ++i) {
                work(i);
                job.step(from + (to - from) * ++done / static_cast<double>(count));
            }
        },
        job.quiet());
}

void layOut(Datasheet& sheet) {
    std::vector<SheetLine> lines;
    for (const SheetPage& page : sheet.pages)
        for (SheetLine& line : pageLines(page))
            lines.push_back(std::move(line));
    sheet.lines = withHeadings(std::move(lines));
}

/// A page with next to no text may be about anything.
std::vector<int> pagesAbout(const Datasheet& sheet, const std::vector<std::string>& topics) {
    std::set<int> about;
    std::set<int> headed;
    for (const HeadedLine& line : sheet.lines) {
        if (std::find(topics.begin(), topics.end(), line.topic) != topics.end())
            about.insert(line.place.page);
        if (!line.topic.empty())
            headed.insert(line.place.page);
    }
    const bool scan = 4 * headed.size() < sheet.pages.size() || headed.empty();
    std::vector<int> pages;
    for (const SheetPage& page : sheet.pages)
        if (scan || about.contains(page.number) || page.words.size() < 4)
            pages.push_back(page.number);
    return pages;
}

std::string pageList(const std::vector<int>& pages) {
    std::vector<std::string> numbers;
    numbers.reserve(pages.size());
    for (const int page : pages)
        numbers.push_back(std::to_string(page));
    return (pages.size() == 1 ? "page " : "pages ") + listed(numbers);
}

} // namespace

std::vector<const HeadedLine*> Datasheet::linesOf(std::string_view quote) const {
    std::vector<const HeadedLine*> cited;
    for (const HeadedLine& line : lines) {
        if (quote.find(line.where()) == std::string_view::npos)
            continue;
        const std::string own = line.quote();
        const auto at = quote.find(own);
        if (const std::string_view rest = at == std::string_view::npos ? "?" : quote.substr(at + own.size());
            rest.empty() || rest.starts_with("; ") || rest.starts_with(" … "))
            cited.push_back(&line);
    }
    return cited;
}

Datasheet readTextSheet(const std::string& text, const std::string& file) {
    if (text.size() > limits::datasheetTextBytes)
        throw tooMuchText(file);
    return {withHeadings(textLines(text))};
}

Datasheet readPdfSheet(std::string_view bytes, const std::string& file, const Job& job) {
    Datasheet sheet{.pdf = std::make_shared<PdfDocument>(std::string(bytes), file)};
    sheet.pages.resize(sheet.pdf->pages());
    std::atomic<std::size_t> text = 0;
    forEachPage(sheet.pages.size(), job, 0, 0.05, [&](int i) {
        sheet.pages[i] = sheet.pdf->page(i + 1);
        for (const PageWord& word : sheet.pages[i].words)
            text += word.text.size() + 1;
        if (text > limits::datasheetTextBytes)
            throw tooMuchText(file);
    });
    for (const SheetPage& page : sheet.pages)
        if (page.cutShort)
            sheet.notes.push_back(
                fmt::format("Of page {} only the first {} words were read.", page.number, limits::datasheetPageWords));
    std::vector<SheetPage*> ruled;
    for (SheetPage& page : sheet.pages)
        if (mayHoldWantedTable(page, !ruled.empty() && ruled.back()->number == page.number - 1))
            ruled.push_back(&page);
    forEachPage(ruled.size(), job, 0.05, 0.1, [&](int i) {
        SheetPage& page = *ruled[i];
        page.ruling = findRuling(sheet.pdf->draw(page.number, rulingScale, PdfDocument::Look::Lines), page.words);
    });
    layOut(sheet);
    return sheet;
}

bool recognisePictures(Datasheet& sheet, const std::vector<std::string>& topics, const Job& job) {
    constexpr int marksOfATable = 110;
    std::vector<int> pictures;
    for (const int number : pagesAbout(sheet, topics)) {
        job.throwIfStopped();
        const SheetPage& page = sheet.pages.at(number - 1);
        if (pictures.size() < limits::recognisedPages && page.words.size() < 260 &&
            unreadMarks(sheet.pdf->draw(number, rulingScale, PdfDocument::Look::Grey), page) >= marksOfATable)
            pictures.push_back(number);
    }
    if (pictures.empty())
        return false;
    if (!canRecognise()) {
        sheet.notes.push_back(fmt::format("There are pictures or unreadable fonts on {}, which may hold what is "
                                          "missing. Install tesseract, with English, to have them read.",
                                          pageList(pictures)));
        return false;
    }
    try {
        forEachPage(pictures.size(), job, 0.1, 1,
                    [&](int i) { recognisePage(*sheet.pdf, sheet.pages.at(pictures[i] - 1), job); });
    } catch (const InputError& error) {
        sheet.notes.push_back(fmt::format("Not every picture was read: {}", error.what()));
        std::erase_if(pictures, [&](int number) { return !sheet.pages.at(number - 1).recognised; });
    }
    if (!pictures.empty())
        sheet.notes.push_back(fmt::format(
            "The pictures on {} were read by tesseract. Check each digit of a value that is marked as recognised.",
            pageList(pictures)));
    layOut(sheet);
    return !pictures.empty();
}

} // namespace pb
