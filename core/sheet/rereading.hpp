#pragma once

#include "core/base/worker_pool.hpp"
#include "core/sheet/page.hpp"

namespace pb {

/// Tesseract is often sure of a wrong digit, and unsure of a right one. So each short cell of a table that holds a
/// number or a doubt is read three more times by itself, and is sure only if the readings agree. `picture` has no
/// ruling.
void rereadCells(const PagePicture& picture, SheetPage& page, std::size_t firstRecognised, const Job& job);

} // namespace pb
