#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/capture/read/line_blocks.hpp"
#include "core/capture/read/table_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>
#include <unordered_map>

namespace pb {

namespace {

class VcdReader {
public:
    VcdReader(LineBlocks& input, const Job& job) : m_input(input), m_job(job) {}

    Capture read(const ReadOptions& options) {
        readDefinitions();
        m_unit = options.timeUnit ? options.timeUnit : m_unit;
        if (!m_unit)
            throw AmbiguousCapture(m_input.file, AmbiguousCapture::TimeUnit, "it has no $timescale.");
        readChanges();
        if (m_stamps < 2)
            fail("it has fewer than two points in time.");
        if ((m_now - m_first) * *m_unit > longestCapture)
            throw AmbiguousCapture(m_input.file, AmbiguousCapture::TimeUnit, "as read, it would last for weeks.");
        Capture capture{.samples = m_stamps, .start = m_first * *m_unit, .interval = *m_unit};
        for (Variable& variable : m_variables) {
            variable.add(m_now * *m_unit, variable.values.empty() ? 0 : variable.values.back(), capture.start, true);
            const auto time = std::make_shared<TimeBase>(TimeBase{
                variable.times.size(), capture.start, std::max(*m_unit, m_sampling), std::move(variable.times)});
            capture.channels.push_back(
                std::make_shared<Channel>(variable.name, variable.real ? "V" : "", time, std::move(variable.values)));
        }
        if (m_unknown > 0)
            capture.notes.push_back(fmt::format("{} with x or z were read as low.", counted(m_unknown, "change")));
        return capture;
    }

private:
    struct Variable {
        std::string name;
        bool real = false;
        std::vector<double> times;
        std::vector<float> values;

        void add(double time, float value, double start, bool always = false) {
            if (times.empty() && time > start)
                push(start, 0);
            if (!times.empty() && times.back() == time)
                values.back() = value;
            else if (times.empty() || values.back() != value || always) {
                // A real variable steps, and is not drawn or measured as a ramp.
                if (real && !times.empty())
                    push(time, values.back());
                push(time, value);
            }
        }

        void push(double time, float value) {
            times.push_back(time);
            values.push_back(value);
        }
    };

    [[noreturn]] void fail(const std::string& cause) const { throw InputError(m_input.file, m_line, cause); }

    /// Empty at the end of the file. Valid until the next call.
    std::string_view word() {
        for (;;) {
            for (; !m_rest.empty() && static_cast<unsigned char>(m_rest[0]) <= ' '; m_rest.remove_prefix(1))
                m_line += m_rest[0] == '\n' ? 1 : 0;
            if (!m_rest.empty())
                break;
            m_job.step(m_input.progress());
            if ((m_rest = m_input.next()).empty())
                return {};
        }
        std::size_t length = 1;
        while (static_cast<unsigned char>(m_rest[length]) > ' ')
            ++length;
        const std::string_view result = m_rest.substr(0, length);
        m_rest.remove_prefix(length);
        return result;
    }

    std::vector<std::string> wordsToEnd() {
        std::vector<std::string> words;
        for (std::string_view next = word(); next != "$end"; next = word()) {
            if (next.empty())
                fail("a section has no $end; the file may be cut short.");
            if (words.size() < 64)
                words.push_back(decodeText(next.substr(0, 256)));
        }
        return words;
    }

    void readDefinitions() {
        std::vector<std::string> scopes;
        for (std::string keyword(word()); keyword != "$enddefinitions"; keyword = word()) {
            if (keyword.empty())
                fail("it has no $enddefinitions; the file may be cut short.");
            if (keyword[0] != '$')
                continue;
            const auto words = wordsToEnd();
            if (keyword == "$timescale") {
                readTimescale(join(words, ""));
            } else if (keyword == "$scope") {
                scopes.push_back(words.empty() ? "" : words.back());
            } else if (keyword == "$upscope" && !scopes.empty()) {
                scopes.pop_back();
            } else if (keyword == "$var") {
                addVariable(words, scopes.empty() ? "" : scopes.back());
            } else if (const auto at = std::find(words.begin(), words.end(), "at");
                       keyword == "$comment" && words.end() - at == 3) {
                // Analysers state their sample rate here, which is what limits the accuracy.
                const double rate = Dialect{}.value(at[1]).value_or(0) * largePrefix(at[2][0]).value_or(0);
                m_sampling = rate >= 1 ? 1 / rate : 0;
            }
        }
        if (m_variables.empty())
            fail("it declares no signal.");
    }

