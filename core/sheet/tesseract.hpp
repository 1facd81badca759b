#pragma once

#include "core/base/worker_pool.hpp"
#include "core/sheet/page.hpp"

namespace pb {

/// Whether the user's `tesseract` is in PATH and reads English.
bool canRecognise();

/// The words in a grey picture without lines. Throws InputError if tesseract fails, or Cancelled.
std::vector<PageWord> recogniseWords(const PagePicture& picture, const Job& job);

} // namespace pb
