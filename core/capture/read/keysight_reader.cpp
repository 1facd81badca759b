#include "core/base/input_limits.hpp"
#include "core/capture/read/binary_file.hpp"

namespace pb {

/// Keysight's .bin, which Rigol took over: a header, then waveforms, each a header and its buffers.
namespace {

enum KeysightBuffer : std::uint16_t { Normal = 1, Maxima = 2, Minima = 3, Counts = 4 };

struct KeysightTrace {
    std::string name;
    std::string unit;
    double interval = 0;
    std::vector<double> starts;
    std::vector<float> values;
};

/// Reads the waveform at `at`, and moves that behind it.
KeysightTrace readKeysightWaveform(BinaryFile& input, std::uint64_t& at, bool rigol, bool wide, Capture& capture,
                                   const Job& job) {
    const std::uint64_t head = at;
    const auto headSize = input.number<std::uint32_t>(head);
    const auto buffers = input.number<std::uint32_t>(head + 8);
    const auto points = input.number<std::uint32_t>(head + 12);
    const auto yUnit = input.number<std::uint32_t>(head + 52);
    if (headSize < 128 || buffers < 1 || buffers > 2)
        input.refuse("a waveform's header is damaged");
    if (const auto xUnit = input.number<std::uint32_t>(head + 48); xUnit != 2 && xUnit != 0)
        input.refuse("it holds a waveform that is not over time");
    const auto origin = input.number<double>(head + 40);
    const double tag =
        headSize >= 140 && input.number<std::uint32_t>(head + 136) > 0 ? input.number<double>(head + 128) : 0;
    KeysightTrace trace{input.text(head + 112, 16),
                        yUnit == 4 ? "A" : "V",
                        input.number<double>(head + 32),
                        {(rigol ? -origin : origin) + tag},
                        {}};
    at += headSize;
    for (std::uint32_t i = 0; i < buffers; ++i) {
        const auto type = input.number<std::uint16_t>(at + 4);
        const std::size_t width = input.number<std::uint16_t>(at + 6);
        const std::uint64_t length = wide ? input.number<std::uint64_t>(at + 8) : input.number<std::uint32_t>(at + 8);
        at += input.number<std::uint32_t>(at);
        input.require(at, length);
        const bool logic = type > Counts;
        if (type < Normal || type == Counts || width != (logic ? 1 : 4) || length != points * width)
            input.refuse("a buffer is not of the kind or the size that its waveform says");
        std::vector<float> values =
            input.samples(at, points, {logic ? SampleFormat::Unsigned : SampleFormat::Float, width}, job);
        at += length;
        trace.unit = logic ? "" : trace.unit;
        if (i == 0) {
            trace.values = std::move(values);
            continue;
        }
        if (type != Maxima && type != Minima)
            input.refuse("a waveform has two buffers that are not those of peak detect");
        std::vector<float> pairs;
        for (std::size_t k = 0; k < values.size(); ++k)
            pairs.insert(pairs.end(), {std::min(values[k], trace.values[k]), std::max(values[k], trace.values[k])});
        trace.values = std::move(pairs);
        trace.interval /= 2;
        if (capture.notes.empty())
            capture.notes.emplace_back("It was taken with peak detect; minima and maxima alternate.");
    }
    return trace;
}

} // namespace

std::optional<Capture> readKeysight(BinaryFile& input, const Job& job) {
    const std::string mark = input.bytes(0, 12);
    const bool rigol = mark.starts_with("RG");
    if ((!rigol && !mark.starts_with("AG")) || mark.find_first_not_of("0123456789", 2) < 4 ||
        mark.find('\0') == std::string::npos)
        return std::nullopt;
    const bool wide = mark.substr(2, 2) == "03";
    const auto count = input.number<std::uint32_t>(wide ? 12 : 8);
    Capture capture;
    std::vector<KeysightTrace> traces;
    std::uint64_t at = wide ? 16 : 12;
    for (std::uint32_t i = 0; i < count; ++i) {
        KeysightTrace next = readKeysightWaveform(input, at, rigol, wide, capture, job);
        const auto same = std::find_if(traces.begin(), traces.end(), [&](const KeysightTrace& trace) {
            return !next.name.empty() && trace.name == next.name && trace.starts.back() != next.starts[0];
        });
        if (same == traces.end()) {
            traces.push_back(std::move(next));
        } else {
            same->starts.push_back(next.starts[0]);
            same->values.insert(same->values.end(), next.values.begin(), next.values.end());
        }
        if (traces.size() > limits::captureChannels)
            input.refuse("it has too many channels");
    }
    if (traces.empty())
        input.refuse("it holds no waveform");
    for (KeysightTrace& trace : traces) {
        const auto time = input.segmentTimes(trace.values.size(), trace.starts, trace.interval);
        input.add(capture, trace.name, trace.unit, time, std::move(trace.values));
    }
    return capture;
}

} // namespace pb
