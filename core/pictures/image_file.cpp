#include "core/pictures/image_file.hpp"

#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/pictures/image_codecs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace pb {
namespace {

constexpr std::array<std::string_view, 3> imageExtensions{".png", ".bmp", ".raw"};

void encodeRaw(const Picture& picture, OutputFile& file, const Job& job) {
    std::vector<Pixel> scratch(picture.width);
    std::vector<std::uint32_t> words(picture.width);
    for (int y = 0; y < picture.height; ++y) {
        job.step(static_cast<double>(y) / picture.height);
        const Pixel* row = picture.row(y, scratch.data());
        std::transform(row, row + picture.width, words.begin(), [bits = picture.bits](Pixel pixel) -> std::uint32_t {
            const auto sample = [&](int channel) { return topByte(channelOf(pixel, channel), bits); };
            return bits > 8 ? pixel : sample(0) << 16 | sample(1) << 8 | sample(2);
        });
        file.write({reinterpret_cast<const char*>(words.data()), words.size() * 4});
    }
}

void requireUsableSize(std::int64_t width, std::int64_t height) {
    if (width < 1 || height < 1)
        throw InputError("the image has no pixels. Save it again.");
    if (std::max(width, height) > limits::imageSide || width * height > std::int64_t{limits::imagePixels})
        throw InputError(fmt::format("the image is too large: {}×{}. The limit is {} pixels a side and {} megapixels.",
                                     width, height, limits::imageSide, limits::imagePixels / limits::megabyte));
}

void decodeImage(std::string_view bytes, const std::string& file, const SizeCheck& check, int bits, Frame& frame,
                 std::optional<int> longSide = {}) {
    try {
        if (bytes.starts_with("\x89PNG"))
            decodePng(bytes, check, frame);
        else if (bytes.starts_with("BM"))
            decodeBmp(bytes, check, frame);
        else if (bytes.starts_with("\xFF\xD8"))
            decodeJpeg(bytes, check, frame, longSide);
        else if (bytes.size() > 12 && bytes.substr(4, 4) == "ftyp" &&
                 std::set<std::string_view>{"hei", "hev", "mif", "msf", "avi"}.contains(bytes.substr(8, 3)))
            throw InputError(fmt::format(
                "this is {} image, which cannot be read. Export or share it as JPEG. An iPhone takes JPEGs with "
                "Settings > Camera > Formats > Most Compatible; on Android, switch off HEIF in the camera's settings.",
                bytes.substr(8, 3) == "avi" ? "an AVIF" : "a HEIC"));
        else
            throw InputError("this is not a PNG, BMP or JPEG image. Save it as one of those.");
    } catch (const WrongImageSize&) {
        throw;
    } catch (const InputError& error) {
        throw InputError(file, 0, error.what());
    }
    if (frame.bits != bits)
        for (Pixel& pixel : frame.pixels)
            pixel = convertDepth(pixel, frame.bits, bits);
    frame.bits = bits;
}

} // namespace

ImageFormat imageFormatNamed(std::string_view name) {
    for (std::size_t i = 0; i < imageExtensions.size(); ++i)
        if (sameIgnoringCase(name, imageExtensions.at(i).substr(name.starts_with('.') ? 0 : 1)))
            return static_cast<ImageFormat>(i);
    throw InputError(
        fmt::format("{} is not an image format that can be written. Use png, bmp or raw.", inQuotes(name)));
}

ImageFormat imageFormatOf(const Path& path) {
    return path.has_extension() ? imageFormatNamed(extensionOf(path)) : ImageFormat::Png;
}

std::string_view extensionOf(ImageFormat format) {
    return imageExtensions.at(static_cast<std::size_t>(format));
}

std::string imageNote(ImageFormat format, const FrameShape& shape) {
    if (format == ImageFormat::Raw)
        return fmt::format("Raw frames are {}×{} {}, little-endian, with no header.", shape.width, shape.height,
                           shape.bits > 8 ? "XRGB2101010" : "XRGB8888");
    return format == ImageFormat::Bmp && shape.bits > 8 ? "BMP holds the top 8 of the 10 bits; PNG and raw hold all."
                                                        : "";
}

void writeImage(const Picture& picture, ImageFormat format, const Path& path, const Job& job) {
    constexpr std::array encoders{encodePng, encodeBmp, encodeRaw};
    OutputFile file(path);
    encoders.at(static_cast<std::size_t>(format))(picture, file, job);
    file.commit();
}

std::shared_ptr<const Frame> readImage(const Path& path, const FrameShape& shape, bool fit, const Job& job) {
    const std::string bytes = readBytes(path, limits::imageBytes);
    const SizeCheck check = [&](std::int64_t width, std::int64_t height) {
        requireUsableSize(width, height);
        if (!fit && (width != shape.width || height != shape.height))
            throw WrongImageSize(toUtf8(path), 0,
                                 fmt::format("the image is {}×{}, but the module has {}×{} pixels.", width, height,
                                             shape.width, shape.height));
    };
    auto frame = std::make_shared<Frame>();
    decodeImage(bytes, toUtf8(path), check, shape.bits, *frame);
    job.throwIfStopped();
    if (frame->width == shape.width && frame->height == shape.height)
        return frame;
    auto fitted = std::make_shared<Frame>();
    fitFrame(*frame, shape, *fitted, job);
    return fitted;
}

Frame decodePhoto(std::string_view bytes, const std::string& file, int longSide) {
    Frame photo;
    decodeImage(bytes, file, requireUsableSize, 8, photo, longSide);
    while (std::max(photo.width, photo.height) / 2 >= longSide && std::min(photo.width, photo.height) > 1)
        photo = halfOf(photo);
    for (int y = 0, rows = bytes.starts_with("\xFF\xD8") && isMirroredJpeg(bytes) ? photo.height : 0; y < rows; ++y)
        std::reverse(photo.row(y), photo.row(y) + photo.width);
    return photo;
}

} // namespace pb
