#include "core/base/files.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <array>

namespace pb {
namespace {

bool isUtf8(std::string_view bytes) {
    for (std::size_t i = 0; i < bytes.size();) {
        const auto lead = static_cast<unsigned char>(bytes[i++]);
        if (lead < 0x80)
            continue;
        if (lead < 0xC2 || lead > 0xF4)
            return false;
        for (int extra = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3; extra > 0; --extra)
            if (i == bytes.size() || (bytes[i++] & 0xC0) != 0x80)
                return false;
    }
    return true;
}

std::string fromWide(std::string_view bytes, std::size_t width, bool bigEndian) {
    const auto unit = [&](std::size_t at) {
        char32_t code = 0;
        for (std::size_t i = 0; i < width; ++i)
            code = code << 8 | static_cast<unsigned char>(bytes[at + (bigEndian ? i : width - 1 - i)]);
        return code;
    };
    std::string out;
    for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
        char32_t code = unit(at);
        if (code >= 0xD800 && code < 0xDC00 && at + 2 * width <= bytes.size() &&
            unit(at + width) >> 10 == 0xDC00 >> 10) {
            at += width;
            code = 0x10000 + ((code - 0xD800) << 10) + (unit(at) - 0xDC00);
        }
        appendUtf8(out, code);
    }
    return out;
}

std::string fromWindows1252(std::string_view bytes) {
    constexpr std::u16string_view high = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    std::string out;
    for (const unsigned char byte : bytes)
        appendUtf8(out, byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte);
    return out;
}

std::string toUtf8Text(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
        return fromWide(bytes, 4, bytes[0] == 0);
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
        return fromWide(bytes, 2, bytes[0] == '\xFE');
    // Without a mark, UTF-16 shows by the zero in every other byte of Latin text.
    std::array<std::size_t, 2> zeros{};
    const std::size_t sample = std::min<std::size_t>(bytes.size(), 512);
    for (std::size_t i = 0; i < sample; ++i)
        zeros.at(i % 2) += bytes[i] == 0 ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) > sample / 4 && std::min(zeros[0], zeros[1]) <= sample / 64)
        return fromWide(bytes, 2, zeros[0] > zeros[1]);
    return isUtf8(bytes) ? std::string(bytes) : fromWindows1252(bytes);
}

} // namespace

std::string decodeText(std::string_view bytes) {
    std::string text = toUtf8Text(bytes);
    while (text.starts_with("\xEF\xBB\xBF"))
        text.erase(0, 3);
    if (text.ends_with('\x1A'))
        text.pop_back();
    return replaced(replaced(replaced(std::move(text), "\r\r\n", "\n"), "\r\n", "\n"), "\r", "\n");
}

} // namespace pb
