#include "core/capture/read/capture_file.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/quantity.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/binary_file.hpp"
#include "core/capture/read/line_blocks.hpp"

#include <fmt/format.h>

#include <array>
#include <fstream>
#include <map>
#include <numeric>
#include <sstream>

namespace pb {

namespace {

/// Empty for a file that is none of the instruments' own.
std::optional<Capture> readNative(BinaryFile input, const Job& job) {
    constexpr std::uint64_t shortest = 16;
    for (const auto read :
         {readSigrok, readKeysight, readTektronixIsf, readTektronixWfm, readLecroy, readSaleae, readSiglent})
        if (auto capture = input.size >= shortest ? read(input, job) : std::nullopt)
            return capture;
    return std::nullopt;
}

Capture readOne(std::istream& stream, std::uint64_t size, const std::string& file, const ReadOptions& options,
                const Job& job) {
    if (auto capture = readNative({stream, size, file}, job)) {
        if (options.timeUnit || options.interval || options.valueUnit)
            capture->notes.emplace_back("The file states its own units, so those that were given were not used.");
        return *capture;
    }
    stream.clear();
    stream.seekg(0);
    LineBlocks input(stream, size, file);
    const std::string_view head = input.head();
    if (trimmed(head).empty())
        throw InputError(input.file, 0, "the file is empty. Export the capture again.");
    if (head.substr(0, 4096).find('\0') != std::string_view::npos)
        throw InputError(input.file, 0,
                         "this binary file is of no format that is read, or is cut short. Export the capture as CSV or "
                         "VCD; from a Rigol, .bin will do too.");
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
    for (const auto list : {&Capture::notes, &Capture::doubts})
        for (const std::string& text : next.*list)
            if (std::find((all.*list).begin(), (all.*list).end(), text) == (all.*list).end())
                (all.*list).push_back(text);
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

std::vector<Capture> readEach(const std::vector<Path>& files, const ReadOptions& options, const Job& job) {
    std::uint64_t bytes = 0;
    for (const Path& file : files)
        bytes += checkedSize(file, limits::captureBytes - bytes);
    std::vector<Capture> each;
    for (const Path& file : files) {
        std::ifstream stream(file, std::ios::binary);
        if (!stream)
            throw InputError(toUtf8(file), 0, "cannot be opened. Check its permissions.");

        const auto progress = [&](double done) { job.step((static_cast<double>(each.size()) + done) / files.size()); };
        each.push_back(
            readOne(stream, checkedSize(file, limits::captureBytes), toUtf8(file), options, {job.stop, progress}));
    }
    return each;
}

/// `chosen` are places in both lists.
Capture asOneCapture(const std::vector<Capture>& each, const std::vector<Path>& files,
                     const std::vector<std::size_t>& chosen) {
    Capture all = each.at(chosen.front());
    std::vector<std::string> names;
    std::vector<std::string> stems;
    for (const std::size_t i : chosen) {
        if (!names.empty())
            merge(all, each[i], toUtf8(files[i]));
        names.push_back(decodeText(toUtf8(files[i].filename())));
        stems.resize(all.channels.size(), decodeText(toUtf8(files[i].stem())));
    }
    all.name = join(names);
    nameApart(all, stems);
    return all;
}

/// One trigger gives one stretch of time, and no channel twice. A lone channel that is only called "Volt" or the like
/// may be any.
bool shareATrigger(const Capture& a, const Capture& b) {
    constexpr double leastOverlap = 0.9;
    const TimeBase& ours = *a.channels.front()->time;
    const TimeBase& theirs = *b.channels.front()->time;
    const double overlap = std::min(ours.end(), theirs.end()) - std::max(ours.start, theirs.start);
    if (overlap < leastOverlap * std::min(ours.end() - ours.start, theirs.end() - theirs.start))
        return false;
    const auto isNamed = [](const std::string& name) {
        const std::string lower = lowered(name);
        return !name.empty() && !lower.starts_with("(col") && !lower.starts_with("volt") &&
               !lower.starts_with("ampl") && !lower.starts_with("value") && lower != "v" && lower != "y";
    };
    const bool lone = a.channels.size() == 1 && b.channels.size() == 1;
    return std::none_of(a.channels.begin(), a.channels.end(), [&](const auto& one) {
        return (!lone || isNamed(one->name)) &&
               std::any_of(b.channels.begin(), b.channels.end(),
                           [&](const auto& other) { return other->name == one->name; });
    });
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
    std::vector<std::size_t> all(files.size());
    std::iota(all.begin(), all.end(), 0);
    return asOneCapture(readEach(files, options, job), files, all);
}

std::vector<Capture> readCaptures(const std::vector<Path>& files, const ReadOptions& options, const Job& job) {
    const std::vector<Capture> each = readEach(files, options, job);
    std::vector<std::vector<std::size_t>> groups;
    for (std::size_t i = 0; i < each.size(); ++i) {
        const auto group = std::find_if(groups.begin(), groups.end(), [&](const auto& members) {
            return std::all_of(members.begin(), members.end(),
                               [&](std::size_t other) { return shareATrigger(each[other], each[i]); });
        });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(i);
    }
    std::vector<Capture> captures;
    captures.reserve(groups.size());
    for (const auto& group : groups)
        captures.push_back(asOneCapture(each, files, group));
    return captures;
}

Capture parseCapture(std::string_view bytes, const std::string& file, const ReadOptions& options) {
    std::istringstream stream{std::string(bytes)};
    Capture capture = readOne(stream, bytes.size(), file, options, {});
    capture.name = file;
    nameApart(capture, std::vector(capture.channels.size(), file));
    return capture;
}

bool looksLikeCapture(const Path& file) {
    const std::string extension = extensionOf(file);
    for (const char* known : {".csv", ".tsv", ".vcd", ".sr", ".isf", ".wfm", ".trc"})
        if (extension == known)
            return true;
    // Otherwise: at least a hundred lines, of which the later ones are nothing but decimal numbers.
    std::string head(32768, '\0');
    std::ifstream stream(file, std::ios::binary);
    head.resize(stream.read(head.data(), std::ssize(head)).gcount());
    // An EDID is a .bin too, and starts with a zero and six bytes of ones.
    if (extension == ".bin")
        return !head.starts_with(std::string("\0\xFF\xFF", 3));
    const std::string text = decodeText(head);
    return std::count(text.begin(), text.end(), '\n') > 100 &&
           text.find_first_not_of("0123456789+-eE.,; \t\n", text.size() / 2) == std::string::npos;
}

} // namespace pb
