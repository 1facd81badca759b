#include "core/base/text.hpp"
#include "core/capture/read/binary_file.hpp"

#include <fmt/format.h>

namespace pb {

std::optional<Capture> readLecroy(BinaryFile& input, const Job& job) {
    const std::uint64_t head = input.bytes(0, std::min<std::uint64_t>(input.size, 32)).find("WAVEDESC");
    if (head == std::string::npos)
        return std::nullopt;
    if (input.text(head + 16, 16) != "LECROY_2_3")
        input.refuse("of LeCroy's templates, only LECROY_2_3 has been confirmed");
    input.bigEndian = input.number<std::uint8_t>(head + 34) == 0;
    const auto lengthAt = [&](int place) -> std::uint64_t { return input.number<std::uint32_t>(head + place); };
    const SampleFormat format{SampleFormat::Signed, input.number<std::uint16_t>(head + 32) == 0 ? 1U : 2U,
                              input.number<float>(head + 156), -input.number<float>(head + 160)};
    const std::uint64_t triggers = head + lengthAt(36) + lengthAt(40) + lengthAt(44);
    const std::string unit = input.text(head + 196, 48);
    if ((unit != "V" && unit != "A") || !sameIgnoringCase(input.text(head + 244, 48), "s"))
        input.refuse("it is not a waveform of volts or amperes over time");
    if (lengthAt(116) * format.bytes != lengthAt(60))
        input.refuse("its count of points does not fit its data");
    const std::uint64_t data = triggers + lengthAt(48) + lengthAt(52) + lengthAt(56);
    std::vector<float> values = input.samples(data, lengthAt(116), format, job);

    Capture capture;
    if (lengthAt(64) != 0)
        capture.doubts.emplace_back("It has a second array, as for extrema, which was not read. Export CSV.");
    std::vector<double> starts{input.number<double>(head + 180)};
    if (const std::uint64_t segments = lengthAt(144); segments > 1) {
        if (lengthAt(48) != 16 * segments)
            input.refuse("the times of its segments are missing");
        starts.clear();
        for (std::uint64_t at = triggers; at < triggers + 16 * segments; at += 16)
            starts.push_back(input.number<double>(at) + input.number<double>(at + 8));
        capture.notes.push_back(fmt::format("Its {} segments stand at the times of their triggers.", segments));
    }
    const auto time = input.segmentTimes(values.size(), starts, input.number<float>(head + 176));
    input.add(capture, fmt::format("C{}", input.number<std::uint16_t>(head + 344) + 1), unit, time, std::move(values));
    return capture;
}

} // namespace pb
