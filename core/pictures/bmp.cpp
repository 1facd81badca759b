#include "core/base/error.hpp"
#include "core/pictures/image_codecs.hpp"

#include <array>
#include <bit>

namespace pb {
namespace {

constexpr std::uint32_t bmpHeaderSize = 54;

std::uint32_t littleEndianAt(std::string_view bytes, std::size_t at, int size) {
    if (at + size > bytes.size())
        throw InputError("the BMP image is cut short. Save it again.");
    std::uint32_t value = 0;
    for (int i = size - 1; i >= 0; --i)
        value = value << 8 | static_cast<unsigned char>(bytes[at + i]);
    return value;
}

std::size_t bmpStride(int width, int bitsPerPixel) {
    return (static_cast<std::size_t>(width) * bitsPerPixel + 31) / 32 * 4;
}

} // namespace

void decodeBmp(std::string_view bytes, const SizeCheck& check, Frame& frame) {
    const auto field = [&](std::size_t at, int size = 4) { return littleEndianAt(bytes, at, size); };
    const std::int64_t width = static_cast<std::int32_t>(field(18));
    const std::int64_t signedHeight = static_cast<std::int32_t>(field(22));
    const int depth = static_cast<int>(field(28, 2));
    const bool masked = field(30) == 3;
    const bool paletted = depth == 1 || depth == 4 || depth == 8;
    if (field(14) < 40 || (field(30) != 0 && !masked) || !(paletted || depth == 16 || depth == 24 || depth == 32))
        throw InputError("this kind of BMP, compressed or very old, is not read. Save it as 24-bit BMP or as PNG.");
    check(width, std::abs(signedHeight));
    const int height = static_cast<int>(std::abs(signedHeight));
    const std::size_t stride = bmpStride(static_cast<int>(width), depth);
    const std::size_t start = field(10);
    field(start + stride * height - 1, 1);

    std::array<std::uint32_t, 3> masks = {0xFF0000, 0xFF00, 0xFF};
    if (masked)
        masks = {field(54), field(58), field(62)};
    else if (depth == 16)
        masks = {0x7C00, 0x3E0, 0x1F};
    frame.reshape({static_cast<int>(width), height, std::popcount(masks[0]) > 8 ? 10 : 8});
    for (int y = 0; y < height; ++y) {
        const std::size_t row = start + stride * (signedHeight < 0 ? y : height - 1 - y);
        for (int x = 0; x < frame.width; ++x) {
            std::uint32_t value = field(row + x * depth / 8, (depth + 7) / 8);
            if (paletted)
                value =
                    field(std::size_t{14} + field(14) + 4 * (value >> (8 - depth - x * depth % 8) & maxCode(depth)));
            const auto code = [&](std::uint32_t mask) {
                return mask == 0
                           ? 0
                           : static_cast<int>((std::uint64_t{value & mask} * maxCode(frame.bits) + mask / 2) / mask);
            };
            frame.row(y)[x] = rgbPixel(code(masks[0]), code(masks[1]), code(masks[2]));
        }
    }
}

void encodeBmp(const Picture& picture, OutputFile& file, const Job& job) {
    std::string line(bmpStride(picture.width, 24), '\0');
    const auto size = static_cast<std::uint32_t>(line.size() * picture.height);
    constexpr std::uint32_t onePlaneOf24Bits = 24 << 16 | 1;
    constexpr std::uint32_t pixelsPerMetre = 3780;
    std::string header = "BM";
    for (const std::uint32_t value :
         {bmpHeaderSize + size, 0U, bmpHeaderSize, 40U, static_cast<std::uint32_t>(picture.width),
          static_cast<std::uint32_t>(picture.height), onePlaneOf24Bits, 0U, size, pixelsPerMetre, pixelsPerMetre, 0U,
          0U})
        for (int shift = 0; shift < 32; shift += 8)
            header += static_cast<char>(value >> shift);
    file.write(header);
    std::vector<Pixel> scratch(picture.width);
    for (int y = picture.height - 1; y >= 0; --y) {
        job.step(1 - static_cast<double>(y + 1) / picture.height);
        const Pixel* row = picture.row(y, scratch.data());
        for (int x = 0; x < picture.width; ++x)
            for (int channel = 0; channel < 3; ++channel)
                line[3 * x + 2 - channel] = static_cast<char>(topByte(channelOf(row[x], channel), picture.bits));
        file.write(line);
    }
}

} // namespace pb
