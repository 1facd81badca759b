#include "core/sheet/page.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace pb {

namespace {

/// Takes one character off the front. A byte that starts none stands for itself.
char32_t takeCharacter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = std::min<std::size_t>(lead < 0xC0   ? 1
                                                     : lead < 0xE0 ? 2
                                                     : lead < 0xF0 ? 3
                                                                   : 4,
                                                     text.size());
    char32_t code = length == 1 ? lead : lead & 0xFF >> (length + 1);
    for (std::size_t i = 1; i < length; ++i)
        code = code << 6 | (text[i] & 0x3F);
    text.remove_prefix(length);
    return code;
}

const std::map<char32_t, std::string_view> sameSigns{
    {U'×', "x"},    {U'✕', "x"},    {U'Χ', "x"},   {U'х', "x"},   {U'╳', "x"},   {U'∗', "*"},    {U'—', "-"},
    {U'–', "-"},    {U'−', "-"},    {U'‐', "-"},   {U'‑', "-"},   {U'―', "-"},   {U'─', "-"},    {U'ー', "-"},
    {0xAD, "-"},    {0xA0, " "},    {0x3000, " "}, {U'≦', "≤"},   {U'≧', "≥"},   {U'⩽', "≤"},    {U'⩾', "≥"},
    {U'〈', "<"},   {U'〉', ">"},   {U'﹤', "<"},  {U'〜', "~"},  {U'∼', "~"},   {U'μ', "u"},    {U'µ', "u"},
    {U'㎒', "MHz"}, {U'㎑', "kHz"}, {U'㎐', "Hz"}, {U'㎳', "ms"}, {U'㎲', "us"}, {U'㎱', "ns"},  {U'㎜', "mm"},
    {U'㎃', "mA"},  {U'㎷', "mV"},  {U'ﬁ', "fi"},  {U'ﬂ', "fl"},  {U'ﬀ', "ff"},  {U'•', " "},    {U'●', " "},
    {U'■', " "},    {U'◆', " "},    {U'▪', " "},   {U'・', " "},  {U'、', ","},  {U'→', " to "}, {U'\f', ""},
    {U'¹', "*"},    {U'²', "*"},    {U'³', "*"},   {U'⁴', "*"},   {U'⁾', ""}};

/// Adobe's Symbol encoding, which PDF writers move to U+F000.
const std::map<char32_t, std::string_view> symbolCodes{{0xA3, "≤"}, {0xB3, "≥"}, {0xB4, "x"}, {0xB1, "±"},
                                                       {0xB0, "°"}, {0xB7, " "}, {'m', "u"},  {0x7E, "~"}};

/// Where the glyph numbers of Symbol are given out as letters.
const std::map<char32_t, std::string_view> symbolGlyphs{{'d', "≤"}, {'t', "≥"}, {'u', "x"},  {'r', "±"},
                                                        {'q', "°"}, {'P', "u"}, {0x1F, "<"}, {'!', ">"}};

} // namespace

std::string plainGlyphs(std::string_view text, std::string_view font) {
    const bool symbol = font.find("Symbol") != std::string_view::npos && font.find("Segoe") == std::string_view::npos;
    if (font.find("Wingdings") != std::string_view::npos)
        return {};
    std::string plain;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t code = takeCharacter(text);
        const char32_t low = code >= 0xF020 && code <= 0xF0FF ? code - 0xF000 : symbol && code >= 0xA0 ? code : 0;
        if (symbolCodes.contains(low))
            plain += symbolCodes.at(low);
        else if (low >= ' ' && low < 'A')
            plain += static_cast<char>(low);
        else if (symbol && symbolGlyphs.contains(code))
            plain += symbolGlyphs.at(code);
        else if (code > 0x39CC &&
                 code < 0x3A2B) // The glyph numbers of Windows' Japanese fonts, given out as characters.
            plain += static_cast<char>(code - 0x39AC);
        else if (code >= 0xFF01 && code <= 0xFF5E)
            plain += static_cast<char>(code - 0xFEE0);
        else if ((code >= 0x80 || code < ' ') && sameSigns.contains(code))
            plain += sameSigns.at(code);
        else
            plain += before.substr(0, before.size() - text.size());
    }
    return plain;
}

std::string shownGlyphs(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t code = takeCharacter(text);
        const bool lost = (code >= 0x600 && code < 0x1100) || (code >= 0xE000 && code < 0xF900);
        shown += lost ? "·" : before.substr(0, before.size() - text.size());
    }
    return shown;
}

std::vector<std::vector<PageWord>> wordsByLine(std::vector<PageWord> words) {
    std::stable_sort(words.begin(), words.end(), [](const auto& a, const auto& b) { return a.box.y() < b.box.y(); });
    std::vector<std::vector<PageWord>> lines;
    PageBox first;
    for (PageWord& word : words) {
        if (lines.empty() || first.sharedHeight(word.box) < 0.45 * std::min(first.height(), word.box.height())) {
            lines.emplace_back();
            first = word.box;
        } else if (word.box.height() > first.height() && word.box.height() < 1.7 * first.height()) {
            first = word.box;
        }
        lines.back().push_back(std::move(word));
    }
    for (auto& line : lines)
        std::stable_sort(line.begin(), line.end(),
                         [](const auto& a, const auto& b) { return a.box.left < b.box.left; });
    return lines;
}

bool isGarbled(const std::vector<PageWord>& words) {
    std::size_t all = 0;
    std::size_t odd = 0;
    for (const PageWord& word : words) {
        all += word.text.size();
        odd += std::count_if(word.text.begin(), word.text.end(), [](char c) {
            return std::string_view("!\"#$&'@\\^{}?`").find(c) != std::string_view::npos;
        });
    }
    return odd >= 12 && 100 * odd > 3 * all;
}

void tidyWords(std::vector<PageWord>& words) {
    std::erase_if(words, [](const PageWord& word) { return word.text.find_first_not_of(' ') == std::string::npos; });
    if (words.empty())
        return;
    std::vector<double> heights;
    heights.reserve(words.size());
    for (const PageWord& word : words)
        heights.push_back(word.box.height());
    std::nth_element(heights.begin(), heights.begin() + std::ssize(heights) / 2, heights.end());
    const double tallest = std::max(2.8 * heights[heights.size() / 2], 26.0);
    std::erase_if(words, [&](const PageWord& word) { return word.box.height() > tallest && word.box.width() > 16; });

    std::vector<PageWord> kept;
    for (std::vector<PageWord>& line : wordsByLine(std::move(words))) {
        const std::size_t start = kept.size();
        for (PageWord& word : line) {
            PageWord* last = kept.size() > start ? &kept.back() : nullptr;
            const double gap = last ? word.box.left - last->box.right : 0;
            const double size = last ? std::max(last->box.height(), word.box.height()) : 0;
            if (last && -gap > 0.6 * std::min(word.box.width(), last->box.width())) {
                if (last->text.find(word.text) != std::string::npos)
                    continue;
                if (word.text.find(last->text) != std::string::npos) {
                    *last = std::move(word);
                    continue;
                }
            }
            // A raised mark after a number is a footnote's, and no digit of it.
            const bool footnote = last && word.box.bottom < last->box.bottom - 0.25 * size && last->text.back() <= '9';
            if (last && std::abs(gap) < 0.11 * size && !footnote) {
                last->text += word.text;
                last->box = last->box.joined(word.box);
                last->doubtful = last->doubtful || word.doubtful;
            } else {
                kept.push_back(std::move(word));
            }
        }
    }
    words = std::move(kept);
}

} // namespace pb
