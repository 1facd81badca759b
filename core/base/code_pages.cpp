#include "core/base/code_pages.hpp"

#include "core/base/files.hpp"

#include <algorithm>
#include <cstdint>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <iconv.h>
#endif

namespace pb {

namespace {

constexpr int gbkPage = 936;
constexpr int shiftJisPage = 932;
constexpr int cyrillicPage = 1251;

std::optional<std::string> fromCodePage(std::string_view bytes, int page) {
    // No byte of these pages takes more than three in UTF-8.
    std::string text(bytes.size() * 3, '\0');
#ifdef _WIN32
    std::wstring wide(bytes.size(), L'\0');
    const int count = MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), static_cast<int>(bytes.size()),
                                          wide.data(), static_cast<int>(wide.size()));
    if (count == 0)
        return std::nullopt;
    text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), count, text.data(), static_cast<int>(text.size()), nullptr,
                                    nullptr));
#else
    iconv_t converter = iconv_open("UTF-8", ("CP" + std::to_string(page)).c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string source(bytes);
    char* in = source.data();
    char* out = text.data();
    std::size_t left = source.size();
    std::size_t room = text.size();
    iconv(converter, &in, &left, &out, &room);
    iconv_close(converter);
    if (left > 0)
        return std::nullopt;
    text.resize(text.size() - room);
#endif
    return text;
}

/// The share of the bytes above 127 that belong to pairs whose first byte `leads`, and whose second is at least
/// `trail`.
template <typename Leads>
double shareInPairs(std::string_view bytes, Leads leads, unsigned char trail) {
    double paired = 0;
    double lone = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const auto first = static_cast<unsigned char>(bytes[i]);
        if (first < 0x80)
            continue;
        const bool pair = i + 1 < bytes.size() && leads(first) && static_cast<unsigned char>(bytes[i + 1]) >= trail;
        (pair ? paired : lone) += pair ? 2 : 1;
        i += pair ? 1 : 0;
    }
    return paired / std::max(paired + lone, 1.0);
}

} // namespace

std::optional<int> guessCodePage(std::string_view bytes) {
    if (decodeText(bytes).size() <= bytes.size() - std::count(bytes.begin(), bytes.end(), '\r'))
        return std::nullopt;
    // Kana and the common kanji.
    if (shareInPairs(
            bytes, [](unsigned char lead) { return lead <= 0x9F; }, 0x40) > 0.95 &&
        fromCodePage(bytes, shiftJisPage))
        return shiftJisPage;
    // Western words have their accents one or two at a time, among plain letters.
    std::size_t longest = 0;
    for (std::size_t i = 0, run = 0; i < bytes.size(); ++i) {
        run = static_cast<unsigned char>(bytes[i]) >= 0x80 ? run + 1 : 0;
        longest = std::max(longest, run);
    }
    if (longest < 3)
        return std::nullopt;
    // Punctuation and the common hanzi. Small Cyrillic letters lie above them, and capitals alone among them.
    const bool capitals =
        std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80 || (c >= 0xC0 && c <= 0xDF); });
    if (!capitals &&
        shareInPairs(
            bytes, [](unsigned char lead) { return lead >= 0xA1 && lead <= 0xD7; }, 0xA1) > 0.85 &&
        fromCodePage(bytes, gbkPage))
        return gbkPage;
    return cyrillicPage;
}

std::string decodeCodePage(std::string_view bytes, std::optional<int> page) {
    return decodeText(page ? fromCodePage(bytes, *page).value_or(std::string(bytes)) : std::string(bytes));
}

} // namespace pb
