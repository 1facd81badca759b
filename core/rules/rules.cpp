#include "core/rules/rules.hpp"

namespace pb {

const std::vector<RuleRef>& allRules() {
    static const std::vector<RuleRef> all{
#define PB_RULE(name, ...) rules::name,
#include "core/rules/rules.def"
#undef PB_RULE
    };
    return all;
}

const std::vector<RuleRef>& essentialRules() {
    static const std::vector<RuleRef> essential = [] {
        std::vector<RuleRef> found;
        for (const Topic topic : {Topic::Supply, Topic::Power, Topic::Timing, Topic::Link})
            for (const RuleRef& rule : allRules())
                if (rule->essential && !rule->ofSomeModules && rule->topic == topic)
                    found.push_back(rule);
        return found;
    }();
    return essential;
}

const Rule* findRule(std::string_view key) {
    for (const RuleRef& rule : allRules())
        if (rule->key == key)
            return &*rule;
    return nullptr;
}

AxisRules axisRules(bool horizontal) {
    using namespace rules;
    return horizontal ? AxisRules{timingHtotal, timingHblank, timingHfront, timingHsync, timingHback, timingHstart}
                      : AxisRules{timingVtotal, timingVblank, timingVfront, timingVsync, timingVback, timingVstart};
}

} // namespace pb
