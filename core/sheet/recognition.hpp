#pragma once

#include "core/base/worker_pool.hpp"
#include "core/sheet/pdf_document.hpp"
#include "core/sheet/tesseract.hpp"

namespace pb {

/// Adds the words that are only in the page's picture, or in a font that cannot be read, and the ruling. Ink of a
/// digit's size that was not read becomes a doubtful "?". Throws InputError if tesseract fails, or Cancelled.
void recognisePage(const PdfDocument& document, SheetPage& page, const Job& job);

/// How many marks of a letter's size no readable word covers, in a grey picture of the page.
int unreadMarks(const PagePicture& picture, const SheetPage& page);

} // namespace pb
