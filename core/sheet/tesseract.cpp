#include "core/sheet/tesseract.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/live/byte_line.hpp"

#include <fmt/format.h>

#include <chrono>
#include <regex>

namespace pb {

namespace {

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

/// Small capitals below the line are seldom read as they are.
std::string withSubscript(const std::string& word) {
    static const std::regex drain(R"(^(A|D|IO)?[V¥][pobD]{2,3}(?=$|I|=))");
    static const std::regex collector(R"(^(IO)?[V¥][ce]{2}$)");
    return word.size() > 8 ? word : std::regex_replace(std::regex_replace(word, drain, "$1VDD"), collector, "$1VCC");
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
            words.push_back({box.height() < 2.5 && box.width() < 14 ? "-" : withSubscript(text),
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

std::vector<PageWord> recogniseWords(const PagePicture& picture, const Job& job) {
    std::string image = fmt::format("P5\n{} {}\n255\n", picture.width, picture.height);
    image.append(picture.bytes.begin(), picture.bytes.end());
    const std::string tsv = runTesseract({"stdin", "stdout", "--dpi", "300", "--psm", "6", "-l", "eng", "-c",
                                          "tessedit_create_tsv=1", "-c", "tessedit_do_invert=0"},
                                         image, job);
    if (!tsv.starts_with("level"))
        throw InputError("tesseract failed.");
    return wordsInTsv(tsv, picture.scale);
}

} // namespace pb
