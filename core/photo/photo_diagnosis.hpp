#pragma once

#include "core/diagnosis/diagnosis.hpp"
#include "core/model/photo_result.hpp"

namespace pb {

/// Finds the photo card in a JPEG, PNG or BMP file's bytes, and ranks the causes of what it shows. Faults count from
/// a link that suits the module. Throws InputError if the card is not found or not readable, with what to do better.
PhotoResult diagnosePhoto(Project project, std::string_view bytes, const std::string& file, bool withPicture,
                          const Job& job = {});

/// A stored cause's faults. Throws InputError if the module's link has changed since.
Faults faultsOf(const Project& project, const PhotoResult::Cause& cause);

Evidence evidenceOf(PhotoResult photo, const std::string& origin);

} // namespace pb
