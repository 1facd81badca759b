#include "core/capture/read/capture_file.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/quantity.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/line_blocks.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>
#include <map>
#include <sstream>

namespace pb {

namespace {

Capture readOne(LineBlocks& input, const ReadOptions& options, const Job& job) {
    const std::string_view head = input.head();
    if (trimmed(head).empty())
        throw InputError(input.file, 0, "the file is empty. Export the capture again.");
    if (head.substr(0, 4096).find('\0') != std::string_view::npos)
        throw InputError(input.file, 0, "this is a binary file. Export the capture as CSV, text or VCD.");
    const bool vcd = head.find("$var") != std::string_view::npos || head.find("$timescale") != std::string_view::npos;
    return vcd ? readVcd(input, options, job) : readTable(input, options, job);
}

void merge(Capture& all, const Capture& next, const std::string& file) {
    const TimeBase& ours = *all.channels.front()->time;
    const TimeBase& theirs = *next.channels.front()->time;
    if (theirs.start > ours.end() || theirs.end() < ours.start)
        throw InputError(
            file, 0,
            "its time does not overlap that of the first file. Files that make one capture must share a trigger.");
    all.channels.insert(all.channels.end(), next.channels.begin(), next.channels.end());
    for (const std::string& note : next.notes)
        if (std::find(all.notes.begin(), all.notes.end(), note) == all.notes.end())
            all.notes.push_back(note);
}

/// Files of one channel each often call it the same, and then the file's name tells them apart.
void nameApart(Capture& capture, const std::vector<std::string>& stems) {
    std::map<std::string, int> uses;
    for (const auto& channel : capture.channels)
        ++uses[channel->name];
    std::map<std::string, int> taken;
    for (std::size_t i = 0; i < capture.channels.size(); ++i) {
        // Nobody else holds these channels yet.
        std::string& name = std::const_pointer_cast<Channel>(capture.channels[i])->name;
        if (uses[name] > 1 && stems.front() != stems.back())
            name =
                std::count(stems.begin(), stems.end(), stems[i]) == 1 ? stems[i] : fmt::format("{} {}", stems[i], name);
        if (const int count = ++taken[name]; count > 1)
            name += fmt::format(" ({})", count);
    }
}

} // namespace

void settle(ReadOptions& options, AmbiguousCapture::Question question, std::string_view answer) {
    answer = trimmed(answer);
    const std::string text =
        (answer.find_first_of("0123456789") == std::string_view::npos ? "1 " : "") + std::string(answer);
    const double value =
        parseQuantity(text, question == AmbiguousCapture::ValueUnit ? Dimension::Voltage : Dimension::Time).toDouble();
    if (value <= 0)
        throw InputError(fmt::format("{} must be above zero.", inQuotes(answer)));
    constexpr std::array answers{&ReadOptions::timeUnit, &ReadOptions::interval, &ReadOptions::valueUnit};
    options.*answers.at(question) = value;
}

Capture readCapture(const std::vector<Path>& files, const ReadOptions& options, const Job& job) {
    std::uint64_t bytes = 0;
    for (const Path& file : files)
        bytes += checkedSize(file, limits::captureBytes - bytes);
    Capture all;
    std::vector<std::string> names;
    std::vector<std::string> stems;
    for (const Path& file : files) {
        std::ifstream stream(file, std::ios::binary);
        if (!stream)
            throw InputError(toUtf8(file), 0, "cannot be opened. Check its permissions.");
        LineBlocks input(stream, checkedSize(file, limits::captureBytes), toUtf8(file));
        const auto progress = [&](double done) { job.step((static_cast<double>(names.size()) + done) / files.size()); };
        const Capture next = readOne(input, options, {job.stop, progress});
        if (names.empty())
            all = next;
        else
            merge(all, next, input.file);
        names.push_back(decodeText(toUtf8(file.filename())));
        stems.resize(all.channels.size(), decodeText(toUtf8(file.stem())));
    }
    all.name = join(names);
    nameApart(all, stems);
    return all;
}

Capture parseCapture(std::string_view bytes, const std::string& file, const ReadOptions& options) {
    std::istringstream stream{std::string(bytes)};
    LineBlocks input(stream, bytes.size(), file);
    Capture capture = readOne(input, options, {});
    capture.name = file;
    nameApart(capture, std::vector(capture.channels.size(), file));
    return capture;
}

bool looksLikeCapture(const Path& file) {
    const std::string extension = extensionOf(file);
    if (extension == ".csv" || extension == ".tsv" || extension == ".vcd")
        return true;
    // Otherwise: at least a hundred lines, of which the later ones are nothing but decimal numbers.
    std::string head(32768, '\0');
    std::ifstream stream(file, std::ios::binary);
    head.resize(stream.read(head.data(), std::ssize(head)).gcount());
    const std::string text = decodeText(head);
    return std::count(text.begin(), text.end(), '\n') > 100 &&
           text.find_first_not_of("0123456789+-eE.,; \t\n", text.size() / 2) == std::string::npos;
}

} // namespace pb
