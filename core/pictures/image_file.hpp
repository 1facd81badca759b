#pragma once

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/pictures/frame.hpp"

namespace pb {

enum class ImageFormat { Png, Bmp, Raw };

/// From a name or an extension: "png", ".BMP", "raw". Throws InputError.
ImageFormat imageFormatNamed(std::string_view name);
/// By the extension; PNG if there is none.
ImageFormat imageFormatOf(const Path& path);
std::string_view extensionOf(ImageFormat format);

/// What the reader of such a file should know, such as lost bits or the layout of raw pixels; often "".
std::string imageNote(ImageFormat format, const FrameShape& shape);

/// Codes go in the top bits of each sample; a 10-bit picture makes a 16-bit PNG. Throws InputError or Cancelled.
void writeImage(const Picture& picture, ImageFormat format, const Path& path, const Job& job = {});

/// Reads PNG, BMP or JPEG, told by content, at the depth of `shape`; transparent parts are black. An image of
/// another size is refused unless `fit` is set, which scales it to fit and centres it on black. Throws InputError.
std::shared_ptr<const Frame> readImage(const Path& path, const FrameShape& shape, bool fit, const Job& job = {});

/// A photograph at 8 bits, halved as often as leaves `longSide` pixels. It is mirrored if its EXIF data say so, but
/// not turned. Throws InputError.
Frame decodePhoto(std::string_view bytes, const std::string& file, int longSide);

/// Thrown by readImage for an image that could be used if it were fitted.
class WrongImageSize : public InputError {
public:
    using InputError::InputError;
};

} // namespace pb
