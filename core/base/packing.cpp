#include "core/base/packing.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#define ZLIB_CONST
#include <zlib.h>

#include <array>

namespace pb {
namespace {

namespace iterators = boost::archive::iterators;

/// zlib's way to ask for gzip's frame.
constexpr int gzipWindow = 16 + MAX_WBITS;

z_stream streamOf(std::string_view bytes) {
    z_stream stream{};
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    return stream;
}

/// False unless the stream comes to its end.
bool pump(z_stream& stream, int (*step)(z_streamp, int), int flush, std::string& result, std::size_t limit) {
    std::array<char, 65536> buffer{};
    int state = Z_OK;
    while (state == Z_OK && result.size() <= limit) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = buffer.size();
        state = step(&stream, flush);
        result.append(buffer.data(), buffer.size() - stream.avail_out);
    }
    return state == Z_STREAM_END && result.size() <= limit;
}

} // namespace

std::string gzipped(std::string_view bytes) {
    z_stream stream = streamOf(bytes);
    std::string result;
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzipWindow, 8, Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    // The header would name the system, and a project has the same bytes on all.
    gz_header header{.os = 3};
    deflateSetHeader(&stream, &header);
    pump(stream, deflate, Z_FINISH, result, result.max_size());
    deflateEnd(&stream);
    return result;
}

std::optional<std::string> gunzipped(std::string_view bytes, std::size_t limit) {
    z_stream stream = streamOf(bytes);
    std::string result;
    const bool whole = inflateInit2(&stream, gzipWindow) == Z_OK && pump(stream, inflate, Z_NO_FLUSH, result, limit);
    inflateEnd(&stream);
    return whole ? std::optional(std::move(result)) : std::nullopt;
}

std::string toBase64(std::string_view bytes) {
    using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
    constexpr std::size_t lineBytes = 57;
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += lineBytes) {
        const std::string_view line = bytes.substr(at, lineBytes);
        text.append(Encoder(line.data()), Encoder(line.data() + line.size())).append((3 - line.size() % 3) % 3, '=') +=
            '\n';
    }
    return text;
}

std::optional<std::string> fromBase64(std::string_view text) {
    using Decoder = iterators::transform_width<iterators::binary_from_base64<const char*>, 8, 6>;
    std::string digits(text);
    std::erase_if(digits, [](unsigned char c) { return c <= ' ' || c == '='; });
    const std::size_t size = digits.size() * 3 / 4;
    digits.append((4 - digits.size() % 4) % 4, 'A');
    try {
        return std::string(Decoder(digits.data()), Decoder(digits.data() + digits.size())).substr(0, size);
    } catch (const iterators::dataflow_exception&) {
        return std::nullopt;
    }
}

} // namespace pb
