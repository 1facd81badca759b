#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/extractors.hpp"
#include "core/draft/questions.hpp"
#include "core/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

namespace pb {

namespace {

/// In lower case, without what stands between the numbers of a size but says nothing, and with x for a lost sign.
std::string bareSize(const std::string& text) {
    static const std::regex lost(R"([^\x01-\x7F]+|\*|\bby\b)");
    static const std::regex noise(
        R"(x?\s*\(?\s*(?:3\s*\(?\s*)?\[?r\s*[.,]?\s*g\s*[.,]?\s*b\.?\]?\s*\)?|\(?x\s*3(?![\d.])\)?|\([a-z. ]{1,12}\)|horiz(?:ontal|\.)|pixels?|dots?|mm|[hvw]\b)");
    const std::string plain = std::regex_replace(std::regex_replace(lowered(text), lost, " x "), noise, " ");
    static const std::regex doubled(R"((?:[<>]\s*)?x(?:\s*[<>]?x)*)");
    return std::regex_replace(plain, doubled, "x");
}

struct SizeVote {
    int width = 0;
    int height = 0;
    int weight = 0;
    const HeadedLine* line = nullptr;
    bool doubtful = false; ///< It was recognised once, and not surely.
};

/// A row of the general table counts for more than a sentence, and the first pages for more than the rest.
std::vector<SizeVote> sizeVotes(const Datasheet& sheet) {
    static const std::regex pixels(R"((?:^|[^\d.])(\d{3,4})\s*x\s*(\d{3,4})(?![\d]|\.\d))");
    std::vector<SizeVote> votes;
    for (const HeadedLine& line : sheet.lines) {
        const bool named = vocabulary().has(line.words.substr(0, 34), "resolution_row");
        const bool general = line.topic == "general" || (line.topic.empty() && line.place.page <= 8);
        if (line.text.size() > 200 || !(named || (general && vocabulary().has(line.words, "resolution"))) ||
            line.topic == "other" || line.text.find('=') != std::string::npos ||
            (!named && vocabulary().has(line.words, "length")))
            continue;
        const std::string text = bareSize(replaced(line.text, ",", ""));
        std::smatch match;
        if (!std::regex_search(text, match, pixels))
            continue;
        SizeVote vote{*parseInt(match.str(1)), *parseInt(match.str(2)),
                      named && general   ? 8
                      : named || general ? 2
                                         : 1,
                      &line, std::any_of(line.cells.begin(), line.cells.end(), [&](const auto& cell) {
                          return cell.doubtful && (cell.text.find(match.str(1)) != std::string::npos ||
                                                   cell.text.find(match.str(2)) != std::string::npos);
                      })};
        const auto same = std::find_if(votes.begin(), votes.end(), [&](const SizeVote& other) {
            return other.width == vote.width && other.height == vote.height;
        });
        if (same != votes.end())
            *same = {vote.width, vote.height, vote.weight + same->weight,
                     vote.weight > same->weight ? &line : same->line};
        else if (std::max(vote.width, vote.height) <= limits::panelSide && std::min(vote.width, vote.height) >= 100)
            votes.push_back(vote);
    }
    std::stable_sort(votes.begin(), votes.end(), [](const auto& a, const auto& b) { return a.weight > b.weight; });
    return votes;
}

int activeIn(const TimingMode& mode, const Rule& rule) {
    const auto found = mode.find(rule.key);
    return found == mode.end() || found->second.front().doubtful
               ? 0
               : static_cast<int>(found->second.front().usual().value_or(0));
}

void findResolution(const Datasheet& sheet, const std::vector<TimingMode>& modes, SheetFacts& facts, Drafted& result) {
    std::vector<SizeVote> votes = sizeVotes(sheet);
    if (votes.empty())
        return;
    SizeVote best = votes.front();
    bool sure = votes.size() == 1 || best.weight >= 2 * votes[1].weight;
    const auto isTimed = [&](int width, int height) {
        return std::any_of(modes.begin(), modes.end(), [&](const TimingMode& mode) {
            const int across = activeIn(mode, rules::timingHactive);
            return activeIn(mode, rules::timingVactive) == height && (across == 0 || width % across == 0);
        });
    };
    if (best.width % 3 == 0 && best.width > 2.9 * best.height && isTimed(best.width / 3, best.height) &&
        !std::any_of(modes.begin(), modes.end(),
                     [&](const auto& mode) { return activeIn(mode, rules::timingHactive) * 2 >= best.width; })) {
        best.width /= 3;
    } else if (!isTimed(best.width, best.height) && isTimed(best.height, best.width)) {
        std::swap(best.width, best.height);
        result.conclusions.push_back(
            fmt::format("The timing table has lines of {} pixels, so the module is scanned as {} × {}.", best.width,
                        best.width, best.height));
        sure = true;
    } else if (!sure && isTimed(best.width, best.height) != isTimed(votes[1].width, votes[1].height)) {
        best = isTimed(best.width, best.height) ? best : votes[1];
        sure = true;
    }
    if (sure && (!best.doubtful || isTimed(best.width, best.height))) {
        facts.width = best.width;
        facts.height = best.height;
        facts.sizeLines.push_back(best.line);
        return;
    }
    std::vector<CandidateKeys> candidates;
    candidates.reserve(votes.size());
    for (const SizeVote& vote : votes)
        candidates.push_back({{"width", std::to_string(vote.width)},
                              {"height", std::to_string(vote.height)},
                              {"quote", vote.line->quote()}});
    askKeys(result.draft, "display", votes.size() > 1 ? "Several are printed." : "It could not be read surely.",
            candidates);
}

/// Pixels are about square, so a size of another shape has lost a decimal point or is something else.
bool storeArea(Rational width, Rational height, const SheetFacts& facts, PanelDraft& draft) {
    const auto fits = [&](Rational a, Rational b) {
        const double across = a.toDouble() * facts.height;
        const double down = b.toDouble() * facts.width;
        return across <= 1.2 * down && down <= 1.2 * across;
    };
    if (!fits(width, height))
        std::swap(width, height);
    if (!fits(width, height) || width == facts.width || width < 10 || width > 2500)
        return false;
    draft.set("display.active_width", formatNumber(width, 4) + " mm");
    draft.set("display.active_height", formatNumber(height, 4) + " mm");
    return true;
}

void findArea(const Datasheet& sheet, const std::vector<SheetRow>& rows, SheetFacts& facts, PanelDraft& draft) {
    static const std::regex area(R"((\d{2,4}(?:\.\d+)?)\s*x\s*(\d{2,4}(?:\.\d+)?))");
    for (const HeadedLine& line : sheet.lines) {
        if (line.text.size() > 200 || !vocabulary().has(line.words, "active_area"))
            continue;
        const std::string text = bareSize(line.text);
        if (std::smatch match;
            std::regex_search(text, match, area) &&
            storeArea(sheetNumber(match.str(1)).value_or(0), sheetNumber(match.str(2)).value_or(0), facts, draft)) {
            facts.sizeLines.push_back(&line);
            return;
        }
    }
    for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
        const SheetRow& a = rows[i];
        const SheetRow& b = rows[i + 1];
        if (vocabulary().has(a.label, "active_area") && a.values[1] && b.values[1] && !a.doubtful && !b.doubtful &&
            (a.unit.kind == "length" || !a.values[1]->isWhole()) &&
            storeArea(*a.values[1], *b.values[1], facts, draft)) {
            facts.sizeLines.insert(facts.sizeLines.end(), {a.line, b.line});
            return;
        }
    }
}

} // namespace

void extractSize(const Datasheet& sheet, const std::vector<SheetRow>& rows, const std::vector<TimingMode>& modes,
                 SheetFacts& facts, Drafted& result) {
    findResolution(sheet, modes, facts, result);
    findArea(sheet, rows, facts, result.draft);
}

} // namespace pb
