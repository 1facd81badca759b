#include "core/base/text.hpp"
#include "core/draft/datasheet.hpp"
#include "core/draft/vocabulary.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace pb {

namespace {

/// "4.5" of "### 4.5 Display timing", "4-5. Timing" or "4.Timing". A whole number counts only with a dot after it or
/// a topic, as pin lists have neither.
std::string headingNumber(const SheetLine& line, bool hasTopic) {
    const std::string_view text =
        std::string_view(line.text).substr(std::min(line.text.find_first_not_of("# "), line.text.size()));
    std::string number(text.substr(0, text.find_first_not_of("0123456789.- ")));
    const std::string_view title = trimmed(text.substr(number.size()));
    number = replaced(replaced(std::string(trimmed(number)), ". ", "."), "-", ".");
    const bool dotted = number.find('.') <= 2;
    if (number.empty() || number[0] < '1' || number.size() > 9 || number.find(' ') != std::string::npos ||
        !(dotted || (hasTopic && number.size() <= 2)) || title.size() < 3 || title.size() > 90 || title[0] < 'A' ||
        title[0] > (hasTopic ? 'z' : 'Z') || title.substr(0, 3).find(' ') != std::string_view::npos)
        return {};
    number.resize(number.find_last_not_of('.') + 1);
    return number.ends_with(".0") ? number.substr(0, number.size() - 2) : number;
}

/// A numbered note is a sentence, and a line of the contents ends in its page.
bool looksLikeTitle(const SheetLine& line) {
    const std::vector<std::string> words = splitAtSpaces(line.words);
    const bool caption = words.front() == "table" || words.front().starts_with("table");
    // A stamp in the page's frame may stand beside it.
    const bool stamped = line.cells.size() == 2 && line.cells[0].text.size() > 12 &&
                         line.cells[0].text.find('.') <= 2 && parseInt(line.text.substr(0, 1));
    return (!line.ruled || (line.table > 0 && (line.cells.size() == 1 || stamped))) &&
           words.size() <= (caption ? 16 : 13) && line.text.find("...") == std::string::npos &&
           line.text.find("…") == std::string::npos && !vocabulary().has(line.words, "sentence");
}

std::string topicOf(const std::string& words) {
    for (const auto& [topic, list] : vocabulary().topics)
        if (hasAnyWord(words, list))
            return topic;
    return {};
}

} // namespace

std::vector<HeadedLine> withHeadings(std::vector<SheetLine> lines) {
    std::vector<HeadedLine> headed;
    headed.reserve(lines.size());
    std::map<std::string, std::string> topics;
    std::string section;
    std::string topic;
    std::string caption;
    bool absolute = false;
    std::set<std::string> onPage;
    for (SheetLine& line : lines) {
        // A page with most of the topics is the table of contents, and its last entry heads nothing.
        if (!headed.empty() && headed.back().place.page != line.place.page && std::exchange(onPage, {}).size() >= 7) {
            topics.clear();
            section = topic = caption = "";
            absolute = false;
        }
        const bool title = looksLikeTitle(line);
        const std::string own = title ? topicOf(line.words) : "";
        onPage.insert(topicOf(line.table == 0 && line.words.size() < 60 ? line.words : ""));
        const std::string number = title ? headingNumber(line, !own.empty()) : "";
        // Without a number, only words that no label in a drawing has make a heading.
        const bool named = !own.empty() && number.empty() && vocabulary().has(line.words, "title");
        if (!number.empty()) {
            topics[section = number] = topic = own;
            absolute = own == "absolute";
            for (std::string parent = number; parent.find('.') != std::string::npos;) {
                parent.resize(parent.rfind('.'));
                topic = topic.empty() ? topics[parent] : topic;
                absolute = absolute || (topics[parent] == "absolute" && !vocabulary().has(line.words, "operating"));
            }
        } else if (named && !(topic == "sequence" && own == "timing")) {
            topic = own;
            absolute = own == "absolute" || (absolute && !vocabulary().has(line.words, "operating"));
        }
        if (title && line.table == 0 && (!number.empty() || named || vocabulary().has(line.words, "mode")))
            caption = line.words;
        const std::string where = section.empty() ? line.where() : section;
        headed.push_back({std::move(line), where, topic, caption, absolute, named || !number.empty()});
    }
    return headed;
}

} // namespace pb
