#pragma once

#include "core/base/files.hpp"
#include "core/pictures/frame.hpp"
#include <optional>

/// The single formats behind image_file.hpp. Decoders give 8 or 10 bits, and throw InputError without a file name.
namespace pb {

/// Called with the size before any pixel is decoded; throws to refuse it.
using SizeCheck = std::function<void(std::int64_t width, std::int64_t height)>;

void decodePng(std::string_view bytes, const SizeCheck& check, Frame& frame);
void decodeBmp(std::string_view bytes, const SizeCheck& check, Frame& frame);
/// With `longSide`, the image is halved while it decodes, as often as leaves it that many pixels.
void decodeJpeg(std::string_view bytes, const SizeCheck& check, Frame& frame, std::optional<int> longSide = {});
/// Whether its EXIF data say that it is to be shown mirrored.
bool isMirroredJpeg(std::string_view bytes);
/// Of a frame of 8 bits.
std::string encodeJpeg(const Frame& frame, int quality);

void encodePng(const Picture& picture, OutputFile& file, const Job& job);
void encodeBmp(const Picture& picture, OutputFile& file, const Job& job);

/// A code as an 8-bit sample, in its top bits.
constexpr int topByte(int code, int bits) {
    return code << (16 - bits) >> 8;
}

/// Scales to fit inside `shape`, keeping the proportions, centred on black.
void fitFrame(const Frame& source, const FrameShape& shape, Frame& result, const Job& job);

} // namespace pb
