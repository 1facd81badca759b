#include "core/links/lane_stream.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/links/link_codec.hpp"
#include "core/links/link_rates.hpp"

#include <fmt/format.h>

#include "core/links/lane_text.hpp"
#include <atomic>
#include <cstring>

namespace pb {
namespace {

/// Each core takes the next piece of the stream, makes it in a buffer of its own, and writes it when its turn has come.
class StreamWriter {
public:
    StreamWriter(const LineCodec& codec, const LaneText* text, const StreamRequest& request, int linesPerFrame)
        : m_codec(codec), m_text(text), m_request(request), m_linesPerFrame(linesPerFrame),
          m_lines(std::int64_t{linesPerFrame} * request.frames),
          m_room(text ? text->roomPerLine() : codec.bytesPerLine()),
          m_linesPerPiece(std::max<std::int64_t>((text ? 1'000'000 : 400'000) / m_room, 1)) {}

    void writeTo(OutputFile& file, const Job& job) {
        file.write(m_text ? m_text->head() : "");
        // One write at a time is the limit long before all of a large machine's cores are.
        parallelFor(std::min(coreCount(), 8), 1, [&](int, int) {
            try {
                work(file, job);
            } catch (...) {
                m_turn = failed;
                m_turn.notify_all();
                throw;
            }
        });
        file.write(m_text ? m_text->tail(m_lines) : "");
    }

private:
    static constexpr std::int64_t failed = -1;

    /// What one core keeps.
    struct Desk {
        std::int64_t frame = -1;
        Picture picture;
        std::vector<Pixel> row, piece;
        std::array<std::vector<Pixel>, 2> lines;
    };

    static std::uint8_t* roomIn(std::vector<Pixel>& words, std::size_t bytes) {
        words.resize(bytes / sizeof(Pixel) + 1);
        return reinterpret_cast<std::uint8_t*>(words.data());
    }

    void work(OutputFile& file, const Job& job) {
        Desk desk;
        for (std::int64_t first = m_next.fetch_add(m_linesPerPiece); first < m_lines;
             first = m_next.fetch_add(m_linesPerPiece)) {
            const std::string_view piece = make(desk, first, std::min(first + m_linesPerPiece, m_lines));
            if (!awaitTurn(first))
                return;
            job.step(static_cast<double>(first) / m_lines);
            file.write(piece);
            m_turn.compare_exchange_strong(first, first + m_linesPerPiece);
            m_turn.notify_all();
        }
    }

    bool awaitTurn(std::int64_t line) const {
        // Falling asleep and waking takes longer than most waits.
        constexpr int yields = 200;
        for (int tries = 0;; ++tries) {
            const std::int64_t turn = m_turn;
            if (turn == line || turn == failed)
                return turn == line;
            tries < yields ? std::this_thread::yield() : m_turn.wait(turn);
        }
    }

    int yOf(std::int64_t line) const { return m_request.firstLine + static_cast<int>(line % m_linesPerFrame); }

    std::uint8_t* encode(Desk& desk, std::int64_t line, std::uint8_t* out) {
        if (const std::int64_t frame = line / m_linesPerFrame; std::exchange(desk.frame, frame) != frame) {
            const std::scoped_lock lock(m_drawing);
            if (std::exchange(m_drawnFrame, frame) != frame)
                m_drawn = m_request.picture(static_cast<int>(frame));
            desk.picture = m_drawn;
            desk.row.resize(desk.picture.width);
        }
        const int y = yOf(line);
        m_codec.encodeInterleaved(y, y < desk.picture.height ? desk.picture.row(y, desk.row.data()) : nullptr,
                                  desk.picture.bits, out);
        return out;
    }

    std::string_view make(Desk& desk, std::int64_t first, std::int64_t end) {
        std::uint8_t* const start = roomIn(desk.piece, m_room * m_linesPerPiece);
        char* const text = reinterpret_cast<char*>(start);
        if (!m_text) {
            for (std::int64_t line = first; line < end; ++line)
                encode(desk, line, start + (line - first) * m_room);
            return {text, (end - first) * m_room};
        }
        const std::size_t size = m_codec.bytesPerLine();
        const auto encoded = [&](std::int64_t line) { return encode(desk, line, roomIn(desk.lines[line % 2], size)); };
        const std::uint8_t* before = first > 0 && m_text->looksBack() ? encoded(first - 1) : nullptr;
        char* out = text;
        for (std::int64_t line = first; line < end; ++line) {
            const std::uint8_t* const bytes = encoded(line);
            out = m_text->write({line, yOf(line), bytes, before ? before + size - size / m_codec.clocks() : nullptr,
                                 yOf(line + m_linesPerFrame - 1)},
                                out);
            before = bytes;
        }
        return {text, out};
    }

    const LineCodec& m_codec;
    const LaneText* m_text; ///< Null for the bytes themselves.
    const StreamRequest& m_request;
    std::int64_t m_linesPerFrame, m_lines;
    std::size_t m_room;
    std::int64_t m_linesPerPiece;
    std::atomic<std::int64_t> m_next = 0, m_turn = 0; ///< As the numbers of lines.
    std::mutex m_drawing;
    std::int64_t m_drawnFrame = -1;
    Picture m_drawn;
};

} // namespace

StreamFormat streamFormatNamed(std::string_view name) {
    for (const auto& [known, format] :
         {std::pair{"vcd", StreamFormat::Vcd}, {"hex", StreamFormat::Hex}, {"bin", StreamFormat::Bin}})
        if (sameIgnoringCase(name, known))
            return format;
    throw InputError(fmt::format("{} is not a lane format. Use vcd, hex or bin.", inQuotes(name)));
}

void writeLaneStream(const Project& project, const StreamRequest& request, const Path& path, const Job& job) {
    const LinkFormat format = project.sent();
    const Raster raster = rasterOf(project.setup);
    codecOf(format);
    const int endLine = request.endLine.value_or(raster.v.total());
    requireWholeClocks(format, raster);
    if (request.firstLine < 0 || request.firstLine >= endLine || endLine > raster.v.total())
        throw InputError(
            fmt::format("lines {}:{} are not a part of the frame, 0:{}. The second number is one past the last line.",
                        request.firstLine, endLine, raster.v.total()));
    const auto codec = lineCodecFor(format, raster);
    const auto text = request.format == StreamFormat::Vcd   ? vcdText(format, raster, project.achieved().clock)
                      : request.format == StreamFormat::Hex ? hexText(format, raster)
                                                            : nullptr;
    OutputFile file(path);
    StreamWriter(*codec, text.get(), request, endLine - request.firstLine).writeTo(file, job);
    file.commit(false);
}

} // namespace pb
