#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/drafting.hpp"

#ifdef PANELBENCH_HAS_POPPLER
#include <poppler-document.h>
#include <poppler-page.h>
#endif

#include <algorithm>
#include <mutex>

namespace pb {

#ifdef PANELBENCH_HAS_POPPLER

std::string pdfText(std::string_view bytes, const std::string& file, const Job& job) {
    // Poppler has global state.
    static std::mutex oneAtATime;
    const std::lock_guard lock(oneAtATime);
    poppler::set_debug_error_function([](const std::string&, void*) {}, nullptr);
    const std::unique_ptr<poppler::document> document(
        poppler::document::load_from_raw_data(bytes.data(), static_cast<int>(bytes.size())));
    if (!document || document->is_locked())
        throw InputError(file, 0, "this PDF is damaged or needs a password. Open it in a viewer and paste its tables.");
    if (document->pages() > limits::datasheetPages)
        throw InputError(file, 0,
                         "it has more than " + counted(limits::datasheetPages, "page") + ". Paste the tables instead.");
    std::string text;
    for (int i = 0; i < document->pages() && text.size() <= limits::datasheetTextBytes; ++i) {
        job.step(static_cast<double>(i) / document->pages());
        if (const std::unique_ptr<poppler::page> page{document->create_page(i)}) {
            const poppler::byte_array utf8 = page->text({}, poppler::page::physical_layout).to_utf8();
            text.append(utf8.begin(), utf8.end()).append("\n");
        }
    }
    if (std::count_if(text.begin(), text.end(), [](char c) { return c >= 'a' && c <= 'z'; }) < 20)
        throw InputError(
            file, 0,
            "this PDF has no text: it is a scan. Run it through OCR, or enter its values in the panel editor.");
    return decodeText(text);
}

#else

std::string pdfText(std::string_view /*bytes*/, const std::string& file, const Job& /*job*/) {
    throw InputError(file, 0, "this build of PanelBench cannot read PDF. Open it in a viewer and paste its text.");
}

#endif

} // namespace pb
