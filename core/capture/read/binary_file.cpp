#include "core/capture/read/binary_file.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/memory.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/line_blocks.hpp"
#include "core/capture/read/table_cells.hpp"

#include <fmt/format.h>

#include <map>

namespace pb {
namespace {

static_assert(std::endian::native == std::endian::little);

/// Small enough to stay in the cache between reading and converting.
constexpr std::size_t samplesAtOnce = 1 << 16;

template <typename T>
void convertCodes(const std::string& raw, const SampleFormat& format, std::vector<float>& values) {
    const std::size_t count = raw.size() / sizeof(T);
    values.resize(values.size() + count);
    float* const out = values.data() + values.size() - count;
    if (std::is_same_v<T, float> && format.scale == 1 && format.offset == 0) {
        std::memcpy(out, raw.data(), raw.size());
        return;
    }
    for (std::size_t i = 0; i < count; ++i) {
        T code{};
        std::memcpy(&code, raw.data() + i * sizeof(T), sizeof(T));
        out[i] = static_cast<float>(static_cast<double>(code) * format.scale + format.offset);
    }
}

} // namespace

void BinaryFile::require(std::uint64_t at, std::uint64_t count, std::uint64_t each) const {
    if (at > size || count > (size - at) / each)
        refuse(fmt::format(
            "it is cut short or damaged: its header promises more after byte {} than the {} bytes that it has",
            std::min(at, size), size));
}

void BinaryFile::refuse(const std::string& cause) const {
    throw InputError(file, 0, cause + ". Save it again, or export it as CSV.");
}

std::string BinaryFile::bytes(std::uint64_t at, std::uint64_t count) {
    require(at, count);
    std::string raw(count, '\0');
    m_stream.clear();
    if (!m_stream.seekg(static_cast<std::streamoff>(at)).read(raw.data(), std::ssize(raw)))
        refuse("it cannot be read to its end");
    return raw;
}

std::string BinaryFile::text(std::uint64_t at, std::uint64_t count) {
    const std::string raw = bytes(at, count);
    return std::string(trimmed(decodeText(raw.substr(0, raw.find('\0')))));
}

void BinaryFile::count(std::uint64_t samples) {
    requireSampleCount(m_samples += static_cast<double>(samples), file);
}

std::vector<float> BinaryFile::samples(std::uint64_t at, std::uint64_t number, const SampleFormat& format,
                                       const Job& job) {
    using Convert = void (*)(const std::string&, const SampleFormat&, std::vector<float>&);
    static const std::map<std::pair<SampleFormat::Kind, std::size_t>, Convert> converters{
        {{SampleFormat::Signed, 1}, convertCodes<std::int8_t>},
        {{SampleFormat::Signed, 2}, convertCodes<std::int16_t>},
        {{SampleFormat::Signed, 4}, convertCodes<std::int32_t>},
        {{SampleFormat::Unsigned, 1}, convertCodes<std::uint8_t>},
        {{SampleFormat::Unsigned, 2}, convertCodes<std::uint16_t>},
        {{SampleFormat::Unsigned, 4}, convertCodes<std::uint32_t>},
        {{SampleFormat::Float, 4}, convertCodes<float>},
        {{SampleFormat::Float, 8}, convertCodes<double>}};
    const auto converter = converters.find({format.kind, format.bytes});
    if (converter == converters.end())
        refuse(fmt::format("samples of {} bytes are not known in this format", format.bytes));
    if (!(std::abs(format.scale) > 0 && std::abs(format.scale) < 1e9 && std::abs(format.offset) < 1e9))
        refuse("its vertical scale is out of all range");
    require(at, number, format.bytes);
    count(number);
    std::vector<float> values;
    reserveLarge(values, number);
    while (values.size() < number) {
        const std::uint64_t place = at + values.size() * format.bytes;
        std::string raw = bytes(place, std::min<std::uint64_t>(samplesAtOnce, number - values.size()) * format.bytes);
        for (std::size_t i = 0; bigEndian && i < raw.size(); i += format.bytes)
            std::reverse(&raw[i], &raw[i + format.bytes]);
        converter->second(raw, format, values);
        job.step(static_cast<double>(place) / static_cast<double>(size));
    }
    return values;
}

std::shared_ptr<const TimeBase> BinaryFile::evenTimes(std::size_t number, double start, double interval) const {
    if (number < 2)
        refuse("it has fewer than two samples");
    if (!(interval > 1e-16 && interval * static_cast<double>(number) < longestCapture && std::abs(start) < 1e10))
        refuse("its time base is out of all range");
    return std::make_shared<const TimeBase>(TimeBase{number, start, interval});
}

std::shared_ptr<const TimeBase> BinaryFile::segmentTimes(std::size_t number, const std::vector<double>& starts,
                                                         double interval) const {
    if (starts.size() == 1)
        return evenTimes(number, starts[0], interval);
    TimeBase base = *evenTimes(number, starts.at(0), interval);
    if (number % starts.size() != 0)
        refuse("its segments are not of one length");
    for (const double start : starts)
        for (std::size_t i = 0; i < number / starts.size(); ++i)
            base.times.push_back(start + interval * static_cast<double>(i));
    const auto disordered = [](double a, double b) { return !(a < b); };
    if (std::adjacent_find(base.times.begin(), base.times.end(), disordered) != base.times.end() ||
        !(base.end() - base.start < longestCapture))
        refuse("its segments overlap in time");
    return std::make_shared<const TimeBase>(std::move(base));
}

void BinaryFile::add(Capture& capture, const std::string& name, const std::string& unit,
                     std::shared_ptr<const TimeBase> time, std::vector<float> values) const {
    if (capture.channels.size() >= limits::captureChannels)
        refuse("it has too many channels");
    const auto usable = [](float value) { return std::abs(value) < static_cast<float>(overRangeMark); };
    const auto odd = static_cast<std::size_t>(std::count_if(values.begin(), values.end(), std::not_fn(usable)));
    if (odd > 0) {
        if (odd == values.size())
            refuse(inQuotes(name) + " has no sample that is a number");
        const float some = *std::find_if(values.begin(), values.end(), usable);
        Extremes range{some, some};
        for (const float value : values)
            if (usable(value))
                range = {std::min(range.low, value), std::max(range.high, value)};
        for (float& value : values)
            value = usable(value) ? value : value < 0 ? range.low : range.high;
        capture.notes.push_back(
            fmt::format("{}: {} over range or missing were set to its extreme.", name, counted(odd, "sample")));
    }
    if (capture.channels.empty()) {
        capture.samples = time->count;
        capture.start = time->start;
        capture.interval = time->interval;
    }
    const auto channel =
        std::make_shared<Channel>(name.empty() ? fmt::format("CH{}", capture.channels.size() + 1) : name, unit,
                                  std::move(time), std::move(values));
    channel->overRange = odd;
    capture.channels.push_back(channel);
}

} // namespace pb
