#include "core/base/files.hpp"
#include "core/capture/read/binary_file.hpp"

namespace pb {
namespace {

/// The file states no sample rate. This is the coarsest that Logic 2 offers for logic.
constexpr double coarsestSaleaeStep = 1e-6;

/// Appends a run of changes: the first level, the two ends, the count, the times. Returns where it ends.
std::uint64_t readChanges(BinaryFile& input, std::uint64_t at, std::uint64_t timesAt, TimeBase& time,
                          std::vector<float>& levels) {
    bool high = input.number<std::uint32_t>(at) != 0;
    const auto count = input.number<std::uint64_t>(timesAt + 16);
    input.require(timesAt + 24, count, 8);
    input.count(count);
    const std::string raw = input.bytes(timesAt + 24, count * 8);
    time.times.push_back(input.number<double>(timesAt));
    levels.push_back(high ? 1 : 0);
    for (std::uint64_t i = 0; i < count; ++i) {
        std::memcpy(&time.times.emplace_back(), &raw[i * 8], 8);
        high = !high;
        levels.push_back(high ? 1 : 0);
    }
    time.times.push_back(input.number<double>(timesAt + 8));
    levels.push_back(high ? 1 : 0);
    return timesAt + 24 + count * 8;
}

} // namespace

std::optional<Capture> readSaleae(BinaryFile& input, const Job& job) {
    if (input.bytes(0, 8) != "<SALEAE>")
        return std::nullopt;
    const auto version = input.number<std::uint32_t>(8);
    const auto type = input.number<std::uint32_t>(12);
    if (version > 1 || type > 1 || (version == 1 && type == 1))
        input.refuse("this variant of Saleae's binary export has not been confirmed");
    const std::string name = decodeText(toUtf8(pathFromUtf8(input.file).stem()));
    Capture capture;
    if (type == 1) {
        std::vector<float> values = input.samples(48, input.number<std::uint64_t>(40), {SampleFormat::Float, 4}, job);
        const auto time = input.evenTimes(values.size(), input.number<double>(16),
                                          static_cast<double>(input.number<std::uint64_t>(32)) /
                                              static_cast<double>(input.number<std::uint64_t>(24)));
        capture.doubts.emplace_back("The time base of Saleae's analog export has not been confirmed on a real file. "
                                    "Compare the length with Logic's, or export CSV.");
        input.add(capture, name, "V", time, std::move(values));
        return capture;
    }
    TimeBase time{.interval = coarsestSaleaeStep};
    std::vector<float> levels;
    const std::uint64_t chunks = version == 0 ? 1 : input.number<std::uint64_t>(16);
    for (std::uint64_t i = 0, at = version == 0 ? 16 : 24; i < chunks; ++i) {
        if (version == 1)
            time.interval = 1 / input.number<double>(at + 4);
        at = readChanges(input, at, at + (version == 0 ? 4 : 12), time, levels);
    }
    if (chunks > 1)
        capture.doubts.emplace_back("It has gaps in which nothing was recorded. Capture again without them.");
    const auto disordered = [](double a, double b) { return !(a <= b); };
    if (levels.empty() || std::adjacent_find(time.times.begin(), time.times.end(), disordered) != time.times.end())
        input.refuse("its times are not in order");
    time.count = levels.size();
    time.start = time.times.front();
    for (std::size_t i = 2; version == 0 && i + 1 < time.count; ++i)
        if (time.times[i] > time.times[i - 1])
            time.interval = std::min(time.interval, time.times[i] - time.times[i - 1]);
    input.evenTimes(2, time.start, (time.end() - time.start) / 2);
    input.evenTimes(2, 0, time.interval);
    input.add(capture, name, "", std::make_shared<const TimeBase>(std::move(time)), std::move(levels));
    return capture;
}

} // namespace pb