    void readTimescale(const std::string& text) {
        const auto digits = std::min(text.find_first_not_of("0123456789"), text.size());
        const auto unit = unitNamed(text.substr(digits));
        const int count = parseInt(text.substr(0, digits)).value_or(0);
        if (count < 1 || !unit || unit->kind != ColumnUnit::Seconds)
            fail(fmt::format("the timescale {} is not a number with a unit of time.", inQuotes(text)));
        m_unit = count * unit->scale;
    }

    void addVariable(const std::vector<std::string>& words, const std::string& scope) {
        if (words.size() < 4)
            fail("a $var needs a type, a width, a code and a name.");
        if (!m_codes.try_emplace(words[2], m_variables.size()).second)
            return;
        if (m_variables.size() >= limits::captureChannels)
            fail(fmt::format("it has more than {} signals. Dump only those of the panel.", limits::captureChannels));
        std::string name = words[3] + (words.size() > 4 && words[4].find(':') == std::string::npos ? words[4] : "");
        if (!m_names.insert(name).second)
            name = scope + "." + name;
        m_variables.push_back({name, words[0] == "real"});
    }

    void readChanges() {
        for (std::string_view next = word(); !next.empty(); next = word()) {
            const char kind = static_cast<char>(next[0] | 0x20);
            if (next[0] == '#') {
                advance(next.substr(1));
            } else if (next == "$comment") {
                wordsToEnd();
            } else if (next[0] == '$') {
                continue;
            } else if (kind == 'b' || kind == 'r' || kind == 's') {
                const double value = kind == 'b' ? bits(next.substr(1)) : Dialect{}.value(next.substr(1)).value_or(0);
                change(word(), value);
            } else {
                change(next.substr(1), bits(next.substr(0, 1)));
            }
        }
    }

    double bits(std::string_view digits) {
        if (digits.find_first_not_of("01xXzZuUwWhHlL-") != std::string_view::npos)
            fail(fmt::format("{} is not a value.", inQuotes(decodeText(digits))));
        m_unknown += digits.find_first_not_of("01hHlL") != std::string_view::npos ? 1 : 0;
        double value = 0;
        for (const char digit : digits)
            value = 2 * value + (digit == '1' || (digit | 0x20) == 'h' ? 1 : 0);
        return value;
    }

    void advance(std::string_view digits) {
        std::uint64_t stamp = 0;
        const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), stamp);
        if (result.ec != std::errc() || result.ptr != digits.data() + digits.size() ||
            static_cast<double>(stamp) < m_now)
            fail(fmt::format("the time {} is not a whole number, or is before the last one.",
                             inQuotes(decodeText(digits))));
        m_stamps += m_stamps == 0 || static_cast<double>(stamp) > m_now ? 1 : 0;
        m_now = static_cast<double>(stamp);
        m_first = m_stamps == 1 && m_changes == 0 ? m_now : m_first;
    }

    void change(std::string_view code, double value) {
        const auto found = m_codes.find(std::string(code));
        if (found == m_codes.end() && m_input.atEnd() && trimmed(m_rest).empty())
            return;
        if (found == m_codes.end())
            fail(fmt::format("no signal has the code {}.", inQuotes(decodeText(code))));
        // A change takes three times the room of a sample.
        requireSampleCount(3.0 * ++m_changes, m_input.file);
        m_variables[found->second].add(
            m_now * *m_unit,
            static_cast<float>(std::isnan(value) ? 0 : std::clamp(value, -overRangeMark, overRangeMark)),
            m_first * *m_unit);
    }

    LineBlocks& m_input;
    const Job& m_job;
    std::string_view m_rest;
    std::size_t m_line = 1;
    std::optional<double> m_unit;
    double m_sampling = 0;
    std::vector<Variable> m_variables;
    std::unordered_map<std::string, std::size_t> m_codes;
    std::set<std::string> m_names;
    double m_first = 0;
    double m_now = 0;
    std::size_t m_stamps = 0;
    std::size_t m_changes = 0;
    std::size_t m_unknown = 0;
};

} // namespace

Capture readVcd(LineBlocks& input, const ReadOptions& options, const Job& job) {
    return VcdReader(input, job).read(options);
}

} // namespace pb
