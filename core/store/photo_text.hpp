#pragma once

#include "core/model/photo_result.hpp"

namespace pb {

/// As JSON, with the picture in base64.
std::string serializePhoto(const PhotoResult& photo);
/// Throws InputError.
PhotoResult parsePhoto(const std::string& text);

} // namespace pb
