#include "core/sheet/pdf_document.hpp"

#include "core/base/error.hpp"
#include "core/base/files.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"

#ifdef PANELBENCH_HAS_POPPLER
#include <poppler-document.h>
#include <poppler-image.h>
#include <poppler-page-renderer.h>
#include <poppler-page.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstring>
#include <mutex>

namespace pb {

#ifdef PANELBENCH_HAS_POPPLER

namespace {

/// Poppler sets up and takes down its global state with its documents.
std::mutex popplerInUse;

PageBox sizeOfPage(const poppler::page& page) {
    const poppler::rectf size = page.page_rect();
    const bool turned = page.orientation() == poppler::page::landscape || page.orientation() == poppler::page::seascape;
    return {0, 0, turned ? size.height() : size.width(), turned ? size.width() : size.height()};
}

std::string utf8Of(const poppler::ustring& text) {
    std::string result;
    for (const char32_t code : text)
        appendUtf8(result, code);
    return result;
}

} // namespace

/// One of poppler's documents serves one thread at a time, so more are opened as they are needed.
struct PdfDocument::Inner {
    std::string bytes;
    std::vector<std::unique_ptr<poppler::document>> idle;
    int pages = 0;

    std::shared_ptr<poppler::document> borrow() {
        const std::lock_guard lock(popplerInUse);
        if (idle.empty())
            idle.emplace_back(poppler::document::load_from_raw_data(bytes.data(), static_cast<int>(bytes.size())));
        poppler::document* document = idle.back().release();
        idle.pop_back();
        return {document, [this](poppler::document* used) {
                    const std::lock_guard again(popplerInUse);
                    idle.emplace_back(used);
                }};
    }
};

PdfDocument::PdfDocument(std::string bytes, const std::string& file) : m_inner(std::make_unique<Inner>()) {
    const std::lock_guard lock(popplerInUse);
    poppler::set_debug_error_function([](const std::string&, void*) {}, nullptr);
    m_inner->bytes = std::move(bytes);
    std::unique_ptr<poppler::document> document(
        poppler::document::load_from_raw_data(m_inner->bytes.data(), static_cast<int>(m_inner->bytes.size())));
    if (!document || document->is_locked())
        throw InputError(file, 0, "this PDF is damaged or needs a password. Open it in a viewer and paste its tables.");
    if (document->pages() > limits::datasheetPages)
        throw InputError(file, 0,
                         "it has more than " + counted(limits::datasheetPages, "page") + ". Paste the tables instead.");
    m_inner->pages = document->pages();
    m_inner->idle.push_back(std::move(document));
}

PdfDocument::~PdfDocument() {
    const std::lock_guard lock(popplerInUse);
    m_inner.reset();
}

int PdfDocument::pages() const {
    return m_inner->pages;
}

SheetPage PdfDocument::page(int number) const {
    SheetPage result{.number = number};
    const auto document = m_inner->borrow();
    const std::unique_ptr<poppler::page> page(document ? document->create_page(number - 1) : nullptr);
    if (!page)
        return result;
    result.size = sizeOfPage(*page);
    for (const poppler::text_box& word : page->text_list(poppler::page::text_list_include_font)) {
        const poppler::rectf box = word.bbox();
        std::string text = plainGlyphs(utf8Of(word.text()), word.has_font_info() ? word.get_font_name() : "");
        std::replace_if(
            text.begin(), text.end(), [](char c) { return c >= 0 && c < ' '; }, ' ');
        result.cutShort = result.words.size() == limits::datasheetPageWords;
        if (result.cutShort)
            break;
        if (std::isfinite(box.width() + box.height()))
            result.words.push_back({std::string(trimmed(text)), {box.left(), box.top(), box.right(), box.bottom()}});
    }
    if (isGarbled(result.words))
        result.words.clear();
    tidyWords(result.words);
    return result;
}

PagePicture PdfDocument::draw(int number, double scale, Look look) const {
    const auto document = m_inner->borrow();
    const std::unique_ptr<poppler::page> page(document ? document->create_page(number - 1) : nullptr);
    if (!page)
        return {};
    const PageBox size = sizeOfPage(*page);
    scale *= std::min(1.0, 1200 / std::max({size.width(), size.height(), 1.0}));
    poppler::page_renderer renderer;
    renderer.set_image_format(look == Look::Colour ? poppler::image::format_argb32 : poppler::image::format_gray8);
    if (look == Look::Lines)
        renderer.set_line_mode(poppler::page_renderer::line_solid);
    else
        renderer.set_render_hints(poppler::page_renderer::antialiasing | poppler::page_renderer::text_antialiasing);
    const poppler::image image = renderer.render_page(page.get(), 72 * scale, 72 * scale);
    if (!image.is_valid())
        return {};
    PagePicture picture{image.width(), image.height(), scale};
    const std::size_t rowBytes = static_cast<std::size_t>(image.width()) * (look == Look::Colour ? 4 : 1);
    picture.bytes.resize(rowBytes * image.height());
    for (std::ptrdiff_t y = 0; y < image.height(); ++y)
        std::memcpy(picture.bytes.data() + y * rowBytes, image.const_data() + y * image.bytes_per_row(), rowBytes);
    return picture;
}

#else

struct PdfDocument::Inner {};

PdfDocument::PdfDocument(std::string /*bytes*/, const std::string& file) {
    throw InputError(file, 0, "this build of PanelBench cannot read PDF. Open it in a viewer and paste its text.");
}

PdfDocument::~PdfDocument() = default;

int PdfDocument::pages() const {
    return 0;
}

SheetPage PdfDocument::page(int /*number*/) const {
    return {};
}

PagePicture PdfDocument::draw(int /*number*/, double /*scale*/, Look /*look*/) const {
    return {};
}

#endif

} // namespace pb
