#include "core/base/text.hpp"
#include "core/draft/interval_rows.hpp"
#include "core/model/power_events.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace pb {

namespace {

struct FigureLabel {
    const IntervalRow* row;
    PageBox box;
};

/// The labels on a page that are no part of the table or of a sentence, each symbol once and from the left.
std::vector<FigureLabel> labelsOn(const SheetPage& page, const Datasheet& sheet, const std::vector<IntervalRow>& rows) {
    std::vector<PageBox> taken;
    for (const HeadedLine& line : sheet.lines)
        if (line.place.page == page.number &&
            (std::any_of(rows.begin(), rows.end(), [&](const IntervalRow& row) { return row.line == &line; }) ||
             (line.table == 0 && vocabulary().has(line.words, "sentence")) ||
             (line.table > 0 && line.words.find(" ms ") != std::string::npos)))
            taken.push_back(line.place.box);
    std::vector<FigureLabel> labels;
    for (std::size_t i = 0; i < page.words.size(); ++i) {
        PageWord word = page.words[i];
        // A subscript may stand apart.
        for (const PageWord& next : word.text == "T" || word.text == "t" ? page.words : std::vector<PageWord>())
            if (std::abs(next.box.left - word.box.right) < 4 && next.box.sharedHeight(word.box) > 0 &&
                parseInt(next.text))
                word = {word.text + next.text, word.box.joined(next.box)};
        const std::string name = intervalName(word.text);
        const auto row =
            std::find_if(rows.begin(), rows.end(), [&](const IntervalRow& each) { return each.name == name; });
        if (!name.empty() && row != rows.end() &&
            std::none_of(taken.begin(), taken.end(), [&](const PageBox& box) { return box.holdsMiddleOf(word.box); }))
            labels.push_back({&*row, word.box});
    }
    std::stable_sort(labels.begin(), labels.end(), [](const auto& a, const auto& b) { return a.box.x() < b.box.x(); });
    std::vector<FigureLabel> once;
    for (const FigureLabel& label : labels)
        if (std::none_of(once.begin(), once.end(), [&](const FigureLabel& other) { return other.row == label.row; }))
            once.push_back(label);
    return once;
}

/// A word with those that follow it closely.
PageWord phraseFrom(PageWord phrase, const SheetPage& page) {
    for (const PageWord& next : page.words)
        if (const double gap = next.box.left - phrase.box.right;
            gap > 0 && gap < phrase.box.height() && next.box.sharedHeight(phrase.box) > 0.6 * phrase.box.height())
            phrase = {phrase.text + " " + next.text, phrase.box.joined(next.box)};
    return phrase;
}

/// Tries every way to give the intervals, which follow each other in time, to labels that follow each other from the
/// left, and keeps those that fit best.
class FigureMatcher {
public:
    FigureMatcher(std::vector<FigureLabel> labels, const SheetPage& page) : m_labels(std::move(labels)) {
        PageBox figure = m_labels.front().box;
        for (const FigureLabel& label : m_labels)
            figure = figure.joined(label.box);
        std::vector<double> data;
        std::vector<PageWord> valid;
        for (const PageWord& word : page.words) {
            if (word.box.y() < figure.top - 90 || word.box.y() > figure.bottom + 70)
                continue;
            const std::string words = wordText(word.text);
            if (word.box.x() > figure.left && word.box.x() < figure.right && vocabulary().has(words, "figure_middle"))
                valid.push_back(phraseFrom(word, page));
            if (word.box.x() < figure.left && vocabulary().has(words, "figure_data"))
                data.push_back(word.box.y());
        }
        // A channel beside the data, and the dimming under it, may be called valid too.
        const auto rank = [](const PageWord& phrase) {
            const std::string words = wordText(phrase.text);
            return std::pair(vocabulary().has(words, "figure_aside")      ? 2
                             : words.find(" video ") == std::string::npos ? 1
                                                                          : 0,
                             phrase.box.y());
        };
        if (const auto best = std::min_element(valid.begin(), valid.end(),
                                               [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
            best != valid.end()) {
            m_middle = best->box.x();
            data.insert(data.begin(), best->box.y());
        }
        const auto below = [&](const FigureLabel& label) { return label.box.y() > data.front(); };
        if (!data.empty() && std::any_of(m_labels.begin(), m_labels.end(), below) &&
            !std::all_of(m_labels.begin(), m_labels.end(), below))
            m_dataRow = data.front();
        extend(0, 0, -1e9);
    }

    std::vector<std::vector<const IntervalRow*>> result() const { return m_allowed; }

private:
    int worth(std::size_t interval, const FigureLabel& label) const {
        const bool backlight = interval == 2 || interval == 3;
        if (!label.row->hasShapeOf(std::string(ruleOf(intervals.at(interval)).key)) ||
            (m_middle && (label.box.x() < *m_middle) != (interval <= 2)))
            return 0;
        // The backlight's two stand below the data, and the supply's above.
        const int usual = m_dataRow && (label.box.y() > *m_dataRow) != backlight ? 6 : 8;
        // What comes first starts with the supply, and the backlight's two are drawn side by side.
        const auto before = std::find_if(m_labels.begin(), m_labels.end(),
                                         [&](const FigureLabel& each) { return each.row == m_chosen[2]; });
        const bool level = interval == 3 && before != m_labels.end() && before->box.sharedHeight(label.box) > 0;
        // Of data off to Vcc and the fall, a sheet that limits only one limits the first, and not as tightly as a ramp.
        if (interval == 4 && !label.row->hasShapeOf("power.vcc_rise"))
            return usual + 1;
        return usual +
               (level || (interval == 0 && label.row->number == 1 && label.row->hasShapeOf("power.vcc_rise")) ? 1 : 0);
    }

    void extend(std::size_t interval, int sum, double lastX) {
        if (interval == intervals.size()) {
            if (sum > m_best)
                m_allowed.assign(intervals.size(), {});
            m_best = std::max(sum, m_best);
            for (std::size_t i = 0; sum == m_best && sum > 0 && i < intervals.size(); ++i)
                if (std::find(m_allowed[i].begin(), m_allowed[i].end(), m_chosen.at(i)) == m_allowed[i].end())
                    m_allowed[i].push_back(m_chosen.at(i));
            return;
        }
        // The label of a narrow fall is often moved out to the right, over the off time.
        const double from = interval + 1 == intervals.size() ? lastX - 40 : lastX;
        for (const FigureLabel& label : m_labels) {
            if (const int own = label.box.x() > from ? worth(interval, label) : 0;
                own > 0 &&
                std::find(m_chosen.begin(), m_chosen.begin() + interval, label.row) == m_chosen.begin() + interval) {
                m_chosen.at(interval) = label.row;
                extend(interval + 1, sum + own, label.box.x());
            }
        }
        m_chosen.at(interval) = nullptr;
        extend(interval + 1, sum, lastX);
    }

    std::vector<FigureLabel> m_labels;
    std::optional<double> m_middle;  ///< Where the module runs.
    std::optional<double> m_dataRow; ///< The height of the data's trace.
    std::array<const IntervalRow*, 7> m_chosen{};
    std::vector<std::vector<const IntervalRow*>> m_allowed;
    int m_best = 0;
};

} // namespace

std::vector<std::vector<const IntervalRow*>> intervalsByFigure(const Datasheet& sheet,
                                                               const std::vector<IntervalRow>& rows) {
    constexpr std::size_t mostLabels = 18;
    const int tablePage = rows.empty() ? 0 : rows.front().line->place.page;
    for (const int number : {tablePage, tablePage - 1, tablePage + 1}) {
        if (number < 1 || number > std::ssize(sheet.pages))
            continue;
        const SheetPage& page = sheet.pages[number - 1];
        std::vector<FigureLabel> labels = labelsOn(page, sheet, rows);
        const auto numbered =
            std::count_if(rows.begin(), rows.end(), [](const IntervalRow& row) { return row.number > 0; });
        if (labels.size() >= 4 && labels.size() <= mostLabels && std::ssize(labels) + 1 >= numbered)
            return FigureMatcher(std::move(labels), page).result();
    }
    return {};
}

} // namespace pb
