#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/binary_file.hpp"
#include "core/capture/read/table_cells.hpp"

#include <array>
#include <cmath>

namespace pb {
namespace {

/// The fields in front of an ISF file's curve. Keys come long or short, so they are found by their start.
class IsfFields {
public:
    IsfFields(std::string_view head, const BinaryFile& input) : m_input(input) {
        bool quoted = false;
        std::size_t start = 0;
        for (std::size_t i = 0; i < head.size(); ++i) {
            quoted = quoted != (head[i] == '"');
            if (head[i] != ';' || quoted)
                continue;
            const std::string_view field = trimmed(head.substr(start, i - start));
            start = i + 1;
            if (const auto blank = field.find(' '); blank != std::string_view::npos) {
                std::string value(trimmed(field.substr(blank)));
                std::erase(value, '"');
                const std::string_view key = field.substr(0, blank);
                m_fields.emplace_back(lowered(key.substr(key.rfind(':') + 1)), value);
            }
        }
    }

    std::string text(std::string_view key) const {
        const auto found = std::find_if(m_fields.rbegin(), m_fields.rend(),
                                        [&](const auto& field) { return field.first.starts_with(key); });
        return found == m_fields.rend() ? "" : found->second;
    }

    double number(std::string_view key, std::optional<double> usual = {}) const {
        const auto value = text(key).empty() ? usual : Dialect{}.value(text(key));
        if (!value || !std::isfinite(*value))
            m_input.refuse("its header has no number for " + inQuotes(key));
        return *value;
    }

private:
    const BinaryFile& m_input;
    std::vector<std::pair<std::string, std::string>> m_fields;
};

std::string tektronixUnit(const BinaryFile& input, const std::string& unit) {
    const auto known = unit.empty() ? std::optional(ColumnUnit{}) : unitNamed(unit);
    if (!known || known->scale != 1 || (known->kind != ColumnUnit::Volts && known->kind != ColumnUnit::Amperes))
        input.refuse("its values are in " + inQuotes(unit) + ", and not in volts or amperes");
    return known->kind == ColumnUnit::Amperes ? "A" : "V";
}

} // namespace

std::optional<Capture> readTektronixIsf(BinaryFile& input, const Job& job) {
    const std::string head = input.bytes(0, std::min<std::uint64_t>(input.size, 8192));
    if (!head.starts_with(":WFM"))
        return std::nullopt;
    const auto curve = head.find(":CURV");
    const auto hash = head.find('#', curve);
    const int digits =
        curve == std::string::npos || hash > curve + 8 ? 0 : parseInt(head.substr(hash + 1, 1)).value_or(0);
    const int length = digits > 0 ? parseInt(head.substr(hash + 2, digits)).value_or(-1) : -1;
    if (length < 0)
        input.refuse("it has no binary curve");
    const IsfFields fields(std::string_view(head).substr(0, curve), input);
    const std::string coding = lowered(fields.text("bn_f"));
    const double scale = fields.number("ymu");
    const SampleFormat format{coding == "rp"   ? SampleFormat::Unsigned
                              : coding == "fp" ? SampleFormat::Float
                                               : SampleFormat::Signed,
                              static_cast<std::size_t>(std::clamp(fields.number("byt_n"), 1.0, 16.0)), scale,
                              fields.number("yze", 0) - fields.number("yof", 0) * scale};
    input.bigEndian = !sameIgnoringCase(fields.text("byt_o"), "lsb");
    if (const std::string unit = fields.text("xun"); !unit.empty() && unit != "s")
        input.refuse("it is not a waveform over time");

    Capture capture;
    if (coding != "ri")
        capture.doubts.emplace_back(
            "Its samples are not signed integers, and that variant of ISF has not been confirmed. "
            "Compare a level with the scope's, or export CSV.");
    if (lowered(fields.text("pt_f")).starts_with("env"))
        capture.notes.emplace_back("It was taken with peak detect; minima and maxima alternate.");
    std::vector<float> values = input.samples(hash + 2 + digits, length / format.bytes, format, job);
    // Line ends may follow the curve, and so may a whole second record.
    constexpr std::uint64_t roomForLineEnds = 16;
    if (input.size > hash + 2 + digits + length + roomForLineEnds)
        capture.doubts.emplace_back("More follows its first curve, such as an envelope, and was not read. Save each "
                                    "waveform by itself, or export CSV.");
    const double interval = fields.number("xin");
    const auto time =
        input.evenTimes(values.size(), fields.number("xze", 0) - fields.number("pt_o", 0) * interval, interval);
    input.add(capture, std::string(trimmed(split(fields.text("wfi") + ",", ',').front())),
              tektronixUnit(input, fields.text("yun")), time, std::move(values));
    return capture;
}

std::optional<Capture> readTektronixWfm(BinaryFile& input, const Job& job) {
    const std::string mark = input.bytes(0, 10);
    if (mark.substr(2, 5) != ":WFM#")
        return std::nullopt;
    if (mark.substr(7) != "003")
        input.refuse("of Tektronix's WFM files, only version 3 has been confirmed");
    input.bigEndian = mark[0] != '\x0F';
    if (input.number<std::uint32_t>(72) != 0)
        input.refuse("WFM files with FastFrames have not been confirmed");
    if (input.number<std::int32_t>(122) != 2)
        input.refuse("it is not an ordinary trace over time");
    // The makers' own descriptions disagree on the codes of the one-byte formats.
    constexpr std::array kinds{SampleFormat::Signed,   SampleFormat::Signed, SampleFormat::Unsigned,
                               SampleFormat::Unsigned, SampleFormat::Float,  SampleFormat::Float,
                               SampleFormat::Unsigned, SampleFormat::Signed};
    constexpr std::array<std::size_t, kinds.size()> widths{2, 4, 4, 8, 4, 8, 1, 1};
    const auto code = input.number<std::uint32_t>(240);
    if (code >= kinds.size() || widths.at(code) != input.number<std::uint8_t>(15))
        input.refuse("the format of its samples is not known");
    const SampleFormat format{kinds.at(code), widths.at(code), input.number<double>(168), input.number<double>(176)};
    const auto first = input.number<std::uint32_t>(822);
    const auto end = input.number<std::uint32_t>(826);

    Capture capture;
    if (code != 0)
        capture.doubts.emplace_back("Its samples are not 16-bit integers, and that variant of WFM has not been "
                                    "confirmed. Compare a level with the scope's, or export CSV.");
    std::vector<float> values = input.samples(std::uint64_t{input.number<std::uint32_t>(16)} + first,
                                              (end - std::min(first, end)) / format.bytes, format, job);
    const auto interval = input.number<double>(488);
    const auto time =
        input.evenTimes(values.size(), input.number<double>(496) + input.number<double>(788) * interval, interval);
    input.add(capture, decodeText(toUtf8(pathFromUtf8(input.file).stem())), tektronixUnit(input, input.text(188, 20)),
              time, std::move(values));
    return capture;
}

} // namespace pb
