// libpng compresses on one core. Here strips of rows are compressed side by side and joined into one zlib stream.
#include "core/pictures/image_codecs.hpp"

#include <zlib.h>

#include <algorithm>
#include <new>
#include <utility>

namespace pb {
namespace {

constexpr int rowsPerStrip = 64;

std::string bigEndian(std::uint32_t value) {
    return {static_cast<char>(value >> 24), static_cast<char>(value >> 16), static_cast<char>(value >> 8),
            static_cast<char>(value)};
}

std::string pngChunk(std::string_view type, std::string_view data) {
    std::string chunk = bigEndian(static_cast<std::uint32_t>(data.size())).append(type).append(data);
    return chunk + bigEndian(crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data() + 4), chunk.size() - 4));
}

struct Strip {
    std::string chunk;
    uLong adler = 1;
    z_off_t rawSize = 0;
};

/// Compresses rows into pieces of a deflate stream that end on a byte boundary, and so can be joined.
class StripPacker {
public:
    explicit StripPacker(const Picture& picture)
        : m_picture(picture), m_pixelBytes(picture.bits > 8 ? 6 : 3), m_raw(1 + picture.width * m_pixelBytes) {
        if (deflateInit2(&m_stream, 1, Z_DEFLATED, -15, 8, Z_RLE) != Z_OK)
            throw std::bad_alloc();
    }
    ~StripPacker() { deflateEnd(&m_stream); }
    StripPacker(const StripPacker&) = delete;
    StripPacker& operator=(const StripPacker&) = delete;

    Strip pack(int begin, int end) {
        Strip strip;
        std::string data;
        std::vector<Pixel> scratch(m_picture.width);
        std::vector<Pixel> above;
        // Test patterns repeat their rows, and a repeated row always packs to the same bytes.
        std::string repeat;
        uLong repeatAdler = 0;
        bool pending = false;
        for (int y = begin; y < end; ++y) {
            const Pixel* row = m_picture.row(y, scratch.data());
            const bool same = !above.empty() && std::equal(above.begin(), above.end(), row);
            if (same && std::exchange(pending, false))
                compress({}, Z_FULL_FLUSH, data);
            if (same && repeat.empty()) {
                std::fill(m_raw.begin(), m_raw.end(), 0);
                m_raw[0] = 2; // The filter "same as above".
                compress(m_raw, Z_FULL_FLUSH, repeat);
                repeatAdler = adler32_z(1, m_raw.data(), m_raw.size());
            }
            if (same) {
                data += repeat;
                strip.adler = adler32_combine(strip.adler, repeatAdler, static_cast<z_off_t>(m_raw.size()));
            } else {
                above.assign(row, row + m_picture.width);
                filter(row);
                compress(m_raw, Z_NO_FLUSH, data);
                strip.adler = adler32_z(strip.adler, m_raw.data(), m_raw.size());
                pending = true;
            }
            strip.rawSize += static_cast<z_off_t>(m_raw.size());
        }
        if (pending)
            compress({}, Z_FULL_FLUSH, data);
        strip.chunk = pngChunk("IDAT", data);
        return strip;
    }

private:
    /// Samples as differences from the pixel on the left.
    void filter(const Pixel* row) {
        Bytef* out = m_raw.data();
        *out++ = 1;
        const int shift = 16 - m_picture.bits;
        Pixel left = 0;
        for (int x = 0; x < m_picture.width; left = row[x++]) {
            for (int channel = 0; channel < 3; ++channel) {
                const int now = channelOf(row[x], channel) << shift;
                const int before = channelOf(left, channel) << shift;
                *out++ = static_cast<Bytef>((now >> 8) - (before >> 8));
                if (m_pixelBytes == 6)
                    *out++ = static_cast<Bytef>(now - before);
            }
        }
    }

    void compress(std::span<Bytef> bytes, int flush, std::string& out) {
        m_stream.next_in = bytes.data();
        m_stream.avail_in = static_cast<uInt>(bytes.size());
        do {
            m_stream.next_out = m_buffer.data();
            m_stream.avail_out = static_cast<uInt>(m_buffer.size());
            deflate(&m_stream, flush);
            out.append(reinterpret_cast<const char*>(m_buffer.data()), m_buffer.size() - m_stream.avail_out);
        } while (m_stream.avail_out == 0);
    }

    const Picture& m_picture;
    int m_pixelBytes;
    std::vector<Bytef> m_raw;
    std::vector<Bytef> m_buffer = std::vector<Bytef>(1 << 16);
    z_stream m_stream{};
};

} // namespace

void encodePng(const Picture& picture, OutputFile& file, const Job& job) {
    using namespace std::string_literals;
    file.write("\x89PNG\r\n\x1A\n");
    file.write(pngChunk("IHDR", bigEndian(picture.width) + bigEndian(picture.height) +
                                    static_cast<char>(picture.bits > 8 ? 16 : 8) + "\2\0\0\0"s));
    file.write(pngChunk("IDAT", "\x78\x01"));

    std::vector<Strip> strips((picture.height + rowsPerStrip - 1) / rowsPerStrip);
    parallelFor(
        picture.height, rowsPerStrip,
        [&](int begin, int end) { strips[begin / rowsPerStrip] = StripPacker(picture).pack(begin, end); }, job);
    uLong adler = 1;
    for (const Strip& strip : strips) {
        file.write(strip.chunk);
        adler = adler32_combine(adler, strip.adler, strip.rawSize);
    }
    // An empty final block closes the stream.
    file.write(pngChunk("IDAT", "\3\0"s + bigEndian(static_cast<std::uint32_t>(adler))));
    file.write(pngChunk("IEND", ""));
}

} // namespace pb
