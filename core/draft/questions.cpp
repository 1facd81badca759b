#include "core/draft/questions.hpp"

#include "core/base/text.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/review.hpp"
#include "core/links/link_types.hpp"

#include <fmt/format.h>

#include <map>

namespace pb {

namespace {

constexpr std::size_t mostCandidates = 6;

std::string openQuestion(PanelDraft& draft, const std::string& about, const std::string& why) {
    std::string path = fmt::format("questions.{}", draft.count("questions"));
    draft.set(path + ".about", about);
    draft.set(path + ".why", why);
    return path;
}

std::string candidateText(const PanelDraft& draft, const std::string& path) {
    if (const LimitText limit = draft.limit(path); !limit.empty())
        return (limit.symbol.empty() ? "" : limit.symbol + ": ") + inWords(limit);
    if (!draft.get(path + ".width").empty())
        return draft.get(path + ".width") + " × " + draft.get(path + ".height");
    for (const auto& [key, noun] :
         {std::pair{".interface", ""}, {".mapping", ""}, {".count", " links"}, {".lanes", " lanes"}})
        if (const std::string value = draft.get(path + key); !value.empty())
            return value + noun;
    return {};
}

} // namespace

std::string Question::sentence() const {
    std::vector<std::string> texts;
    texts.reserve(candidates.size());
    for (const Candidate& candidate : candidates)
        if (!candidate.text.empty())
            texts.push_back(candidate.text);
    return fmt::format("{} is open. {}{}", titleOfPath(about), why,
                       texts.empty() ? "" : fmt::format(" The sheet has {}.", join(texts, "; or ")));
}

void ask(PanelDraft& draft, const std::string& about, const std::string& why,
         const std::vector<LimitText>& candidates) {
    const std::string path = openQuestion(draft, about, why);
    std::size_t count = 0;
    for (const LimitText& candidate : candidates)
        if (!candidate.empty() && count < mostCandidates)
            draft.setLimit(fmt::format("{}.candidates.{}", path, count++), candidate);
}

void askKeys(PanelDraft& draft, const std::string& about, const std::string& why,
             const std::vector<CandidateKeys>& candidates) {
    const std::string path = openQuestion(draft, about, why);
    for (std::size_t i = 0; i < std::min(candidates.size(), mostCandidates); ++i)
        for (const auto& [key, value] : candidates[i])
            draft.set(fmt::format("{}.candidates.{}.{}", path, i, key), value);
}

void withdraw(PanelDraft& draft, const std::string& path, const std::string& why) {
    ask(draft, path, why, {draft.limit(path)});
    draft.erase(path);
}

std::vector<Question> questionsOf(const PanelDraft& draft) {
    std::vector<Question> questions;
    for (std::size_t i = 0; i < draft.count("questions"); ++i) {
        const std::string path = fmt::format("questions.{}", i);
        Question& question = questions.emplace_back(Question{draft.get(path + ".about"), draft.get(path + ".why")});
        for (std::size_t k = 0; k < draft.count(path + ".candidates"); ++k) {
            const std::string own = fmt::format("{}.candidates.{}", path, k);
            question.candidates.push_back({candidateText(draft, own), draft.get(own + ".quote")});
        }
    }
    return questions;
}

void answer(PanelDraft& draft, std::size_t question, std::size_t candidate) {
    const std::string about = draft.get(fmt::format("questions.{}.about", question));
    const std::string from = fmt::format("questions.{}.candidates.{}", question, candidate);
    if (const LimitText limit = draft.limit(from); !limit.empty()) {
        draft.setLimit(about, limit);
    } else {
        for (const char* key : {".width", ".height", ".count", ".lanes", ".quote"})
            if (const std::string value = draft.get(from + key); !value.empty())
                draft.set(about + key, value);
        if (const auto mapping = mappingNamed(draft.get(from + ".mapping")))
            setMapping(draft, *mapping);
        // The interface alone does not say which of its mappings it is.
        if (!draft.get(from + ".interface").empty())
            draft.set("link.mapping_basis", "assumed");
        draft.set(about + ".basis", "unconfirmed");
    }
    draft.erase(fmt::format("questions.{}", question));
}

void dropQuestions(PanelDraft& draft, const std::string& about) {
    for (std::size_t i = draft.count("questions"); i-- > 0;)
        if (draft.get(fmt::format("questions.{}.about", i)) == about)
            draft.erase(fmt::format("questions.{}", i));
}

void dropAnswered(PanelDraft& draft) {
    if (draft.count("questions") == 0)
        return;
    for (const ReviewItem& item : reviewItems(draft))
        if (item.state(draft) != ReviewItem::Asked)
            dropQuestions(draft, item.path);
}

std::vector<Question> openQuestions(const PanelDraft& draft) {
    PanelDraft rest = draft;
    dropAnswered(rest);
    return questionsOf(rest);
}

std::string titleOfPath(const std::string& path) {
    static const std::map<std::string, std::string> tables{
        {"id", "Model"}, {"display", "Resolution"}, {"link", "Interface"}, {"connector", "Pin list"}};
    if (tables.contains(path))
        return tables.at(path);
    const Rule* rule = ruleAt(path);
    return rule ? std::string(rule->title) : path;
}

std::string inWords(const LimitText& limit) {
    const std::string typical = limit.typ.empty() ? "" : "typically " + limit.typ;
    const std::string range = !limit.min.empty() && !limit.max.empty() ? limit.min + " – " + limit.max
                              : !limit.min.empty() ? (limit.min[0] == '>' ? "" : "at least ") + limit.min
                              : !limit.max.empty() ? (limit.max[0] == '<' ? "" : "at most ") + limit.max
                              : limit.none         ? "no limit"
                                                   : "";
    return range + (range.empty() || typical.empty() ? "" : ", ") + typical + (limit.perLink ? " per link" : "");
}

} // namespace pb
