#pragma once

#include "core/base/worker_pool.hpp"
#include "core/capture/capture.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <istream>
#include <optional>

namespace pb {

/// How the samples of a binary file are written.
struct SampleFormat {
    enum Kind { Signed, Unsigned, Float };
    Kind kind = Signed;
    std::size_t bytes = 1;
    double scale = 1; ///< value = code × scale + offset.
    double offset = 0;
};

/// An instrument's own file. Every read is checked against its size, so no count in a header is trusted.
class BinaryFile {
public:
    BinaryFile(std::istream& stream, std::uint64_t bytes, std::string name)
        : file(std::move(name)), size(bytes), m_stream(stream) {}

    std::string bytes(std::uint64_t at, std::uint64_t count);
    /// Up to its first zero, without blanks at the ends.
    std::string text(std::uint64_t at, std::uint64_t count);

    template <typename T>
    T number(std::uint64_t at) {
        std::string raw = bytes(at, sizeof(T));
        if (bigEndian)
            std::reverse(raw.begin(), raw.end());
        T value{};
        std::memcpy(&value, raw.data(), sizeof(T));
        return value;
    }

    /// Counts towards the limit on samples.
    std::vector<float> samples(std::uint64_t at, std::uint64_t number, const SampleFormat& format, const Job& job);
    void count(std::uint64_t samples);
    void require(std::uint64_t at, std::uint64_t count, std::uint64_t each = 1) const;
    /// Throws InputError with what to export instead.
    [[noreturn]] void refuse(const std::string& cause) const;

    std::shared_ptr<const TimeBase> evenTimes(std::size_t number, double start, double interval) const;
    /// For stretches of even samples, of one length, that start at these times.
    std::shared_ptr<const TimeBase> segmentTimes(std::size_t number, const std::vector<double>& starts,
                                                 double interval) const;
    /// Adds a channel. Samples that are no numbers, or over range, take its extreme.
    void add(Capture& capture, const std::string& name, const std::string& unit, std::shared_ptr<const TimeBase> time,
             std::vector<float> values) const;

    std::string file;
    std::uint64_t size;
    bool bigEndian = false;

private:
    std::istream& m_stream;
    double m_samples = 0;
};

/// The formats. Each is empty for a file that does not start like its own.
std::optional<Capture> readSigrok(BinaryFile& input, const Job& job);
std::optional<Capture> readKeysight(BinaryFile& input, const Job& job);
std::optional<Capture> readTektronixIsf(BinaryFile& input, const Job& job);
std::optional<Capture> readTektronixWfm(BinaryFile& input, const Job& job);
std::optional<Capture> readLecroy(BinaryFile& input, const Job& job);
std::optional<Capture> readSaleae(BinaryFile& input, const Job& job);
std::optional<Capture> readSiglent(BinaryFile& input, const Job& job);

} // namespace pb
