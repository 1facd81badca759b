#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"

#include <algorithm>
#include <regex>

namespace pb {

namespace {

constexpr int mostPins = 200;

/// "7", "1, 2" or "5~12"; none if it is anything else.
std::vector<int> pinNumbers(std::string text) {
    if (text.empty() || text.size() > 24 || text[0] < '0' || text[0] > '9')
        return {};
    std::vector<int> numbers;
    for (const std::string& part :
         split(replaced(replaced(replaced(std::move(text), "~", "-"), " ", ""), "/", ","), ',')) {
        const auto ends = split(part.ends_with('.') ? part.substr(0, part.size() - 1) : part, '-');
        const int first = parseInt(ends.front()).value_or(0);
        const int last = parseInt(ends.back()).value_or(0);
        if (first < 1 || last < first || last > mostPins || ends.size() > 2)
            return {};
        for (int number = first; number <= last; ++number)
            numbers.push_back(number);
    }
    return numbers;
}

/// A name for each of `count` pins: "R0~R7" counts along, and any other name stands for all.
std::vector<std::string> namesFor(const std::string& cell, std::size_t count) {
    static const std::regex run(R"(([A-Za-z]+)\[?(\d+) ?[-~:] ?[A-Za-z]*(\d+)\]?)");
    std::vector<std::string> names(count, cell);
    if (std::smatch match; count > 1 && std::regex_match(cell, match, run)) {
        const int first = parseInt(match.str(2)).value_or(0);
        const int last = parseInt(match.str(3)).value_or(0);
        for (int i = 0; std::cmp_equal(std::abs(last - first) + 1, count) && std::cmp_less(i, count); ++i)
            names[i] = match.str(1) + std::to_string(first + (last > first ? i : -i));
    }
    return names;
}

struct PinListing {
    std::vector<SheetPin> pins;
    const HeadedLine* last = nullptr;

    int next() const {
        return static_cast<int>(std::find_if(pins.begin(), pins.end(), [](const SheetPin& pin) { return !pin.line; }) -
                                pins.begin()) +
               1;
    }
    bool takes(const HeadedLine& line, int number) const {
        const bool free = std::cmp_greater(number, pins.size()) || !pins[number - 1].line;
        const bool follows = number == next() || std::cmp_equal(number, pins.size() + 1);
        return free && &line - last <= 40 && (follows || (line.table > 0 && line.table == last->table));
    }
    /// A signal connector has grounds, and mostly pairs or colour bits.
    int worth() const {
        int grounds = 0;
        int signals = 0;
        for (const SheetPin& pin : pins) {
            grounds += vocabulary().has(wordText(pin.name), "ground") ? 1 : 0;
            signals += !pin.line ? 0 : pin.name.find_first_of("0123456789") != std::string::npos ? 2 : 1;
        }
        return grounds > 0 && pins.size() >= 10 ? signals : 0;
    }
};

void addPinsOf(const HeadedLine& line, std::vector<PinListing>& lists) {
    std::vector<std::string> cells;
    for (const auto& cell : line.cells)
        if (!cell.text.empty())
            cells.push_back(cell.doubtful && cell.text.size() > 3 ? "?" : cell.text);
    // Tables side by side may share their lines.
    for (std::size_t i = 0; i + 1 < cells.size() && (i == 0 || line.ruled); ++i) {
        const std::vector<int> numbers = pinNumbers(cells[i]);
        if (numbers.empty() || cells[i + 1].size() > 24 || sheetNumber(cells[i + 1]))
            continue;
        // Without rules between the cells, "RIN 0-" and "RX0 -" come as two words.
        const bool signApart = !line.ruled && cells.size() > 3 && cells[2].size() <= 2 &&
                               cells[1].size() + cells[2].size() > 4 &&
                               (cells[2].ends_with('-') || cells[2].ends_with('+'));
        auto list = std::find_if(lists.rbegin(), lists.rend(),
                                 [&](const PinListing& each) { return each.takes(line, numbers.front()); });
        if (numbers.front() == 1 && i == 0 && lists.size() < 500) {
            lists.emplace_back();
            list = lists.rbegin();
        }
        if (list == lists.rend() || (i > 0 && list->last != &line))
            continue;
        std::string description;
        for (std::size_t k = i + 2; k < cells.size() && (!line.ruled || pinNumbers(cells[k]).empty()); ++k)
            description += cells[k] + ' ';
        const auto names = namesFor(cells[i + 1] + (signApart ? cells[2] : ""), numbers.size());
        for (std::size_t k = 0; k < numbers.size(); ++k) {
            list->pins.resize(std::max<std::size_t>(list->pins.size(), numbers[k]));
            list->pins[numbers[k] - 1] = {names[k], &line, wordText(description)};
        }
        list->last = &line;
        ++i;
    }
}

} // namespace

std::vector<SheetPin> findPinList(const Datasheet& sheet) {
    // A drawn table is surer than lines, among which a page's number may stand.
    for (const bool drawn : {true, false}) {
        std::vector<PinListing> lists;
        for (const HeadedLine& line : sheet.lines)
            if ((line.table > 0) == drawn && !line.heading)
                addPinsOf(line, lists);
        const PinListing* best = nullptr;
        for (const PinListing& list : lists)
            best = list.worth() > (best ? best->worth() : 0) ? &list : best;
        if (best)
            return best->pins;
    }
    return {};
}

} // namespace pb
