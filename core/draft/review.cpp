#include "core/draft/review.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/draft/drafting.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/questions.hpp"
#include "core/links/link_types.hpp"

#include <algorithm>

namespace pb {

namespace {

/// A fault elsewhere in the draft would hide one in this limit, so it is tried in a panel of its own.
void tryAlone(const PanelDraft& draft, const ReviewItem& item) {
    PanelDraft alone(
        "format = 1\nid = 'x'\ndisplay = { width = 640, height = 480, basis = 'assumed' }\nlink.basis = 'assumed'");
    setMapping(alone, mappingNamed(draft.get("link.mapping")).value_or(usualMapping()));
    const std::string path = item.kind == ReviewItem::Limit && item.rule ? std::string(item.rule->key) : item.path;
    if (item.kind == ReviewItem::Size)
        for (const char* key : {"display.width", "display.height"})
            alone.set(key, draft.get(key));
    else if (item.kind == ReviewItem::Limit && item.rule)
        alone.setLimit(path, draft.limit(item.path));
    try {
        parseDraft(alone);
    } catch (const InputError& error) {
        const std::string message = error.what();
        if (message.starts_with(path))
            throw InputError(capitalised(std::string(trimmed(message.substr(message.find(':') + 1)))));
    }
}

} // namespace

const Rule* ruleAt(const std::string& path) {
    const auto isIt = [&](const RuleRef& rule) {
        return rule->hasOwnLimit() && (path + ".").starts_with(std::string(rule->key) + ".");
    };
    for (const RuleRef& rule : allRules())
        if (isIt(rule))
            return &*rule;
    for (const LinkType* type : linkTypes())
        for (const RuleRef& rule : type->facts().rules)
            if (isIt(rule))
                return &*rule;
    return nullptr;
}

ReviewItem::State ReviewItem::state(const PanelDraft& draft) const {
    const bool given = kind == Size   ? !draft.get("display.width").empty() || !draft.get("display.height").empty()
                       : kind == Link ? !draft.get("link.type").empty()
                       : kind == Pins ? draft.count("connector.pins") > 0
                                      : !draft.limit(path).empty();
    const std::vector<Question> questions = questionsOf(draft);
    if ((!given || kind == Link) &&
        std::any_of(questions.begin(), questions.end(), [&](const Question& each) { return each.about == path; }))
        return Asked;
    const std::string basis = lowered(draft.get(path + ".basis"));
    const bool partly =
        kind == Link && (draft.get("link.mapping").empty() || draft.get("link.mapping_basis") == "assumed" ||
                         draft.get("link.count_basis") == "assumed");
    return !given ? Missing : basis == "unconfirmed" ? Unconfirmed : basis == "assumed" || partly ? Assumed : Confirmed;
}

std::vector<ReviewItem> reviewItems(const PanelDraft& draft) {
    std::vector<ReviewItem> items{{ReviewItem::Size, "display", titleOfPath("display")},
                                  {ReviewItem::Link, "link", titleOfPath("link")}};
    const auto add = [&](const std::string& given, bool essential) {
        const Rule* rule = ruleAt(given);
        const std::size_t bands = rule && rule->severalBands ? std::max<std::size_t>(draft.count(rule->key), 1) : 1;
        for (std::size_t band = 0; band < bands; ++band) {
            const std::string path = bands > 1 ? std::string(rule->key) + "." + std::to_string(band)
                                     : rule    ? std::string(rule->key)
                                               : given;
            if (std::none_of(items.begin(), items.end(), [&](const ReviewItem& item) { return item.path == path; }))
                items.push_back({path == "connector" ? ReviewItem::Pins : ReviewItem::Limit, path, titleOfPath(path),
                                 essential, rule});
        }
    };
    for (const RuleRef& rule : essentialLimits(draft))
        add(std::string(rule->key), true);
    add("connector", true);
    for (const Question& question : questionsOf(draft))
        add(question.about, false);
    for (const std::string& path : draft.unconfirmed())
        add(path, false);
    return items;
}

void confirmItem(PanelDraft& draft, const ReviewItem& item) {
    if (item.state(draft) != ReviewItem::Unconfirmed)
        return;
    tryAlone(draft, item);
    draft.set(item.path + ".basis", "datasheet");
    if (draft.get(item.path + ".section").empty())
        draft.set(item.path + ".section", "the datasheet");
    dropQuestions(draft, item.path);
}

} // namespace pb
