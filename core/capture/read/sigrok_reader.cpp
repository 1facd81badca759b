#include "core/base/files.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/binary_file.hpp"
#include "core/capture/read/table_cells.hpp"
#include "core/capture/read/zip_archive.hpp"

#include <fmt/format.h>

namespace pb {
namespace {

using SigrokSettings = std::map<std::string, std::string>;

SigrokSettings sigrokSettings(const std::string& metadata) {
    SigrokSettings settings;
    for (const std::string& line : split(decodeText(metadata), '\n'))
        if (const auto sign = line.find('='); sign != std::string::npos)
            settings.try_emplace(lowered(trimmed(line.substr(0, sign))), trimmed(line.substr(sign + 1)));
    return settings;
}

double sigrokRate(const std::string& text, const BinaryFile& input) {
    const auto end = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::string unit(trimmed(text.substr(end)));
    const auto number = Dialect{}.value(text.substr(0, end));
    const auto scale = unit.empty() || sameIgnoringCase(unit, "hz") ? std::optional(1.0) : largePrefix(unit[0]);
    if (!number || !scale || !(*number > 0))
        input.refuse("its sample rate " + inQuotes(text) + " is missing or ambiguous");
    return *number * *scale;
}

/// A stream is one member, or several that are numbered from 1. Its samples are counted before any is unpacked.
std::string sigrokStream(const ZipArchive& zip, BinaryFile& input, const std::string& name, std::size_t sampleBytes,
                         std::size_t channels, const Job& job) {
    std::vector<std::string> members;
    if (zip.sizeOf(name))
        members.push_back(name);
    for (int i = 1; zip.sizeOf(fmt::format("{}-{}", name, i)); ++i)
        members.push_back(fmt::format("{}-{}", name, i));
    std::uint64_t total = 0;
    for (const std::string& member : members)
        total += *zip.sizeOf(member);
    input.count(total / sampleBytes * channels);
    if (total > limits::unpackedCaptureBytes)
        input.refuse("it would unpack to too much");
    std::string content;
    for (const std::string& member : members) {
        content += zip.read(member, total);
        job.throwIfStopped();
    }
    return content;
}

/// The channels that are called PREFIX1, PREFIX2 and so on.
std::map<int, std::string> sigrokChannels(const SigrokSettings& settings, std::string_view prefix) {
    std::map<int, std::string> names;
    for (const auto& [key, name] : settings)
        if (const auto number = key.starts_with(prefix) ? parseInt(key.substr(prefix.size())) : std::nullopt;
            number > 0)
            names[*number] = name;
    return names;
}

} // namespace

std::optional<Capture> readSigrok(BinaryFile& input, const Job& job) {
    if (input.bytes(0, 4) != "PK\3\4")
        return std::nullopt;
    const ZipArchive zip(input);
    if (!zip.sizeOf("metadata"))
        input.refuse("it is a zip file, but not a sigrok session");
    SigrokSettings settings = sigrokSettings(zip.read("metadata", limits::megabyte));
    const double interval = 1 / sigrokRate(settings["samplerate"], input);
    Capture capture;
    if (const auto probes = sigrokChannels(settings, "probe"); !probes.empty()) {
        const int width = parseInt(settings["unitsize"]).value_or(0);
        if (width < 1 || width > 64 || probes.rbegin()->first > 8 * width)
            input.refuse("its probes do not fit its samples");
        const std::string raw = sigrokStream(zip, input, settings["capturefile"], width, probes.size(), job);
        const auto time = input.evenTimes(raw.size() / width, 0, interval);
        for (const auto& [number, name] : probes) {
            std::vector<float> levels(time->count);
            for (std::size_t i = 0; i < levels.size(); ++i)
                levels[i] = static_cast<float>(
                    static_cast<unsigned char>(raw[i * width + (number - 1) / 8]) >> (number - 1) % 8 & 1);
            input.add(capture, name, "", time, std::move(levels));
            job.throwIfStopped();
        }
    }
    const auto analog = sigrokChannels(settings, "analog");
    for (const auto& [number, name] : analog) {
        const std::string raw = sigrokStream(zip, input, fmt::format("analog-1-{}", number), sizeof(float), 1, job);
        const auto time = input.evenTimes(raw.size() / sizeof(float), 0, interval);
        std::vector<float> values(time->count);
        std::memcpy(values.data(), raw.data(), values.size() * sizeof(float));
        input.add(capture, name, "V", time, std::move(values));
    }
    if (!analog.empty())
        capture.notes.emplace_back("Values without a unit were taken as volts.");
    if (capture.channels.empty())
        input.refuse("it names no channel");
    return capture;
}

} // namespace pb
