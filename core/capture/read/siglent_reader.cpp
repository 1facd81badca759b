#include "core/capture/read/binary_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace pb {

/// Siglent's .bin has no signature, so a layout is taken only if all its fields make sense and fit the file's size.
namespace {

struct SiglentLayout {
    int version; ///< 2 stands for 3 too.
    std::uint64_t enabled, perDivision, offset, timeScale, delay, points, rate, quantityBytes;
    std::uint64_t probe = 0;
};

constexpr std::array siglentLayouts{SiglentLayout{4, 0x08, 0x18, 0xB8, 0x19C, 0x1C4, 0x1EC, 0x1F0, 40, 0x244},
                                    SiglentLayout{2, 0x04, 0x14, 0xB4, 0x198, 0x1C0, 0x1E8, 0x1EC, 40, 0x240},
                                    SiglentLayout{1, 0x00, 0x10, 0x50, 0xD4, 0xE4, 0xF4, 0xF8, 16}};
constexpr std::uint64_t siglentHeader = 0x800;

/// A number and its power of a thousand; not a number if that is none.
double siglentQuantity(BinaryFile& input, std::uint64_t at) {
    const auto magnitude = input.number<std::uint32_t>(at + 8);
    return magnitude > 16 ? NAN : input.number<double>(at) * std::pow(1000.0, static_cast<int>(magnitude) - 8);
}

std::optional<Capture> readSiglentAs(BinaryFile& input, const SiglentLayout& layout, const Job& job) {
    const auto version = input.number<std::uint32_t>(0);
    if (layout.version > 1 && (version == 4) != (layout.version == 4))
        return std::nullopt;
    std::vector<std::uint64_t> channels;
    for (std::uint64_t i = 0; i < 4; ++i) {
        const auto on = input.number<std::uint32_t>(layout.enabled + 4 * i);
        if (on > 1)
            return std::nullopt;
        if (on == 1)
            channels.push_back(i);
    }
    const std::uint64_t points = input.number<std::uint32_t>(layout.points);
    const std::size_t width = layout.version > 1 && input.number<std::uint8_t>(layout.probe + 32) == 1 ? 2 : 1;
    std::uint64_t at = layout.version == 4 ? input.number<std::uint32_t>(4) : siglentHeader;
    const double rate = siglentQuantity(input, layout.rate);
    const double perDivision = siglentQuantity(input, layout.timeScale);
    if (channels.empty() || points < 2 || at + points * width * channels.size() != input.size ||
        !(rate > 0 && perDivision > 0))
        return std::nullopt;

    const auto stated = [&](std::uint64_t place, int usual) {
        const int value = layout.version > 1 ? input.number<std::int32_t>(layout.probe + place) : 0;
        return value > 0 ? value : usual;
    };
    const int divisions = stated(40, 14);
    const int codes = stated(44, 25);
    Capture capture;
    if (layout.version != 4)
        capture.doubts.emplace_back("In this version of Siglent's format the sign of the vertical offset has not been "
                                    "confirmed. Compare the levels with the scope's, or export CSV.");
    // Version 4 was measured. The others follow Siglent's description, which has the opposite signs.
    const double sign = layout.version == 4 ? -1 : 1;
    const auto time =
        input.evenTimes(points, -sign * siglentQuantity(input, layout.delay) - perDivision * divisions / 2, 1 / rate);
    for (const std::uint64_t i : channels) {
        const double probe = layout.version > 1 ? input.number<double>(layout.probe + 8 * i) : 1;
        const double step = siglentQuantity(input, layout.perDivision + layout.quantityBytes * i) / codes;
        const double offset =
            sign * siglentQuantity(input, layout.offset + layout.quantityBytes * i) - step * (width == 2 ? 32768 : 128);
        input.add(capture, fmt::format("C{}", i + 1), "V", time,
                  input.samples(at, points, {SampleFormat::Unsigned, width, step * probe, offset * probe}, job));
        at += points * width;
    }
    return capture;
}

} // namespace

std::optional<Capture> readSiglent(BinaryFile& input, const Job& job) {
    for (const SiglentLayout& layout : siglentLayouts)
        if (auto capture = input.size > siglentHeader ? readSiglentAs(input, layout, job) : std::nullopt)
            return capture;
    return std::nullopt;
}

} // namespace pb
