#pragma once

#include "core/sheet/page.hpp"

#include <memory>

namespace pb {

/// An open PDF. Pages count from 1. Any thread may call it.
class PdfDocument {
public:
    /// Throws InputError if it is damaged, locked or too long.
    PdfDocument(std::string bytes, const std::string& file);
    ~PdfDocument();
    PdfDocument(const PdfDocument&) = delete;
    PdfDocument& operator=(const PdfDocument&) = delete;

    int pages() const;
    /// Its size and words.
    SheetPage page(int number) const;

    enum class Look { Lines, Grey, Colour }; ///< `Lines` is grey and quick, with hard edges.
    /// A very large page is drawn smaller than asked for.
    PagePicture draw(int number, double scale, Look look) const;

private:
    struct Inner;
    std::unique_ptr<Inner> m_inner;
};

} // namespace pb
