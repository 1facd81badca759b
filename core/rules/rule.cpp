
#include "core/rules/rule.hpp"

#include <algorithm>
#include <array>
#include <list>

namespace pb {
namespace {

constexpr std::array<std::string_view, 16> topicNames{
    "timing",      "link",    "source",    "power",      "signal",  "supply", "logic",     "backlight",
    "environment", "optical", "connector", "mechanical", "capture", "tree",   "predicted", "board"};
static_assert(topicNames.size() == static_cast<std::size_t>(Topic::Other));

constexpr Rule noRule{};

} // namespace

std::string_view nameOf(Topic topic) {
    return topic == Topic::Other ? "" : topicNames.at(static_cast<std::size_t>(topic));
}

Topic topicNamed(std::string_view name) {
    return static_cast<Topic>(std::find(topicNames.begin(), topicNames.end(), name) - topicNames.begin());
}

RuleRef::RuleRef() : RuleRef(noRule) {}

RuleRef RuleRef::madeUp(const Rule& rule) {
    struct Owner {
        Rule rule;
        std::list<std::string> texts;
    };
    const auto owner = std::make_shared<Owner>(Owner{rule, {}});
    for (const auto text : {&Rule::key, &Rule::title, &Rule::field, &Rule::ifLow, &Rule::ifHigh, &Rule::events})
        owner->rule.*text = owner->texts.emplace_back(rule.*text);
    RuleRef reference;
    reference.m_rule = {owner, &owner->rule};
    return reference;
}

} // namespace pb
