#include "core/capture/read/line_blocks.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/memory.hpp"

#include <fmt/format.h>

#include <cstring>
#include <utility>

namespace pb {

namespace {

constexpr std::size_t blockBytes = 4 * limits::megabyte;

} // namespace

LineBlocks::LineBlocks(std::istream& stream, std::uint64_t bytes, std::string name)
    : file(std::move(name)), size(bytes), m_stream(stream) {
    std::string start(std::min<std::uint64_t>(size, 4096), '\0');
    m_stream.read(start.data(), std::ssize(start));
    m_stream.seekg(0);
    const bool wide = start.find('\0') != std::string::npos && decodeText(start).find('\0') == std::string::npos;
    if (!wide && (start.find('\n') != std::string::npos || start.find('\r') == std::string::npos)) {
        if (start.starts_with("\xEF\xBB\xBF"))
            m_stream.seekg(static_cast<std::streamoff>(m_done = 3));
        fill();
        return;
    }
    if (size > limits::wideCaptureBytes)
        throw InputError(
            file, 0,
            fmt::format("a capture in UTF-16 or with CR line ends may have {} MB at most. Save it as UTF-8.",
                        limits::wideCaptureBytes / limits::megabyte));
    m_buffer.resize(m_done = size);
    m_stream.read(m_buffer.data(), std::ssize(m_buffer));
    m_buffer = decodeText(m_buffer);
    endsInNewline = m_buffer.ends_with('\n');
    m_block = m_buffer += '\n';
    m_held = m_buffer.size();
}

void LineBlocks::fill() {
    const std::size_t kept = m_held - m_block.size();
    const auto wanted = static_cast<std::size_t>(std::min<std::uint64_t>(blockBytes, size - m_done));
    if (kept + wanted == 0) {
        m_block = {};
        m_held = 0;
        return;
    }
    std::swap(m_buffer, m_before);
    if (m_buffer.empty()) {
        m_buffer.reserve(wanted + wanted / 8);
        preferLargePages(m_buffer.data(), m_buffer.capacity());
    }
    m_buffer.resize(std::max(m_buffer.size(), kept + wanted + 1));
    m_before.copy(m_buffer.data(), kept, m_block.size());
    if (!m_stream.read(m_buffer.data() + kept, static_cast<std::streamsize>(wanted)))
        throw InputError(file, 0, "cannot be read to its end. Is it still being written?");
    m_done += wanted;
    m_held = kept + wanted;
    if (atEnd() && m_held > 0 && m_buffer[m_held - 1] != '\n') {
        endsInNewline = false;
        m_buffer[m_held++] = '\n';
    }
    const auto last = std::string_view(m_buffer.data(), m_held).rfind('\n');
    if (last == std::string_view::npos && m_held > 0)
        throw InputError(file, 0,
                         fmt::format("it has a line of more than {} MB. Export one sample on each line.",
                                     blockBytes / limits::megabyte));
    m_block = {m_buffer.data(), m_held == 0 ? 0 : last + 1};
}

std::string_view LineBlocks::next() {
    if (!std::exchange(m_fresh, false))
        fill();
    return m_block;
}

void requireSampleCount(double samples, const std::string& file) {
    if (samples > static_cast<double>(limits::captureSamples))
        throw InputError(
            file, 0,
            fmt::format("it holds about {:.0f} million samples, and the limit is {} million. Export a shorter or "
                        "decimated record.",
                        samples / 1e6, limits::captureSamples / 1'000'000));
}

} // namespace pb
